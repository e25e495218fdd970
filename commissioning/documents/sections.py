"""Any calculation's inputs and results as tables, figures and warnings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calculations.charts import Chart
from calculations.notices import Notice
from calculations.quantities import UnitSystem
from calculations.quantities.numbers import format_number
from calculations.schema import Schema
from calculations.text import Text
from commissioning.documents import run_tables
from commissioning.documents.repeats import without_repeats
from commissioning.models import Study
from commissioning.presentation.drawings import svg
from commissioning.presentation.results import Figure, Presenter, Section, present
from commissioning.services import staleness, studies
from commissioning.services.tables import NO_FIGURE
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import spaced

# A longer value reads better as a paragraph than in a cell.
_LONGEST_CELL = 50
_MOST_LABELS = 20
# A list with more columns leaves its minor ones out.
_MOST_COLUMNS = 10
_SERIOUS = Text("Serious warning. ", "Серьёзное замечание. ")
_INPUT, _RESULTS = Text("Input", "Исходные данные"), Text("Results", "Результаты")


@dataclass(frozen=True)
class InputPresenter(Presenter):
    """A case, unlike a result, may hold a composition, blanks, and fields that do not apply to it."""

    def _text(self, model: type[Schema], key: str, value: Any, unit: str) -> str:
        if isinstance(value, dict):
            return "; ".join(f"{name}\u00a0{format_number(share)}" for name, share in value.items() if share)
        return super()._text(model, key, value, unit)

    def _chosen(self, item: Schema, switch: str) -> Any:
        return self.fuel_kind if switch == "fuel.kind" else getattr(item, switch, None)

    def _figures(self, items: Sequence[Schema]) -> list[Figure]:
        model = type(items[0])
        unused = {
            model.label(key)
            for key, (switch, *wanted) in getattr(model, "only_for", {}).items()
            if all(self._chosen(item, switch) not in (None, *wanted) for item in items)
        }
        return [figure for figure in super()._figures(items) if figure.name not in unused and any(figure.values)]


def study(found: Study, units: UnitSystem) -> Iterator[m.Block]:
    case, result = found.typed_case, found.typed_result
    if result is None:
        return
    yield m.Paragraph(found.entry.summary)
    stale = staleness.warnings(found)
    yield from (m.Paragraph(m.Strong(warning.message)) for warning in stale)
    if stale and found.kind == "calibration":
        return
    fuel_kind = studies.tested_fuel_kind(found)
    # A campaign's calibration is given its runs and the model, which the report has already.
    if not (found.campaign and found.kind == "calibration"):
        presenter = InputPresenter.of(case, units, fuel_kind)
        inputs, elsewhere = without_repeats(found, presenter.section(case))
        yield from [m.Paragraph(Text.join(elsewhere, " "))] if elsewhere else []
        yield from blocks(inputs, _INPUT, units)
    yield from blocks(present(case, result, units, fuel_kind), _RESULTS, units)


def warnings(notices: Sequence[Notice], lead: m.Plain = "") -> list[m.Block]:
    items: list[m.Words] = [
        [f"{lead}. " if lead else "", m.Strong(_SERIOUS if notice.severity == "serious" else ""), notice.message]
        for notice in notices
    ]
    return [m.Items(items)] if items else []


def blocks(section: Section, title: m.Plain, units: UnitSystem) -> Iterator[m.Block]:
    """Single values of a section and of those inside it share one table; each list has a table of its own."""
    singles = list(_singles(section, ""))
    rows: list[Sequence[m.Words] | m.Group] = []
    for name, part in singles:
        short = [figure for figure in part.figures if not _is_prose(figure)]
        rows += [m.Group(name)] if name and short else []
        rows += [[figure.name, figure.unit or "", _figure(figure.values[0])] for figure in short]
    if rows:
        yield m.Table(title, [run_tables.PARAMETER, run_tables.UNIT, run_tables.VALUE], rows)
    for name, part in singles:
        yield from (_prose(figure, name) for figure in part.figures if _is_prose(figure))
        for inner in filter(_is_list, part.sections):
            yield from _list(inner, _within(_within(title, name), inner.title), units)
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
            m.Column(f"{f.name}, {f.unit}" if f.unit else f.name, "left" if f.words else "center") for f in figures
        ]
        rows = [[n, *map(_figure, row)] for n, row in zip(numbers, replace(section, figures=figures).rows, strict=True)]
        yield m.Table(title, [run_tables.NUMBER, *heads], rows)
    elif figures:
        heads = [m.Column(name) for name in section.names or [f"{run_tables.NUMBER.title} {n}" for n in numbers]]
        figures = [f for f in figures if not (f.naming and section.names)] or figures
        across: list[list[m.Words]] = [[f.name, f.unit or "", *map(_figure, f.values)] for f in figures]
        yield m.Table(title, [run_tables.PARAMETER, run_tables.UNIT, *heads], across, stub=2, wide="split")
    for detail in section.details:
        name = _within(title, detail.title)
        yield from blocks(replace(detail, warnings=[]), name, units)
        yield from warnings(detail.warnings, detail.title or "")
