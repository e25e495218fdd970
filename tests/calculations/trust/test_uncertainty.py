import math
from datetime import datetime

import numpy as np
import pytest

from calculations.trust.campaign import Campaign, Run
from calculations.trust.presets import PRESETS
from calculations.trust.propagation import Propagation
from calculations.trust.uncertainty import uncertainty
from commissioning.examples import constructed

WATER = {"water_t_h": 41.06, "t_water_in_c": 63.98, "t_water_out_c": 72.87, "output_kw": None}


def figure(campaign, address):
    return uncertainty(campaign).runs[0].figure(address)


def test_dilution_follows_its_derivative(one_run):
    # h = 21/(21 − O2), so dh = 21/18²·dO2.
    found = figure(one_run({"co_ppm": None}), "dilution")
    assert found.uncertainty == pytest.approx(2 * 21 / 18**2 * 0.2 / math.sqrt(3), rel=1e-4)


def test_two_thermometers_of_one_make_do_not_cancel(one_run):
    # The ВВ-400 wire-coil run: limits of 0.88 and 0.91 K on a rise of 8.89 K, and a 2 % meter.
    found = figure(one_run(WATER, instruments=[PRESETS["resistance-thermometer"].instrument()]), "useful_heat_kw")
    by_hand = 2 / math.sqrt(3) * math.hypot(0.880 / 8.89, 0.912 / 8.89, 0.02)
    assert found.uncertainty / found.value == pytest.approx(by_hand, rel=0.005)
    assert [entry.address for entry in found.budget] == ["t_water_out_c", "t_water_in_c", "water_t_h"]
    assert [entry.origin for entry in found.budget] == ["instrument", "instrument", "assumed"]
    assert sum(entry.share_pct for entry in found.budget) == pytest.approx(100)


def test_one_probe_cancels_in_the_leakage_and_two_do_not(one_run):
    readings = {"o2_pct@boiler": 2}
    two = [PRESETS["analyser-o2"].instrument(measures=[address]) for address in ("o2_pct", "o2_pct@boiler")]
    apart = figure(one_run(readings, instruments=two), "air_leakage").uncertainty
    assert figure(one_run(readings), "air_leakage").uncertainty < apart / 5


def test_a_mean_of_runs_averages_scatter_but_not_instruments(one_run):
    single = one_run(deviations={"t_flue_c": 20}, counts={"t_flue_c": 100})
    budget = figure(single, "q2_pct").budget
    scatter, rest = (math.hypot(*(e.amount for e in budget if (e.origin == "scatter") == x)) for x in (True, False))
    four = Propagation(Campaign(single.setup, single.runs * 4))
    assert four.of_sum("q2_pct", np.full(4, 0.25)) == pytest.approx(math.hypot(scatter / 2, rest), rel=1e-3)
    assert four.of_sum("q2_pct", np.array([1, -1, 0, 0])) == pytest.approx(math.sqrt(2) * scatter, rel=1e-3)


def test_a_fast_log_does_not_make_scatter_vanish(one_run):
    def scatter(count):
        times = {"start": datetime(2025, 1, 1, 8), "end": datetime(2025, 1, 1, 9)}
        budget = figure(one_run(deviations={"t_flue_c": 5}, counts={"t_flue_c": count}, **times), "q2_pct").budget
        return next(entry.amount for entry in budget if entry.origin == "scatter")

    assert scatter(3600) == pytest.approx(scatter(360), rel=0.01)


@pytest.mark.parametrize("key", ["alpha", "q2_pct", "efficiency_pct", "heat_ratio_pct", "nox_g_s"])
def test_first_order_agrees_with_monte_carlo(key):
    propagation = Propagation(Campaign(constructed.SETUP, constructed.runs()[-4::3], constructed.instruments()))
    assert 2 * propagation.monte_carlo(key).std(axis=0) == pytest.approx(propagation.expanded(key), rel=0.03)


def test_assumed_instruments_are_named(one_run):
    notice = uncertainty(one_run(instruments=[PRESETS["analyser-o2"].instrument()])).warnings[0]
    assert notice.code == "instruments_assumed"
    assert "Flue gas temperature ±2.7 °C" in notice.message.en
    assert "O₂" not in notice.message.en


def test_an_impossible_reading_gives_no_figure(one_run):
    assert figure(one_run({"o2_pct": 20.9}), "alpha") is None


def test_a_run_refuses_an_unknown_address():
    with pytest.raises(ValueError, match=r"readings\.alpha"):
        Run.parse({"name": "1", "readings": {"alpha": 1.2}})
