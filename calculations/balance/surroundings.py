"""q5, the loss to the surroundings. The loss in kW hardly changes with load, so q5 = q5_nom/load."""

import math

import numpy as np

from calculations.arrays import MISSING, Array, Columns, first_known
from calculations.balance.setup import Boiler

# fmt: off
_STEAM_BY_T_H = {
    2.5: 3.6, 4: 2.8, 6.5: 2.3, 10: 1.7, 16: 1.4, 20: 1.3, 25: 1.2, 35: 1.1, 50: 0.9, 75: 0.8, 100: 0.7, 160: 0.6,
}
# fmt: on
# Customary and unconfirmed; they suit old brick-set boilers.
_HOT_WATER_BY_MW = {1: 5, 2: 3, 3: 2, 5: 1.7, 10: 1.5, 20: 1.2, 30: 1.0, 40: 0.9, 60: 0.7, 100: 0.5}


def nominal_q5(boiler: Boiler | None) -> float:
    """The boiler's own figure, else the table's; missing for a size outside the table."""
    if boiler is None:
        return math.nan
    if boiler.q5_nominal_pct is not None:
        return boiler.q5_nominal_pct
    if boiler.kind == "steam":
        table, size = _STEAM_BY_T_H, boiler.nominal_steam_t_h or math.nan
    else:
        table, size = dict(_HOT_WATER_BY_MW.items()), (boiler.nominal_kw or math.nan) / 1000
    return float(np.interp(size, list(table), list(table.values()), left=np.nan, right=np.nan))


def _output_from_fuel(fuel_kw: Array, before_q5_pct: Array, q5_times_kw: float) -> Array:
    """The larger root of Q = Q_fuel·(η₀ − q5_nom·Q_nom/Q)/100."""
    half = fuel_kw * before_q5_pct / 200
    discriminant = half**2 - fuel_kw * q5_times_kw / 100
    return half + np.sqrt(np.where((discriminant >= 0) & (half > 0), discriminant, np.nan))


def add_q5(boiler: Boiler | None, c: Columns, before_q5_pct: Array) -> None:
    """Load comes from the steam output, else the heat output, else the fuel flow."""
    nominal, load = nominal_q5(boiler), MISSING
    if boiler is not None:
        nominal_kw = boiler.nominal_kw or math.nan
        from_fuel = first_known(
            c["fuel_heat_kw"] * (before_q5_pct - c["q5_pct"]) / 100,
            _output_from_fuel(c["fuel_heat_kw"], before_q5_pct, nominal * nominal_kw),
        )
        by_steam = c["steam_kg_s"] * 3.6 / (boiler.nominal_steam_t_h or math.nan) if boiler.kind == "steam" else MISSING
        c["load_by_steam"] = by_steam
        load = first_known(by_steam, first_known(c["output_kw"], c["useful_heat_kw"], from_fuel) / nominal_kw)
        load = np.where(load > 0, load, np.nan)
    c["load_pct"], c["q5_given_pct"] = 100 * load, c["q5_pct"]
    c["q5_pct"] = first_known(c["q5_pct"], nominal / load)
