"""A boiler's model: its first saved thermal calculation."""

import math
import re
from collections.abc import Mapping
from typing import Any

from calculations.fuels.fuel import Fuel
from calculations.thermal import templates
from calculations.thermal.model.boiler import RATING
from calculations.thermal.model.point import Plant
from calculations.thermal.templates import TEMPLATES
from commissioning.models import Boiler, Campaign, Study

# A customary equivalent, where a passport gives only one of the two.
KW_PER_STEAM_T_H = 650
# Templates that a boiler's name can tell, by the letters of its type.
_MARKS = {"де": "de", "дквр": "dkvr", "квгм": "kvgm", "вв": "vv", "ква": "kva", "кпаж": "kpazh"}
_GENERAL = {"steam": ("de-",), "hot_water": ("vv-", "three-pass", "kvgm-")}
_GENERAL_ON_COAL = ("small-grate", "dkvr-")


def _passport(owner: Boiler | Campaign) -> Mapping[str, Any]:
    """A campaign keeps the data that its boiler had when it was tested."""
    passport: Mapping[str, Any] = owner.passport if isinstance(owner, Boiler) else owner.setup["boiler"]
    return passport


def kind_of(owner: Boiler | Campaign) -> str:
    """Steam or hot water."""
    return str(_passport(owner)["kind"])


def rating_of(owner: Boiler | Campaign) -> dict[str, Any]:
    """As far as the passport gives it."""
    return {key: value for key in RATING if (value := _passport(owner).get(key)) is not None}


def output_kw(rating: Mapping[str, Any]) -> float:
    return float(rating.get("nominal_kw") or KW_PER_STEAM_T_H * rating["nominal_steam_t_h"])


def fuel_settings(campaign: Campaign) -> dict[str, Any]:
    """The part of a `thermal` case that a campaign's setup gives."""
    return campaign.case.model_dump(mode="json", include=set(Plant.model_fields) - {"boiler"})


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


def template_for(owner: Boiler | Campaign, fuel_kind: str) -> str:
    """By the boiler's type and size; failing that, the nearest in output among the general ones."""
    passport = _passport(owner)
    general = _GENERAL_ON_COAL if fuel_kind == "solid" else _GENERAL[passport["kind"]]
    alike = [key for key, template in TEMPLATES.items() if template.boiler["kind"] == passport["kind"]]
    named = _named(owner if isinstance(owner, Boiler) else owner.boiler, alike)
    keys = named or [key for key in alike if key.startswith(general)]
    size = output_kw({"nominal_steam_t_h": steam} if (steam := passport.get("nominal_steam_t_h")) else passport)
    return min(keys, key=lambda key: abs(math.log(output_kw(TEMPLATES[key].boiler) / size)))


def from_template(owner: Boiler | Campaign) -> dict[str, Any]:
    """A `thermal` case: the matching template with the passport, on the campaign's fuel or else the latest one's."""
    tested = owner if isinstance(owner, Campaign) else owner.campaigns.first()
    case = templates.example(template_for(owner, tested.setup["fuel"]["kind"] if tested else "gas"))
    own = rating_of(owner)
    if "water_t_h" in case["point"]:
        flow = case["point"]["water_t_h"] * own["nominal_kw"] / case["boiler"]["nominal_kw"]
        case["point"]["water_t_h"] = float(f"{flow:.3g}")
    case["boiler"] |= own
    return case | (fuel_settings(tested) if tested else {"fuel": Fuel.parse(case["fuel"]).model_dump(mode="json")})


def design_of(owner: Boiler | Campaign) -> dict[str, Any]:
    """The model's case, or its template's while there is none."""
    model = model_of(owner)
    return dict(model.case) if model else from_template(owner)
