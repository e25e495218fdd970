"""What the grid sends as it is typed, and saving it without overwriting anyone unawares."""

from typing import Annotated
from uuid import UUID

from django.db import transaction
from pydantic import Field

from calculations.notices import InputError
from calculations.schema import Case
from calculations.text import Text
from calculations.trust.campaign import RunKind
from commissioning.history import conflicts
from commissioning.models import Campaign, Reading, Run
from commissioning.services import campaigns, readings


class CellChange(Case):
    """`was` is the stamp of what the browser last saw in the cell."""

    run: UUID
    address: str
    text: str
    unit: str
    was: str | None = None


class RunChange(Case):
    run: UUID
    name: Annotated[str, Field(max_length=100, pattern="^[^\\x00]*$")] | None = None
    kind: RunKind | None = None
    was: str | None = None


class Changes(Case):
    """The browser chooses the keys of `new_runs`, so that sending the same changes twice does no harm."""

    new_runs: list[UUID] = []
    runs: list[RunChange] = []
    cells: list[CellChange] = []


def stamp(reading: Reading | None) -> str:
    return f"{reading.unit} {reading.text}" if reading else ""


@transaction.atomic
def apply(campaign: Campaign, changes: Changes) -> dict[str, Text]:
    """Saves all but the changes to what someone else has changed meanwhile, and gives those by "run field"."""
    campaigns.lock(campaign)
    for pk in changes.new_runs:
        if not Run.objects.filter(pk=pk).exists():
            campaigns.add_run(campaign, id=pk)
    wanted = {change.run for change in changes.runs} | {cell.run for cell in changes.cells}
    runs = {run.pk: run for run in campaign.runs.filter(pk__in=wanted)}
    if wanted - set(runs):
        message = Text(
            "This run has been deleted. It can be restored from the bin.",
            "Этот опыт удалён. Его можно восстановить из корзины.",
        )
        raise InputError("run", message)

    clashes: list[tuple[UUID, str]] = []
    for change in changes.runs:
        for field, value in change.model_dump(include={"name", "kind"}, exclude_none=True).items():
            if change.was is None or getattr(runs[change.run], field) in (change.was, value):
                campaigns.update_run(runs[change.run], **{field: value})
            else:
                clashes.append((change.run, field))

    grid, entries = readings.Grid(campaign, runs.values()), []
    for cell in changes.cells:
        mine = f"{cell.unit} {cell.text.strip()}" if cell.text.strip() else ""
        if cell.was is None or stamp(grid.at(runs[cell.run], cell.address)) in (cell.was, mine):
            entries.append(readings.Entry(runs[cell.run], cell.address, cell.text, cell.unit))
        else:
            clashes.append((cell.run, cell.address))
    told = {f"{run} {field}": conflicts.changed_meanwhile(run) for run, field in clashes}
    grid.write(entries)
    return told
