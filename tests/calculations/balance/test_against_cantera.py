"""q2, q3 and α against Cantera: its own stoichiometry, GRI-Mech 3.0 enthalpies and NASA's for the fuel gases."""

import itertools

import cantera
import numpy as np
import pytest

from calculations.balance.evaluation import evaluate
from calculations.balance.flue_gas import flue_losses
from calculations.balance.setup import Setup
from calculations.fuels.library import LIBRARY
from tests.calculations.balance.cases import balance

NASA = {species.name: species for species in cantera.Species.list_from_file("nasa_gas.yaml")}
SPECIES = NASA | {
    s.name: s for s in cantera.Species.list_from_file("gri30.yaml") if s.name in ("CO2", "H2O", "N2", "O2")
}
SPECIES |= {"C4H10": NASA["C4H10,n-butane"], "C5H12": NASA["C5H12,n-pentane"]}
FUELS = {key: fuel.data for key, fuel in LIBRARY.items()} | {
    "blast-furnace": {
        "kind": "gas",
        "composition_pct": {"CO": 23.3, "CO2": 14.4, "H2": 2.4, "CH4": 0.1, "H2O": 3.4, "N2": 56.4},
    },
    "hydrogen": {"kind": "gas", "composition_pct": {"H2": 100}},
}
VAPOUR_PER_AIR = 0.010 * 28.85 / 18.015


def enthalpy(kmol, t_c):
    return sum(n * SPECIES[name].thermo.h(t_c + 273.15) for name, n in kmol.items()) / 1000


def burn(fuel):
    """kmol of products and of oxygen, and kJ released, for a kmol of gas or a kg of other fuel."""
    parts = {name: share / 100 for name, share in fuel["composition_pct"].items()}
    if fuel["kind"] == "gas":
        atoms = {e: sum(x * SPECIES[name].composition.get(e, 0) for name, x in parts.items()) for e in "CHONS"}
    else:
        atoms = {e: parts.get(e, 0) / cantera.Element(e).weight for e in "CHONS"}
        atoms["H"] += 2 * parts.get("W", 0) / 18.015
        atoms["O"] += parts.get("W", 0) / 18.015
    products = {"CO2": atoms["C"], "SO2": atoms["S"], "H2O": atoms["H"] / 2, "N2": atoms["N"] / 2}
    oxygen = atoms["C"] + atoms["S"] + atoms["H"] / 4 - atoms["O"] / 2
    if fuel["kind"] != "gas":
        return products, oxygen, fuel["lhv_kj"]
    return products, oxygen, enthalpy(parts, 25) + enthalpy({"O2": oxygen}, 25) - enthalpy(products, 25)


def reference(fuel, o2_pct, t_flue_c, t_air_c):
    products, oxygen, heat = burn(fuel)
    dry = products["CO2"] + products["SO2"] + products["N2"] + oxygen * 79 / 21
    supplied = oxygen / 0.21 + dry * o2_pct / (21 - o2_pct)
    air = {"O2": 0.21 * supplied, "N2": 0.79 * supplied, "H2O": VAPOUR_PER_AIR * supplied}
    flue = {name: products.get(name, 0) + air.get(name, 0) for name in (*products, "O2")}
    flue["O2"] -= oxygen
    normative = enthalpy(flue, t_flue_c) - enthalpy(flue, 0) - enthalpy(air, t_air_c) + enthalpy(air, 0)
    ambient = enthalpy(flue, t_flue_c) - enthalpy(flue, t_air_c)
    return 0.21 * supplied / oxygen, 100 * normative / heat, 100 * ambient / heat


@pytest.mark.parametrize("name", FUELS)
def test_q2_agrees_within_five_hundredths_of_a_point(name):
    grid = np.array(list(itertools.product([0, 3, 7, 11, 15], [60, 150, 280, 400], [0, 20, 35])), dtype=float)
    alpha, normative, ambient = np.transpose([reference(FUELS[name], *point) for point in grid])
    setup = Setup.parse({"fuel": FUELS[name]})
    found = evaluate(setup, dict(zip(("o2_pct", "t_flue_c", "t_air_c"), grid.T, strict=True)))
    assert found["alpha"] == pytest.approx(alpha, abs=1e-6)
    assert found["q2_pct:normative"] == pytest.approx(normative, abs=0.05)
    assert found["q2_pct:ambient"] == pytest.approx(ambient, abs=0.05)
    assert flue_losses(setup.products, *grid.T).q2_pct == pytest.approx(normative, abs=0.05)


@pytest.mark.parametrize("source", ["o2", "co2", "nitrogen"])
def test_incomplete_combustion_by_a_mole_balance(source):
    """One mole of methane with α = 1.05 that leaves some CO, H2 and CH4."""
    co, h2, ch4, air = 0.05, 0.02, 0.01, 1.05 * 2 / 0.21
    dry = {"CO2": 1 - co - ch4, "CO": co, "H2": h2, "CH4": ch4, "N2": 0.79 * air}
    dry["O2"] = 0.21 * air - 2 + 0.5 * co + 0.5 * h2 + 2 * ch4
    share = {name: moles / sum(dry.values()) for name, moles in dry.items()}
    readings = {f"{gas.lower()}_ppm": 1e6 * share[gas] for gas in ("CO", "H2", "CH4")}
    run = balance(readings | {"o2_pct": 100 * share["O2"], "co2_pct": 100 * share["CO2"]}, alpha_source=source)
    heat = {gas: burn({"kind": "gas", "composition_pct": {gas: 100}})[2] for gas in ("CO", "H2", "CH4")}
    assert run.alpha == pytest.approx(1.05, abs=1e-6)
    assert run.q3_pct == pytest.approx(100 * sum(dry[gas] * heat[gas] for gas in heat) / heat["CH4"], abs=0.002)
