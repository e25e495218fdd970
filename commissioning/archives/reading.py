"""Reading an archive: every record is checked, and one that fails is set aside with its reason."""

from contextlib import suppress
from typing import Any

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives import field_checks, lineage
from commissioning.archives.container import printable
from commissioning.archives.contents import CARRIED, FRAME, Entry, Problem, parent_fields
from commissioning.archives.file import FORMAT, ArchiveFile
from commissioning.archives.record_checks import CHECKS
from commissioning.history.wording import field_name, kind_of
from commissioning.models import changes

_MALFORMED = Text("The record is malformed.", "Запись повреждена.")
_ORPHAN = Text("What it belongs to is not in the archive.", "В архиве нет того, к чему относится эта запись.")
_TWICE = Text("It is in the archive twice.", "Эта запись встречается в архиве дважды.")
_NO_FRAME = Text(
    "Nothing can be imported without this record. {kind} {name}: {why}",
    "Без этой записи загрузка невозможна. {kind} {name}: {why}",
)


def in_words(error: InputError) -> Text:
    named = ((field_name(field), why) for field, why in error.problems[:5])
    return Text.join((Text.join([name, why], ". ") if name else why for name, why in named), " ")


class Archive:
    """`entries` are the good records by identity, each after those it refers to."""

    def __init__(self, content: bytes) -> None:
        self.file = ArchiveFile(content)
        self.entries: dict[str, Entry] = {}
        self.problems: list[Problem] = []
        self.frame: dict[str, Entry] = {}
        self._by_key: dict[tuple[str, str], Entry] = {}
        self._refused: set[tuple[str, str]] = set()
        self._pieces: dict[str, list[Entry]] = {}
        by_model: dict[str, list[Any]] = {model: [] for model in ("piece", *CARRIED)}
        for raw in self.file.records:
            if isinstance(raw, dict) and str(raw.get("model")) in CARRIED and isinstance(raw.get("fields"), dict):
                by_model[raw["model"]].append(raw)
            else:
                self.problems.append(Problem(kind_of(""), Text.same(""), _MALFORMED))
        if any(len(by_model[model]) != 1 for model in FRAME):
            raise FORMAT.damaged()
        for model, records in by_model.items():
            for raw in records:
                self._try(model, raw)
        # A value that was altered in the file counts as an edit, and as the same one each time.
        edit = changes.digest([lineage.digests(entry) for entry in self.entries.values()])[:12]
        self.lineage = lineage.stamped(self.file.lineage, self.entries, edit, complete=False)

    def _try(self, model: str, raw: dict[str, Any]) -> None:
        entry = Entry(model, "", raw["fields"])
        try:
            entry.key = field_checks.key(raw.get("id"))
            self._take(entry)
            return
        except InputError as error:
            why = in_words(error)
        except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError):
            why = _MALFORMED
        self.file.check_unpacked()
        self._refused.add((model, entry.key))
        if model in FRAME:
            raise InputError("file", _NO_FRAME.format(kind=kind_of(model), name=self._name(entry), why=why))
        if model != "piece":  # its source will be found not whole
            self.problems.append(Problem(kind_of(model), self._name(entry), why))

    def _take(self, entry: Entry) -> None:
        entry.fields = field_checks.checked(entry.model, entry.fields)
        if entry.model == "piece":
            self._pieces.setdefault(entry.fields["source"], []).append(entry)
            return
        named = {(model, entry.fields[name]) for name, model in parent_fields(entry.model).items()}
        if any(parent in self._refused and parent not in self._by_key for parent in named):
            return
        try:
            entry.place(self._by_key)
        except KeyError:
            raise InputError("", _ORPHAN) from None
        if entry.identity in self.entries or (entry.model, entry.key) in self._by_key:
            raise InputError("", _TWICE)
        if entry.model == "source":
            entry.pieces = self._pieces.get(entry.key, [])
        if check := CHECKS.get(entry.model):
            check(entry, self.file)
        self.entries[entry.identity] = self._by_key[entry.model, entry.key] = entry
        if entry.model in FRAME:
            self.frame[entry.model] = entry

    def _name(self, entry: Entry) -> Text:
        """As much of it as can be made out."""
        name = Text.same(str(entry.fields.get("address", "")))
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            entry.place(self._by_key)
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            name = entry.name
        return Text(printable(name.en), printable(name.ru))
