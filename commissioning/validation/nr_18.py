"""A year's gas, the money saved and the payback of a modernised NR-18 boiler."""

from calculations.savings.case import SavingsCase
from calculations.savings.savings import savings
from commissioning.validation.check import Check, published

CASE = "nr-18-savings"


def checks() -> list[Check]:
    data = published(CASE)
    given = data["given"]
    case = {
        # The source names no composition, and none of the compared figures depends on it.
        "fuel": {"kind": "gas", "composition_pct": {"CH4": 100}},
        "yearly_heat_gcal": given["gcal_per_year"],
        "before": {"points": [{"fuel_per_gcal": given["gas_m3_gcal_before"]}]},
        "after": {"points": [{"fuel_per_gcal": given["gas_m3_gcal_after"]}]},
        "gas_price_per_m3": given["gas_price_rub_m3"],
        "capital_cost": given["capital_rub"],
    }
    saving = savings(SavingsCase.parse(case)).saving
    keys = {
        "gas_m3_before": "yearly_gas_before_m3",
        "gas_m3_after": "yearly_gas_after_m3",
        "saving_rub_year": "yearly_money_saved",
        "payback_years": "payback_years",
    }
    return [
        Check(CASE, name, figure, getattr(saving, keys[name]), figure * data["tolerance"]["relative"])
        for name, figure in data["published"].items()
    ]
