"""How a file was understood, as the preview and the API show it."""

import datetime

import numpy as np

from calculations.notices import Notice
from calculations.quantities import addresses
from calculations.quantities.units import UNITS
from calculations.schema import Result
from calculations.text import Text
from commissioning.importers import Ambiguous, Channel, Dataset, Question
from commissioning.importers.dataset import ROLES, Role, Shape
from commissioning.models.campaigns import OWN_PREFIX
from commissioning.models.sources import Source

_SAMPLES = 4
_MUST_BE_ANSWERED = ("unit_missing", "time_missing")


class FileColumn(Result):
    """`key` names it in the choices. `channel` is its name on the timeline. `samples` are its first values, in
    `sample_unit`."""

    key: str
    heading: str
    unit_label: str
    role: Role
    address: str | None
    channel: str | None
    count: int
    samples: list[float | str]
    sample_unit: Text

    @property
    def meaning(self) -> Text:
        return addresses.name_of(self.address) if self.address else ROLES[self.role]


class FileQuestion(Result):
    """Answered by the field `choice` of the choices, or of those for `column`. If `blocking`, it must be."""

    code: str
    choice: str
    column: str | None
    message: Text
    options: dict[str, Text]
    blocking: bool


class SkippedLines(Result):
    """`lines` lists the first hundred."""

    code: str
    reason: Text
    count: int
    lines: list[int]


class Understanding(Result):
    """`shape` is null while a question keeps the file from being read. `count` is of runs, or of a log's rows."""

    shape: Shape | None = None
    count: int = 0
    start: datetime.datetime | None = None
    end: datetime.datetime | None = None
    encoding: str | None = None
    sheets: list[str] = []
    run_names: list[str] = []
    columns: list[FileColumn] = []
    questions: list[FileQuestion] = []
    skipped: list[SkippedLines] = []
    notices: list[Notice] = []

    @property
    def logged(self) -> list[FileColumn]:
        """In the order in which their values are stored."""
        return [column for column in self.columns if column.channel]


def of(source: Source) -> Understanding:
    return Understanding.model_validate(source.understanding or {})


def logged(dataset: Dataset) -> list[Channel]:
    """The channels that go on the timeline."""
    if dataset.shape != "series" or dataset.times is None:
        return []
    return [c for c in dataset.channels if c.role in ("reading", "own") and not np.isnan(c.values).all()]


def describe(dataset: Dataset) -> Understanding:
    kept = {channel.key for channel in logged(dataset)}
    span = dataset.times[[0, -1]].tolist() if kept and dataset.times is not None else [None, None]
    return Understanding(
        shape=dataset.shape,
        count=dataset.count,
        start=span[0],
        end=span[1],
        encoding=dataset.encoding,
        sheets=dataset.sheets,
        run_names=dataset.run_names,
        columns=[_column(c, dataset.shape, c.key in kept) for c in [*dataset.channels, *dataset.ignored]],
        questions=[_question(question, dataset.notices) for question in dataset.questions],
        skipped=[SkippedLines(**vars(entry)) for entry in dataset.skipped],
        notices=dataset.notices,
    )


def stopped_by(error: Ambiguous) -> Understanding:
    return Understanding(questions=[FileQuestion(code=error.question.choice, blocking=True, **vars(error.question))])


def _question(question: Question, notices: list[Notice]) -> FileQuestion:
    code = next(notice.code for notice in notices if notice.message == question.message)
    return FileQuestion(code=code, blocking=code in _MUST_BE_ANSWERED, **vars(question))


def _column(channel: Channel, shape: Shape, is_logged: bool) -> FileColumn:
    known = channel.values[np.isfinite(channel.values)]
    texts = [text[:40] for text in channel.texts if text]
    unit = Text.same(channel.unit_label)
    if channel.address and len(known):
        stored = addresses.quantity_at(channel.address).unit
        unit = UNITS[(channel.unit or stored) if shape == "runs" else stored].label
    return FileColumn(
        key=channel.key,
        heading=channel.label,
        unit_label=channel.unit_label,
        role="own" if shape == "runs" and channel.role == "unknown" else channel.role,
        address=channel.address,
        channel=(channel.address or OWN_PREFIX + channel.key) if is_logged else None,
        count=len(texts) or len(known),
        samples=[*(texts[:_SAMPLES] or known[:_SAMPLES].tolist())],
        sample_unit=unit,
    )
