"""What differs between an archive and this installation, and on which side it was changed."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives import gathering, lineage
from commissioning.archives.contents import FRAME, LASTING, Entry, Problem, parts_of
from commissioning.archives.keys import Keys
from commissioning.archives.lineage import DELETED, UNKNOWN, Mark, Side
from commissioning.archives.reading import Archive
from commissioning.history.wording import kind_of
from commissioning.models import changes

State = Literal["conflict", "new", "changed_there", "deleted_there", "added_here", "changed_here", "deleted_here"]
DEFAULT_SIDES: dict[State, Side | None] = {
    "conflict": None,
    "new": "archive",
    "changed_there": "archive",
    "deleted_there": "archive",
    "added_here": "here",
    "changed_here": "here",
    "deleted_here": "here",
}
ELSEWHERE = Text("Here this record belongs to something else.", "Здесь эта запись относится к другому объекту.")
_CHANGED: dict[Side | None, State] = {"here": "changed_here", "archive": "changed_there", None: "conflict"}


@dataclass
class Item:
    """One part of a record that both sides have; or a record that one side has, with all that is `under` it."""

    state: State
    here: Entry | None
    there: Entry | None
    part: str = ""
    under: list[Entry] = field(default_factory=list)

    @property
    def entry(self) -> Entry:
        entry = self.here or self.there
        assert entry
        return entry

    @property
    def open(self) -> bool:
        """Whether the user may choose its side."""
        return self.state not in ("new", "added_here")

    @cached_property
    def id(self) -> str:
        """Changes with either side's value, so that a choice never applies to a value that its maker has not seen."""
        values = [lineage.digests(entry) for entry in (self.here, self.there, *self.under) if entry]
        return changes.digest([self.entry.identity, self.part, [v.get(self.part, v) for v in values]])


class Comparison:
    """Cards follow rules of their own, in archives.cards."""

    def __init__(self, archive: Archive, keys: Keys) -> None:
        self.archive, self.keys, self.edit = archive, keys, lineage.new_edit()
        self.campaign_key = archive.frame["campaign"].key
        self.problems = list(archive.problems)
        self.set_aside: set[str] = set()
        self.here = self.gather()
        self.is_new = archive.frame["campaign"].identity not in self.here
        self.lineage = lineage.stamped(gathering.last_exchange(keys, self.campaign_key), self.here, self.edit)
        self.items: list[Item] = []
        self._lone: dict[str, list[Item]] = {}
        for identity, entry in (self.here | archive.entries).items():
            if entry.model != "regimecard":
                self._compare(identity, self.here.get(identity), archive.entries.get(identity))

    def gather(self) -> dict[str, Entry]:
        site, boiler, campaign = (self.keys.find(model, self.archive.frame[model].key) for model in FRAME)
        if (boiler and boiler.site != site) or (campaign and campaign.boiler != boiler):
            raise InputError("file", ELSEWHERE)
        records = gathering.records_of(site, boiler, campaign, pieces=False)
        lasting = [e for e in self.archive.entries.values() if e.model in LASTING and e.model not in FRAME]
        records += filter(None, (self.keys.find(entry.model, entry.key) for entry in lasting))
        return gathering.entries_of(records, self.keys)

    def refuse(self, entry: Entry, why: Text) -> None:
        self.problems.append(Problem(kind_of(entry.model), entry.name, why))
        self.set_aside.add(entry.identity)

    def marks(self, identity: str, part: str) -> tuple[Mark, Mark]:
        here, there = (side.get(identity, {}).get(part, UNKNOWN) for side in (self.lineage, self.archive.lineage))
        return here, there

    def _compare(self, identity: str, here: Entry | None, there: Entry | None) -> None:
        if here and there:
            self._compare_parts(here, there)
        elif there:
            fresh = self.is_new or there.model in LASTING
            self._add_lone(
                Item("new" if fresh else self._lone_state(there, "archive", "new", "deleted_here"), None, there)
            )
        elif here and here.model not in LASTING:
            if any(mark.digest != DELETED for mark in self.archive.lineage.get(identity, {}).values()):
                self.set_aside.add(identity)  # the archive has it, but not in a form that can be read
            else:
                self._add_lone(Item(self._lone_state(here, "here", "added_here", "deleted_there"), here, None))

    def _compare_parts(self, here: Entry, there: Entry) -> None:
        if [p.identity for p in here.parents.values()] != [p.identity for p in there.parents.values()] or (
            here.model == "source" and here.fields["digest"] != there.fields["digest"]
        ):
            self.refuse(there, ELSEWHERE)
            return
        for part in parts_of(here.model):
            ours, theirs = self.marks(here.identity, part)
            if ours.digest != theirs.digest:
                self.items.append(Item(_CHANGED[lineage.later(ours, theirs)], here, there, part))

    def _lone_state(self, entry: Entry, holder: Side, added: State, deleted: State) -> State:
        sides = {lineage.later(*self.marks(entry.identity, part)) for part in parts_of(entry.model)}
        return added if sides == {holder} else "conflict" if sides & {holder, None} else deleted

    def _add_lone(self, item: Item) -> None:
        """It goes with its parent if that is on one side only, too. Work done under a deleted parent is a conflict."""
        entry = item.entry
        heads = [head for parent in entry.parents.values() for head in self._lone.get(parent.identity, [])]
        for head in heads:
            head.under.append(entry)
            if head.state.startswith("deleted") and not item.state.startswith("deleted"):
                head.state = "conflict"
        if not heads:
            self.items.append(item)
        if entry.model not in FRAME:
            self._lone[entry.identity] = heads or [item]
