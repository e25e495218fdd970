"""Units that depend on the fuel: per m³ for a gas, per kg otherwise."""

from calculations.quantities.units import UNITS
from calculations.sheet import Step
from calculations.text import Text

_GAS_OR_OTHER = {
    "kj_fuel": ("kj_m3", "kj_kg"),
    "kcal_fuel": ("kcal_m3", "kcal_kg"),
    "m3_fuel": ("m3_m3", "m3_kg"),
    "fuel_h": ("m3_h", "kg_h"),
    "kj_fuel_k": ("kj_m3_k", "kj_kg_k"),
    "fuel_gcal": ("m3_gcal", "kg_fuel_gcal"),
}
_EITHER = {UNITS[unit].label: unit for unit in _GAS_OR_OTHER}


def unit_label(unit: str, fuel_kind: str | None = None) -> Text:
    if fuel_kind and unit in _GAS_OR_OTHER:
        unit = _GAS_OR_OTHER[unit][fuel_kind != "gas"]
    return UNITS[unit].label


def for_fuel(step: Step, fuel_kind: str | None) -> Step:
    """A step of a sheet, with its unit narrowed to the fuel's."""
    unit = _EITHER.get(step.unit)
    return step.model_copy(update={"unit": unit_label(unit, fuel_kind)}) if unit else step
