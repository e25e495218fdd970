"""The `savings` case that a campaign's results give."""

from typing import Any

import numpy as np

from calculations.notices import InputError
from calculations.text import Text
from calculations.trust.loads import by_load
from calculations.tuning.sweeps import Sweep
from commissioning.services import tuning
from commissioning.services.trust import Assessment

Curve = list[tuple[float, float]]

NOT_COMPARABLE = Text(
    "Choose another campaign of this boiler house, on the same kind of fuel and the same kind of boiler.",
    "Выберите другие испытания в этой котельной, на топливе того же вида и на котле того же вида.",
)


def own_profile(found: Assessment) -> list[tuple[float, float]]:
    return [
        (step.load_pct, step.profile_hours_h) for step in found.criteria.profile if step.load_pct * step.profile_hours_h
    ]


def efficiency_curve(found: Assessment, kind: str) -> Curve:
    """Pairs of load, %, and efficiency; runs at one load are averaged."""
    tested = found.campaign
    runs = [i for i in tested.of_kind(kind) if tested.rows[i].has("efficiency_pct")]
    efficiency = tested.column("efficiency_pct")
    return [(group.load_pct, float(efficiency[group.runs].mean())) for group in by_load(tested, runs)] if runs else []


def _mean(found: Assessment, kind: str, key: str) -> float | None:
    values = [run.values[key] for run in found.runs if run.run.kind == kind and key in run.values]
    return round(sum(values) / len(values), 3) if values else None


def _steam(found: Assessment) -> dict[str, float] | None:
    keys = ("p_drum_mpa_g", "t_feed_c", "t_steam_c", "steam_moisture_pct")
    steam = {key: value for key in keys if (value := _mean(found, "balance", key)) is not None}
    return steam if {"p_drum_mpa_g", "t_feed_c"} <= set(steam) else None


def case_of(found: Assessment, base: tuple[Assessment, str] | None, hours: float | None) -> dict[str, Any]:
    setup, steam, boiler = found.balanced.setup, _steam(found), found.balanced.campaign.setup["boiler"]
    by_steam = boiler.get("nominal_steam_t_h") and (steam or not boiler.get("nominal_kw"))
    key, nominal = ("steam_t_h", "nominal_steam_t_h") if by_steam else ("output_kw", "nominal_kw")

    def load(of: Assessment, load_pct: float) -> float:
        rated = of.balanced.campaign.setup["boiler"].get(nominal)
        if not rated:
            raise InputError("against", NOT_COMPARABLE)
        return round(float(load_pct * rated / 100), 3 if by_steam else 1)

    def state(of: Assessment, kind: str) -> dict[str, Any]:
        return {
            "points": [{key: load(of, x), "efficiency_pct": round(eta, 3)} for x, eta in efficiency_curve(of, kind)]
        }

    tuned = state(found, "balance")
    states = {"before": state(*base), "after": tuned} if base else {"before": tuned}
    if base and steam and None not in (shares := [_mean(*of, "blowdown_pct") for of in (base, (found, "balance"))]):
        states["before"]["blowdown_pct"], tuned["blowdown_pct"] = shares
    spans = [(load(found, x), h) for x, h in own_profile(found)] or [(x, 1.0) for x in _shared_loads(states, key)]
    scale = hours / sum(h for _, h in spans) if hours and spans else 1
    zones = [{key: load(found, s.load_pct)} | gain for s, gain in _trim_gains(tuning.tune(found.balanced).sweeps)]
    return states | {
        "fuel": setup.fuel.model_dump(mode="json"),
        "gas_volume_reference_c": setup.flow_reference_c,
        "nominal_kw": boiler.get("nominal_kw"),
        "nominal_steam_t_h": boiler.get("nominal_steam_t_h"),
        "steam": steam,
        "profile": [{key: x, "hours_per_year_h": int(h * scale * 100 + 1e-6) / 100} for x, h in spans],
        "measures": [{"zones": zones}] if zones else [] if base else [{"reported": "o2_trim"}],
    }


def _shared_loads(states: dict[str, dict[str, Any]], key: str) -> list[float]:
    """The tuned loads, drawn in to the range that both states were tested over, if they share one."""
    loads = [[point[key] for point in state["points"]] for state in states.values()]
    if not all(loads):
        return []
    low, high = max(map(min, loads)), min(map(max, loads))
    return sorted({min(max(x, low), high) for x in loads[-1]}) if low <= high else loads[-1]


def _trim_gains(sweeps: list[Sweep]) -> list[tuple[Sweep, dict[str, float]]]:
    """Trim moves α from the recommended value to the CO edge. A load whose edge is unknown gains nothing."""
    gains = []
    for sweep in sweeps:
        runs = sorted((run.alpha, run.efficiency_pct) for run in sweep.runs if run.efficiency_pct is not None)
        if runs:
            card = best = runs[0][1]
            if sweep.alpha_edge is not None and sweep.alpha_recommended is not None:
                card, best = np.interp([sweep.alpha_recommended, sweep.alpha_edge], *np.array(runs).T).tolist()
            at = {"efficiency_at_card_pct": round(card, 3), "efficiency_at_optimum_pct": round(max(card, best), 3)}
            gains.append((sweep, at))
    return gains if any(sweep.alpha_edge is not None for sweep, _ in gains) else []
