"""One row of the table of quantities."""

import math
from dataclasses import dataclass
from typing import Literal

from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS, Unit, convert
from calculations.text import Text

UnitSystem = Literal["technical", "si"]

_OUT_OF_RANGE = Text(
    "{value} is outside the possible range, {low} to {high}{unit}.",
    "Значение {value} вне возможного диапазона: от {low} до {high}{unit}.",
)


@dataclass(frozen=True)
class Quantity:
    """`unit` is the stored unit, the one the key ends in; `decimals`, `low` and `high` are in it."""

    key: str
    symbol: str
    name: Text
    unit: str
    decimals: int
    low: float = -math.inf
    high: float = math.inf
    technical: str = ""
    si: str = ""
    group: str = "result"

    def display_unit(self, system: UnitSystem) -> Unit:
        return UNITS[(self.technical if system == "technical" else self.si) or self.unit]

    def units(self) -> list[Unit]:
        dimension = UNITS[self.unit].dimension
        return [u for u in UNITS.values() if u.dimension == dimension and (u.general or u.key == self.technical)]

    def decimals_in(self, unit: str) -> int:
        """Keep about the same resolution in any unit."""
        return max(0, self.decimals + round(math.log10(UNITS[unit].factor / UNITS[self.unit].factor)))

    def show(self, value: float, unit: str) -> str:
        return format_number(convert(value, self.unit, unit), self.decimals_in(unit))

    def range_problem(self, value: float, unit: str = "") -> Text | None:
        """Why a stored-unit value is impossible, worded in `unit`; None if it is possible."""
        if self.low <= value <= self.high:
            return None
        unit = unit or self.unit
        shown, low, high = (float(f"{convert(x, self.unit, unit):.6g}") for x in (value, self.low, self.high))
        label = UNITS[unit].label
        return _OUT_OF_RANGE.format(
            value=shown, low=low, high=high, unit=Text.same(" {u}").format(u=label) if label else ""
        )


def table(group: str, *rows: tuple) -> list[Quantity]:
    """Rows of (key, symbol, English name, Russian name, unit, decimals[, low, high[, technical unit[, SI unit]]])."""
    return [
        Quantity(key, symbol, Text(en, ru), *rest, **{"group": group})  # type: ignore[arg-type]
        for key, symbol, en, ru, *rest in rows
    ]
