"""Predicted points as columns of the regime card, always marked and with their band."""

from collections.abc import Sequence

from calculations.quantities import QUANTITIES, UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import convert
from calculations.text import Text
from commissioning.modelling.predictions import BANDS, Calculated, Point
from commissioning.services.balances import BalancedCampaign
from commissioning.services.tables import NO_FIGURE, Cell, Column, Line, Table

_BAND_NAMES = {
    "flue_band_k": Text("Band of the calculated flue gas temperature, ±", "Погрешность расчётной температуры газов, ±"),
    "efficiency_band_pct": Text("Band of the calculated efficiency, ±", "Погрешность расчётного КПД, ±"),
}
_NOTE = Text(
    "{names}: calculated, not tested. The boiler's thermal model was calibrated on these runs and misses the flue gas "
    "temperature of a run left out by {error:.1f} K; the bands are the model's own, about 95 %. Burner settings and "
    "emissions are not calculated: set them by gas analysis when the boiler first reaches this load.",
    "{names} — расчёт, а не испытание. Тепловая модель котла откалибрована по этим опытам, её ошибка по температуре "
    "уходящих газов {error:.1f} К; даны погрешности самой модели, около 95 %. Настройки горелки и выбросы не "
    "рассчитываются: их определяют по газовому анализу при первом выходе на эту нагрузку.",
)


def notes(found: Calculated) -> list[Text]:
    names = Text.join(point.name for point in found.points)
    return [_NOTE.format(names=names, error=found.stack_error_k)] if found.points else []


def with_points(b: BalancedCampaign, table: Table, points: Sequence[Point], system: UnitSystem) -> Table:
    """`table` has the card's runs. Each point goes in by its load, and the runs keep their numbers."""
    if not points:
        return table
    pinned = {row.address: row.unit_in(system) for row in b.rows if row.quantity}
    loads = [run.values.get("load_pct", 0) for run in b.card_runs]
    places = [sum(load <= point.values["load_pct"] for load in loads) + n for n, point in enumerate(points)]
    columns, lines = list(table.columns), _with_bands(b, table, system)
    for place, point in zip(places, points, strict=True):
        columns.insert(place, Column(run=None, name=str(point.name), kind="calculated"))
        for line in lines:
            line.cells.insert(place, _cell(line, point, pinned.get(line.address), system))
    return Table(columns=columns, lines=lines)


def _with_bands(b: BalancedCampaign, table: Table, system: UnitSystem) -> list[Line]:
    """Each band follows its figure, or ends the card if that is not on it."""
    lines = [line.model_copy(update={"cells": list(line.cells)}) for line in table.lines]
    for key, band in BANDS.items():
        own = (key, addresses.join(key, b.outlet))
        place = next((n + 1 for n, line in enumerate(lines) if line.address in own), len(lines))
        quantity, cells = QUANTITIES[band], [Cell(text=NO_FIGURE) for _ in table.columns]
        about = {"name": _BAND_NAMES[band], "symbol": quantity.symbol, "unit": quantity.display_unit(system).label}
        group = lines[place - 1].group if lines else quantity.name
        lines.insert(place, Line(address=band, group=group, computed=False, cells=cells, **about))
    return lines


def _cell(line: Line, point: Point, pinned: str | None, system: UnitSystem) -> Cell:
    """With as many decimals as the runs beside it."""
    if line.address not in point.values:
        return Cell(text=NO_FIGURE)
    quantity = addresses.quantity_at(line.address)
    unit = pinned or quantity.display_unit(system).key
    value = convert(point.values[line.address], quantity.unit, unit)
    beside = (cell.decimals for cell in line.cells if cell.value is not None)
    return Cell(text=format_number(value, next(beside, quantity.decimals_in(unit))), value=value)
