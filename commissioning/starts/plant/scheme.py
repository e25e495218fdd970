"""The thermal scheme starts from the installed boilers and their tests."""

from statistics import fmean

from calculations.plant import steam
from calculations.plant.house.case import LONGEST_NAMES
from calculations.plant.house.steam_inputs import SteamPlant
from calculations.thermal.calculation import solve_point
from commissioning.modelling.boilers import design_of, kind_of, output_kw
from commissioning.models import Boiler, Study
from commissioning.services import assumptions
from commissioning.starts.assumed import Assumed, Data, assumed, plain
from commissioning.starts.model import solvable
from commissioning.starts.plant.boilers import (
    catalogue_efficiency,
    is_cast_iron,
    steam_side,
    steam_t_h,
    tested_fuel,
    usual_load,
)
from commissioning.starts.plant.curves import tests_of
from commissioning.starts.records import Records

# The usual schedules of heat networks, and the least by which steam must be hotter to give one.
_SUPPLIES_C, _RETURN_C, _APPROACH_K = (95, 105, 115, 130, 150), 70, 5
# Of the installed output.
_HEATING_SHARE, _TAP_WATER_SHARE = 0.5, 0.15


def _tested_efficiency(boilers: list[Boiler], fuel_kind: str) -> Data:
    """The mean of each boiler's latest balance runs, weighted by the boilers' outputs."""
    means, weights = [], []
    for boiler in boilers:
        for _, runs in tests_of(boiler, fuel_kind):
            if found := [run["efficiency_pct"] for run in runs if "efficiency_pct" in run]:
                means.append(fmean(found))
                weights.append(output_kw(boiler.passport))
                break
    return {"efficiency_pct": round(fmean(means, weights), 1)} if means else {}


def _nominal_rise_k(records: Records) -> float | None:
    """How far the boilers heat their water at nominal output: at the tested flow, or else at their models'."""
    top = records.at_top_load("t_water_in_c", "t_water_out_c", "load_pct")
    if len(top) == 3 and top["load_pct"] > 0:
        return (top["t_water_out_c"] - top["t_water_in_c"]) * 100 / top["load_pct"]
    cases = map(design_of, records.boilers)
    solved = (solve_point(typed).whole for case in cases if (typed := solvable(case)))
    return min((float((c["t_water_out_c"] - c["t_water_in_c"]) * 100 / c["load_pct"]) for c in solved), default=None)


def _water_supply_c(records: Records) -> int:
    """The schedule nearest to the boilers' own rise. Cast iron is not run above 115 °C."""
    rise, cast_iron = _nominal_rise_k(records) or 0, any(map(is_cast_iron, records.boilers))
    return min((t for t in _SUPPLIES_C if t <= 115 or not cast_iron), key=lambda t: abs(t - _RETURN_C - rise))


def _network(records: Records, supply_c: int) -> Data:
    capacity = sum(output_kw(boiler.passport) for boiler in records.boilers)
    loads = {
        "heating_load_kw": usual_load(_HEATING_SHARE * capacity),
        "tap_water_load_kw": usual_load(_TAP_WATER_SHARE * capacity),
    }
    return loads | {"t_network_supply_c": Assumed(supply_c), "t_network_return_c": Assumed(_RETURN_C)}


def _steam_house(records: Records) -> Data:
    """The hottest schedule that the boilers' pressure can give."""
    plant = steam_side(records, "p_drum_mpa_g", "blowdown_pct")
    reduced = min(SteamPlant.model_fields["p_reduced_mpa_abs"].default, steam.absolute(plain(plant["p_drum_mpa_g"])))
    reached = [t for t in _SUPPLIES_C if t + _APPROACH_K <= steam.boiling_t(reduced)]
    return {
        "installed_steam_t_h": [steam_t_h(boiler) for boiler in records.boilers],
        "steam": plant | {"p_reduced_mpa_abs": Assumed(int(100 * reduced) / 100)},
        "network": _network(records, max(reached, default=_SUPPLIES_C[0])),
    }


def _hot_water_house(records: Records) -> Data:
    installed = [boiler.case.nominal_kw for boiler in records.boilers]
    return {"installed_kw": installed, "network": _network(records, _water_supply_c(records))}


def house_of(records: Records) -> Data:
    """The installed boilers, and a network that suits them."""
    return _steam_house(records) if kind_of(records.boilers[0]) == "steam" else _hot_water_house(records)


def boiler_house(records: Records) -> Data:
    """A second scheme keeps the first one's consumers, and takes the boilers as they are now."""
    case = records.example
    if saved := records.latest("boiler-house", "load-dispatch"):
        case["climate"] |= saved.case["climate"]
    if not records.boilers:
        return case
    kind = kind_of(records.boilers[0])
    case |= {"kind": kind, "own": {}} | tested_fuel(records) | catalogue_efficiency(records.boilers)
    case |= house_of(records)
    if others := "; ".join(boiler.name for boiler in records.all_boilers if boiler not in records.boilers):
        case["left_out"] = others if len(others) <= LONGEST_NAMES else others[: LONGEST_NAMES - 1] + "…"
    case |= _tested_efficiency(records.boilers, case["fuel"].get("kind", "gas"))
    if (earlier := records.latest("boiler-house")) and earlier.case["kind"] == kind:
        case |= {key: earlier.case[key] for key in ("network", "own", kind)}
    return case


def from_its_loads(scheme: Study, figures: Data) -> Data:
    """What follows from a scheme's loads is assumed while they are."""
    guessed = any(field.endswith("_load_kw") for field in assumptions.fields_of(scheme))
    return dict(assumed(figures)) if guessed else figures


def modes_of(scheme: Study) -> dict[str, Data]:
    return {mode["mode"]: mode for mode in (scheme.result or {})["modes"]}
