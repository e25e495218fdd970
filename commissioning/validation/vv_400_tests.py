"""Stand tests of three fire-tube boilers on diesel. Three of the four direct balances are impossible."""

from calculations.balance.runs import balance_runs
from calculations.balance.setup import Setup
from calculations.quantities.units import KJ_PER_KCAL
from commissioning.validation.check import Check, published

CASE = "vv-400-tests"
_STAND = {"t_air_c": 18.0, "p_water_in_mpa_g": 0.3}
_KEYS = {"t_in_c": "t_water_in_c", "t_out_c": "t_water_out_c"} | {
    key: key for key in ("water_t_h", "fuel_kg_h", "co2_pct", "t_flue_c")
}


def checks() -> list[Check]:
    data, found = published(CASE), []
    right = data["right_answers"]
    setup = Setup.parse({"fuel": {"library": "diesel", "lhv_kj": 10198 * KJ_PER_KCAL}, "method": "normative"})
    runs = [_STAND | {ours: run[theirs] for theirs, ours in _KEYS.items()} for run in data["runs"]]
    for index, run in enumerate(balance_runs(setup, runs, sheets=False).runs):
        direct, number = right["direct_efficiency_pct"][index], index + 1
        flagged = any(warning.code == "direct_efficiency_impossible" for warning in run.warnings)
        found += [
            Check(CASE, f"direct_efficiency_pct[{number}]", direct, run.heat_ratio_pct, right["tolerance"]["direct"]),
            Check(CASE, f"flagged_as_impossible[{number}]", int(direct > 100), int(flagged), 0),
            Check(
                CASE,
                f"q2_pct_normative[{number}]",
                right["q2_pct_normative"][index],
                run.q2_pct,
                right["tolerance"]["q2"],
            ),
        ]
    return found
