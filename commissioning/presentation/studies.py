"""Saved and offered calculations, by subject."""

from collections.abc import Iterable
from dataclasses import dataclass

from calculations import kinds
from calculations.kind import Kind
from calculations.text import Text
from commissioning.models import Study

_ECONOMY = Text("Fuel and electricity use", "Расход топлива и электроэнергии")
_SUBJECTS = {
    **dict.fromkeys(["fuels", "balance"], Text("Fuel and heat balance", "Топливо и тепловой баланс")),
    "thermal": Text("Thermal calculations", "Тепловые расчёты"),
    "hydraulics": Text("Water circuit, draught and blast", "Гидравлика, тяга и дутьё"),
    "plant": Text("Boiler-house equipment", "Оборудование котельной"),
}


@dataclass(frozen=True)
class Shelf:
    title: Text
    studies: list[Study]
    offered: list[Kind]


def _title(kind: Kind) -> Text:
    return _SUBJECTS.get(kind.subject, _ECONOMY)


def shelves(studies: Iterable[Study], offered: Iterable[str]) -> list[Shelf]:
    found = {title: Shelf(title, [], []) for title in (*_SUBJECTS.values(), _ECONOMY)}
    for study in studies:
        found[_title(study.entry)].studies.append(study)
    for kind in map(kinds.get, offered):
        found[_title(kind)].offered.append(kind)
    return [shelf for shelf in found.values() if shelf.studies or shelf.offered]
