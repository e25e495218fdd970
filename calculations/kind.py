"""A kind of calculation. Its form, REST schema, job and command all come from this one entry."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calculations.schema import Case, Result
from calculations.text import Text


@dataclass(frozen=True)
class Kind:
    """`function` is pure: `case_type` in, `result_type` out. It raises InputError for what validation cannot see.

    Pages show a result's labelled fields, and those named `warnings`, `sheet`, `charts` and `drawings`.
    Pages run a `queued` kind as a job, with progress and cancel.
    """

    name: str
    title: Text
    summary: Text
    case_type: type[Case]
    result_type: type[Result]
    function: Callable[[Any], Result]
    example: dict[str, Any]
    queued: bool = False

    @property
    def subject(self) -> str:
        """The package of `calculations` that the kind belongs to."""
        return self.case_type.__module__.split(".")[1]

    def run(self, data: Any) -> Result:
        return self.function(self.case_type.parse(data))
