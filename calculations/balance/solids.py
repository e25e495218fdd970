"""Losses with slag and fly ash: q4 = 32700·A/Q·Σ a·G/(100 − G) and q6 = a_slag·i_ash·A/Q."""

import numpy as np

from calculations.arrays import Columns, as_array, first_known
from calculations.balance.setup import Setup
from calculations.fuels.products import Products
from calculations.properties import ash

CARBON_KJ_KG = 32700
GRATE_FLY_ASH_SHARE_PCT = 20.0
DRY_SLAG_C = 600.0
# Below this reduced fly ash, 1000·A·a_fly/Q, the Normative Method leaves its heat out of the flue gas.
_FLY_ASH_COUNTS_ABOVE = 1.4


def add_solid_losses(setup: Setup, products: Products, c: Columns) -> None:
    ash_pct = products.ash_pct if setup.fuel.kind == "solid" else 0.0
    given = setup.boiler.fly_ash_share_pct if setup.boiler else None
    slag, fly = c["slag_combustibles_pct"], c["fly_ash_combustibles_pct"]
    sampled = np.isfinite(first_known(slag, fly, c["t_slag_c"]))
    share = as_array(given) if given is not None else np.where(sampled, GRATE_FLY_ASH_SHARE_PCT, np.nan)
    c["fly_share"] = a_fly = share / 100

    in_slag, in_fly_ash = (1 - a_fly) * slag / (100 - slag), a_fly * fly / (100 - fly)
    c["combustibles_per_ash"] = first_known(in_slag + in_fly_ash, in_slag, in_fly_ash)
    c["q4_given_pct"] = c["q4_pct"]
    c["q4_pct"] = first_known(c["q4_pct"], CARBON_KJ_KG * ash_pct / c["heat_kj"] * c["combustibles_per_ash"], 0)
    c["burnt"] = np.where(c["q4_pct"] < 100, 1 - c["q4_pct"] / 100, np.nan)

    c["slag_kj_kg"] = ash.enthalpy(first_known(c["t_slag_c"], DRY_SLAG_C))
    c["q6_pct"] = first_known((1 - a_fly) * c["slag_kj_kg"] * ash_pct / c["heat_kj"], 0)
    counts = 1000 * ash_pct * a_fly / products.lhv_kj > _FLY_ASH_COUNTS_ABOVE
    c["fly_ash_kg"] = np.where(counts, ash_pct / 100 * a_fly, 0)
