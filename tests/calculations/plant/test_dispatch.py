"""The optimum against exhaustive search, and the year by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.notices import InputError
from calculations.plant.dispatch.calculation import KIND
from calculations.plant.dispatch.curves import Curve, fuel_kw
from calculations.plant.dispatch.sharing import Optimum, equal_share


@st.composite
def curves(draw):
    """Whole loads, so that a search over whole loads misses no optimum. Efficiency jumps about freely."""
    loads = np.array(sorted(draw(st.sets(st.integers(2, 16), min_size=1, max_size=5))), dtype=float)
    efficiency = np.array([draw(st.integers(70, 99)) for _ in loads])
    return Curve(loads, 100 * loads / efficiency, always=draw(st.integers(0, 5)) == 0)


def exhaustive(boilers):
    """The least fuel for each whole demand, over every combination of whole loads."""
    total, fuel = np.zeros(1, dtype=int), np.zeros(1)
    for c in boilers:
        loads = np.array([0] * (not c.always) + list(range(int(c.least), int(c.most) + 1)))
        total = np.add.outer(total, loads).ravel()
        fuel = np.add.outer(fuel, np.where(loads > 0, np.interp(loads, c.loads, c.fuel), 0)).ravel()
    best = np.full(total.max() + 2, np.inf)
    np.minimum.at(best, total, fuel)
    return best


@given(st.lists(curves(), min_size=1, max_size=5))
def test_the_optimum_is_that_of_exhaustive_search(boilers):
    optimum = Optimum(boilers)
    for demand, least in list(enumerate(exhaustive(boilers)))[1:]:
        loads, equal = optimum.share(demand), equal_share(boilers, demand, fewest=True)
        if np.isinf(least):
            assert loads is None and equal is None
            continue
        assert (loads.sum(), equal.sum(), fuel_kw(boilers, loads)) == approx((demand, demand, least))
        assert fuel_kw(boilers, equal) >= least - 1e-9
        assert all(load for curve, load in zip(boilers, loads, strict=True) if curve.always)


def boiler(name, efficiency, steam=(None, None), loads=(300, 1000), **more):
    points = [{"output_kw": q, "efficiency_pct": efficiency, "steam_t_h": d} for q, d in zip(loads, steam, strict=True)]
    return {"name": name, "points": points} | more


def run(*boilers, **changes):
    return KIND.run(KIND.example | {"boilers": list(boilers), "heating_load_kw": 0} | changes)


def test_the_years_saving_by_hand():
    fuel = {"library": "methane", "lhv_kj": 36000, "lhv_reference_c": 20}
    profile = [{"demand_kw": 1400, "hours_per_year_h": 1000}]
    result = run(boiler("old", 80), boiler("new", 100), profile=profile, fuel=fuel, gas_price_per_m3=2)
    assert (result.yearly_gas_before_m3, result.yearly_gas_after_m3) == approx((157500, 150000))
    assert result.yearly_money_saved == approx(15000)


def test_twins_share_evenly_and_the_first_starts_first():
    rows = run(boiler("1", 90), boiler("2", 90), demand_kw=[500, 1500]).table.by_demand
    assert [[share.output_kw for share in row.shares] for row in rows] == [approx([500, 0]), approx([750, 750])]


def test_limits_duty_and_steam_are_kept():
    boilers = boiler("a", 95, duty="out"), boiler("b", 92, most_output_kw=600, steam=(0.45, 1.5)), boiler("c", 80)
    row = run(*boilers, demand_kw=[1200]).table.by_demand[0]
    assert [(s.name, s.output_kw, s.steam_t_h) for s in row.shares] == [("b", 600, approx(0.9)), ("c", 600, None)]


def test_demand_out_of_reach_is_said_and_not_counted():
    profile = [{"demand_kw": kw, "hours_per_year_h": 100} for kw in (100, 1163, 2500)]
    result = run(boiler("1", 90), boiler("2", 91), profile=profile, demand_kw=[100, 2500])
    assert {"demand_above_capacity", "demand_not_steady"} <= {notice.code for notice in result.warnings}
    assert result.yearly_output_gcal == approx(100)
    assert [row.shares for row in result.table.by_demand] == [[], []]


def test_the_climates_year_has_the_heat_of_the_mean_temperature():
    assert KIND.run(KIND.example).yearly_output_gcal == approx((15 * 21 / 44 + 2.5) * 5040 + 1.8 * 3360)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"steam": (0.45, None)}, "boilers[0].points[1].steam_t_h"),
        ({"efficiency": 119}, "boilers[0].points[0].efficiency_pct"),
        ({"loads": (300, 300)}, "boilers[0].points[1].output_kw"),
        ({"most_output_kw": 1200}, "boilers[0].most_output_kw"),
        ({"duty": "out"}, "boilers"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        run(boiler("1", **{"efficiency": 90} | changes))
    assert error.value.problems[0][0] == field
