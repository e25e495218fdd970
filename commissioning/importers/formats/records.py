"""Analysers' documents are lists of measurements; this lays them out as a table."""

from dataclasses import dataclass, field

from commissioning.importers import limits
from commissioning.importers.names.headings import Heading
from commissioning.importers.tables.table import Table

_SPOT_MEASUREMENTS = 60


@dataclass
class Record:
    """`values` are by channel name and unit."""

    time: str = ""
    values: dict[tuple[str, str], str] = field(default_factory=dict)


def records_table(records: list[Record], spot: bool) -> Table:
    """A few spot measurements are runs; the rest is a series."""
    channels = list(dict.fromkeys(channel for record in records for channel in record.values))
    limits.check(len(channels), limits.COLUMNS, limits.OF_COLUMNS)
    limits.check(len(channels) * len(records), limits.CELLS, limits.OF_CELLS)
    headings = [Heading(["Time"]), *(Heading([name], unit) for name, unit in channels)]
    rows = ((n, [r.time, *(r.values.get(channel, "") for channel in channels)]) for n, r in enumerate(records, 1))
    return Table(headings, rows, "runs" if spot and len(records) <= _SPOT_MEASUREMENTS else "series", exact=True)
