"""A heading of one or several cells, understood."""

import re
from dataclasses import dataclass, field, replace

from calculations.quantities import addresses
from commissioning.importers.names.meanings import ADDRESSES, PLACES, Meaning, meaning_of
from commissioning.importers.names.spelling import pattern, phrase
from commissioning.importers.names.unit_names import FileUnit, split_unit, unit_named
from commissioning.importers.names.vocabulary import notions_of

_RUN = r"(?:опыт\w*|режим\w*|замер\w*|испытани\w*|точк\w*|ступен\w*|runs?|tests?|points?|modes?|messung|versuch|stufe)"
_CLOCK = r"(?:дата|время|date|time|datum|zeit|uhrzeit)"
# What a column is for when it is no quantity.
_PURPOSES = {
    "kind": rf"(?:вид|тип) {_RUN}|(?:run )?kind|kind of run|run type",
    "end": rf"(?:{_CLOCK} )*(?:окончани\w|конец|конца|end|ende|finish)(?: {_RUN}| {_CLOCK})?",
    "time": rf"(?:{_CLOCK} )*(?:начал\w|start|beginn)(?: {_RUN}| {_CLOCK})?|(?:(?:local|utc|unix|log|record) )?"
    rf"(?:{_CLOCK}|datetime|timestamp|zeitstempel|метка времени|epoch)"
    rf"(?: (?:{_CLOCK}|{_RUN}|и|and|und|stamp|string|utc|local|мск|измерения|записи|проведения|[dmyhsчмсдг]+))*",
    "elapsed": r"сек|секунды|sec|seconds|sek|elapsed(?: time)?|runtime|laufzeit",
    "note": r"примечани\w|комментари\w|notes?|comments?|remarks?|bemerkung(?:en)?",
    "run_name": rf"(?:(?:#|n|no|номер|название|наименование) )?{_RUN}(?: (?:#|no|nr|name|number|работы))?",
    "index": r"#(?: п п| пп)?|n п п|п п|nr|номер|index|id|row",
    "unit": r"ед(?:иниц\w)?(?: изм\w*)?|размерн\w*|units?(?: of measure\w*)?|einheit|uom",
    "symbol": r"обозн\w*|symbol|формула|formula|способ \w+|источник|метод\w*|прибор",
    "name": r"параметр\w*|наименовани\w(?: \w+)*|показател\w+|величин\w|parameters?|quantity|name|messgrosse|item",
}
DATE_PARTS = {
    "year": "year|год|jahr",
    "month": "month|месяц|monat",
    "day": "day|день|число",
    "hour": "hours?|часы?|stunde",
    "minute": "minutes?|минут[аы]",
    "second": "second|секунда|sekunde",
}
_PURPOSE_PATTERNS = {purpose: pattern(source) for purpose, source in (_PURPOSES | DATE_PARTS).items()}
_UNIT_PLACE = re.compile(r"\[([^\[\]]+)\]\s*$|\(([^()]+)\)\s*$|,\s*([^,]+)$")
_LONGEST = 300


@dataclass
class Heading:
    """`context` is a merged cell or section title that may or may not belong to this heading.

    `means` is the two lines of a log sheet that give the spread and the count behind each value.
    """

    parts: list[str]
    unit_label: str = ""
    context: str = ""
    line: int = 0
    own: bool = False
    means: tuple[list[str], list[str]] | None = None
    label: str = field(init=False)
    name: str = field(init=False)
    unit: FileUnit | None = field(init=False)
    purpose: str = field(init=False)
    meaning: Meaning = field(init=False)

    def __post_init__(self) -> None:
        pieces = [(part, "") if self.own else _name_and_unit(part[:_LONGEST]) for part in self.parts if part]
        self.label = " ".join(p for p, (name, _) in zip(filter(None, self.parts), pieces, strict=True) if name)
        self.name = " ".join(name for name, _ in pieces if name)
        if not self.own and not self.unit_label.strip("-–— "):
            self.unit_label = next((unit for _, unit in pieces if unit), "")
        self.label = self.label or self.unit_label
        self.unit = unit_named(self.unit_label)
        self.purpose = "" if self.own else purpose_of(self.name or self.unit_label)
        self.meaning = Meaning("own") if self.own else Meaning() if self.purpose else self._meaning()

    @property
    def recognised(self) -> bool:
        """Set-points do not count: "min" and "max" name runs just as often."""
        return self.meaning.role in ("reading", "computed", "referred")

    def _meaning(self) -> Meaning:
        if self.label in ADDRESSES:
            self.unit = self.unit or FileUnit(addresses.quantity_at(self.label).unit)
            return Meaning("reading", self.label)
        if self.unit and self.unit.key == "s" and not self.name:
            return Meaning()
        alone = meaning_of(self.name, self.unit.key if self.unit else None)
        if not self.context:
            return alone
        context, unit_label = split_unit(self.context[:_LONGEST].rstrip(": "))
        unit = self.unit if self.unit_label else unit_named(unit_label)
        joined = meaning_of(f"{context} {self.name}", unit.key if unit else None)
        if not _adds_to(alone, joined, context):
            return alone
        if joined != alone:
            self.label = f"{context} {self.label}"
        self.unit, self.unit_label = unit, self.unit_label or unit_label
        return replace(joined, guessed=alone.guessed) if alone.address else joined


def _adds_to(alone: Meaning, joined: Meaning, context: str) -> bool:
    if not alone.address:
        return alone.role == "unknown" and joined.role != "unknown" and not joined.guessed
    if joined.role in ("setpoint", "referred"):
        return not notions_of(context)[1]
    return bool(joined.address) and addresses.split(joined.address or "")[0] == alone.address


def _name_and_unit(text: str) -> tuple[str, str]:
    """What stands where a unit would, and is no known word, is a unit that we do not know."""
    if text in ADDRESSES:
        return text, ""
    name, unit = split_unit(text)
    if not unit and (place := _UNIT_PLACE.search(text)) and place.start():
        found = place[1] or place[2] or place[3]
        notions, strange = notions_of(found)
        if "/" in found or (strange and not notions and " " not in found.strip()):
            return text[: place.start()], found.strip()
    return name, unit


def purpose_of(name: str) -> str:
    plain = phrase(name[:_LONGEST])
    if name.strip() in ("No", "No.", "N"):
        return "index"
    return next((purpose for purpose, spelling in _PURPOSE_PATTERNS.items() if spelling.fullmatch(plain)), "")


def names_a_place(text: str) -> bool:
    notions, strange = notions_of(split_unit(text[:_LONGEST])[0])
    return bool(notions) and not strange and notions <= PLACES | {"into"}
