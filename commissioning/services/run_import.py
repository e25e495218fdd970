"""A table of runs, read from a file or pasted, goes into a campaign's grid."""

from collections.abc import Sequence
from datetime import UTC, datetime

import numpy as np
from django.db import transaction

from calculations.notices import InputError, Notice, refuse
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.importers import Channel, Dataset, RunInfo
from commissioning.importers.tables.messages import NO_UNIT
from commissioning.models import Campaign, Reading, Row, Run
from commissioning.services import campaigns, cells, readings

POINT_ASSUMED, POINTS_DIFFER = "point_assumed", "points_differ"
# Without these there is no balance, so their rows stay in sight even where the table lacks them.
_ALWAYS_KEPT = ("t_air_c",)
_A_WHOLE_TABLE = 5
_AT_THE_OUTLET = Text(
    "{names}: the file names no sampling point, so the campaign's last was taken, {point}.",
    "{names}: в файле не указана точка отбора, поэтому принята последняя в этих испытаниях — {point}.",
)
_OTHER_POINTS = Text(
    "The flue gas of the new runs and of the earlier ones was sampled at different points. The balance is struck at "
    "the last point, and runs with no readings there get none. If it is one point, undo the import and set the "
    "columns' meaning.",
    "Дымовые газы в новых и прежних опытах измерены в разных точках. Баланс сводится по последней точке, и опыты без "
    "замеров в ней остаются без баланса. Если точка одна и та же, отмените загрузку и уточните величины столбцов.",
)


@transaction.atomic
def add_runs(campaign: Campaign, dataset: Dataset) -> list[Run]:
    """All or nothing. An untouched grid takes a whole table's rows in place of the customary ones."""
    channels = _taken(dataset)
    campaigns.lock(campaign)
    if len(channels) >= _A_WHOLE_TABLE and not Reading.objects.filter(run__campaign=campaign).exists():
        unused = set(campaigns.customary_addresses(campaign.case)) - set(_ALWAYS_KEPT)
        campaign.rows.filter(address__in=unused, unit="").delete()
    drop_placeholder_runs(campaign)
    runs = [_add_run(campaign, info) for info in dataset.runs]
    points = sampling_points(campaign, [channel.address for channel in channels if channel.address])[0]
    entries = [entry for c in channels for entry in _entries(_row_for(campaign, c, points), c, runs)]
    readings.write(campaign, entries)
    return runs


def fill_line(campaign: Campaign, dataset: Dataset) -> tuple[str, list[Run]]:
    """One named line goes into the runs that lack it, if they are as many as its values: its address, and those."""
    channels = _taken(dataset)
    if len(channels) != 1:
        return "", []
    points = sampling_points(campaign, [channel.address for channel in channels if channel.address])[0]
    row = _row_for(campaign, channels[0], points)
    runs = list(campaign.runs.exclude(readings__row=row))
    named = any(info.name != str(number) or info.start for number, info in enumerate(dataset.runs, 1))
    if len(runs) != dataset.count or (named and [run.name for run in runs] != dataset.run_names):
        return "", []
    readings.write(campaign, _entries(row, channels[0], runs))
    return row.address, runs


def drop_placeholder_runs(campaign: Campaign) -> None:
    """The empty columns of an untouched grid."""
    if not Reading.objects.filter(run__campaign=campaign).exists():
        campaign.runs.filter(note="", started_at=None).delete()


def sampling_points(campaign: Campaign, brought: Sequence[str]) -> tuple[dict[str, str], list[Notice]]:
    """The grid's address for each one brought. Flue readings with no point join those at the campaign's outlet:
    a row of their own would count as a point further on, and take the balance away from every earlier run."""
    present = {row.address for row in campaign.rows.exclude(readings=None) if row.quantity}
    outlet = addresses.outlet_point(present)
    moved = {a: addresses.join(a, outlet) for a in brought if outlet and addresses.join(a, outlet) in present}
    if not moved or any(addresses.split(address)[1] == outlet for address in brought):
        return {address: address for address in brought}, _outlet_notices(present, set(brought))
    message = _AT_THE_OUTLET.format(names=Text.join(map(addresses.name_of, moved)), point=addresses.POINTS[outlet])
    return {address: address for address in brought} | moved, [Notice(code=POINT_ASSUMED, message=message)]


def _outlet_notices(present: set[str], brought: set[str]) -> list[Notice]:
    """One outlet serves all the runs, so those measured elsewhere get no balance."""
    measured = [group for group in (present, brought) if any(a.startswith("t_flue_c") for a in group)]
    outlet = addresses.outlet_point(present | brought)
    wanted = {"t_flue_c", addresses.join("t_flue_c", outlet)}
    if len(measured) < 2 or all(group & wanted for group in measured):
        return []
    return [Notice(code=POINTS_DIFFER, message=_OTHER_POINTS)]


def wall_clock(moment: datetime | None) -> datetime | None:
    """A site's local time as a run stores it."""
    return moment.replace(tzinfo=UTC) if moment else None


def own_row(campaign: Campaign, label: str, unit: str) -> Row:
    label, unit = label[:200].strip(), unit[:40]
    found: Row | None = campaign.rows.filter(label=label, unit=unit).first()
    return found or readings.add_row(campaign, label=label, unit=unit)


def _taken(dataset: Dataset) -> list[Channel]:
    if dataset.shape != "runs":
        message = Text("This is a log over time, not a table of runs.", "Это запись по времени, а не таблица опытов.")
        raise InputError("file", message)
    unitless = [c for c in dataset.channels if c.address and any(c.texts) and np.isnan(c.values).all()]
    refuse((channel.key, NO_UNIT.format(label=channel.key)) for channel in unitless)
    return [channel for channel in dataset.channels if channel.role in ("reading", "own", "unknown")]


def _entries(row: Row, channel: Channel, runs: list[Run]) -> list[readings.Entry]:
    unit = (channel.unit or "") if row.quantity else ""
    return [readings.Entry(run, row.address, text, unit) for run, text in zip(runs, channel.texts, strict=True)]


def _add_run(campaign: Campaign, info: RunInfo) -> Run:
    taken = info.name.isdigit() and campaign.runs.filter(name=info.name).exists()
    return campaigns.add_run(
        campaign,
        "" if taken else info.name[:100],
        kind=info.kind or "balance",
        started_at=wall_clock(info.start),
        ended_at=wall_clock(info.end),
        note=info.note,
    )


def _row_for(campaign: Campaign, channel: Channel, points: dict[str, str]) -> Row:
    if channel.address is None:
        return own_row(campaign, channel.label, channel.unit_label)
    row = readings.add_row(campaign, points[channel.address])
    # The operator must find on the card the unit that is on the gauge.
    if row.quantity and cells.takes_a_range(row.quantity) and channel.unit and not row.readings.exists():
        readings.update_row(row, unit=channel.unit)
    return row
