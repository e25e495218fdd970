"""Each part of the balance against its published formula, worked by hand, or against IAPWS-IF97's tables."""

import json
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.balance.heat_balance import KIND
from calculations.balance.runs import at_outlet, balance_runs
from calculations.balance.setup import METHODS, Setup
from calculations.fuels.library import LIBRARY
from calculations.quantities import READINGS
from tests.calculations.balance.cases import COAL, FLUE, METHANE, balance, codes

STEAM_BOILER = {"kind": "steam", "nominal_steam_t_h": 10}
WATER_BOILER = {"kind": "hot_water", "nominal_kw": 1000, "q5_nominal_pct": 1}
STEAM = {"steam_t_h": 3.6, "p_drum_mpa_g": 1 - 0.101325, "t_feed_c": 100, "gas_m3_h": 260}
SLAG = {"slag_combustibles_pct": 20, "fly_ash_combustibles_pct": 30}


def test_siegert_matches_a_testo_330():
    """The instrument printed 4.0 % for these readings."""
    run = balance({"o2_pct": 19.1, "t_flue_c": 35.1, "t_air_c": 23.9}, method="siegert")
    assert run.q2_pct == pytest.approx(3.99, abs=0.005)
    assert "nearly_air" in codes(run)


def test_siegert_declines_a_fuel_it_has_no_coefficients_for():
    biogas = {"kind": "gas", "composition_pct": {"CH4": 60, "CO2": 40}}
    result = KIND.run({"fuel": biogas, "method": "siegert", "runs": [FLUE]})
    assert result.runs[0].efficiency_pct is None
    assert [warning.code for warning in result.warnings] == ["siegert_unavailable"]


@pytest.mark.parametrize("key", LIBRARY)
def test_ravich_stays_near_the_enthalpy_balance_for_every_fuel(key):
    methods = {m.method: m.q2_pct for m in balance({"o2_pct": 6, "t_flue_c": 180}, {"library": key}).methods}
    assert methods["ravich"] == pytest.approx(methods["ambient"], rel=0.03)


def test_slag_and_fly_ash():
    run = balance(SLAG, COAL, boiler=WATER_BOILER | {"fly_ash_share_pct": 15})
    q4 = 32700 * 15.9 / 21900 * (0.85 * 20 / 80 + 0.15 * 30 / 70)
    assert run.q4_pct == pytest.approx(q4)
    assert run.q6_pct == pytest.approx(0.85 * 560 * 15.9 / 21900)
    assert run.q2_pct == pytest.approx(balance(fuel=COAL).q2_pct * (1 - q4 / 100))
    assert run.efficiency_pct == pytest.approx(100 - run.q2_pct - q4 - run.q6_pct)


def test_coal_without_a_slag_analysis_is_called_too_high():
    assert {"q4_missing", "q6_missing"} <= codes(balance(fuel=COAL))


def test_q5_rises_as_load_falls():
    assert balance({"q5_pct": None, "output_kw": 400}, boiler=WATER_BOILER).q5_pct == pytest.approx(2.5)
    assert balance({"q5_pct": None, "steam_t_h": 5}, boiler=STEAM_BOILER).q5_pct == pytest.approx(2 * 1.7)


def test_load_from_the_fuel_flow_closes_the_energy_balance():
    run = balance({"q5_pct": None, "gas_m3_h": 50}, boiler=WATER_BOILER)
    assert run.output_kw == pytest.approx(run.fuel_heat_kw * run.efficiency_pct / 100)
    assert run.q5_pct == pytest.approx(1000 / run.output_kw)


def test_q5_is_not_guessed_for_a_size_outside_the_table():
    run = balance({"q5_pct": None, "output_kw": 100}, boiler={"kind": "hot_water", "nominal_kw": 100})
    assert (run.efficiency_pct, "q5_missing" in codes(run)) == (None, True)
    assert run.fuel_use_pct == pytest.approx(100 - run.q2_pct)


def test_useful_heat_of_steam_with_blowdown():
    """At 1 MPa: h″ 2777.1, h′ 762.7, water at 100 °C 419.8, steam at 250 °C 2943.2 kJ/kg."""
    assert balance(STEAM).useful_heat_kw == pytest.approx(2777.1 - 419.8, abs=0.2)
    assert balance(STEAM | {"blowdown_pct": 5}).useful_heat_kw == pytest.approx(
        2357.3 + 0.05 * (762.7 - 419.8), abs=0.2
    )
    assert balance(STEAM | {"t_steam_c": 250}).h_steam_kj_kg == pytest.approx(2943.2, abs=0.1)
    assert balance(STEAM | {"steam_moisture_pct": 2}).h_steam_kj_kg == pytest.approx(2777.1 - 0.02 * 2014.4, abs=0.1)


def test_an_orifice_reads_high_below_its_design_pressure():
    """Saturated steam weighs 5.145 kg/m³ at 1 MPa and 7.104 at 1.4."""
    boiler = STEAM_BOILER | {"orifice_p_mpa_g": 1.4 - 0.101325}
    run = balance(STEAM | {"steam_t_h": None, "steam_meter_t_h": 4}, boiler=boiler)
    assert run.steam_corrected_t_h == pytest.approx(4 * math.sqrt(5.145 / 7.104), abs=0.001)
    assert run.load_pct == pytest.approx(10 * run.steam_corrected_t_h)


def test_a_meter_of_actual_volume_is_corrected_or_not_used():
    meter = {"gas_m3_h": 100, "p_gas_meter_kpa_g": 50, "t_gas_c": 5, "p_baro_kpa": 99}
    run = balance(meter, gas_meter="actual", gas_volume_reference_c=20)
    assert run.gas_corrected_m3_h == pytest.approx(100 * 149 / 101.325 * 293.15 / 278.15)
    lacking = balance(meter | {"t_gas_c": None}, gas_meter="actual")
    assert (lacking.fuel_heat_kw, "t_gas_c" in lacking.missing) == (None, True)


def test_an_impossible_direct_efficiency_is_withheld_and_does_not_set_the_load():
    water = {"gas_m3_h": 50, "water_t_h": 40, "t_water_in_c": 60, "t_water_out_c": 80, "q5_pct": None}
    run = balance(water, boiler=WATER_BOILER)
    assert (run.direct_efficiency_pct, run.useful_heat_kw) == (None, None)
    assert "direct_efficiency_impossible" in codes(run)
    assert run.output_kw < run.fuel_heat_kw


def test_own_needs():
    run = balance({"gas_m3_h": 100, "own_heat_kw": 15, "own_power_kw": 5})
    assert run.efficiency_net_pct == pytest.approx(run.efficiency_pct - 100 * 20 / (35880 / 36))


def test_emissions_use_the_dilution_where_they_were_sampled():
    upstream = [{"point": "boiler", "o2_pct": 4, "nox_ppm": 100}]
    run = balance({"o2_pct": 7, "gas_m3_h": 360, "upstream": upstream}, o2_reference_pct=6)
    assert run.nox_mg_m3 == pytest.approx(205, rel=0.002)
    assert run.nox_alpha1_mg_m3 == pytest.approx(205 * 21 / 17, rel=0.002)
    assert run.nox_reference_mg_m3 == pytest.approx(205 * 15 / 17, rel=0.002)
    assert run.nox_g_s == pytest.approx(0.205 * 21 / 17 * 8.52 * 0.1, rel=0.005)
    assert run.air_leakage == pytest.approx((21 / 14 - 21 / 17) * 8.52 / 9.52, abs=0.001)


def test_missing_readings_give_what_they_can():
    run = balance(base={"o2_pct": 3})
    assert (round(run.alpha, 3), run.q2_pct, run.efficiency_pct) == (1.149, None, None)
    assert run.missing[:2] == ["t_flue_c", "t_air_c"]


def test_a_run_without_its_outlet_temperature_does_not_borrow_a_hotter_one():
    whole = {
        "t_air_c": 20,
        "t_flue_c@boiler": 300,
        "o2_pct@boiler": 3,
        "t_flue_c@economiser": 150,
        "o2_pct@economiser": 4,
    }
    outlet, runs = at_outlet([whole, {key: value for key, value in whole.items() if "economiser" not in key}])
    first, second = balance_runs(Setup.parse({"fuel": METHANE}), runs).runs
    assert (outlet, second.q2_pct) == ("economiser", None)
    assert first.q2_pct == pytest.approx(balance({"o2_pct": 4}).q2_pct)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("readings", "fuel", "setup"),
    [
        (
            STEAM | {"co_ppm": 900, "nox_ppm": 50, "own_power_kw": 9, "blowdown_pct": 3},
            METHANE,
            {"boiler": STEAM_BOILER},
        ),
        (SLAG | {"o2_pct": None, "co2_pct": 11, "fuel_kg_h": 150, "so2_ppm": 200}, COAL, {"boiler": WATER_BOILER}),
        (
            {"t_flue_c": 45, "t_air_c": -5, "co2_pct": 10, "gas_m3_h": 60, "p_gas_meter_kpa_g": 30, "t_gas_c": 5}
            | {"water_m3_h": 35, "t_water_in_c": 30, "t_water_out_c": 50},
            METHANE | {"lhv_kj": 33500, "lhv_reference_c": 20},
            {"boiler": WATER_BOILER, "gas_meter": "actual", "alpha_source": "nitrogen"},
        ),
    ],
)
def test_the_sheet_checks_out_on_a_pocket_calculator(method, readings, fuel, setup):
    result = KIND.run({"fuel": fuel, "method": method, "runs": [FLUE | {"q5_pct": None} | readings], **setup})
    [run] = result.runs
    sums = [step for step in result.sheet + run.sheet if re.fullmatch(r"[0-9.·/+−()√ ]+", step.numbers.en)]
    assert len(sums) > 15
    for step in sums:
        python = step.numbers.en.replace("·", "*").replace("−", "-").replace("√", "math.sqrt")
        assert eval(python) == pytest.approx(step.value, rel=3e-4, abs=2e-4), step
    for step in run.sheet:
        if run.figure(step.key or "") is not None:
            assert step.value == run.figure(step.key)


@given(st.sampled_from(list(LIBRARY)), st.sampled_from(list(METHODS)), st.floats(0, 14), st.floats(80, 380))
def test_more_air_or_a_hotter_stack_loses_more(key, method, o2, t_flue):
    def q2(o2_pct, t_flue_c):
        return balance({"o2_pct": o2_pct, "t_flue_c": t_flue_c}, {"library": key}, method=method).q2_pct

    assert q2(o2 + 1, t_flue) > q2(o2, t_flue) < q2(o2, t_flue + 10)


@given(
    st.sampled_from(list(LIBRARY)),
    st.sampled_from(list(METHODS)),
    st.sampled_from([None, STEAM_BOILER, WATER_BOILER]),
    st.fixed_dictionaries({}, optional={q.key: st.floats(q.low, q.high) for q in READINGS}),
)
def test_any_readings_give_finite_figures_and_no_impossible_efficiency(key, method, boiler, readings):
    result = balance_runs(
        Setup.parse({"fuel": {"library": key}, "method": method, "boiler": boiler}), [FLUE | readings]
    )
    json.dumps(result.model_dump(mode="json"), allow_nan=False)
    [run] = result.runs
    if run.efficiency_pct is not None:
        losses = run.q2_pct + run.q3_pct + run.q4_pct + run.q5_pct + run.q6_pct
        assert run.efficiency_pct + losses == pytest.approx(100 + run.condensation_pct)
    assert (run.direct_efficiency_pct or 0) <= 100 + (run.condensation_pct or 0)
