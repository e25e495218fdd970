"""The boiler house's calculations start from its boilers and their latest tests, and from the example beyond that."""

from collections import Counter
from collections.abc import Callable
from statistics import fmean
from typing import Any

from calculations.plant.burner.furnaces import furnace_of
from calculations.plant.dispatch.case import DispatchBoiler
from calculations.plant.house.case import LONGEST_NAMES
from calculations.quantities.units import KW_PER_GCAL_H
from commissioning.models import Boiler, Campaign, Site, Study
from commissioning.services.balances import balance
from commissioning.starts.plant_curves import curve_of, within_reach

Data = dict[str, Any]
OFFERED: dict[type, tuple[str, ...]] = {
    Site: ("boiler-house", "load-dispatch", "water-treatment"),
    Boiler: ("burner-selection",),
}
_KW_PER_T_H = 650


def _boilers(study: Study) -> list[Boiler]:
    return [study.boiler] if study.boiler else list(study.site.boilers.all())


def _latest(study: Study, boilers: list[Boiler]) -> Campaign | None:
    return study.campaign or Campaign.objects.filter(boiler__in=boilers).first()


def _fuel(campaign: Campaign | None) -> Data:
    if campaign is None:
        return {}
    return {"fuel": campaign.setup["fuel"], "gas_volume_reference_c": campaign.case.flow_reference_c}


def _runs(campaign: Campaign | None) -> list[dict[str, float]]:
    """By rising load."""
    return [run.values for run in balance(campaign).card_runs] if campaign else []


def _at_top_load(runs: list[dict[str, float]], *keys: str) -> Data:
    return {key: runs[-1][key] for key in keys if runs and key in runs[-1]}


def _of_the_main_kind(study: Study) -> list[Boiler]:
    """The steam boilers if there are any: a scheme is for one kind."""
    boilers = _boilers(study)
    return [boiler for boiler in boilers if boiler.case.kind == "steam"] or boilers


def _steam_t_h(boiler: Boiler) -> float:
    """Where the passport has the heat output alone, a customary equivalent."""
    return boiler.case.nominal_steam_t_h or round((boiler.case.nominal_kw or 0) / _KW_PER_T_H, 2)


def _part(capacity_kw: float, share: float) -> float:
    """A load to be typed over, of a size that suits the house: two digits in Gcal/h."""
    return float(f"{capacity_kw * share / KW_PER_GCAL_H:.2g}") * KW_PER_GCAL_H


def water_treatment(study: Study) -> Data:
    example, boilers = study.entry.example, _of_the_main_kind(study)
    if not boilers:
        return example
    if boilers[0].case.kind == "hot_water":
        return example | {"boiler_type": "hot_water"}
    dkvr = all(boiler.model.upper().startswith("ДКВР") for boiler in boilers)
    known = {"boiler_type": "dkvr" if dkvr else "two_drums", "steam_t_h": sum(map(_steam_t_h, boilers))}
    return example | known | _at_top_load(_runs(_latest(study, boilers)), "p_drum_mpa_g")


def boiler_house(study: Study) -> Data:
    example, boilers = study.entry.example, _of_the_main_kind(study)
    if not boilers:
        return example
    campaign, kind = _latest(study, boilers), boilers[0].case.kind
    runs = _runs(campaign)
    case: Data = example | _fuel(campaign) | {"kind": kind}
    if others := "; ".join(boiler.name for boiler in _boilers(study) if boiler not in boilers):
        case["left_out"] = others if len(others) <= LONGEST_NAMES else others[: LONGEST_NAMES - 1] + "…"
    if efficiencies := [run["efficiency_pct"] for run in runs if "efficiency_pct" in run]:
        case["efficiency_pct"] = round(fmean(efficiencies), 1)
    if kind == "steam":
        case["installed_steam_t_h"] = [_steam_t_h(boiler) for boiler in boilers]
        case["steam"] = {"p_drum_mpa_g": example["steam"]["p_drum_mpa_g"]} | _at_top_load(
            runs, "p_drum_mpa_g", "blowdown_pct"
        )
        capacity = _KW_PER_T_H * sum(case["installed_steam_t_h"])
    else:
        case["installed_kw"] = [boiler.case.nominal_kw for boiler in boilers]
        capacity = sum(case["installed_kw"])
    loads = {"heating_load_kw": _part(capacity, 0.5), "tap_water_load_kw": _part(capacity, 0.15)}
    return case | {"network": loads, "own": {}}


def load_dispatch(study: Study) -> Data:
    boilers = list(study.site.boilers.all())
    if not boilers:
        return study.entry.example | {"boilers": [{"name": "№ 1"}]}
    case, names = study.entry.example | _fuel(_latest(study, boilers)), Counter(boiler.name for boiler in boilers)
    fuel_kind = case["fuel"].get("kind", "gas")
    curves = [
        curve_of(boiler, boiler.name if names[boiler.name] == 1 else f"{boiler.name[:190]} ({number})", fuel_kind)
        for number, boiler in enumerate(boilers, start=1)
    ]
    case["boilers"] = curves = within_reach(curves)
    if known := [DispatchBoiler.parse(curve) for curve in curves if curve.get("duty") == "available"]:
        most, least = sum(curve.most for curve in known), 1.1 * min(curve.least for curve in known)
        base = _part(least, 1)
        case |= {"heating_load_kw": _part(max(most - base, 0), 0.85), "base_load_kw": base, "summer_load_kw": base}
    return case


def burner_selection(study: Study) -> Data:
    """The furnace and the resistance are left blank where they are unknown: an example's would pass a wrong burner."""
    example, boiler = study.entry.example, study.boiler
    if boiler is None:
        return example
    passport, campaign = boiler.case, _latest(study, [boiler])
    runs = _runs(campaign)
    case = {key: example[key] for key in ("p_drum_mpa_g", "t_feed_c", "efficiency_pct", "fuel")}
    if campaign and campaign.setup["fuel"]["kind"] != "solid":
        case |= _fuel(campaign) | {key: round(value, 1) for key, value in _at_top_load(runs, "efficiency_pct").items()}
    case |= _at_top_load(
        runs, "p_drum_mpa_g", "t_feed_c", "t_steam_c", "blowdown_pct", "t_air_c", "p_baro_kpa", "p_gas_supply_kpa_g"
    )
    top = _at_top_load(runs, "furnace_draught_pa", "burners_lit")
    return case | {
        "kind": passport.kind,
        "nominal_kw": passport.nominal_kw,
        "nominal_steam_t_h": _steam_t_h(boiler) if passport.kind == "steam" else None,
        "count": max(1, round(top.get("burners_lit", 1))),
        "draught": "balanced" if top.get("furnace_draught_pa", 0) > 0 else "pressurised",
        "chamber": {"shape": furnace_of(boiler.model) or "box"},
    }


STARTS: dict[str, Callable[[Study], Data]] = {
    "water-treatment": water_treatment,
    "boiler-house": boiler_house,
    "load-dispatch": load_dispatch,
    "burner-selection": burner_selection,
}
