"""A presented section of a calculation as tables, figures and warnings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calculations.charts import Chart
from calculations.notices import Notice
from calculations.quantities import UnitSystem
from calculations.quantities.units import UNITS
from calculations.text import Text
from commissioning.documents import run_tables
from commissioning.presentation.drawings import svg
from commissioning.presentation.results import Figure, Section
from commissioning.services.tables import NO_FIGURE
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import spaced

# A longer value reads better as a paragraph than in a cell.
_LONGEST_CELL = 50
_MOST_LABELS = 20
# A list with more columns leaves its minor ones out.
_MOST_COLUMNS = 10
_SERIOUS = Text("Serious warning. ", "Серьёзное замечание. ")
_REMARKS = Text("Remarks:", "Замечания:")
# What a form says about leaving a field blank.
_IF_BLANK = re.compile(r" \((?:blank:|пусто —)[^)]*\)")
_UNITS = {words for unit in UNITS.values() for words in (unit.label.en, unit.label.ru)}


def warnings(notices: Sequence[Notice], lead: m.Plain = "") -> list[m.Block]:
    items: list[m.Words] = [
        [f"{lead}. " if lead else "", m.Strong(_SERIOUS if notice.severity == "serious" else ""), notice.message]
        for notice in notices
    ]
    return [m.Paragraph(_REMARKS, "remark"), m.Items(items, style="remark")] if items else []


def blocks(section: Section, title: m.Plain, units: UnitSystem, lead: m.Plain = "") -> Iterator[m.Block]:
    """Single values of a section and of those inside it share one table. Each list has its own, named after `lead`."""
    singles = list(_singles(section, ""))
    rows: list[Sequence[m.Words] | m.Group] = []
    for name, part in singles:
        # A part's own name heads its rows already.
        short = [f for f in part.figures if not _is_prose(f) and not (f.naming and f.values[0] == str(part.title))]
        rows += [m.Group(name)] if name and short else []
        rows += [_across(figure) for figure in short]
    prose = [_prose(figure, name) for name, part in singles for figure in part.figures if _is_prose(figure)]
    if rows:
        yield m.Table(title, [run_tables.PARAMETER, run_tables.UNIT, run_tables.VALUE], rows)
    yield from prose
    for name, part in singles:
        for inner in filter(_is_list, part.sections):
            yield from _list(inner, _within(_within(lead, name), inner.title), units)
    for name, part in singles:
        yield from warnings(part.warnings, name)
        yield from (m.Scheme(svg(d, units), d.width, d.height, d.title, d.note) for d in part.drawings)
        yield from (picture(chart, name) for chart in part.charts)


def picture(chart: Chart, within: str = "") -> m.Figure:
    """On paper nothing can be zoomed, so a crowd of points goes without names."""
    if sum(len(series.labels or ()) for series in chart.series) > _MOST_LABELS:
        chart = chart.model_copy(update={"series": [s.model_copy(update={"labels": None}) for s in chart.series]})
    return m.Figure(chart.model_copy(update={"title": Text.same(_within(within, chart.title))}) if within else chart)


def _figure(text: str) -> str:
    """With its thousands spaced."""
    return run_tables.figure(spaced(text) if re.fullmatch(r"-?\d+([.,]\d+)?", text) else text)


def _name(figure: Figure) -> str:
    filled = not {"", NO_FIGURE} & set(figure.values)
    return _IF_BLANK.sub("", str(figure.name)) if filled else str(figure.name)


def _across(figure: Figure) -> list[m.Words]:
    """A unit that is written into the name goes to the units' column."""
    name, _, tail = _name(figure).rpartition(", ")
    named: list[m.Words] = [name, tail] if name and tail in _UNITS and not figure.unit else [_name(figure), figure.unit]
    return [*named, *map(_figure, figure.values)]


def _prose(figure: Figure, within: str) -> m.Paragraph:
    if figure.words and figure.values[0].endswith("."):
        return m.Paragraph(_within(within, figure.values[0]))
    name = f"{figure.name}, {figure.unit}" if figure.unit else figure.name
    return m.Paragraph(f"{_within(within, name)}: {figure.values[0]}.")


def _is_prose(figure: Figure) -> bool:
    return len(figure.values[0]) > _LONGEST_CELL


def _is_list(section: Section) -> bool:
    return section.down or section.numbered


def _within(outer: m.Plain | None, inner: m.Plain | None) -> str:
    return ". ".join(str(part) for part in (outer, inner) if part)


def _singles(section: Section, name: str) -> Iterator[tuple[str, Section]]:
    yield name, section
    for inner in section.sections:
        if not _is_list(inner):
            yield from _singles(_summary(inner) if _is_whole(inner) else inner, _within(name, inner.title))


def _is_whole(section: Section) -> bool:
    return bool(section.folded and section.sheet and section.sections)


def _summary(section: Section) -> Section:
    """Of a whole calculation inside another, its figures and warnings. Saved by itself, it prints in full."""
    inner = [_summary(part) for part in section.sections if not _is_list(part)]
    return replace(section, sections=inner, charts=[], drawings=[])


def _list(section: Section, title: str, units: UnitSystem) -> Iterator[m.Block]:
    figures = section.figures if any(set(row) - {"0", NO_FIGURE} for row in section.rows) else []
    numbers = [str(n) for n in range(1, len(section.rows) + 1)]
    if figures and section.down:
        figures = [f for f in figures if not f.minor] if len(figures) > _MOST_COLUMNS else figures
        heads = [
            m.Column(f"{_name(f)}, {f.unit}" if f.unit else _name(f), "left" if f.words else "center") for f in figures
        ]
        rows = [
            [n, _figure(first.removeprefix(f"{n}. ")), *map(_figure, rest)]
            for n, (first, *rest) in zip(numbers, replace(section, figures=figures).rows, strict=True)
        ]
        yield m.Table(title, [run_tables.NUMBER, *heads], rows)
    elif figures:
        heads = [m.Column(name) for name in section.names or [f"{run_tables.NUMBER.title} {n}" for n in numbers]]
        figures = [f for f in figures if not (f.naming and section.names)] or figures
        across = [_across(figure) for figure in figures]
        yield m.Table(title, [run_tables.PARAMETER, run_tables.UNIT, *heads], across, stub=2, wide="split")
    for detail in section.details:
        name = _within(title, detail.title)
        yield from blocks(replace(detail, warnings=[]), name, units, name)
        yield from warnings(detail.warnings, detail.title or "")
