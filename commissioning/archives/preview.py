"""A comparison in the engineer's words."""

from collections import Counter
from uuid import UUID

from pydantic import BaseModel

from calculations.quantities import UnitSystem
from calculations.text import Text
from commissioning.archives.comparing import DEFAULT_SIDES, Item, State
from commissioning.archives.contents import Entry, Problem, parts_of
from commissioning.archives.lineage import Side
from commissioning.history import wording

STATES: dict[State, Text] = {
    "conflict": Text("Changed on both sides", "Изменено с обеих сторон"),
    "changed_there": Text("Changed in the archive", "Изменено в архиве"),
    "deleted_there": Text("Deleted in the archive", "Удалено в архиве"),
    "new": Text("New in the archive", "Новое в архиве"),
    "changed_here": Text("Changed here", "Изменено здесь"),
    "deleted_here": Text("Deleted here", "Удалено здесь"),
    "added_here": Text("Added here", "Добавлено здесь"),
}
_ABSENT, _DELETED, _PRESENT = Text.same("—"), Text("deleted", "удалено"), Text("present", "есть")
_WORKED_ON = Text("changed or added to", "изменено или дополнено")
_DIFFERS = Text("differs", "отличается")
_WITH_READINGS = Text("{state}; readings: {n}", "{state}; замеров: {n}")
_MEAN = Text("{cell} (mean of {n})", "{cell} (среднее из {n})")


class ArchiveValue(BaseModel):
    name: Text
    here: Text
    archive: Text


class ArchiveDifference(BaseModel):
    """`side` wins unless another is chosen, which only an `open` difference allows. A conflict has none."""

    id: str
    state: State
    record: str
    kind: Text
    name: Text
    values: list[ArchiveValue]
    side: Side | None
    open: bool


class ArchivePreview(BaseModel):
    """`campaign` is null while the organisation does not have it. `problems` are the records that are left out."""

    campaign: UUID | None
    name: str
    boiler: str
    site: str
    counts: dict[State, int]
    differences: list[ArchiveDifference]
    problems: list[Problem]
    notes: list[Text]


def counts(items: list[Item]) -> dict[State, int]:
    counted = Counter(item.state for item in items)
    return {state: counted[state] for state in STATES}


def difference(item: Item, system: UnitSystem) -> ArchiveDifference:
    entry = item.entry
    return ArchiveDifference(
        id=item.id,
        state=item.state,
        record=entry.model,
        kind=wording.kind_of(entry.model),
        name=entry.name,
        values=_values(item, system),
        side=DEFAULT_SIDES[item.state],
        open=item.open and entry.model != "regimecard",
    )


def _values(item: Item, system: UnitSystem) -> list[ArchiveValue]:
    model, here, there = item.entry.model, item.here, item.there
    if model == "reading" or not (here and there):
        return [ArchiveValue(name=Text.same(""), here=_whole(item, here), archive=_whole(item, there))]
    names = [name for name in parts_of(model).get(item.part, [item.part]) if here.fields[name] != there.fields[name]]
    ours, theirs = ({name: entry.fields[name] for name in names} for entry in (here, there))
    if model == "study" and "case" in names and "kind" not in names:
        found = list(wording.in_case(here.record.entry.case_type, ours["case"], theirs["case"], system))
    else:
        found = wording.between(model, ours, theirs, system)
    return [
        ArchiveValue(name=d.name, here=Text.same(d.before) or _DIFFERS, archive=Text.same(d.after) or _DIFFERS)
        for d in found
    ]


def _whole(item: Item, entry: Entry | None) -> Text:
    if entry is None:
        return _DELETED if item.open else _ABSENT
    if entry.model == "reading":
        cell, count = wording.cell(entry.fields), entry.fields["count"]
        return _MEAN.format(cell=cell, n=count) if count else Text.same(cell)
    state = _WORKED_ON if item.state == "conflict" else _PRESENT
    readings = sum(under.model == "reading" for under in item.under)
    return _WITH_READINGS.format(state=state, n=readings) if readings else state
