"""Thermal calculations start from the boiler's model, calibrated if it is."""

from collections.abc import Callable
from functools import partial
from typing import Any

from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.calculation import thermal
from calculations.thermal.model.point import ThermalCase
from commissioning.modelling import boilers, calibrations
from commissioning.models import Boiler, Study
from commissioning.services.balances import balance

Data = dict[str, Any]
OFFERED = ("thermal", "thermal-sweep", "thermal-variants")


def suited_to(model: Study) -> list[str]:
    """The studies that this boiler's design allows."""
    boiler = model.case["boiler"]
    furnace = boiler["furnace"]["kind"]
    suits = {
        "tube-insert": any(surface["kind"] == "smoke_tubes" for surface in boiler["surfaces"]),
        "furnace-wall": furnace in ("flame_tube", "reversing"),
        "grate-position": furnace == "grate",
        "reversing-furnace": furnace == "reversing",
    }
    return [*OFFERED[1:], *(kind for kind, suited in suits.items() if suited)]


def _model(boiler: Boiler, study: Study) -> Data:
    """With the factors of the study's own campaign, or else of the latest, where that calibration is current."""
    model = boilers.model_of(study.campaign or boiler)
    if model is None:
        return boilers.from_template(boiler)
    case = dict(model.case)
    current = dict(calibrations.current_of(study.campaign or boiler, case["fuel"]["kind"]))
    if found := current.get(study.campaign) if study.campaign in current else next(iter(current.values()), None):
        factors = {key: round(value, 4) for key, value in found.calibrated.boiler.factors}
        case["boiler"] = case["boiler"] | {"factors": factors}
    return case


def _sweep(case: Data) -> Data:
    return case | {"parameter": "point.load_pct", "start": 30, "end": 100, "steps": 8}


def _variants(case: Data) -> Data:
    """A first variant to edit: a fifth more of the last surface."""
    surfaces = case["boiler"]["surfaces"]
    key = "tube_count" if surfaces[-1].get("tube_count") else "heating_area_m2"
    value = round(1.2 * surfaces[-1][key], None if key == "tube_count" else 1)
    change = {"parameter": f"surface.{key}", "surface_number": len(surfaces), "value": value}
    return case | {"variants": [{"name": str(Text("Variant 1", "Вариант 1")), "changes": [change]}]}


def _solved(case: Data) -> Any:
    try:
        return thermal(ThermalCase.parse(case))
    except InputError:
        return None


def _tube_insert(case: Data) -> Data:
    """The limit starts at the friction that the tubes have now."""
    kinds, solved = [surface["kind"] for surface in case["boiler"]["surfaces"]], _solved(case)
    if "smoke_tubes" not in kinds or solved is None:
        return case
    index = kinds.index("smoke_tubes")
    return case | {"surface_number": index + 1, "friction_limit_pa": int(solved.surfaces[index].tube_friction_pa) + 1}


def _furnace_wall(case: Data) -> Data:
    solved, point = _solved(case), case["point"]
    wall = {"furnace_diameter_m": case["boiler"]["furnace"].get("furnace_diameter_m")}
    if solved is None:
        return wall
    return wall | {
        "wall_flux_kw_m2": round(solved.furnace.wall_flux_kw_m2, 1),
        "t_water_in_c": round(point.get("t_water_in_c") or solved.t_saturation_c, 1),
        "t_water_out_c": solved.t_water_out_c and round(solved.t_water_out_c, 1),
        "p_water_out_mpa_g": point.get("p_water_out_mpa_g") or point.get("p_drum_mpa_g"),
    }


def _grate_position(case: Data) -> Data:
    """Up to half the furnace's height. The ash's softening point is the user's to give."""
    furnace = case["boiler"]["furnace"]
    if not furnace.get("grate_area_m2"):
        return case
    return case | {"grate_rise_mm": round(500 * furnace["furnace_volume_m3"] / furnace["grate_area_m2"], -1)}


def _start(complete: Callable[[Data], Data], study: Study) -> Data:
    return complete(_model(study.boiler, study)) if study.boiler else study.entry.example


def _calibration(study: Study) -> Data:
    if study.campaign is None:
        return study.entry.example
    b = balance(study.campaign)
    try:
        case = calibrations.case_for(b, boilers.model_of(study.campaign), calibrations.request_of(b))
    except InputError:
        known = _model(study.campaign.boiler, study)
        return {"boiler": known["boiler"], "fuel": study.campaign.setup["fuel"]}
    return case.model_dump(mode="json")


STARTS: dict[str, Callable[[Study], Data]] = {
    "thermal": partial(_start, dict),
    "calibration": _calibration,
    "thermal-sweep": partial(_start, _sweep),
    "thermal-variants": partial(_start, _variants),
    "tube-insert": partial(_start, _tube_insert),
    "furnace-wall": partial(_start, _furnace_wall),
    "grate-position": partial(_start, _grate_position),
    "reversing-furnace": partial(_start, dict),
}
