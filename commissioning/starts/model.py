"""The boiler's thermal model as new calculations take it."""

from contextlib import suppress

from calculations.balance.direct import USUAL_WATER_MPA
from calculations.hydraulics.water.liquid import liquid_at
from calculations.notices import InputError
from calculations.thermal import templates
from calculations.thermal.calculation import solve_point
from calculations.thermal.model.point import LOADS, ThermalCase
from commissioning.modelling import boilers, calibrations
from commissioning.models import Boiler, Campaign
from commissioning.starts.assumed import Assumed, Data, assumed, plain
from commissioning.starts.records import Records

WATER_SIDE = {"steam": ("p_drum_mpa_g", "t_feed_c"), "hot_water": ("t_water_in_c", "p_water_out_mpa_g", "water_t_h")}
_OF_THE_FUEL = {"gas": (), "liquid": ("t_fuel_c",), "solid": ("q3_pct", "q4_pct")}
# Of output: about 1000 kW of fuel on a square metre, the customary load of a grate.
_KW_PER_GRATE_M2 = 800
_METER_AGREES = 1.1


def model_case(owner: Boiler | Campaign, records: Records) -> Data:
    """A `thermal` case. The boiler's own studies take a saved model as it is; otherwise it runs as in the tests."""
    model = boilers.model_of(owner)
    if model is None:
        return _as_tested(_template(owner, records), records)
    case = dict(model.case)
    if isinstance(owner, Campaign):
        case = _as_tested(_for_campaign(case, owner), records)
    return case | {"boiler": case["boiler"] | _factors(owner, case["fuel"]["kind"], records)}


def solvable(case: Data) -> ThermalCase | None:
    with suppress(InputError):
        typed = ThermalCase.parse(plain(case))
        solve_point(typed)
        return typed
    return None


def tested_water_side(records: Records, kind: str) -> Data:
    """At the highest load. Too high a flow would pass a slow circuit, so a meter counts only if the heat agrees."""
    top = records.at_top_load(*WATER_SIDE[kind], "water_m3_h", "p_water_in_mpa_g", "t_water_out_c", "output_kw")
    found: Data = {key: top[key] for key in WATER_SIDE[kind] if key in top}
    if kind == "steam" or "t_water_in_c" not in top:
        return found
    liquid = liquid_at(top.get("p_water_in_mpa_g", USUAL_WATER_MPA))
    entering = liquid.enthalpy(top["t_water_in_c"])
    metered = top.get("water_t_h") or top.get("water_m3_h", 0) * float(liquid.density(entering)) / 1000
    rise = liquid.enthalpy(top.get("t_water_out_c", top["t_water_in_c"])) - entering
    by_heat = 3.6 * top.get("output_kw", 0) / rise if rise > 0 else 0
    if by_heat and not 0 < metered <= _METER_AGREES * by_heat:
        return found | {"water_t_h": Assumed(float(f"{by_heat:.3g}"))}
    return found | ({"water_t_h": float(f"{metered:.4g}")} if metered else {})


def _template(owner: Boiler | Campaign, records: Records) -> Data:
    case = boilers.from_template(owner)
    case["point"] |= assumed({key: case["point"][key] for key in WATER_SIDE[boilers.kind_of(owner)]})
    if isinstance(owner, Boiler) and not records.visible(owner.campaigns).exists():
        case["fuel"]["library"] = Assumed(case["fuel"]["library"])
    return _with_a_grate(case) if case["fuel"]["kind"] == "solid" else case


def _with_a_grate(case: Data) -> Data:
    """A chamber furnace on coal would be calculated as a pulverised one, which no boiler of these sizes is."""
    boiler, furnace = case["boiler"], case["boiler"]["furnace"]
    area = round(boilers.output_kw(boiler) / _KW_PER_GRATE_M2, 1)
    if furnace["kind"] != "chamber" or area > furnace["wall_area_m2"] - furnace["radiant_area_m2"]:
        return case
    usual = templates.example("small-grate")
    grate = {key: usual["boiler"]["furnace"][key] for key in ("kind", "burner_level", "air_leakage")}
    firing = {key: usual["point"][key] for key in ("alpha_furnace", *_OF_THE_FUEL["solid"])}
    boiler = boiler | {"furnace": furnace | assumed(grate | {"grate_area_m2": area})}
    return case | {"boiler": boiler, "point": case["point"] | assumed(firing)}


def _for_campaign(case: Data, campaign: Campaign) -> Data:
    """On the campaign's fuel and rating, to which its runs' loads refer."""
    point, settings = case["point"], boilers.fuel_settings(campaign)
    if settings["fuel"]["kind"] != case["fuel"]["kind"]:
        foreign = (*LOADS, *_OF_THE_FUEL["liquid"], *_OF_THE_FUEL["solid"])
        point = {key: value for key, value in point.items() if key not in foreign} | {"load_pct": 100}
    return case | settings | {"boiler": case["boiler"] | boilers.rating_of(campaign), "point": point}


def _as_tested(case: Data, records: Records) -> Data:
    water = tested_water_side(records, case["boiler"]["kind"])
    firing = records.at_top_load("t_air_c", *_OF_THE_FUEL[case["fuel"]["kind"]])
    # The flow and the outlet temperature are alternatives.
    replaced = {"t_water_out_c": None} if "water_t_h" in water else {}
    return case | {"point": case["point"] | replaced | water | {key: round(value, 2) for key, value in firing.items()}}


def _factors(owner: Boiler | Campaign, fuel_kind: str, records: Records) -> Data:
    """Those of the study's own campaign, or else of the latest, where that calibration is current."""
    seen = records.visible(Campaign.objects)
    current = [pair for pair in calibrations.current_of(owner, fuel_kind) if seen.filter(pk=pair[0].pk).exists()]
    if not current:
        return {}
    _, found = min(current, key=lambda pair: pair[0] != owner)
    return {"factors": {key: round(value, 4) for key, value in found.calibrated.boiler.factors}}
