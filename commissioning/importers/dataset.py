"""A file as it was understood."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

import numpy as np

from calculations.notices import InputError, Notice
from calculations.series.series import Series
from calculations.text import Text
from calculations.trust.campaign import RunKind

Shape = Literal["runs", "series"]
Role = Literal["reading", "own", "unknown", "computed", "setpoint", "referred", "duplicate", "ignored"]
ROLES: dict[Role, Text] = {
    "reading": Text("A reading", "Измеряемая величина"),
    "own": Text("Your own row", "Своя строка"),
    "unknown": Text("Not recognised", "Не распознано"),
    "computed": Text("Computed, not measured", "Расчётная величина"),
    "setpoint": Text("A set-point or limit", "Уставка или норма"),
    "referred": Text("Already referred to a base O₂", "Уже приведено к базовому O₂"),
    "duplicate": Text("Repeats another column", "Повторяет другой столбец"),
    "ignored": Text("Left out", "Не загружается"),
}


@dataclass
class Channel:
    """One quantity of the file. `address` is set only for the role "reading".

    `values` are in the quantity's stored unit (as written where there is no address); a range gives its middle.
    `texts`, for runs only, are in `unit`. That is the file's unit, unless `units.convert` could not take it to the
    stored one (mg/m³, absolute pressure, t/day): then the texts are converted already and `unit` is the stored unit.
    `unit` is None where the file gives none. `key` is the label made unique, for `ColumnChoice.column`. `means` has,
    by a run's index, the spread (in the unit of `values`) and the count of the logged readings behind its value.
    """

    label: str
    address: str | None
    unit: str | None
    unit_label: str
    values: np.ndarray
    texts: list[str] = field(default_factory=list)
    role: Role = "unknown"
    key: str = ""
    means: dict[int, tuple[float | None, int]] = field(default_factory=dict)


@dataclass
class RunInfo:
    name: str
    kind: RunKind | None = None
    start: datetime | None = None
    end: datetime | None = None
    note: str = ""


@dataclass
class Skipped:
    """All the lines left out for one reason; `lines` holds the first of them."""

    code: str
    reason: Text
    count: int = 0
    lines: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Question:
    """Settled by the field `choice` of Choices, or of the ColumnChoice for `column`. No options: free input."""

    choice: str
    message: Text
    options: dict[str, Text] = field(default_factory=dict)
    column: str | None = None


class Ambiguous(InputError):
    """The file cannot be read until the question is answered."""

    def __init__(self, question: Question) -> None:
        super().__init__(question.choice, question.message)
        self.question = question


@dataclass
class Dataset:
    """`times` are local clock times, datetime64[ms]; a series is in their order. Without `dated` their day is unknown
    and counted from 1970-01-01. `lines` gives each reading's line in the file, or its column where runs stand in
    columns. `signature` is the same for files with the same headings; `digest` for the same bytes.
    """

    shape: Shape
    channels: list[Channel]
    lines: np.ndarray
    runs: list[RunInfo] = field(default_factory=list)
    times: np.ndarray | None = None
    dated: bool = True
    notices: list[Notice] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    ignored: list[Channel] = field(default_factory=list)
    format: str = ""
    encoding: str | None = None
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    signature: str = ""
    digest: str = ""

    @property
    def run_names(self) -> list[str]:
        return [run.name for run in self.runs]

    @property
    def count(self) -> int:
        return len(self.lines)

    def series(self) -> Series:
        """The readings by address and the user's own rows by key, for `calculations.series`."""
        if self.shape != "series" or self.times is None:
            raise InputError("file", Text("The file is not a log over time.", "Файл не является записью во времени."))
        return Series(self.times, {c.key: c.values for c in self.channels if c.role == "own"} | self.readings())

    def readings(self) -> dict[str, np.ndarray]:
        """Values by address, for the recognised channels that hold any."""
        return {c.address: c.values for c in self.channels if c.address and not np.isnan(c.values).all()}
