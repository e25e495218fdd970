"""The history by acts: what one request or job changed is one entry, however many cells it wrote."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet

from calculations.text import Text
from commissioning.models import Change
from commissioning.models.history import ACTIONS

# An act of up to this many changes is listed in full.
_MOST_UNFOLDED = 3
_OF_THE_GRID = {
    "run": Text("runs {n}", "опытов {n}"),
    "row": Text("rows {n}", "строк {n}"),
    "reading": Text("readings {n}", "замеров {n}"),
}
_OTHERS = Text("other records {n}", "прочих записей {n}")
# What an act is named after, if it touched one of these.
_SUBJECTS = ("campaign", "source", "regimecard", "study", "boiler", "site", "organisation")
_BOOKKEEPING = "excerpt"


class Step(NamedTuple):
    key: UUID
    model: str
    action: str


@dataclass
class Act:
    """`steps` are its changes, newest first."""

    key: UUID
    steps: list[Step]

    @property
    def is_folded(self) -> bool:
        return len(self.steps) > _MOST_UNFOLDED

    @property
    def subject(self) -> Step | None:
        oldest = {step.model: step for step in self.steps}
        return next((oldest[model] for model in _SUBJECTS if model in oldest), None)

    @property
    def shown(self) -> list[Step]:
        """The changes whose details a page needs."""
        return [self.subject or self.steps[0]] if self.is_folded else self.steps

    @property
    def summary(self) -> list[Text]:
        """A line for each action: "Added: runs 4, readings 60"."""
        subject = self.subject.model if self.subject else ""
        counts = Counter(
            (step.action, _OF_THE_GRID.get(step.model, _OTHERS))
            for step in self.steps
            if step.model not in (subject, _BOOKKEEPING)
        )
        lines = []
        for action, title in ACTIONS.items():
            if parts := [name.format(n=n) for name in (*_OF_THE_GRID.values(), _OTHERS) if (n := counts[action, name])]:
                lines.append(Text.join([title, Text.join(parts)], ": "))
        return lines


def acts_of(changes: QuerySet[Change]) -> list[Act]:
    """A record that an act both made and removed, such as a file that could not be read, is left out."""
    rows = list(changes.values_list("act", "record_key", "pk", "model", "action"))
    deleted = {(act, record) for act, record, _, _, action in rows if action == "deleted"}
    fleeting = deleted and deleted & {(act, record) for act, record, _, _, action in rows if action == "created"}
    steps: dict[UUID, list[Step]] = defaultdict(list)
    for act, record, key, model, action in rows:
        if not fleeting or (act, record) not in fleeting:
            steps[act].append(Step(key, model, action))
    return [Act(key, found) for key, found in steps.items()]
