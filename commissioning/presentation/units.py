"""Units that depend on the case: per m³ for a gas and per kg otherwise, and money in its own currency."""

from calculations.charts import Axis, Chart
from calculations.quantities import UnitSystem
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
_EITHER = {UNITS[unit].label: unit for unit in (*_GAS_OR_OTHER, "money")}


def unit_label(unit: str, fuel_kind: str | None = None, currency: str = "") -> Text:
    if unit == "money" and currency:
        return Text.same(currency)
    if fuel_kind and unit in _GAS_OR_OTHER:
        unit = _GAS_OR_OTHER[unit][fuel_kind != "gas"]
    return UNITS[unit].label


def for_case(step: Step, fuel_kind: str | None, currency: str) -> Step:
    """A step of a sheet, with its unit narrowed to the case's."""
    unit = _EITHER.get(step.unit)
    return step.model_copy(update={"unit": unit_label(unit, fuel_kind, currency)}) if unit else step


class _AxisOfFuel(Axis, frozen=True):
    fuel_kind: str | None

    def unit_label(self, system: UnitSystem) -> Text:
        return unit_label(self._unit(system), self.fuel_kind)


def chart_for_fuel(chart: Chart, fuel_kind: str | None) -> Chart:
    """A chart whose axes are per m³ or per kg, not either."""
    axes = {name: _AxisOfFuel(**dict(getattr(chart, name)), fuel_kind=fuel_kind) for name in "xy"}
    return chart.model_copy(update=axes)
