"""The solver against conservation of energy, the heat balance and the logarithmic mean difference."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.balance.evaluation import evaluate
from calculations.fuels.library import LIBRARY
from calculations.notices import InputError
from calculations.properties import water
from calculations.thermal import results
from calculations.thermal.calculation import thermal
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.solver.iteration import solve
from calculations.thermal.templates import TEMPLATES

LOADS = np.linspace(20, 120, 11)


def assert_reads_back(solution):
    """The water side by IAPWS-IF97 and the gas side by the NASA polynomials, neither through the solver's tables."""
    back = evaluate(solution.conditions.setup, results.readings(solution))
    dry = solution.column("t_flue_c") > solution.column("dew_point_c")
    for key in ("alpha", "q2_pct", "q3_pct", "q4_pct", "q5_pct", "q6_pct"):
        assert np.broadcast_to(back[key], dry.shape) == pytest.approx(solution.column(key), abs=2e-3), key
    assert back["efficiency_pct"][dry] == pytest.approx(solution.column("efficiency_pct")[dry], abs=2e-3)
    assert back["heat_ratio_pct"] == pytest.approx(solution.column("efficiency_pct"), abs=0.01)


@pytest.mark.parametrize("key", TEMPLATES)
def test_every_template_solves_from_20_to_120_percent(case, key):
    boiler = case(key)
    solution = solve(boiler, boiler.point.at_loads(LOADS))
    assert solution.solved.all()
    assert abs(solution.column("closure_pct")).max() < 1e-3
    assert (np.diff(solution.column("t_flue_c")) > 0).all()
    assert_reads_back(solution)


@given(
    key=st.sampled_from(["de-10", "dkvr-10-superheated", "dkvr-10-water", "kvgm-10"]),
    fuel=st.sampled_from(sorted(LIBRARY)),
    edition=st.sampled_from([1973, 1998]),
    alpha=st.floats(1.02, 1.8),
    q3=st.floats(0, 2),
    t_air=st.floats(-40, 40),
    heated_air=st.booleans(),
    factor=st.floats(0.5, 1.5),
)
def test_any_fuel_conserves_energy(case, air_heater, key, fuel, edition, alpha, q3, t_air, heated_air, factor):
    point = {
        "alpha_furnace": alpha,
        "q3_pct": q3,
        "t_air_c": t_air,
        "q4_pct": 3 * (LIBRARY[fuel].data["kind"] == "solid"),
    }
    boiler = case(key, fuel=fuel, furnace={"edition": edition}, point=point, added=[air_heater] * heated_air)
    solution = solve(boiler, boiler.point.at_loads(LOADS[::5]) | {"bank_factor": factor})
    assert solution.solved.all()
    assert_reads_back(solution)


def test_an_answer_does_not_depend_on_the_other_points(case):
    boiler, order = case("dkvr-6.5-water"), np.random.default_rng(1).permutation(len(LOADS))
    together = solve(boiler, boiler.point.at_loads(LOADS[order])).column("t_flue_c")
    alone = [float(solve(boiler, boiler.point.at_loads(load)).column("t_flue_c")) for load in LOADS[order]]
    assert together == pytest.approx(alone, abs=2e-3)


@pytest.mark.parametrize("key", ["de-10", "dkvr-10-superheated", "three-pass", "small-grate"])
def test_every_way_to_give_the_point_agrees(case, key):
    first = thermal(case(key, point={"load_pct": 70}))
    ways = [
        {name: getattr(first, name), "load_pct": None} for name in ("output_kw", "steam_t_h", "gas_m3_h", "fuel_kg_h")
    ]
    ways += [{"o2_pct": first.o2_pct, "alpha_furnace": None}, {"t_water_out_c": first.t_water_out_c, "water_t_h": None}]
    for way in (way for way in ways if any(way.values())):
        again = thermal(case(key, point={"load_pct": 70} | way))
        assert (again.t_flue_c, again.load_pct) == pytest.approx((first.t_flue_c, 70), abs=0.01), way


@pytest.mark.parametrize("flow", ["counter", "parallel"])
def test_heat_is_k_times_area_times_the_log_mean(case, flow):
    surfaces = [s.model_dump() | {"air_leakage": 0, "flow": flow} for s in case("dkvr-10-superheated").boiler.surfaces]
    for s in thermal(case("dkvr-10-superheated", surfaces=surfaces)).surfaces:
        near, far = (s.t_medium_in_c, s.t_medium_out_c)[:: 1 if flow == "parallel" else -1]
        first, last = s.t_gas_in_c - near, s.t_gas_out_c - far
        transferred = s.k_w_m2k * s.heating_area_m2 * (first - last) / math.log(first / last) / 1000
        assert s.absorbed_kw == pytest.approx(transferred, rel=1e-4)
        assert s.flue_flow_kg_s == pytest.approx(s.flue_density_kg_m3 * s.flue_velocity_m_s * s.gas_section_m2)


def test_gas_weighs_what_the_fuel_and_air_do(case):
    found = thermal(case("vv-400"))
    air_kg_kg = 1.306 * found.alpha * case("vv-400").setup.products.v_air
    assert 3600 * found.flue_flow_kg_s == pytest.approx(found.fuel_kg_h * (1 + air_kg_kg), rel=0.005)


def test_water_runs_in_its_own_order(case):
    usual, reversed_ = thermal(case("dkvr-6.5-water")), thermal(case("dkvr-6.5-water", furnace={"water_order": 1}))
    assert (usual.water_path, reversed_.water_path) == ([2, 1, 0], [0, 2, 1])
    assert reversed_.furnace.t_medium_in_c == 70
    assert reversed_.surfaces[1].t_medium_in_c == pytest.approx(reversed_.furnace.t_medium_out_c)
    assert reversed_.t_flue_c > usual.t_flue_c + 10


def with_economiser(case, key, **figures):
    surfaces = [surface.model_dump() for surface in case(key).boiler.surfaces]
    return thermal(case(key, surfaces=[*surfaces[:-1], surfaces[-1] | figures]))


def test_a_water_bypass_heats_less_water_further(case):
    found = with_economiser(case, "dkvr-6.5-water", water_bypass_pct=90)
    economiser = found.surfaces[-1]
    rise = np.diff(water.liquid_enthalpy(0.7, [economiser.t_medium_in_c, economiser.t_medium_out_c]))[0]
    assert economiser.absorbed_kw == pytest.approx(0.1 * found.water_t_h / 3.6 * rise, rel=1e-3)
    assert found.surfaces[0].t_medium_in_c == pytest.approx(70 + 0.1 * (economiser.t_medium_out_c - 70), abs=0.01)


def test_a_gas_bypass_warms_the_stack(case):
    stacks = [with_economiser(case, "de-10", gas_bypass_pct=share) for share in (0, 50, 95)]
    assert stacks[0].t_flue_c < stacks[1].t_flue_c < stacks[2].t_flue_c < stacks[2].surfaces[0].t_gas_out_c


def test_an_air_heater_gives_its_heat_to_the_flame(case, air_heater):
    plain, heated = thermal(case("de-10")), thermal(case("de-10", added=[air_heater]))
    heater = heated.surfaces[-1]
    assert heater.absorbed_kw == pytest.approx(
        heater.medium_flow_t_h / 3.6 * 1.02 * (heated.t_hot_air_c - 30), rel=0.01
    )
    assert heated.t_adiabatic_c > plain.t_adiabatic_c + 20
    assert heated.efficiency_pct > plain.efficiency_pct + 1


@pytest.mark.parametrize("fuel", ["urengoy-uzhgorod", "mazut-100", "kuznetsk-d"])
def test_the_two_editions_roughly_agree(case, fuel):
    old, new = (thermal(case("kvgm-50", fuel=fuel, furnace={"edition": year})) for year in (1973, 1998))
    assert old.t_furnace_exit_c == pytest.approx(new.t_furnace_exit_c, abs=120)
    assert (old.furnace.bouguer, new.furnace.furnace_emissivity) == (None, None)


def test_a_load_with_no_solution_names_the_part(case):
    with pytest.raises(InputError) as error:
        thermal(case("dkvr-2.5", point={"load_pct": 2}, q5_nominal_pct=0))
    assert error.value.problems[0][0] == "boiler.furnace"
    with pytest.raises(InputError, match="losses take"):
        thermal(case("de-10", point={"load_pct": None, "gas_m3_h": 1}))


@given(st.sampled_from(sorted(TEMPLATES)), st.data())
def test_wild_input_gives_a_closed_balance_or_a_named_field(case, key, data):
    dumped = case(key).model_dump()
    for holder in (dumped["point"], *dumped["boiler"]["surfaces"]):
        for name in ("load_pct", "water_t_h", "alpha_furnace", "heating_area_m2", "gas_section_m2", "tube_length_m"):
            if holder.get(name):
                holder[name] *= data.draw(st.sampled_from([1, 1, 0.03, 0.3, 1.9, 4]))
    try:
        assert abs(thermal(ThermalCase.parse(dumped)).closure_pct) <= 0.01
    except InputError as error:
        assert error.problems[0][0].startswith(("point", "boiler."))
