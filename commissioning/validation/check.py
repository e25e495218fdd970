"""One comparison of a published figure with ours."""

import json
from dataclasses import dataclass
from importlib.resources import files
from typing import Any


@dataclass(frozen=True)
class Check:
    """`tolerance` is absolute, in the quantity's unit. A figure that was not computed is a miss."""

    case: str
    quantity: str
    published: float
    computed: float | None
    tolerance: float

    @property
    def ok(self) -> bool:
        return self.computed is not None and abs(self.computed - self.published) <= self.tolerance


def published(case: str) -> dict[str, Any]:
    """The case's figures and tolerances, with their source."""
    data: dict[str, Any] = json.loads((files(__package__) / "cases" / f"{case}.json").read_text(encoding="utf-8"))
    return data
