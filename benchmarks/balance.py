"""A million analyser readings to α, q2 and q3, against a Cantera loop over the same readings."""

import time

import cantera
import numpy as np

from calculations.balance.flue_gas import flue_losses
from calculations.fuels.fuel import Fuel
from calculations.fuels.products import Products

READINGS = 1_000_000


def _by_cantera(o2_pct: list[float], t_flue_c: list[float], t_air_c: list[float]) -> list[float]:
    """q2 above the air temperature for methane in dry air, as lean as Cantera allows: four species, no strings."""
    species = {s.name: s for s in cantera.Species.list_from_file("gri30.yaml")}
    gas = cantera.Solution(thermo="ideal-gas", species=[species[name] for name in ("CO2", "H2O", "N2", "O2")])
    h = {name: species[name].thermo.h(298.15) for name in ("CH4", "O2", "CO2", "H2O")}
    lhv, air = h["CH4"] + 2 * h["O2"] - h["CO2"] - 2 * h["H2O"], 2 / 0.21
    losses = []
    for o2, flue, cold in zip(o2_pct, t_flue_c, t_air_c, strict=True):
        excess = (1 + 0.79 * air) * o2 / (21 - o2)
        moles = [1, 2, 0.79 * (air + excess), 0.21 * excess]
        gas.TPX = flue + 273.15, cantera.one_atm, moles
        hot = gas.enthalpy_mole
        gas.TP = cold + 273.15, cantera.one_atm
        losses.append(100 * sum(moles) * (hot - gas.enthalpy_mole) / lhv)
    return losses


def measure() -> dict[str, float]:
    random = np.random.default_rng(1)
    columns = [random.uniform(low, high, READINGS) for low, high in ((0, 15), (60, 400), (5, 35))]
    products = Products(Fuel.parse({"library": "methane"}), air_moisture_g_kg=0)
    ours = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        found = flue_losses(products, *columns, ambient=True)
        ours = min(ours, time.perf_counter() - start)
    lists = [column.tolist() for column in columns]
    start = time.perf_counter()
    reference = _by_cantera(*lists)
    theirs = time.perf_counter() - start
    return {
        "balance_vs_cantera": theirs / ours,
        "balance_million_s": ours,
        "cantera_million_s": theirs,
        "balance_worst_q2_gap_points": float(np.abs(found.q2_pct - reference).max()),
    }
