"""Constructed logs, whose plateaus and clock offsets are known by construction."""

import statistics

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.notices import InputError
from calculations.series.joining import join, suggest_offset
from calculations.series.series import Series
from calculations.series.steady import steady_windows
from calculations.series.thinning import thin, timeline
from calculations.series.tolerances import Steadiness
from calculations.series.windows import window

START = np.datetime64("2026-01-15T23:30", "ms")


def at(seconds):
    return START + np.asarray(seconds).astype("m8[s]")


def log(plateaus, step=5, seed=0):
    """Each plateau (minutes, O2, flue temperature) is approached with the lags of a probe and of a boiler."""
    random, o2, flue, rows = np.random.default_rng(seed), 20.9, 20.0, []
    for minutes, o2_aim, flue_aim in plateaus:
        for _ in range(minutes * 60 // step):
            o2 += (o2_aim - o2) * (1 - np.exp(-step / 20))
            flue += (flue_aim - flue) * (1 - np.exp(-step / 90))
            rows.append((o2, flue, 8.0))
    values = random.normal(rows, (0.04, 0.3, 2))
    return Series(at(np.arange(len(rows)) * step), dict(zip(("o2_pct", "t_flue_c", "co_ppm"), values.T, strict=True)))


def means(windows):
    return [(w.statistics["o2_pct"].mean, w.statistics["t_flue_c"].mean) for w in windows]


@given(st.integers(0, 999), st.sampled_from([1, 5, 30, 60]), st.floats(1, 9), st.floats(90, 250))
def test_plateaus_are_found_and_fresh_air_is_not(seed, step, o2, flue):
    plateaus = [(10, 20.9, 20), (30, o2, flue), (10, 20.9, flue), (25, o2, flue), (25, o2 + 1, flue + 15)]
    windows = steady_windows(log(plateaus, step, seed))
    assert np.array(means(windows)) == pytest.approx(
        np.array([(o2, flue), (o2, flue), (o2 + 1, flue + 15)]), 3e-3, 0.04
    )
    assert not any(w.notices for w in windows)


def test_a_ramp_is_not_steady():
    assert not steady_windows(Series(at(np.arange(720) * 5), {"t_flue_c": np.linspace(100, 250, 720)}))


def test_a_pause_in_the_log_ends_a_window():
    times = at(np.r_[np.arange(100), np.arange(100) + 1000] * 5)
    assert [w.rows for w in steady_windows(Series(times, {"o2_pct": np.full(200, 3.0)}))] == [
        slice(0, 100),
        slice(100, 200),
    ]


def test_a_stopped_boiler_is_not_a_run():
    assert not steady_windows(
        Series(at(np.arange(200) * 5), {"gas_m3_h": np.zeros(200), "t_feed_c": np.full(200, 90.0)})
    )


def test_a_restless_channel_can_be_left_unjudged():
    series = Series(at(np.arange(200) * 5), {"o2_pct": np.full(200, 3.0), "co_ppm": np.arange(200) * 5.0})
    assert not steady_windows(series)
    assert (
        len(steady_windows(series, channels=["o2_pct"])) == len(steady_windows(series, Steadiness(co_floor=2000))) == 1
    )


def test_statistics_agree_with_the_standard_library():
    values = [3.0, 3.2, np.nan, 3.1, 9.0]
    found = window(Series(at(range(5)), {"o2_pct": np.array(values)}), at(0), at(3)).statistics["o2_pct"]
    assert (found.count, found.low, found.high) == (3, 3.0, 3.2)
    assert (found.mean, found.spread) == pytest.approx((3.1, statistics.stdev([3.0, 3.2, 3.1])))


def test_a_dragged_window_says_what_is_wrong():
    series = log([(10, 20.9, 20), (20, 3, 150)])
    assert {n.code for n in window(series, at(550), at(700)).notices} == {
        "window_unsteady",
        "window_short",
        "window_has_air",
    }
    with pytest.raises(InputError):
        window(series, at(9000), at(9999))


def test_join_takes_the_nearest_reading_and_invents_none():
    base = Series(at([0, 10, 20, 500]), {"o2_pct": np.arange(4.0)})
    other = Series(at([60, 69, 81]), {"gas_m3_h": np.array([1.0, 2, 3]), "o2_pct": np.full(3, 9.0)})
    joined = join(base, other, offset_s=-60).channels
    np.testing.assert_equal(joined["gas_m3_h"], [1, 2, 3, np.nan])
    np.testing.assert_equal(joined["o2_pct"], [0, 1, 2, 3])


@pytest.mark.parametrize("offset", [-420, 0, 95])
def test_clock_offset_is_recovered(offset):
    plateaus = [(10, 20.9, 20), (20, 3, 150), (20, 5, 120)]
    other = log(plateaus, step=10, seed=1).shifted(-offset)
    assert suggest_offset(log(plateaus), other, "t_flue_c") == pytest.approx(offset, abs=10)


def test_noise_suggests_no_offset():
    assert suggest_offset(log([(30, 3, 150)]), log([(30, 3, 150)], seed=1), "co_ppm") is None


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=300), st.integers(4, 50))
def test_thinning_keeps_ends_and_extremes(numbers, most):
    values = np.array(numbers)
    kept = thin(values, most)
    assert len(kept) <= most and (kept[0], kept[-1]) == (0, len(values) - 1)
    assert (values[kept].min(), values[kept].max()) == (values.min(), values.max())


def test_timeline_breaks_at_a_gap_and_zooms_to_every_point():
    values = np.sin(np.arange(10_000.0))
    values[4000:5000] = np.nan
    series = Series(at(np.arange(10_000)), {"o2_pct": values})
    assert np.isnan(timeline(series, most=100)["o2_pct"][1]).sum() == 1
    np.testing.assert_equal(timeline(series, at(10), at(19))["o2_pct"][1], values[10:20])
