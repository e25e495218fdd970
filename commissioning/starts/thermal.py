"""Thermal calculations start from the boiler's model, calibrated if it is."""

from collections.abc import Callable
from functools import partial

from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.calculation import Thermal, thermal
from calculations.thermal.model.point import ThermalCase
from commissioning.modelling import boilers, calibrations
from commissioning.starts.assumed import Assumed, Data, plain
from commissioning.starts.model import model_case
from commissioning.starts.records import Records


def _sweep(case: Data) -> Data:
    return case | {"parameter": "point.load_pct", "start": 30, "end": 100, "steps": 8}


def _variants(case: Data) -> Data:
    """A first variant to edit: a fifth more of the last surface."""
    surfaces = case["boiler"]["surfaces"]
    key = "tube_count" if surfaces[-1].get("tube_count") else "heating_area_m2"
    value = round(1.2 * surfaces[-1][key], None if key == "tube_count" else 1)
    change = {"parameter": f"surface.{key}", "surface_number": len(surfaces), "value": Assumed(value)}
    return case | {"variants": [{"name": str(Text("Variant 1", "Вариант 1")), "changes": [change]}]}


def _solved(case: Data) -> Thermal | None:
    try:
        return thermal(ThermalCase.parse(plain(case)))
    except InputError:
        return None


def _tube_insert(case: Data) -> Data:
    """The limit starts at the friction that the tubes have now."""
    kinds, solved = [surface["kind"] for surface in case["boiler"]["surfaces"]], _solved(case)
    if "smoke_tubes" not in kinds or solved is None:
        return case
    index = kinds.index("smoke_tubes")
    friction = solved.surfaces[index].tube_friction_pa or 0
    return case | {"surface_number": index + 1, "friction_limit_pa": int(friction) + 1}


def _furnace_wall(case: Data) -> Data:
    solved, point = _solved(case), plain(case["point"])
    wall = {"furnace_diameter_m": case["boiler"]["furnace"].get("furnace_diameter_m")}
    if solved is None:
        return wall
    return wall | {
        "wall_flux_kw_m2": round(solved.furnace.wall_flux_kw_m2, 1),
        "t_water_in_c": round(point.get("t_water_in_c") or solved.t_saturation_c or 0, 1),
        "t_water_out_c": solved.t_water_out_c and round(solved.t_water_out_c, 1),
        "p_water_out_mpa_g": point.get("p_water_out_mpa_g") or point.get("p_drum_mpa_g"),
    }


def _grate_position(case: Data) -> Data:
    """Up to half the furnace's height. The ash's softening point is the user's to give."""
    furnace = plain(case["boiler"]["furnace"])
    if not furnace.get("grate_area_m2"):
        return case
    return case | {"grate_rise_mm": round(500 * furnace["furnace_volume_m3"] / furnace["grate_area_m2"], -1)}


def _start(complete: Callable[[Data], Data], records: Records) -> Data:
    return complete(model_case(records.owner, records)) if records.owner else records.example


def _calibration(records: Records) -> Data:
    if records.study.campaign is None or (b := records.tests) is None:
        return records.example
    try:
        case = calibrations.case_for(b, boilers.model_of(b.campaign), calibrations.request_of(b))
    except InputError:
        return {"boiler": model_case(b.campaign, records)["boiler"], "fuel": b.campaign.setup["fuel"]}
    return case.model_dump(mode="json")


STARTS: dict[str, Callable[[Records], Data]] = {
    "thermal": partial(_start, dict),
    "calibration": _calibration,
    "thermal-sweep": partial(_start, _sweep),
    "thermal-variants": partial(_start, _variants),
    "tube-insert": partial(_start, _tube_insert),
    "furnace-wall": partial(_start, _furnace_wall),
    "grate-position": partial(_start, _grate_position),
    "reversing-furnace": partial(_start, dict),
}
