"""Ravich's z for natural gas, and α against O2, through the heat balance."""

from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from commissioning.validation.check import Check, published

CASE = "ravich-z"
# The first band is compared at 200 °C, the others at their middles.
_BAND_C = (200, 300, 425, 600, 800, 1000)


def checks() -> list[Check]:
    data, found = published(CASE), []
    setup = Setup.parse({"fuel": {"library": "urengoy-uzhgorod"}, "method": "ravich"})
    for co2, row in data["z"].items():
        q2 = evaluate(setup, {"co2_pct": float(co2), "t_flue_c": _BAND_C, "t_air_c": 0})["q2_pct"]
        for t, z, loss in zip(_BAND_C, row, q2.tolist(), strict=True):
            relative = data["tolerance"]["relative_at_200_c" if t == 200 else "relative_at_other_band_middles"]
            found.append(Check(CASE, f"z[co2 {co2} %, {t} C]", z, 100 * loss / t, relative * z))
    table = data["alpha_by_o2"]["natural_gas"]
    alphas = evaluate(setup, {"o2_pct": table["o2_pct"]})["alpha"].tolist()
    for o2, alpha, computed in zip(table["o2_pct"], table["alpha"], alphas, strict=True):
        found.append(Check(CASE, f"alpha[o2 {o2} %]", alpha, computed, data["alpha_by_o2"]["tolerance"]))
    return found
