"""Which of two differing values is the later one.

Every export names the edits made since the last exchange, and each value remembers the edits that it has replaced.
So the side whose edit the other already knows is the older one, whatever the clocks say, and however many
archives were lost, repeated, crossed in the post or passed on by a third installation.
"""

import secrets
from typing import Any, Literal, NamedTuple

from commissioning.archives.contents import LASTING, Entry, parts_of
from commissioning.models import changes

Side = Literal["here", "archive"]
DELETED = ""


class Mark(NamedTuple):
    """A value's digest, the edits that gave this value, and all the edits known to it."""

    digest: str
    edits: list[str]
    known: list[str]

    def knows(self, other: "Mark") -> bool:
        return not other.edits or not set(other.edits).isdisjoint(self.known)


UNKNOWN = Mark(DELETED, [], [])
# By a record's identity, then by its part.
Lineage = dict[str, dict[str, Mark]]


def new_edit() -> str:
    return secrets.token_hex(6)


def _canonical(value: Any) -> Any:
    """PostgreSQL gives 1e20 back as an integer, and -0.0 as 0.0."""
    if isinstance(value, dict):
        return {key: _canonical(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_canonical(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def digests(entry: Entry) -> dict[str, str]:
    return {
        part: changes.digest(_canonical({name: entry.fields[name] for name in names}))[:12]
        for part, names in parts_of(entry.model).items()
    }


def stamped(lineage: Lineage, entries: dict[str, Entry], edit: str, *, complete: bool = True) -> Lineage:
    """With whatever differs from its mark put down to `edit`. If the entries are `complete`, so are deletions."""
    now = {identity: digests(entry) for identity, entry in entries.items() if entry.model != "regimecard"}
    for identity in lineage.keys() - entries.keys() if complete else ():
        if identity.partition("/")[0] not in LASTING:
            now[identity] = dict.fromkeys(lineage[identity], DELETED)
    result = dict(lineage)
    for identity, parts in now.items():
        result[identity] = {}
        for part, digest in parts.items():
            mark = lineage.get(identity, {}).get(part, UNKNOWN)
            result[identity][part] = mark if mark.digest == digest else Mark(digest, [edit], [*mark.known, edit])
    return result


def later(here: Mark, archive: Mark) -> Side | None:
    """None if each was changed without knowing of the other."""
    if here.knows(archive) == archive.knows(here):
        return None
    return "here" if here.knows(archive) else "archive"


def merged(here: Mark, archive: Mark, outcome: str, edit: str) -> Mark:
    """The mark of the value that an import has left. To overrule the archive is itself an edit."""
    edits = [e for mark in (here, archive) if mark.digest == outcome for e in mark.edits]
    if outcome != archive.digest and (outcome != here.digest or later(here, archive) != "here"):
        edits = [edit]
    return Mark(outcome, sorted(set(edits)), sorted({*here.known, *archive.known, *edits}))
