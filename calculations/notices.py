"""What we tell the user: warnings beside a result, and errors in place of one."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel

from calculations.text import Text

Severity = Literal["info", "warning", "serious"]
SEVERITIES: tuple[Severity, ...] = ("serious", "warning", "info")


class Notice(BaseModel, frozen=True):
    """`code` is stable between releases. `serious` means that a figure should not be relied on as it stands."""

    code: str
    message: Text
    severity: Severity = "warning"
    field: str | None = None


class InputError(ValueError):
    """Bad input. Each problem names its field (`runs[0].o2_pct`) or its place in a file."""

    def __init__(self, field: str, message: Text, more: Iterable[tuple[str, Text]] = ()) -> None:
        self.problems = [(field, message), *more]
        super().__init__(field, message)

    def __str__(self) -> str:
        return "\n".join(f"{field}: {message}" if field else str(message) for field, message in self.problems)


def refuse(problems: Iterable[tuple[str, Text]]) -> None:
    """Raise all the problems together, if there are any."""
    listed = list(problems)
    if listed:
        raise InputError(*listed[0], more=listed[1:])
