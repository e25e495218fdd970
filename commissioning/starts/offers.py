"""Which kinds of calculation a record offers."""

from calculations.hydraulics.conversion.case import is_convertible
from calculations.thermal.model.boiler import BoilerModel
from commissioning.modelling.boilers import design_of, kind_of, model_of
from commissioning.models import Boiler, Campaign, Site, Study

_OF_A_SITE = ("boiler-house", "water-treatment", "load-dispatch")
_OF_A_CAMPAIGN = ("savings", "fuel-characteristic", "draught", "fan-drive")
_OF_ANY_BOILER = ("water-circuit", "orifice", "draught", "fan-drive", "burner-selection")
# Each of these starts from the result of the one that it follows.
_FOLLOWING = {
    "conversion": ("water-circuit",),
    "water-circuit": ("orifice",),
    "draught": ("fan-drive",),
    "boiler-house": ("water-treatment", "load-dispatch"),
}


def offered(owner: Site | Boiler | Campaign) -> list[str]:
    if isinstance(owner, Boiler):
        return list(dict.fromkeys(["thermal", *on_the_model(owner), *_OF_ANY_BOILER]))
    return list(_OF_A_SITE if isinstance(owner, Site) else _OF_A_CAMPAIGN)


def on_the_model(owner: Boiler | Campaign) -> list[str]:
    """What the boiler's design allows. Without a model, the design is that of its template."""
    model = model_of(owner)
    boiler = BoilerModel.parse(design_of(owner)["boiler"])
    suits = {
        "thermal-sweep": True,
        "thermal-variants": True,
        "tube-insert": model and any(surface.kind == "smoke_tubes" for surface in boiler.surfaces),
        "furnace-wall": model and boiler.furnace.is_tube,
        "grate-position": model and boiler.furnace.kind == "grate",
        "reversing-furnace": model and boiler.furnace.kind == "reversing",
        "conversion": is_convertible(boiler),
        "water-circuit": kind_of(owner) == "hot_water",
        "draught": True,
    }
    return [kind for kind, suited in suits.items() if suited]


def following(study: Study) -> list[str]:
    """The calculations that go on from this one."""
    if study.kind == "thermal" and study.boiler and model_of(study.boiler) == study:
        return on_the_model(study.boiler)
    return list(_FOLLOWING.get(study.kind, ()))
