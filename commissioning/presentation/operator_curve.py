"""The operator's curve as a table, in the units of the gauges."""

from collections.abc import Mapping, Sequence

from calculations.charts import Axis, Chart
from calculations.quantities import UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS, convert
from calculations.tuning.operator_curve import Settings
from commissioning.presentation.results import Figure
from commissioning.services.tables import NO_FIGURE

_SIGNIFICANT = 3
_MOST_DECIMALS = 4


def settings_lines(table: Sequence[Settings], system: UnitSystem, pinned: Mapping[str, str]) -> list[Figure]:
    """A line for each parameter, with a value for each load. `pinned` holds the units chosen on the grid."""
    columns = [{(s.address, s.name): s.value for s in column.settings} for column in table]
    lines = []
    for address, name in dict.fromkeys(row for column in columns for row in column):
        values, unit, decimals = [column.get((address, name)) for column in columns], "one", 0
        if address:
            quantity = addresses.quantity_at(address)
            unit = pinned.get(address) or quantity.display_unit(system).key
            values = [None if value is None else convert(value, quantity.unit, unit) for value in values]
            decimals = quantity.decimals_in(unit)
        if not (address or "").startswith("o2_pct"):
            decimals = max(decimals, _decimals_for([value for value in values if value is not None]))
        texts = [NO_FIGURE if value is None else format_number(value, decimals) for value in values]
        lines.append(Figure(name, UNITS[unit].label, texts))
    return lines


def _decimals_for(values: list[float]) -> int:
    """Enough for three digits of the largest, so that neighbouring loads differ; none for whole numbers."""
    largest = max(map(abs, values))
    if all(abs(value - round(value)) < 1e-9 for value in values):
        return 0
    return next((d for d in range(_MOST_DECIMALS) if largest * 10**d >= 10 ** (_SIGNIFICANT - 1)), _MOST_DECIMALS)


def in_pinned_units(chart: Chart, pinned: Mapping[str, str]) -> Chart:
    def pin(axis: Axis) -> Axis:
        return axis.model_copy(update={"unit": pinned.get(axis.quantity or "", axis.unit)})

    return chart.model_copy(update={"x": pin(chart.x), "y": pin(chart.y)})
