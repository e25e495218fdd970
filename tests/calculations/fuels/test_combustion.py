"""Against the Normative Method's tables and formulas, and conservation of mass."""

import pytest

from calculations.fuels.combustion import KIND
from calculations.fuels.families import family_of
from calculations.fuels.fuel import Fuel
from calculations.fuels.library import LIBRARY
from calculations.fuels.products import Products


@pytest.mark.parametrize(
    ("key", "volumes"),
    [
        ("methane", (9.52, 1.00, 7.52, 2.17)),
        ("saratov-moscow", (9.52, 1.04, 7.60, 2.11)),
        ("tuymazy-ufa", (11.28, 1.30, 9.08, 2.33)),
        ("mazut-100", (10.20, 1.57, 8.06, 1.36)),
        ("kuznetsk-d", (5.76, 1.06, 4.56, 0.68)),
        ("firewood", (2.81, 0.57, 2.22, 0.94)),
    ],
)
def test_theoretical_volumes(key, volumes):
    found = KIND.run({"fuel": {"library": key, "moisture_g_m3": 10}})
    assert (found.v_air_m3, found.v_ro2_m3, found.v_n2_m3, found.v_h2o_m3) == pytest.approx(volumes, abs=0.012)


def test_the_enthalpy_table_follows_the_methods():
    row = next(
        row for row in KIND.run({"fuel": {"library": "methane"}, "alpha": 1.2}).enthalpy_table if row.t_c == 1000
    )
    assert row.enthalpy_flue_kj == pytest.approx(2213 + 7.524 * 1398 + 2.153 * 1723 + 0.2 * 9.524 * 1438, rel=0.003)


@pytest.mark.parametrize("key", [key for key, fuel in LIBRARY.items() if fuel.data["kind"] != "gas"])
def test_mass_is_conserved_and_the_heating_value_fits_the_composition(key):
    p = Products(Fuel.parse({"library": key}), air_moisture_g_kg=0)
    products = (44.009 * p.v_co2 + 64.058 * (p.v_ro2 - p.v_co2) + 28.014 * p.v_n2 + 18.015 * p.v_h2o) / 22.414
    burning = sum(p.fuel.composition_pct.values()) - p.ash_pct
    assert products == pytest.approx(burning / 100 + 28.851 / 22.414 * p.v_air, rel=1e-4)
    assert abs(p.lhv_gap_pct) < 2.5


@pytest.mark.parametrize(
    ("key", "family"),
    [("bryansk-moscow", "natural_gas"), ("tuymazy-ufa", "associated_gas"), ("lpg", "lpg"), ("diesel", "light_oil"),
     ("mazut-low-sulphur", "heavy_oil"), ("kuznetsk-g", "hard_coal"), ("nazarovo-2b", "lignite"), ("firewood", "wood")],
)  # fmt: skip
def test_families(key, family):
    assert family_of(Products(Fuel.parse({"library": key}))) == family


def test_a_changed_composition_loses_the_library_name():
    assert Fuel.parse({"library": "methane", "composition_pct": {"CH4": 90, "N2": 10}}).library is None
