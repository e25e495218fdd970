import numpy as np
import pytest
from matplotlib.path import Path

from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.limits import Limits
from calculations.tuning.options import TuningOptions
from calculations.tuning.overlay import Layer, overlay
from calculations.tuning.regime_map import surface_of
from calculations.tuning.tuning import tune
from commissioning.examples import constructed

CAMPAIGN = constructed.campaign()
TUNED = tune(CAMPAIGN)


def codes(result):
    return [notice.code for notice in result.warnings]


def without(*addresses, kind="tuning"):
    def strip(run):
        return run.model_copy(update={"readings": {a: v for a, v in run.readings.items() if a not in addresses}})

    return Campaign(CAMPAIGN.setup, [strip(run) if run.kind == kind else run for run in CAMPAIGN.runs])


@pytest.mark.parametrize(("place", "load"), [(1, 60), (2, 80), (3, 100)])
def test_the_constructed_edge_is_recovered(place, load):
    sweep = TUNED.sweeps[place]
    assert sweep.alpha_edge == pytest.approx(constructed.TRUE_EDGE[load] + constructed.leakage(load), abs=0.005)
    assert sweep.alpha_recommended == pytest.approx(sweep.alpha_edge + 0.05)
    # For natural gas α ≈ (21 − 0.105·O2)/(21 − O2).
    o2 = sweep.o2_recommended_pct
    assert (21 - 0.105 * o2) / (21 - o2) == pytest.approx(sweep.alpha_recommended, abs=0.001)
    optimum, card, found = sweep.zones
    assert optimum.start < optimum.end < card.start < card.end < found.start


def test_an_edge_not_reached_gives_no_recommendation():
    sweep = TUNED.sweeps[0]
    assert (sweep.status, sweep.alpha_edge, sweep.alpha_recommended) == ("not_reached", None, None)
    assert codes(sweep) == ["edge_not_reached"]


def test_no_margin_still_keeps_to_a_run_that_proved_clean():
    sweep = tune(CAMPAIGN, TuningOptions(alpha_margin=0)).sweeps[1]
    assert sweep.alpha_recommended == sweep.alpha_lowest_clean
    assert codes(sweep) == ["edge_loosely_bracketed"]


def test_a_margin_beyond_the_runs_gives_no_efficiency():
    sweep = tune(CAMPAIGN, TuningOptions(alpha_margin=0.5)).sweeps[1]
    assert (codes(sweep), sweep.efficiency_pct) == (["recommendation_untested", "card_below_recommended"], None)


def test_a_recommendation_is_checked_against_the_limits():
    sweep = tune(CAMPAIGN, limits=Limits(nox_limit_mg_m3=80, stack_dew_margin_k=100)).sweeps[1]
    assert codes(sweep) == ["recommendation_near_dew_point", "recommendation_over_nox_limit"]


def test_tuning_runs_without_flows_take_their_load_from_the_gas_pressure():
    found = tune(without("steam_t_h", "gas_m3_h"))
    assert "load_inferred" in codes(found)
    assert [s.alpha_edge for s in found.sweeps] == [s.alpha_edge for s in TUNED.sweeps]


def test_runs_without_co_say_so():
    runs = [run for run in without("co_ppm@economiser").runs if run.kind == "tuning"]
    assert {sweep.status for sweep in tune(Campaign(CAMPAIGN.setup, runs)).sweeps} == {"no_co"}


def test_the_map_passes_through_the_runs_own_balances():
    surface = surface_of(CAMPAIGN, TuningOptions())
    load, alpha, efficiency = (CAMPAIGN.column(key)[surface.runs] for key in ("load_pct", "alpha", "efficiency_pct"))
    assert surface.balance(load, alpha)["efficiency_pct"] == pytest.approx(efficiency, abs=0.12)


@pytest.mark.parametrize(
    ("point", "veiled"), [((70, 1.25), False), ((45, 1.15), True), ((90, 1.6), True), ((102, 1.2), True)]
)
def test_untested_ground_is_veiled(point, veiled):
    regions = TUNED.regime_map.charts[0].regions
    assert any(Path(np.column_stack([r.x, r.y])).contains_point(point) for r in regions) is veiled


def test_the_map_promises_nothing_below_the_tested_air():
    assert TUNED.regime_map.charts[0].contours.values[0][0] is None


def test_the_dew_limit_is_drawn_where_it_bites():
    line = tune(CAMPAIGN, limits=Limits(stack_dew_margin_k=70)).regime_map.charts[0].series[-1]
    there = surface_of(CAMPAIGN, TuningOptions()).balance(np.array(line.x), np.array(line.y))
    assert there["t_flue_c"] - there["dew_point_c"] == pytest.approx(70, abs=0.05)


def test_one_instrument_set_makes_a_change_surer_than_either_figure():
    earlier = Campaign(CAMPAIGN.setup, constructed.earlier_runs())
    years = overlay([Layer(Text.same("2022"), earlier), Layer(Text.same("2025"), CAMPAIGN)])
    for same, apart in zip(TUNED.before_and_after.changes, years.changes, strict=True):
        assert same.significant
        assert same.overlay_spread_pct < apart.overlay_spread_pct / 4
        after = same.efficiency_pct + same.overlay_gain_pct
        assert same.overlay_fuel_saved_pct == pytest.approx(100 * (1 - same.efficiency_pct / after))


def test_a_load_outside_the_card_is_not_compared():
    found = tune(Campaign(CAMPAIGN.setup, CAMPAIGN.runs[:-1])).before_and_after
    assert (len(found.changes), codes(found)) == (3, ["overlay_load_outside"])


def test_an_o2_that_disagrees_with_the_co2_is_told_when_alpha_comes_from_co2():
    def high_o2(run):
        return run.model_copy(update={"readings": {a: v + a.startswith("o2_pct") for a, v in run.readings.items()}})

    setup = constructed.SETUP.model_copy(update={"alpha_source": "co2"})
    assert "recommended_o2_differs" not in codes(tune(Campaign(setup, constructed.runs())).sweeps[-1])
    assert "recommended_o2_differs" in codes(tune(Campaign(setup, list(map(high_o2, constructed.runs())))).sweeps[-1])


def test_the_risk_of_co_reaches_towards_a_load_whose_edge_was_not_found():
    risk = TUNED.regime_map.charts[0].regions[-1]
    inside = Path(list(zip(risk.x, risk.y, strict=True))).contains_point
    assert [inside(point) for point in ((79, 1.13), (56, 1.2), (79, 1.2), (45, 1.36))] == [True, True, False, False]
