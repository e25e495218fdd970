"""A boiler's model: its first saved thermal calculation."""

import math
import re
from typing import Any

from calculations.fuels.fuel import Fuel
from calculations.thermal import templates
from calculations.thermal.templates import TEMPLATES
from commissioning.models import Boiler, Campaign, Study

_SHARED = ("nominal_kw", "nominal_steam_t_h", "q5_nominal_pct", "fly_ash_share_pct")
# Templates that a boiler's name can tell, by the letters of its type.
_MARKS = {"де": "de", "дквр": "dkvr", "квгм": "kvgm", "вв": "vv", "ква": "kva", "кпаж": "kpazh"}
_GENERAL = {"steam": ("de-",), "hot_water": ("vv-", "three-pass", "kvgm-")}


def kind_of(owner: Boiler | Campaign) -> str:
    """Steam or hot water. A campaign keeps the kind that its boiler had when it was tested."""
    return str(owner.passport["kind"] if isinstance(owner, Boiler) else owner.setup["boiler"]["kind"])


def model_of(owner: Boiler | Campaign) -> Study | None:
    """The first, so that a second thermal calculation, made to try something, does not replace it.

    A boiler converted to hot water has two: each campaign goes by the one of its own kind.
    """
    boiler = owner if isinstance(owner, Boiler) else owner.boiler
    return boiler.studies.filter(kind="thermal", campaign=None, case__boiler__kind=kind_of(owner)).first()


def _named(boiler: Boiler, alike: list[str]) -> list[str]:
    """Those of the boiler's type, narrowed to its size where the name gives one."""
    words = f"{boiler.model} {boiler.name}".lower().replace("кв-гм", "квгм").replace(",", ".")
    for letters, size in re.findall(r"([^\W\d_]+)[- ]?(\d+(?:\.\d+)?)?", words):
        mark = _MARKS.get(letters, letters)
        if family := [key for key in alike if mark in _MARKS.values() and key.split("-")[0] == mark]:
            return [key for key in family if key.split("-")[1] == size] or family
    return []


def template_for(boiler: Boiler, fuel_kind: str) -> str:
    """By the boiler's type and size; failing that, the nearest in output among the general ones."""
    passport = boiler.case
    alike = [key for key, template in TEMPLATES.items() if template.boiler["kind"] == passport.kind]
    general = ("small-grate",) if (fuel_kind, passport.kind) == ("solid", "hot_water") else _GENERAL[passport.kind]
    rating = "nominal_steam_t_h" if passport.kind == "steam" else "nominal_kw"
    size = getattr(passport, rating) or (passport.nominal_kw or 0) / 650  # about 650 kW to a t/h of steam
    keys = _named(boiler, alike) or [key for key in alike if key.startswith(general)]
    return min(keys, key=lambda key: abs(math.log(TEMPLATES[key].boiler[rating] / size)))


def from_template(boiler: Boiler) -> dict[str, Any]:
    """A `thermal` case: the matching template with the boiler's passport and its latest campaign's fuel."""
    latest = boiler.campaigns.first()
    case = templates.example(template_for(boiler, latest.setup["fuel"]["kind"] if latest else "gas"))
    own = {key: value for key in _SHARED if (value := boiler.passport.get(key)) is not None}
    if "water_t_h" in case["point"]:
        flow = case["point"]["water_t_h"] * own["nominal_kw"] / case["boiler"]["nominal_kw"]
        case["point"]["water_t_h"] = float(f"{flow:.3g}")
    case["boiler"] |= own
    case["fuel"] = Fuel.parse(case["fuel"]).model_dump(mode="json")
    if latest:
        settings = {"fuel", "gas_volume_reference_c", "air_moisture_g_kg", "atomising_steam_kg_kg"}
        case |= latest.case.model_dump(mode="json", include=settings)
    return case
