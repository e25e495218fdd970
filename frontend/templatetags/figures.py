"""Filters for figures, times and charts."""

import json
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from typing import Any

from django import template
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString

from calculations.drawings import Drawing
from calculations.quantities import UnitSystem
from calculations.quantities.numbers import format_number
from commissioning.presentation.drawings import svg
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
