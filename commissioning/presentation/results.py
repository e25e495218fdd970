"""Any calculation's result as sections of tables, in the reader's units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Self

from calculations.charts import Chart
from calculations.drawings import Drawing
from calculations.notices import Notice
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import format_number
from calculations.quantities.units import convert
from calculations.schema import Schema
from calculations.sheet import Step
from calculations.text import Text
from commissioning.presentation.shapes import shape_of
from commissioning.presentation.strips import in_strips
from commissioning.presentation.units import chart_for_fuel, for_case, unit_label
from commissioning.services.tables import NO_FIGURE

_YES_NO = {True: Text("yes", "да"), False: Text("no", "нет")}
# A longer list is folded, and a far longer one is thinned.
_FOLD_ABOVE, _MOST_ROWS = 25, 500
_BRIEF_ITEMS, _FIRST_WARNINGS = 9, 4
_THINNED = Text("{title} ({shown} of {count})", "{title} ({shown} из {count})")
_LONG_NUMBER = re.compile(r"-?\d{6}")
_NAMING = ("title", "name", "mode", "stage")


@dataclass
class Figure:
    """A field's name and unit, and its value in each item. A page folds `minor` figures away."""

    name: Text
    unit: Text | str
    values: list[str]
    words: bool = False
    minor: bool = False
    naming: bool = False


@dataclass
class Section:
    """One model, or a list of them side by side; with `down`, one item to a row.

    For pages, `lead` repeats the figures that matter most, and `names` are the items' own, where all have one.
    """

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
    lead: list[Figure] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    folded: bool = False

    @property
    def is_brief(self) -> bool:
        """Short enough to stand ahead of the charts."""
        return not (self.folded or self.charts or self.sections) and len(self.rows) <= _BRIEF_ITEMS

    @property
    def tables(self) -> list["Section"]:
        """The main figures, then the minor ones if there are any. Names that head columns are not repeated."""
        figures = [f for f in self.figures if not (f.naming and self.names and not self.down) and f not in self.lead]
        main, minor = ([figure for figure in figures if figure.minor == wanted] for wanted in (False, True))
        if self.down and minor:
            minor = [*main[:1], *minor]
        return [replace(self, figures=part, folded=part is minor) for part in (main, minor) if part]

    @property
    def first_warnings(self) -> list[Notice]:
        """All of a few; of many, the first and every serious one."""
        if len(self.warnings) <= _FIRST_WARNINGS + 1:
            return self.warnings
        return [w for n, w in enumerate(self.warnings) if n < _FIRST_WARNINGS or w.severity == "serious"]

    @property
    def is_alarming(self) -> bool:
        """A folded section opens by itself, so that its serious warning is seen."""
        return any(warning.severity == "serious" for warning in self.warnings)

    @property
    def other_warnings(self) -> list[Notice]:
        first = self.first_warnings
        return [warning for warning in self.warnings if warning not in first]

    @property
    def rows(self) -> list[tuple[str, ...]]:
        return list(zip(*(figure.values for figure in self.figures), strict=True))


@dataclass(frozen=True)
class Presenter:
    system: UnitSystem
    fuel_kind: str | None = None
    currency: str = ""

    @classmethod
    def of(cls, case: Schema, system: UnitSystem, fuel_kind: str | None = None) -> Self:
        """`fuel_kind` serves a case that names no fuel."""
        return cls(system, fuel_kind_of(case, fuel_kind), getattr(case, "currency", ""))

    def quantity(self, key: str, value: float, fuel_kind: str | None = None) -> str:
        """A value with its unit."""
        unit = QUANTITIES[key].display_unit(self.system).key
        label = unit_label(unit, fuel_kind or self.fuel_kind, self.currency)
        return f"{QUANTITIES[key].show(value, unit)} {label}".strip()

    def section(self, result: Schema, title: Text | None = None) -> Section:
        section = self._parts(result, title)
        section.figures = self._figures([result])
        section.lead = [figure for path in getattr(result, "leading", ()) for figure in self._at(result, path)]
        return section

    def _at(self, result: Schema, path: str) -> list[Figure]:
        owner, _, key = path.rpartition(".")
        holder = getattr(result, owner) if owner else result
        found = [] if holder is None else [f for f in self._figures([holder]) if f.name == holder.label(key)][:1]
        within = result.label(owner) if owner else None
        return [replace(f, name=Text.join([within, f.name], ". ")) for f in found] if within else found

    def _parts(self, result: Schema, title: Text | None) -> Section:
        """Everything but the result's own figures."""
        section = Section(title, warnings=sorted(getattr(result, "warnings", []), key=lambda w: w.severity == "info"))
        section.sheet = [for_case(step, self.fuel_kind, self.currency) for step in getattr(result, "sheet", [])]
        section.charts = [chart_for_fuel(c, self.fuel_kind) for c in getattr(result, "charts", [])]
        section.drawings = [in_strips(drawing) for drawing in getattr(result, "drawings", [])]
        for key, info in type(result).model_fields.items():
            value, shape, label = getattr(result, key), shape_of(info.annotation), result.label(key)
            if shape.model and label and value and _applies(result, key):
                inner = self._list(value, label) if shape.many else self.section(value, label)
                # A whole calculation inside another is folded too.
                inner.folded |= key in result.folded or bool(inner.sheet and inner.sections)
                section.sections.append(inner)
        return section

    def _list(self, items: Sequence[Schema], title: Text) -> Section:
        if len(items) > _MOST_ROWS:
            title = _THINNED.format(title=title, shown=_MOST_ROWS, count=len(items))
            items = [items[round(n * (len(items) - 1) / (_MOST_ROWS - 1))] for n in range(_MOST_ROWS)]
        figures = self._figures(items)
        names = next((f.values for f in figures if f.naming and all(f.values) and NO_FIGURE not in f.values), [])
        titles = [*map(Text.same, names)] or [Text(f"No. {n}", f"№ {n}") for n in range(1, len(items) + 1)]
        parts = [self._parts(item, name) for item, name in zip(items, titles, strict=True)]
        details = [
            part for part in parts if part.warnings or part.charts or part.drawings or part.sheet or part.sections
        ]
        down = len(figures) <= 6 or len(items) > 10 or len(figures) <= 8 < len(items)
        numbered, folded = bool(details and not names) or not down, len(items) > _FOLD_ABOVE
        return Section(title, figures, numbered, down, details=details, names=names, folded=folded)

    def _figures(self, items: Sequence[Schema]) -> list[Figure]:
        model, figures = type(items[0]), []
        for key, info in model.model_fields.items():
            values, label = [getattr(item, key) for item in items], model.label(key)
            given = any(getattr(item, key) not in (None, []) and _applies(item, key) for item in items)
            if label and given and not shape_of(info.annotation).model:
                figure = self._figure(items, key, label, values)
                figures.append(replace(figure, minor=key in model.folded, naming=key in _NAMING))
        return figures

    def _figure(self, items: Sequence[Schema], key: str, label: Text, values: list[Any]) -> Figure:
        model = type(items[0])
        keys = [model.quantity_key(key, partial(getattr, item)) for item in items]
        if len(set(keys)) > 1:
            return Figure(label, "", [self.quantity(*pair) for pair in zip(keys, values, strict=True)])
        unit = QUANTITIES[keys[0]].display_unit(self.system).key if keys[0] in QUANTITIES else "one"
        if keys[0] != key:
            # Steps of a sweep may be finer than the quantity's usual decimals.
            values = [convert(value, QUANTITIES[keys[0]].unit, unit) for value in values]
        texts = [self._text(model, key, value, unit) for value in values]
        words = any(isinstance(value, str | Text) for value in values)
        if not words and any(_LONG_NUMBER.match(text) for text in texts):
            texts = [_grouped(text) for text in texts]
        return Figure(label, unit_label(unit, self.fuel_kind, self.currency), texts, words)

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


def _grouped(text: str) -> str:
    """Thousands set apart in each number's whole part."""
    return re.sub(r"(?<![\d.,])\d+", lambda whole: f"{int(whole[0]):,}".replace(",", "\u00a0"), text)


def _applies(holder: Schema, key: str) -> bool:
    """A case's part that its own choices rule out, such as a tube bank's insert, is not shown."""
    switch, *wanted = getattr(holder, "only_for", {}).get(key, ("",))
    return not hasattr(holder, switch) or getattr(holder, switch) in wanted


def fuel_kind_of(case: Schema, otherwise: str | None = None) -> str | None:
    """It tells whether figures per unit of fuel are per m³ or per kg."""
    return getattr(getattr(getattr(case, "thermal", None) or case, "fuel", None), "kind", otherwise)


def present(case: Schema, result: Schema, system: UnitSystem, fuel_kind: str | None = None) -> Section:
    return Presenter.of(case, system, fuel_kind).section(result)
