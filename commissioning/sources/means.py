"""A mean of logged readings with its spread and count, in the user's units."""

from dataclasses import dataclass

from calculations.quantities import UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS, convert
from calculations.text import Text
from commissioning.importers import Dataset
from commissioning.models import Campaign, Run
from commissioning.services import readings, run_import


@dataclass(frozen=True)
class ShownMean:
    name: Text
    unit: Text
    mean: str
    spread: str
    count: int


def shown_mean(
    name: Text, address: str | None, own_unit: str, figures: tuple[float, float | None, int], system: UnitSystem
) -> ShownMean:
    """`figures` are the mean and spread in the stored unit, and the count. An own row has no address."""
    mean, spread, count = figures
    if address is None:
        unit, scale, shown = Text.same(own_unit), 1.0, format_number(float(f"{mean:.4g}"))
    else:
        quantity = addresses.quantity_at(address)
        wanted = quantity.display_unit(system)
        unit, scale = wanted.label, UNITS[quantity.unit].factor / wanted.factor
        shown = format_number(convert(mean, quantity.unit, wanted.key), quantity.decimals_in(wanted.key) + 1)
    return ShownMean(
        name, unit, shown, "" if spread is None else format_number(float(f"{round(spread * scale, 9):.2g}")), count
    )


def means_of(run: Run, system: UnitSystem) -> list[ShownMean]:
    """A cell that has been typed over is no longer a mean."""
    cells = {cell.row: cell for cell in run.readings.select_related("row")}
    return [
        shown_mean(row.name, row.address if row.quantity else None, row.unit, (c.value, c.spread, c.count), system)
        for row in readings.in_order(cells)
        if (c := cells[row]).count and c.value is not None
    ]


def restore(campaign: Campaign, runs: list[Run], dataset: Dataset, points: dict[str, str]) -> None:
    """Gives a log sheet's spreads and counts back to its cells. `points` has the grid's address for the file's."""
    for channel in dataset.channels:
        if not channel.means or channel.role not in ("reading", "own"):
            continue
        if channel.address:
            address, unit = points[channel.address], channel.unit or ""
        else:
            address, unit = run_import.own_row(campaign, channel.label, channel.unit_label).address, ""
        entries = [readings.Entry(runs[i], address, channel.texts[i], unit, *mean) for i, mean in channel.means.items()]
        readings.write(campaign, entries)
