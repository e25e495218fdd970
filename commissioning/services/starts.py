"""Which kinds of calculation a record offers, and the case that each starts from."""

from collections.abc import Callable
from typing import Any

from commissioning.models import Boiler, Campaign, Site, Study
from commissioning.services import savings, tuning
from commissioning.starts import hydraulics, plant

OFFERED: dict[type, tuple[str, ...]] = {
    Site: plant.OFFERED[Site],
    Boiler: ("water-circuit", "orifice", "conversion", "draught", "fan-drive", *plant.OFFERED[Boiler]),
    Campaign: ("savings", "fuel-characteristic", "fan-drive"),
}
# Fills in what the records already know. A kind without an entry starts from its example.
_STARTS: dict[str, Callable[[Study], dict[str, Any]]] = {
    "savings": savings.starting_case,
    "fuel-characteristic": tuning.characteristic_start,
    **hydraulics.STARTS,
    **plant.STARTS,
}


def starting_case(study: Study) -> dict[str, Any]:
    return _STARTS[study.kind](study) if study.kind in _STARTS else study.entry.example
