"""Filters for figures, times and charts."""

import json
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from html import escape
from typing import Any

from django import template
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString

from calculations.drawings import Drawing
from calculations.quantities import UnitSystem
from calculations.quantities.numbers import format_number
from commissioning.presentation.drawings import svg
from commissioning.services.tables import Line, Table
from frontend.figures.charts import figure

register = template.Library()
register.filter("plotted", figure)


@register.filter
def number(value: float | None, decimals: int | None = None) -> str:
    """With `decimals`, or else to five significant digits."""
    if value is None:
        return "—"
    return format_number(float(f"{value:.5g}")) if decimals is None else format_number(value, decimals)


@register.filter
def moment(when: datetime) -> str:
    """By the reader's clock. Not for a run's times, which are never shifted."""
    local = timezone.localtime(when)
    return f"{local:%d.%m.%Y %H:%M}" + ("\N{NO-BREAK SPACE}UTC" if local.tzname() == "UTC" else "")


@register.filter
def beside(first: Iterable[Any], second: Iterable[Any]) -> list[tuple[Any, Any]]:
    return list(zip(first, second, strict=True))


@register.filter
def as_json(data: Any) -> str:
    """For an attribute, where the template escapes it."""
    return json.dumps(data, ensure_ascii=False, allow_nan=False)


@register.filter
def drawn(drawing: Drawing, system: UnitSystem) -> SafeString:
    return SafeString(svg(drawing, system))


@register.filter
@lru_cache(maxsize=2048)
def url_of(key: Any, name: str) -> str:
    """In place of {% url %} in every cell of a table, where reversing takes longer than the balance."""
    return reverse(name, args=[key])


@register.simple_tag(takes_context=True)
def figure_cells(context: template.Context, line: Line, table: Table) -> SafeString:
    """One line's figures. A computed one opens its calculation sheet. As a template, it outlasted the balance."""
    linked, cells = line.computed and not context.get("read_only"), []
    for cell, column in zip(line.cells, table.columns, strict=True):
        shown, marks = escape(cell.text), 'class="figure"'
        if linked and cell.value is not None and column.run:
            page, working = url_of(column.run, "run"), url_of(column.run, "run-working")
            shown = f'<a href="{page}" data-working="{working}" data-key="{escape(line.address)}">{shown}</a>'
        if cell.doubt:
            marks = f'class="figure {cell.doubt.severity}" title="{escape(str(cell.doubt.message))}"'
            shown += "*" if cell.starred else ""
        cells.append(f"<td {marks}>{shown}</td>")
    return SafeString("".join(cells))
