"""The boiler house's calculations start from its boilers, their latest tests and one another."""

from collections import Counter
from collections.abc import Callable
from statistics import fmean

from calculations.plant import steam
from calculations.plant.burner.furnaces import furnace_of
from calculations.plant.climate import Climate
from calculations.plant.dispatch.case import DispatchBoiler
from calculations.plant.house.case import LONGEST_NAMES
from calculations.plant.house.inputs import Network
from calculations.plant.house.steam_inputs import SteamPlant
from calculations.quantities.units import KJ_PER_KCAL, KW_PER_GCAL_H
from calculations.thermal.calculation import solve_point
from commissioning.catalogue import type_of
from commissioning.modelling.boilers import KW_PER_STEAM_T_H, design_of, from_template, kind_of, model_of, output_kw
from commissioning.models import Boiler, Study
from commissioning.starts.assumed import Assumed, Data, assumed, plain
from commissioning.starts.model import solvable
from commissioning.starts.plant_curves import curve_of, tests_of, within_reach
from commissioning.starts.records import Records

# The usual schedules of heat networks, and the least by which steam must be hotter to give one.
_SUPPLIES_C, _RETURN_C, _APPROACH_K = (95, 105, 115, 130, 150), 70, 5
# Of the installed output.
_HEATING_SHARE, _TAP_WATER_SHARE = 0.5, 0.15


def _fuel(records: Records) -> Data:
    if records.tests is None:
        return {}
    return {
        "fuel": records.tests.campaign.setup["fuel"],
        "gas_volume_reference_c": records.tests.setup.flow_reference_c,
    }


def _steam_t_h(boiler: Boiler) -> float:
    return boiler.case.nominal_steam_t_h or round(output_kw(boiler.passport) / KW_PER_STEAM_T_H, 2)


def _load(kw: float) -> Assumed:
    """To be typed over, of a size that suits the house: two digits in Gcal/h."""
    return Assumed(float(f"{kw / KW_PER_GCAL_H:.2g}") * KW_PER_GCAL_H)


def _catalogue_efficiency(boilers: list[Boiler]) -> Data:
    """On gas."""
    listed = [entry.efficiency_pct for boiler in boilers if (entry := type_of(boiler.model)) and entry.efficiency_pct]
    return {"efficiency_pct": Assumed(round(fmean(listed), 1))} if listed else {}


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


def _steam_side(records: Records, *keys: str) -> Data:
    """As tested, or else as in the first boiler's model."""
    model = model_of(records.boilers[0])
    point = model.case["point"] if model else assumed(from_template(records.boilers[0])["point"])
    return {key: point[key] for key in keys if point.get(key) is not None} | records.at_top_load(*keys)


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
    rise, cast_iron = _nominal_rise_k(records) or 0, any(map(_is_cast_iron, records.boilers))
    return min((t for t in _SUPPLIES_C if t <= 115 or not cast_iron), key=lambda t: abs(t - _RETURN_C - rise))


def _is_cast_iron(boiler: Boiler) -> bool:
    entry = type_of(boiler.model)
    return entry is not None and entry.cast_iron


def _network(records: Records, supply_c: int) -> Data:
    capacity = sum(output_kw(boiler.passport) for boiler in records.boilers)
    loads = {
        "heating_load_kw": _load(_HEATING_SHARE * capacity),
        "tap_water_load_kw": _load(_TAP_WATER_SHARE * capacity),
    }
    return loads | {"t_network_supply_c": Assumed(supply_c), "t_network_return_c": Assumed(_RETURN_C)}


def _steam_house(records: Records) -> Data:
    """The hottest schedule that the boilers' pressure can give."""
    plant = _steam_side(records, "p_drum_mpa_g", "blowdown_pct")
    reduced = min(SteamPlant.model_fields["p_reduced_mpa_abs"].default, steam.absolute(plain(plant["p_drum_mpa_g"])))
    reached = [t for t in _SUPPLIES_C if t + _APPROACH_K <= steam.boiling_t(reduced)]
    return {
        "installed_steam_t_h": [_steam_t_h(boiler) for boiler in records.boilers],
        "steam": plant | {"p_reduced_mpa_abs": Assumed(int(100 * reduced) / 100)},
        "network": _network(records, max(reached, default=_SUPPLIES_C[0])),
    }


def _hot_water_house(records: Records) -> Data:
    installed = [boiler.case.nominal_kw for boiler in records.boilers]
    return {"installed_kw": installed, "network": _network(records, _water_supply_c(records))}


def _boiler_house(records: Records) -> Data:
    """A second scheme keeps the first one's consumers, and takes the boilers as they are now."""
    case = records.example
    if saved := records.latest("boiler-house", "load-dispatch"):
        case["climate"] |= saved.case["climate"]
    if not records.boilers:
        return case
    kind = kind_of(records.boilers[0])
    case |= {"kind": kind, "own": {}} | _fuel(records) | _catalogue_efficiency(records.boilers)
    case |= _steam_house(records) if kind == "steam" else _hot_water_house(records)
    if others := "; ".join(boiler.name for boiler in records.all_boilers if boiler not in records.boilers):
        case["left_out"] = others if len(others) <= LONGEST_NAMES else others[: LONGEST_NAMES - 1] + "…"
    case |= _tested_efficiency(records.boilers, case["fuel"].get("kind", "gas"))
    if (earlier := records.latest("boiler-house")) and earlier.case["kind"] == kind:
        case |= {key: earlier.case[key] for key in ("network", "own", kind)}
    return case


def _modes(scheme: Study) -> dict[str, Data]:
    return {mode["mode"]: mode for mode in (scheme.result or {})["modes"]}


def _water_boiler_type(boilers: list[Boiler]) -> str:
    if kind_of(boilers[0]) == "hot_water":
        return "cast_iron" if all(map(_is_cast_iron, boilers)) else "hot_water"
    if all(boiler.model.upper().startswith("ДКВР") for boiler in boilers):
        return "dkvr"
    cases = map(design_of, boilers)
    smoke_tubes = all(any(s["kind"] == "smoke_tubes" for s in case["boiler"]["surfaces"]) for case in cases)
    return "smoke_tube" if smoke_tubes else "two_drums"


def _usual_makeup(records: Records) -> Assumed:
    """The leaks of the network that a new scheme starts with."""
    network = plain(_boiler_house(records)["network"])
    kw, rise = network["heating_load_kw"] + network["tap_water_load_kw"], network["t_network_supply_c"] - _RETURN_C
    return Assumed(float(f"{3.6 * kw / KJ_PER_KCAL / rise * Network().leak_pct / 100:.2g}"))


def _water_treatment(records: Records) -> Data:
    """A second one keeps the first one's water and filters."""
    case, boilers = records.example, records.boilers
    if earlier := records.latest("water-treatment"):
        case |= {key: earlier.case[key] for key in ("raw", "softener", "makeup_t_h", "hours_per_year_h")}
    if boilers:
        case["boiler_type"] = _water_boiler_type(boilers)
    if boilers and kind_of(boilers[0]) == "steam":
        case |= {"steam_t_h": sum(map(_steam_t_h, boilers))} | _steam_side(records, "p_drum_mpa_g")
    if scheme := records.latest("boiler-house"):
        makeup = max(mode["makeup_t_h"] for mode in _modes(scheme).values())
        case |= {"makeup_t_h": round(makeup, 3), "hours_per_year_h": 24 * scheme.case["climate"]["working_days"]}
    elif boilers and not earlier:
        case["makeup_t_h"] = _usual_makeup(records)
    return case


def _scheme_demand(scheme: Study) -> Data:
    """Its climate, and its loads as the boilers see them: with losses and own needs."""
    modes, network = _modes(scheme), scheme.case["network"]
    heating = (network["heating_load_kw"] + network["ventilation_load_kw"]) * (1 + network["loss_pct"] / 100)
    return {
        "climate": {key: scheme.case["climate"][key] for key in Climate.model_fields},
        "heating_load_kw": round(heating, 1),
        "base_load_kw": round(max(0, modes["winter"]["house_output_kw"] - heating), 1),
        "summer_load_kw": round(modes["summer"]["house_output_kw"], 1) if "summer" in modes else 0,
    }


def _usual_demand(curves: list[Data]) -> Data:
    """Loads that these boilers can carry all the year."""
    known = [DispatchBoiler.parse(curve) for curve in curves if curve.get("duty") == "available"]
    if not known:
        return {}
    base = _load(1.1 * min(curve.least for curve in known))
    heating = _load(0.85 * max(sum(curve.most for curve in known) - base.value, 0))
    return {"heating_load_kw": heating, "base_load_kw": base, "summer_load_kw": base}


def _load_dispatch(records: Records) -> Data:
    """The curves are always read afresh. The demand is that of the latest scheme or sharing."""
    case, boilers = records.example | _fuel(records), list(records.study.site.boilers.all())
    names, fuel_kind = Counter(boiler.name for boiler in boilers), case["fuel"].get("kind", "gas")
    curves = [
        curve_of(boiler, boiler.name if names[boiler.name] == 1 else f"{boiler.name[:190]} ({number})", fuel_kind)
        for number, boiler in enumerate(boilers, start=1)
    ]
    curves = within_reach(curves)
    case |= {"boilers": curves or [{"name": "№ 1"}]} | _usual_demand(curves)
    if earlier := records.latest("load-dispatch"):
        case |= {key: value for key, value in earlier.case.items() if key not in ("boilers", *_fuel(records))}
    if (saved := records.latest("boiler-house", "load-dispatch")) and saved.kind == "boiler-house":
        case |= _scheme_demand(saved)
    return case


def _burner_selection(records: Records) -> Data:
    """The furnace and the resistance are left blank where they are unknown: an example's would pass a wrong burner."""
    example, boiler = records.example, records.study.boiler
    if boiler is None:
        return example
    passport, is_steam = boiler.case, kind_of(boiler) == "steam"
    case = {key: example[key] for key in ("efficiency_pct", "fuel")} | _catalogue_efficiency([boiler])
    if records.tests and records.tests.setup.fuel.kind != "solid":
        case |= _fuel(records) | {key: round(value, 1) for key, value in records.at_top_load("efficiency_pct").items()}
    if is_steam:
        case |= _steam_side(records, "p_drum_mpa_g", "t_feed_c", "t_steam_c", "blowdown_pct")
    top = records.at_top_load("furnace_draught_pa", "burners_lit")
    return (
        case
        | records.at_top_load("t_air_c", "p_baro_kpa", "p_gas_supply_kpa_g")
        | {
            "kind": passport.kind,
            "nominal_kw": passport.nominal_kw,
            "nominal_steam_t_h": _steam_t_h(boiler) if is_steam else None,
            "count": max(1, round(top.get("burners_lit", 1))),
            "draught": "balanced" if top.get("furnace_draught_pa", 0) > 0 else "pressurised",
            "chamber": {"shape": furnace_of(boiler.model) or "box"},
        }
    )


STARTS: dict[str, Callable[[Records], Data]] = {
    "water-treatment": _water_treatment,
    "boiler-house": _boiler_house,
    "load-dispatch": _load_dispatch,
    "burner-selection": _burner_selection,
}
