"""Units that depend on the fuel: per m³ for a gas, per kg otherwise."""

from calculations.quantities.units import UNITS
from calculations.text import Text

_GAS_OR_OTHER = {
    "kj_fuel": ("kj_m3", "kj_kg"),
    "kcal_fuel": ("kcal_m3", "kcal_kg"),
    "m3_fuel": ("m3_m3", "m3_kg"),
    "fuel_h": ("m3_h", "kg_h"),
}


def unit_label(unit: str, fuel_kind: str | None = None) -> Text:
    if fuel_kind and unit in _GAS_OR_OTHER:
        unit = _GAS_OR_OTHER[unit][fuel_kind != "gas"]
    return UNITS[unit].label
