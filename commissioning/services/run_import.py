"""A table of runs, read from a file or pasted, goes into a campaign's grid."""

from datetime import UTC, datetime

from django.db import transaction

from calculations.notices import InputError
from calculations.text import Text
from commissioning.importers import Channel, Dataset, RunInfo
from commissioning.models import Campaign, Reading, Row, Run
from commissioning.services import campaigns, cells, readings

# Without these there is no balance, so their rows stay in sight even where the table lacks them.
_ALWAYS_KEPT = ("t_air_c",)


@transaction.atomic
def add_runs(campaign: Campaign, dataset: Dataset) -> list[Run]:
    """All or nothing. An untouched grid takes the table's rows in place of the customary ones."""
    if dataset.shape != "runs":
        message = Text("This is a log over time, not a table of runs.", "Это запись по времени, а не таблица опытов.")
        raise InputError("file", message)
    campaigns.lock(campaign)
    if not Reading.objects.filter(run__campaign=campaign).exists():
        unused = set(campaigns.customary_addresses(campaign.case)) - set(_ALWAYS_KEPT)
        campaign.rows.filter(address__in=unused, unit="").delete()
        campaign.runs.filter(note="", started_at=None).delete()
    runs = [_add_run(campaign, info) for info in dataset.runs]
    entries = []
    for channel in dataset.channels:
        if channel.role in ("reading", "own", "unknown"):
            row = _row_for(campaign, channel)
            unit = (channel.unit or "") if row.quantity else ""
            entries += [
                readings.Entry(run, row.address, text, unit) for run, text in zip(runs, channel.texts, strict=True)
            ]
    readings.write(campaign, entries)
    return runs


def wall_clock(moment: datetime | None) -> datetime | None:
    """A site's local time as a run stores it."""
    return moment.replace(tzinfo=UTC) if moment else None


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


def _row_for(campaign: Campaign, channel: Channel) -> Row:
    if channel.address is None:
        label, unit = channel.label[:200], channel.unit_label[:40]
        own: Row | None = campaign.rows.filter(label=label, unit=unit).first()
        return own or readings.add_row(campaign, label=label, unit=unit)
    row = readings.add_row(campaign, channel.address)
    # The operator must find on the card the unit that is on the gauge.
    if row.quantity and cells.takes_a_range(row.quantity) and channel.unit and not row.readings.exists():
        readings.update_row(row, unit=channel.unit)
    return row
