"""Taking a file in and reading it: at once if it is small, otherwise as a job."""

import re
from collections.abc import Iterable
from itertools import chain
from typing import Literal

import numpy as np
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from calculations import progress
from calculations.notices import InputError, Notice
from calculations.text import Text, for_storage
from commissioning import importers
from commissioning.importers import Ambiguous, Choices, Dataset, limits
from commissioning.importers.reading import is_packed
from commissioning.jobs import queue
from commissioning.models import Campaign, User
from commissioning.models.sources import PASTE_NAME, Source
from commissioning.services import campaigns
from commissioning.sources import acceptance, mappings, storage, understanding
from commissioning.sources.understanding import Understanding

# "auto" imports a pasted table, or a table of runs that raises no question. "import" also takes logs, and stops
# only at a question that must be answered or that a correction has newly raised.
Mode = Literal["auto", "preview", "import"]
AT_ONCE_BYTES = 2 * limits.MB
_PACKING_RATIO = 8
_UNSTORABLE = re.compile("[\0-\x1f\ud800-\udfff]")
_TITLE = Text("Reading {name}", "Чтение файла {name}")
_ON_CAMPAIGN_DAY = Text(
    "The log is placed on the campaign's date, {date:%Y-%m-%d}.", "Запись отнесена к дате испытаний, {date:%d.%m.%Y}."
)


def check_size(size: int) -> None:
    limits.check(size, limits.FILE_BYTES, limits.OF_MB)


def upload(
    user: User, campaign: Campaign, file: UploadedFile, choices: Choices, mode: Mode = "auto"
) -> tuple[Source, bool]:
    check_size(file.size or 0)
    return receive(user, campaign, file.name or "file", file.chunks(storage.PIECE_BYTES), choices, mode)


def paste(user: User, campaign: Campaign, text: str, choices: Choices, mode: Mode = "auto") -> tuple[Source, bool]:
    """Numbers with no unit are in the user's own units, as if typed into the grid."""
    choices = choices.model_copy(update={"unit_system": choices.unit_system or user.unit_system})
    return receive(user, campaign, "", [text.encode(errors="replace")], choices, mode)


def receive(
    user: User, campaign: Campaign, name: str, chunks: Iterable[bytes], choices: Choices, mode: Mode = "auto"
) -> tuple[Source, bool]:
    """The source, and whether it was imported before. With no name it is a paste. A small file that cannot be read
    leaves nothing behind."""
    rest = iter(chunks)
    first = next(rest, b"")
    packed = storage.pack(chain([first], rest))
    with transaction.atomic():
        campaigns.lock(campaign)
        same = campaign.sources.filter(digest=packed.digest)
        source = (same.filter(sheet=choices.sheet) if choices.sheet else same).first()
        if source and acceptance.stands(source):
            return source, True
        if source and source.status == "reading":
            return source, False
        if source:
            # Corrections made so far outlive a second drop of the file.
            choices = Choices.parse(source.choices | mappings.stated(choices))
            source.delete()
        source = campaign.sources.create(
            name=_UNSTORABLE.sub("", name)[-200:] or PASTE_NAME,
            pasted=not name,
            size=packed.size,
            digest=packed.digest,
        )
        storage.keep(source, "original", packed.pieces)
    try:
        return _start(user, source, choices, mode, first), False
    except InputError:
        source.delete()
        raise


def correct(user: User, source: Source, choices: Choices, mode: Mode = "preview") -> Source:
    """Reads the file again. If that fails, the last reading stands."""
    acceptance.require_waiting(source)
    if mode == "import" and source.shape and mappings.stated(choices) == source.choices:
        return acceptance.accept(source)
    return _start(user, source, choices, mode, next(storage.original_chunks(source), b""))


def other_sheet(user: User, source: Source, sheet: str) -> Source:
    choices = Choices.parse({"sheet": sheet})
    return receive(user, source.campaign, source.name, storage.original_chunks(source), choices, "preview")[0]


def _start(user: User, source: Source, choices: Choices, mode: Mode, head: bytes) -> Source:
    if source.size * (_PACKING_RATIO if is_packed(head) else 1) <= AT_ONCE_BYTES:
        return read(source, choices, mode)
    arguments = {"source": str(source.pk), "choices": mappings.stated(choices), "mode": mode}
    with transaction.atomic():
        organisation = source.campaign.boiler.site.organisation
        source.job = queue.submit(user, organisation, "import", _TITLE.format(name=str(source)), arguments)
        source.save(update_fields=["job"])
    return source


def read(source: Source, choices: Choices, mode: Mode) -> Source:
    """A log is stored as soon as it is read, so that accepting it takes no second reading."""
    before = understanding.of(source)
    choices, dataset, found = _understand(source, choices)
    log = {}
    if dataset and dataset.times is not None and (channels := understanding.logged(dataset)):
        log = storage.pack_log(dataset.times, dataset.lines, [channel.values for channel in channels])
    progress.report(1.0)
    with transaction.atomic():
        source = acceptance.locked(source)
        if source.imported_at:
            return source
        go_on = _goes_on(source, mode, before, found, dataset)
        source.choices, source.understanding = mappings.stated(choices), for_storage(found)
        source.shape, source.sheet = found.shape or "", (dataset.sheet if dataset else choices.sheet) or ""
        if dataset and not (choices.names_in and source.signature):
            source.signature = dataset.signature
        # A failure of an earlier job no longer describes the file.
        source.job = source.job if source.job and source.job.is_open else None
        source.save()
        storage.replace_log(source, log)
        return acceptance.take(source, dataset) if go_on else source


def _understand(source: Source, given: Choices) -> tuple[Choices, Dataset | None, Understanding]:
    data = storage.original(source)
    choices, dataset = (given, None) if source.understanding else mappings.recall(source, data, given)
    try:
        dataset = dataset or importers.read(data, source.name, choices, lambda done: progress.report(0.9 * done))
    except Ambiguous as error:
        return choices, None, understanding.stopped_by(error)
    if choices != given:
        dataset.notices.append(mappings.RECALLED)
    if dataset.shape == "series" and dataset.times is not None and not dataset.dated:
        date = source.campaign.date
        dataset.times = dataset.times + (np.datetime64(date, "ms") - np.datetime64(0, "ms"))
        dataset.notices.append(Notice(code="date_assumed", message=_ON_CAMPAIGN_DAY.format(date=date)))
    return choices, dataset, understanding.describe(dataset)


def _goes_on(source: Source, mode: Mode, before: Understanding, found: Understanding, dataset: Dataset | None) -> bool:
    if mode == "preview" or dataset is None or acceptance.obstacles(found):
        return False
    if mode == "auto":
        recognised = any(column.address for column in found.columns)
        return found.shape == "runs" and (source.pasted or (recognised and not found.questions))
    if source.understanding is None:
        return True
    seen = {(question.code, question.column) for question in before.questions}
    same_sheet = not before.shape or source.sheet == (dataset.sheet or "")
    return same_sheet and all((question.code, question.column) in seen for question in found.questions)
