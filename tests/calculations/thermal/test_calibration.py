"""Calibration on the two published cards, and on runs constructed from known factors."""

import numpy as np
import pytest

from calculations import progress
from calculations.balance.runs import balance_runs
from calculations.fuels.fuel import Fuel
from calculations.notices import InputError
from calculations.thermal import results
from calculations.thermal.calibration.calculation import KIND
from calculations.thermal.calibration.calibrate import calibrate
from calculations.thermal.calibration.calibrated import Calibrated
from calculations.thermal.calibration.prediction import Wanted, predict
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.solver.iteration import solve
from commissioning.examples.cards import CARDS

MODELS = {"de-25": "de-25", "dkvr-6.5": "dkvr-6.5-water"}


def card(name):
    readings = CARDS[name].dataset().readings()
    rows = [dict(zip(readings, map(float, values), strict=True)) for values in zip(*readings.values(), strict=True)]
    runs = [CARDS[name].assumed | {key: value for key, value in row.items() if np.isfinite(value)} for row in rows]
    return BoilerModel.parse({"template": MODELS[name]}), CARDS[name].setup, runs


@pytest.fixture(scope="module")
def fitted():
    return {name: calibrate(*card(name)) for name in MODELS}


def constructed(boiler, loads=(30, 45, 60, 75), **factors):
    readings = results.readings(solve(boiler, boiler.point.at_loads(np.array(loads, dtype=float)) | factors))
    return [{key: float(values[index]) for key, values in readings.items()} for index in range(len(loads))]


@pytest.mark.parametrize("name", MODELS)
def test_left_out_stack_temperature_on_the_real_cards(fitted, name):
    assert fitted[name].stack_error_k < 5
    assert fitted[name].worst_stack_error_k < 12


def test_the_left_out_error_is_that_of_a_fit_without_the_run(fitted):
    boiler, setup, runs = card("de-25")
    without = calibrate(boiler, setup, runs[:-1]).calibrated
    found = solve(without, fitted["de-25"].calibrated.tested[-1].inputs()).column("t_flue_c")
    assert found - 190 == pytest.approx(fitted["de-25"].residuals[-1].left_out_error_k, abs=0.3)


@pytest.mark.parametrize("name", MODELS)
def test_the_band_holds_the_top_load_when_the_top_two_are_withheld(fitted, name):
    boiler, setup, runs = card(name)
    top = fitted[name].calibrated.tested[-1].model_dump(include=set(Wanted.model_fields))
    point = predict(calibrate(boiler, setup, runs[:-2]).calibrated, [Wanted(**top)])[0]
    assert abs(point.t_flue_c - runs[-1]["t_flue_c@economiser"]) < point.flue_band_k
    assert point.extrapolated


def test_a_wrong_water_meter_changes_nothing(fitted):
    boiler, setup, runs = card("dkvr-6.5")
    found = calibrate(boiler, setup, [run | {"water_m3_h": 120} for run in runs])
    assert found.stack_error_k == pytest.approx(fitted["dkvr-6.5"].stack_error_k)


def test_known_fouling_is_found_and_named(case):
    boiler = case("de-10")
    found = calibrate(boiler.boiler, boiler.setup, constructed(boiler, bank_factor=0.6, tail_factor=0.9))
    factors = {factor.key: factor.fitted_factor for factor in found.factors}
    assert factors == pytest.approx({"furnace_factor": 1, "bank_factor": 0.6, "tail_factor": 0.9}, abs=0.04)
    assert "surface_fouled" in {notice.code for notice in found.warnings}
    truth = constructed(boiler, [100], bank_factor=0.6, tail_factor=0.9)[0]["t_flue_c"]
    assert predict(found.calibrated, [Wanted(load_pct=100)])[0].t_flue_c == pytest.approx(truth, abs=0.5)


def test_superheated_steam_and_a_probe_before_the_economiser_are_used(case):
    boiler = case("dkvr-10-superheated")
    runs = [
        {k: v for k, v in run.items() if k not in ("t_flue_c", "o2_pct", "co2_pct", "co_ppm")}
        for run in constructed(boiler)
    ]
    found = calibrate(boiler.boiler, boiler.setup, runs)
    assert {(r.part, r.is_stack) for r in found.residuals} == {(2, True), (-1, False)}
    assert max(abs(r.t_design_c - r.t_measured_c) for r in found.residuals) < 0.05


def test_the_band_widens_away_from_the_data(fitted):
    for found in fitted.values():
        loads = (20, 28, 60, 100, 120)
        low, lower, inside, high, higher = (
            p.flue_band_k for p in predict(found.calibrated, [Wanted(load_pct=x) for x in loads])
        )
        assert low > lower > 0.95 * inside
        assert inside < high < higher
    model = fitted["dkvr-6.5"].calibrated
    usual, warm = predict(model, [Wanted(load_pct=60), Wanted(load_pct=60, t_water_in_c=90)])
    on_oil = predict(model, [Wanted(load_pct=60)], Fuel.parse({"library": "mazut-100"}))[0]
    assert (usual.extrapolated, warm.extrapolated, on_oil.extrapolated) == (False, True, True)
    assert min(warm.flue_band_k, on_oil.flue_band_k) > usual.flue_band_k + 3
    assert on_oil.fuel_kg_h and "other_kind_of_fuel" in {notice.code for notice in on_oil.warnings}


@pytest.mark.parametrize("name", MODELS)
def test_a_stored_model_predicts_points_that_read_back(fitted, name):
    model = Calibrated.parse(fitted[name].calibrated.model_dump(mode="json"))
    points = predict(model, [Wanted(load_pct=100), Wanted(load_pct=50, t_air_c=-10)])
    setup = CARDS[name].setup.model_copy(update={"method": "normative"})
    for point, run in zip(points, balance_runs(setup, [point.readings for point in points]).runs, strict=True):
        ours = (point.load_pct, point.q2_pct, point.q5_pct, point.efficiency_pct, point.efficiency_pct)
        assert (run.load_pct, run.q2_pct, run.q5_pct, run.efficiency_pct, run.direct_efficiency_pct) == pytest.approx(
            ours, abs=0.01
        )
        assert point.calculated


def test_a_wanted_outlet_temperature_sets_the_water_flow(fitted):
    point = predict(fitted["dkvr-6.5"].calibrated, [Wanted(load_pct=100, t_water_in_c=70, t_water_out_c=115)])[0]
    assert point.water_t_h == pytest.approx(4160 / 45, rel=0.01)
    with pytest.raises(InputError, match=r"predict\[0\].t_feed_c"):
        predict(fitted["dkvr-6.5"].calibrated, [Wanted(load_pct=100, t_feed_c=100)])


def test_an_incomplete_run_is_left_out_by_name():
    boiler, setup, runs = card("de-25")
    del runs[1]["t_feed_c"]
    found = calibrate(boiler, setup, runs)
    assert [r.run for r in found.residuals] == [1, 3, 4]
    assert (found.warnings[0].code, found.warnings[0].field) == ("run_left_out", "runs[1]")
    with pytest.raises(InputError, match="Feed water temperature"):
        calibrate(boiler, setup, runs[:2])


def test_the_wrong_boiler_is_refused_or_called_a_poor_fit():
    _, setup, runs = card("de-25")
    for template, field in (("kvgm-10", "boiler.kind"), ("kpazh-6.5", "boiler.surfaces")):
        with pytest.raises(InputError, match=field):
            calibrate(BoilerModel.parse({"template": template}), setup, runs)
    backwards = [run | {"t_flue_c@economiser": t} for run, t in zip(runs, (190, 180, 157, 140), strict=True)]
    assert "poor_fit" in {notice.code for notice in calibrate(card("de-25")[0], setup, backwards).warnings}


def test_the_trend_is_the_change_per_year_and_progress_is_told():
    told, dated = [], {"year": 2026, "earlier": [{"year": 2022, "bank_factor": 0.9}]}
    with progress.listening(told.append):
        found = KIND.run(KIND.example | dated | {"fit_furnace": False, "fit_tail": False})
    [bank] = found.factors
    assert bank.factor_change_per_year == pytest.approx((bank.fitted_factor - 0.9) / 4)
    assert found.charts[-1].key == "trend"
    assert told == sorted(told) and len(told) == 4


def full_load_miss_and_band(case, seed):
    """A constructed boiler unlike its template, with a leaky bypass, is read with noise at 30-70 % load."""
    random = np.random.default_rng(seed)
    key = ("de-10", "dkvr-6.5", "kvgm-20", "three-pass")[seed % 4]
    model, surfaces = case(key), [surface.model_dump() for surface in case(key).boiler.surfaces]
    for surface in surfaces:
        for name in ("heating_area_m2", "gas_section_m2", "tube_length_m"):
            surface[name] = surface[name] and surface[name] * random.uniform(0.7, 1.2)
        surface |= {"gas_bypass_pct": random.uniform(0, 5), "fouling_m2k_w": random.uniform(0, 0.01)}
    truth = case(key, surfaces=surfaces, furnace={"edition": 1998})
    runs = [
        {address: value for address, value in run.items() if "@" not in address}
        | {"t_flue_c": run["t_flue_c"] + random.normal(0, 1.5)}
        for run in constructed(truth, (30, 45, 55, 70))
    ]
    point = predict(calibrate(model.boiler, model.setup, runs).calibrated, [Wanted(load_pct=100)])[0]
    return abs(point.t_flue_c - constructed(truth, [100])[0]["t_flue_c"]), point.flue_band_k


def test_the_band_holds_a_boiler_that_is_unlike_its_model(case):
    found = [full_load_miss_and_band(case, seed) for seed in range(8)]
    assert sum(miss < band for miss, band in found) >= 7
