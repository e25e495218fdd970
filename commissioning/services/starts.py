"""Which kinds of calculation a record offers, and the case that each starts from."""

from collections.abc import Callable
from typing import Any

from commissioning.modelling.boilers import kind_of, model_of
from commissioning.models import Boiler, Campaign, Site, Study, User
from commissioning.services import savings, tuning
from commissioning.starts import hydraulics, plant, thermal
from commissioning.starts.carried import CARRIED

OFFERED: dict[type, tuple[str, ...]] = {
    Site: plant.OFFERED[Site],
    Boiler: (
        *thermal.OFFERED,
        "conversion",
        "water-circuit",
        "orifice",
        "draught",
        "fan-drive",
        *plant.OFFERED[Boiler],
    ),
    Campaign: ("savings", "fuel-characteristic", "draught", "fan-drive"),
}
# Each of these starts from the result of the one that it follows.
_FOLLOWING = {"conversion": ("water-circuit",), "water-circuit": ("orifice",), "draught": ("fan-drive",)}
# Fills in what the records already know. A kind without an entry starts from its example.
_STARTS: dict[str, Callable[[Study], dict[str, Any]]] = {
    **thermal.STARTS,
    "savings": savings.starting_case,
    "fuel-characteristic": tuning.characteristic_start,
    **hydraulics.STARTS,
    **plant.STARTS,
}


def offered(owner: Site | Boiler | Campaign) -> list[str]:
    """A boiler offers what its kind and its model's design allow."""
    if not isinstance(owner, Boiler):
        return list(OFFERED[type(owner)])
    model = model_of(owner)
    names = dict.fromkeys([*thermal.OFFERED, *(thermal.suited_to(model) if model else ()), *OFFERED[Boiler]])
    return [name for name in names if name != "conversion" or owner.passport["kind"] == "steam"]


def on_the_model(campaign: Campaign) -> list[str]:
    """What a campaign can work out from its boiler's model and its own tests."""
    return _resting_on(model_of(campaign), kind_of(campaign))


def following(study: Study) -> list[str]:
    """The calculations that go on from this one."""
    if study.boiler is None:
        return []
    if study.kind == "thermal" and model_of(study.boiler) == study:
        return _resting_on(study, kind_of(study.boiler))
    return list(_FOLLOWING.get(study.kind, ()))


def _resting_on(model: Study | None, kind: str) -> list[str]:
    return [
        *(thermal.suited_to(model) if model else ()),
        "conversion" if kind == "steam" else "water-circuit",
        "draught",
    ]


def starting_case(study: Study, user: User | None = None) -> dict[str, Any]:
    """Most starts draw on the boiler's other records, which a guest of one campaign may not see."""
    if user and study.site.organisation_id not in user.organisation_keys and study.kind != "fuel-characteristic":
        return savings.starting_case(study, user) if study.kind == "savings" else study.entry.example
    case = _STARTS[study.kind](study) if study.kind in _STARTS else study.entry.example
    return CARRIED[study.kind](study, case) if study.kind in CARRIED else case
