"""One description of a chart, drawn by Plotly on pages and as SVG in documents.

Values are in stored units; whoever draws converts them with `Axis.shown`.
"""

import math
import textwrap
from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel

from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.units import UNITS, convert
from calculations.text import Text

_MOST_NAMES, _NAME_LETTERS = 20, 18


class Axis(BaseModel, frozen=True):
    """A quantity's key, or a title alone. `unit` overrides the reader's unit system.

    `categories` name the places 1, 2, … of an x axis that counts things, such as passes.
    """

    quantity: str | None = None
    title: Text | None = None
    unit: str | None = None
    log: bool = False
    categories: list[Text] = []

    def _unit(self, system: UnitSystem) -> str:
        return self.unit or (QUANTITIES[self.quantity].display_unit(system).key if self.quantity else "one")

    def caption(self, system: UnitSystem) -> str:
        name = self.title or (QUANTITIES[self.quantity].name if self.quantity else "")
        label = self.unit_label(system)
        return f"{name}, {label}" if label else str(name)

    def unit_label(self, system: UnitSystem) -> Text:
        return UNITS[self._unit(system)].label

    def named_ticks(self) -> dict[int, list[str]]:
        """By place, each name in up to two lines. Of very many, evenly spaced ones."""
        step = math.ceil(len(self.categories) / _MOST_NAMES) or 1
        return {
            place: textwrap.wrap(str(name), _NAME_LETTERS, max_lines=2, placeholder="…")
            for place, name in list(enumerate(self.categories, start=1))[::step]
        }

    def shown(self, values: Sequence[float | None], system: UnitSystem, *, spread: bool = False) -> list[float | None]:
        """`spread` converts differences, such as error bars, which take no offset."""
        if not self.quantity:
            return list(values)
        source, target = QUANTITIES[self.quantity].unit, self._unit(system)
        zero = convert(0.0, source, target) if spread else 0.0
        return [None if value is None else convert(value, source, target) - zero for value in values]


class Series(BaseModel, frozen=True):
    """`points` are measured; `hollow` points and lines are calculated. Series of one `family` share a colour."""

    name: Text
    x: list[float]
    y: list[float | None]
    style: Literal["points", "hollow", "line", "dashed"] = "points"
    family: int = 0
    error: list[float | None] | None = None
    labels: list[str] | None = None
    in_legend: bool = True


class Band(BaseModel, frozen=True):
    """A named stretch of the x axis; a vertical line where its ends meet."""

    name: Text
    start: float
    end: float


class Region(BaseModel, frozen=True):
    """A polygon that is veiled or hatched, such as untested ground."""

    name: Text
    x: list[float]
    y: list[float]


class Contours(BaseModel, frozen=True):
    """`values[row][column]` at `y[row]`, `x[column]`."""

    axis: Axis
    x: list[float]
    y: list[float]
    values: list[list[float | None]]


class Chart(BaseModel, frozen=True):
    key: str
    title: Text
    x: Axis
    y: Axis
    series: list[Series]
    bands: list[Band] = []
    regions: list[Region] = []
    contours: Contours | None = None
    note: Text | None = None
