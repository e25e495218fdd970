"""Uncertainties and their budgets, in the reader's units."""

import math
from dataclasses import dataclass

from calculations.quantities import UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import convert
from calculations.text import Text
from calculations.trust.sources import ORIGINS
from calculations.trust.uncertainty import Uncertain
from commissioning.presentation.units import unit_label

_MOST_DECIMALS = 6


@dataclass(frozen=True)
class Share:
    source: Text
    origin: Text
    amount: str
    share_pct: float


@dataclass(frozen=True)
class Budget:
    address: str
    name: Text
    unit: Text
    value: str
    spread: str
    shares: list[Share]


def _shown(address: str, spread: float, system: UnitSystem) -> float:
    quantity = addresses.quantity_at(address)
    unit = quantity.display_unit(system).key
    return convert(spread, quantity.unit, unit) - convert(0.0, quantity.unit, unit)


def _decimals(shown: float) -> int:
    """Two significant digits, as uncertainties are customarily stated."""
    return min(_MOST_DECIMALS, max(0, 1 - math.floor(math.log10(float(f"{shown:.2g}")))))


def spread_text(address: str, spread: float | None, system: UnitSystem) -> str:
    """Empty where there is no uncertainty."""
    shown = _shown(address, spread or 0, system)
    return format_number(shown, _decimals(shown)) if shown else ""


def budget(figure: Uncertain, system: UnitSystem, fuel_kind: str) -> Budget:
    """The value and the contributions end at the same digit as the uncertainty."""
    quantity, address = addresses.quantity_at(figure.address), figure.address
    unit, spread = quantity.display_unit(system).key, _shown(address, figure.uncertainty, system)
    decimals = _decimals(spread) if spread else quantity.decimals_in(unit)
    return Budget(
        address=address,
        name=figure.name,
        unit=unit_label(unit, fuel_kind),
        value=format_number(convert(figure.value, quantity.unit, unit), decimals),
        spread=spread_text(address, figure.uncertainty, system),
        shares=[
            Share(c.source, ORIGINS[c.origin], format_number(_shown(address, c.amount, system), decimals), c.share_pct)
            for c in figure.budget
        ],
    )
