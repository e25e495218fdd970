"""Any calculation's result as sections of tables, in the reader's units."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from calculations.charts import Chart
from calculations.drawings import Drawing
from calculations.notices import Notice
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import format_number
from calculations.schema import Schema
from calculations.sheet import Step
from calculations.text import Text
from commissioning.presentation.shapes import shape_of
from commissioning.presentation.units import unit_label
from commissioning.services.tables import NO_FIGURE

_YES_NO = {True: Text("yes", "да"), False: Text("no", "нет")}


@dataclass
class Figure:
    """A field's name and unit, and its value in each item."""

    name: Text
    unit: Text | str
    values: list[str]
    words: bool = False


@dataclass
class Section:
    """One model, or a list of them side by side; with `down`, one item to a row."""

    title: Text | None
    figures: list[Figure] = field(default_factory=list)
    numbered: bool = False
    down: bool = False
    warnings: list[Notice] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    drawings: list[Drawing] = field(default_factory=list)
    sheet: list[Step] = field(default_factory=list)
    sections: list["Section"] = field(default_factory=list)
    details: list["Section"] = field(default_factory=list)

    @property
    def rows(self) -> list[tuple[str, ...]]:
        return list(zip(*(figure.values for figure in self.figures), strict=True))


@dataclass(frozen=True)
class Presenter:
    system: UnitSystem
    fuel_kind: str | None = None

    def quantity(self, key: str, value: float, fuel_kind: str | None = None) -> str:
        """A value with its unit."""
        unit = QUANTITIES[key].display_unit(self.system).key
        return f"{QUANTITIES[key].show(value, unit)} {unit_label(unit, fuel_kind or self.fuel_kind)}".strip()

    def section(self, result: Schema, title: Text | None = None) -> Section:
        section = self._parts(result, title)
        section.figures = self._figures([result])
        return section

    def _parts(self, result: Schema, title: Text | None) -> Section:
        """Everything but the result's own figures."""
        section = Section(title, warnings=getattr(result, "warnings", []), sheet=getattr(result, "sheet", []))
        section.charts, section.drawings = getattr(result, "charts", []), getattr(result, "drawings", [])
        for key, info in type(result).model_fields.items():
            value, shape, label = getattr(result, key), shape_of(info.annotation), result.label(key)
            if shape.model and label and value:
                section.sections.append(self._list(value, label) if shape.many else self.section(value, label))
        return section

    def _list(self, items: Sequence[Schema], title: Text) -> Section:
        figures = self._figures(items)
        parts = [self._parts(item, Text(f"No. {n}", f"№ {n}")) for n, item in enumerate(items, start=1)]
        details = [
            part for part in parts if part.warnings or part.charts or part.drawings or part.sheet or part.sections
        ]
        down = len(figures) <= 6 or len(items) > 10
        return Section(title, figures, numbered=bool(details) or not down, down=down, details=details)

    def _figures(self, items: Sequence[Schema]) -> list[Figure]:
        model, figures = type(items[0]), []
        for key, info in model.model_fields.items():
            values, label = [getattr(item, key) for item in items], model.label(key)
            if label and not shape_of(info.annotation).model and any(value not in (None, []) for value in values):
                unit = QUANTITIES[key].display_unit(self.system).key if key in QUANTITIES else "one"
                texts = [self._text(model, key, value, unit) for value in values]
                words = any(isinstance(value, str | Text) for value in values)
                figures.append(Figure(label, unit_label(unit, self.fuel_kind), texts, words))
        return figures

    def _text(self, model: type[Schema], key: str, value: Any, unit: str) -> str:
        if isinstance(value, list | tuple):
            return "; ".join(self._text(model, key, item, unit) for item in value) or NO_FIGURE
        if value is None:
            return NO_FIGURE
        if isinstance(value, bool) or value in model.choices(key):
            return str(model.choices(key).get(value) or _YES_NO[value])
        if isinstance(value, int | float):
            return QUANTITIES[key].show(value, unit) if key in QUANTITIES else format_number(float(f"{value:.5g}"))
        return str(value)


def present(case: Schema, result: Schema, system: UnitSystem) -> Section:
    """The case tells whether figures per unit of fuel are per m³ or per kg."""
    return Presenter(system, getattr(getattr(case, "fuel", None), "kind", None)).section(result)
