import pytest

from calculations.balance.curves import LoadPoint, fit, heat_flows, load_charts
from tests.calculations.balance.cases import balance


def test_a_fit_recovers_its_own_law_and_stays_within_the_tested_loads():
    loads = [30, 50, 70, 90]
    x, y = fit(loads, [97 - 0.03 * load - 70 / load for load in loads], hyperbolic=True)
    assert (x[0], x[-1]) == (30, 90)
    assert y == pytest.approx(97 - 0.03 * x - 70 / x)


def test_repeats_of_one_load_support_no_curve():
    assert fit([50, 50.5, 51], [92, 93, 91]) is None
    assert max(fit([50, 50.5, 100], [92, 93, 91])[1]) < 93


def test_measured_points_stay_apart_from_the_fit():
    points = [
        LoadPoint(str(load), {"load_pct": load, "t_flue_c": t})
        for load, t in ((40, 120), (60, 150), (80, 155), (100, 190))
    ]
    [chart] = load_charts(points)
    measured, fitted = chart.series
    assert (measured.style, measured.y, fitted.style) == ("points", [120, 150, 155, 190], "line")


@pytest.mark.parametrize("t_flue_c", [40, 150])
def test_the_heat_that_comes_in_goes_out(t_flue_c):
    flows = heat_flows(balance({"t_flue_c": t_flue_c, "q5_pct": 1, "co_ppm": 500}))
    assert sum(flow.share_pct for flow in flows.sources) == pytest.approx(sum(flow.share_pct for flow in flows.uses))
