"""Importing a file that has been read, all or nothing, and undoing that."""

from typing import Any

from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from calculations.notices import InputError, refuse
from calculations.text import Text, for_storage
from commissioning import importers
from commissioning.history import bin
from commissioning.importers import Choices, Dataset, limits
from commissioning.jobs import queue
from commissioning.models import Reading, Run, User
from commissioning.models.campaigns import OWN_PREFIX
from commissioning.models.sources import Excerpt, Source
from commissioning.services import campaigns, readings, run_import
from commissioning.sources import mappings, means, storage, understanding
from commissioning.sources.understanding import Understanding

GONE = Text("The file has been deleted.", "Файл уже удалён.")
_BUSY = Text("The file is still being read.", "Файл ещё читается.")
_IMPORTED = Text(
    "The file is imported already. Undo the import first.", "Файл уже загружен. Сначала отмените загрузку."
)
_TWICE = Text("This sheet of the file is imported already.", "Этот лист файла уже загружен.")
_OF_TIMELINE = Text("cells in all the logs of a campaign", "ячеек во всех записях одних испытаний")
_NOTHING = Text(
    "There is nothing to import. Set the meaning of at least one column.",
    "Загружать нечего. Укажите величину хотя бы для одного столбца.",
)


def existing(pk: Any) -> Source:
    source: Source | None = Source.objects.select_related("campaign__boiler__site").filter(pk=pk).first()
    if source is None:
        raise InputError("file", GONE)
    return source


def locked(source: Source) -> Source:
    """Inside a transaction: the source as it is now, with other writers to its campaign kept waiting."""
    campaigns.lock(existing(source.pk).campaign)
    return existing(source.pk)


def stands(source: Source) -> bool:
    """A table whose runs were all deleted by hand may come in again."""
    if not source.imported_at or source.shape == "series":
        return bool(source.imported_at)
    return any(not e.filled or _filled_cell(e).exists() for e in source.excerpts.all())


def _filled_cell(excerpt: Excerpt) -> Any:
    return Reading.objects.filter(run=excerpt.run_id, row__address=excerpt.filled)


def require_waiting(source: Source) -> None:
    if source.status in ("imported", "reading"):
        raise InputError("file", _IMPORTED if source.imported_at else _BUSY)


def obstacles(found: Understanding) -> list[tuple[str, Text]]:
    if unanswered := [(q.column or q.choice, q.message) for q in found.questions if q.blocking]:
        return unanswered
    taken = [column for column in found.columns if column.role in ("reading", "own") and column.count]
    return [] if (found.logged if found.shape == "series" else taken) else [("columns", _NOTHING)]


@transaction.atomic
def accept(source: Source) -> Source:
    """Imports the file as its preview shows it. Asking twice changes nothing."""
    source = locked(source)
    if source.imported_at:
        return source
    require_waiting(source)
    return take(source, None)


def take(source: Source, dataset: Dataset | None) -> Source:
    """Inside a transaction, with the campaign locked. `dataset` spares a second reading."""
    refuse(obstacles(understanding.of(source)))
    if any(map(stands, source.campaign.sources.filter(digest=source.digest, sheet=source.sheet))):
        raise InputError("sheet", _TWICE)
    source.rows_before = dict(source.campaign.rows.values_list("address", "unit"))
    if source.shape == "runs":
        choices = Choices.parse(source.choices | {"sheet": source.sheet or None})
        _take_table(source, dataset or importers.read(storage.original(source), source.name, choices))
    else:
        _check_room_on_timeline(source)
    source.imported_at = timezone.now()
    source.save()
    mappings.remember(source)
    return source


def _take_table(source: Source, dataset: Dataset) -> None:
    campaign, found = source.campaign, understanding.of(source)
    points, notices = run_import.sampling_points(campaign, [c.address for c in dataset.channels if c.address])
    source.understanding = for_storage(found.model_copy(update={"notices": [*found.notices, *notices]}))
    address, runs = run_import.fill_line(campaign, dataset) if source.pasted else ("", [])
    runs = runs or run_import.add_runs(campaign, dataset)
    means.restore(campaign, runs, dataset, points)
    for run, line in zip(runs, dataset.lines.tolist(), strict=True):
        source.excerpts.create(run=run, first_line=line, last_line=line, filled=address)


def _check_room_on_timeline(source: Source) -> None:
    others = source.campaign.sources.filter(shape="series").exclude(imported_at=None)
    logs = [understanding.of(log) for log in (source, *others)]
    channels = {column.channel for log in logs for column in log.logged}
    limits.check(sum(log.count for log in logs) * len(channels), limits.CELLS, _OF_TIMELINE)


def runs_made_from(source: Source) -> Any:
    return Run.objects.filter(excerpts__source=source, excerpts__filled="")


@transaction.atomic
def undo(user: User, source: Source) -> Source:
    """Removes what came from the file. The file stays, to be corrected and imported again.

    A run that has been edited since cannot be had from the file again, so it goes to the bin and its rows stay.
    """
    source = locked(source)
    if not source.imported_at:
        return source
    for excerpt in source.excerpts.exclude(filled=""):
        _filled_cell(excerpt).delete()
    if source.excerpts.exists():
        later = Q(readings__updated_at__gt=F("excerpts__created_at")) | Q(updated_at__gt=F("excerpts__created_at"))
        edited = list(runs_made_from(source).filter(later | Q(comments__isnull=False)).distinct())
        for run in edited:
            bin.delete(user, run)
        for run in runs_made_from(source).distinct():
            run.delete()
        if not edited:
            _restore_rows(source)
    source.excerpts.all().delete()
    found = understanding.of(source)
    about_grid = (run_import.POINT_ASSUMED, run_import.POINTS_DIFFER)
    notices = [notice for notice in found.notices if notice.code not in about_grid]
    source.understanding = for_storage(found.model_copy(update={"notices": notices}))
    source.imported_at = None
    source.save()
    return source


def _restore_rows(source: Source) -> None:
    """Only empty rows are touched, and of the new ones only those that the file has."""
    campaign, columns = source.campaign, understanding.of(source).columns
    brought = {column.address or column.heading[:200] for column in columns}
    for row in campaign.rows.filter(readings=None):
        if row.address not in source.rows_before and (row.label or row.address) in brought:
            row.delete()
        elif row.quantity and row.address in source.rows_before:
            readings.update_row(row, unit=source.rows_before[row.address])
    if not Reading.objects.filter(run__campaign=campaign).exists():
        for address, unit in source.rows_before.items():
            if not address.startswith(OWN_PREFIX):
                readings.add_row(campaign, address, unit=unit)


@transaction.atomic
def delete(user: User, source: Source) -> None:
    if source.job:
        queue.cancel(source.job, user)
    bin.delete(user, undo(user, source))
