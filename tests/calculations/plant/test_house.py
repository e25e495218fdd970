"""Expected values are conservation laws, IAPWS-IF97, and the customary 150/70 schedule."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.notices import InputError
from calculations.plant.climate import Climate
from calculations.plant.house.calculation import KIND
from calculations.plant.house.case import HouseCase
from calculations.plant.house.flowsheet import NODES, OUTSIDE
from calculations.plant.house.modes import MODES, Solved, weather_of
from calculations.plant.house.network import break_share, schedule


def data(**changes):
    merged = {key: KIND.example.get(key, {}) | value for key, value in changes.items() if isinstance(value, dict)}
    return KIND.example | changes | merged


def run(**changes):
    return KIND.run(data(**changes))


def codes(result):
    return {notice.code for notice in result.warnings}


HEATING_ONLY = {
    "heating_load_kw": 10000,
    "ventilation_load_kw": 0,
    "tap_water_load_kw": 0,
    "loss_pct": 0,
    "leak_pct": 0,
}


def test_the_150_70_schedule_breaks_at_70_and_41_7():
    case = HouseCase.parse(data())
    assert schedule(case, -26) == approx((150, 70))
    assert schedule(case, 8) == approx((70, 41.7), abs=0.05)
    assert break_share(case) == approx(0.354, abs=0.001)


def test_network_heaters_by_hand():
    winter = run(network=HEATING_ONLY).modes[0]
    assert winter.network_steam_t_h == approx(36000 / ((2756.1 - 334.9) * 0.98), 1e-4)
    assert winter.network_water_t_h == approx(36000 / (632.25 - 293.02), 1e-4)


def test_recirculation_and_bypass_by_hand():
    winter, _, mean, summer = run(
        kind="hot_water", network=HEATING_ONLY, own={"building_load_kw": 0}, installed_kw=[10000, 10000]
    ).modes
    assert (winter.recirculation_t_h, winter.bypass_t_h, winter.t_water_out_c) == approx((0, 0, 150), abs=1e-5)
    hot, supply, back = mean.t_water_out_c, mean.t_network_supply_c, mean.t_network_return_c
    assert mean.t_water_in_c == approx(70)
    assert mean.recirculation_t_h == approx(mean.water_t_h * (70 - back) / (hot - back), 0.01)
    assert mean.bypass_t_h == approx(mean.network_water_t_h * (hot - supply) / (hot - back), 0.01)
    assert (summer.boilers_running, summer.house_fuel_h) == (0, 0)


@st.composite
def houses(draw):
    def maybe(low, high):
        return draw(st.just(0) | st.floats(low, high))

    supply = draw(st.sampled_from([95, 115, 130, 150]))
    return data(
        kind=draw(st.sampled_from(["steam", "hot_water"])),
        fuel={"library": "mazut-100"},
        network={
            "system": draw(st.sampled_from(["open", "closed"])),
            "heating_load_kw": draw(st.floats(100, 50000)),
            "tap_water_load_kw": maybe(10, 30000),
            "t_network_supply_c": supply,
            "leak_pct": maybe(0.1, 5),
        },
        steam={
            "t_steam_c": draw(st.sampled_from([None, 250])),
            "t_feed_c": draw(st.sampled_from([None, 145])),
            "process_steam_t_h": maybe(0.1, 50),
            "process_reduced_t_h": maybe(0.1, 50),
            "condensate_return_pct": draw(st.floats(0, 100)),
            "blowdown_pct": maybe(0.5, 8),
            **{name: draw(st.booleans()) for name in ("injection", "separator", "cooler")},
        },
        hot_water={"t_least_outlet_c": supply if draw(st.booleans()) else 92},
        own={
            "t_fuel_c": draw(st.sampled_from([None, 90])),
            "t_heated_air_c": draw(st.sampled_from([None, 70])),
            "t_treatment_c": draw(st.floats(20, 45)),
        },
    )


@settings(max_examples=100)
@given(houses())
def test_every_node_and_the_whole_house_close(house):
    case = HouseCase.parse(house)
    for name in MODES:
        solved = Solved(case, weather_of(case, name))
        mode, f = solved.run(name, [solved.demand * 0.7 + 1] * 3), solved.f
        assert solved.open_nodes() == []
        assert all(stream.t_h > 0 and stream.h > 0 for stream in f.streams)
        assert sum(f.flow(end, None) for end in OUTSIDE) == approx(sum(f.flow(None, end) for end in OUTSIDE), abs=1e-6)
        leaving = sum(f.carried_kw(None, end) - f.carried_kw(end, None) for end in OUTSIDE)
        assert leaving == approx(sum(f.heat.get(node, 0) for node in NODES), abs=1e-3)
        assert solved.delivered_kw <= mode.house_output_kw + 1e-6
        assert (mode.t_water_in_c or 70) > 70 - 1e-6


def test_a_deaerator_with_too_much_heat_reports_its_gap():
    no_network = dict.fromkeys(["heating_load_kw", "ventilation_load_kw", "tap_water_load_kw"], 0)
    result = run(network=no_network, steam={"blowdown_pct": 30, "t_boiler_makeup_c": 100, "condensate_return_pct": 0})
    assert "node_not_closed" in codes(result)
    assert [node.node for node in result.nodes if abs(node.heat_gap_kw) > 0.01] == ["deaerator"]
    assert [box.title for box in result.modes[0].drawings[0].boxes if box.tone == "bad"] == [NODES["deaerator"]]


def test_chosen_boilers_carry_the_coldest_month_with_one_out():
    result = run()
    winter, coldest = (mode.house_steam_t_h for mode in result.modes[:2])
    assert sum(result.nominal_steam_t_h) >= winter
    assert sum(result.nominal_steam_t_h[1:]) >= coldest
    assert codes(result) == {"example_climate"}


@pytest.mark.parametrize(
    ("installed", "found"), [([25, 10], {"no_reserve_boiler"}), ([10, 10], {"no_reserve_boiler", "boilers_too_small"})]
)
def test_installed_boilers_are_checked(installed, found):
    assert codes(run(installed_steam_t_h=installed)) == found | {"example_climate"}


def test_the_year_agrees_with_the_duration_curve_and_the_efficiency():
    result = run(kind="hot_water")
    curve = result.charts[-1].series[0]
    assert np.trapezoid(curve.y, curve.x) / 1163 == approx(result.yearly_output_gcal, 0.01)
    assert 1000 * result.yearly_reference_fuel_t / result.yearly_output_gcal == approx(14286 / 91, 1e-4)


def test_the_climate_keeps_the_seasons_mean():
    climate = Climate(t_design_outdoor_c=-30, t_season_mean_c=-5, season_days=220)
    assert climate.mean_between(0, 1) == approx(-5)
    assert np.mean([climate.temperature_at(x) for x in np.linspace(0, 1, 2001)]) == approx(-5, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"steam": None}, "steam"),
        ({"steam": {"p_reduced_mpa_abs": 0.3}}, "network.t_network_supply_c"),
        ({"steam": {"t_steam_c": 150}}, "steam.t_steam_c"),
        ({"steam": {"t_feed_c": 170}}, "steam.t_feed_c"),
        ({"nominal_steam_t_h": [1]}, "nominal_steam_t_h"),
        ({"climate": {"t_coldest_month_c": -40}}, "climate.t_coldest_month_c"),
        ({"own": {"t_fuel_c": 100}}, "own.t_fuel_c"),
        ({"efficiency_pct": 118}, "efficiency_pct"),
        ({"kind": "hot_water", "hot_water": {"t_water_out_c": 115}}, "hot_water.t_water_out_c"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        run(**changes)
    assert error.value.problems[0][0] == field


def test_the_examples_climate_is_not_passed_off_as_the_sites():
    assert "example_climate" in codes(run(climate={"t_design_outdoor_c": -39}))
    own = {"season_days": 205, "t_season_mean_c": -2.2, "t_coldest_month_c": -7.8}
    assert "example_climate" not in codes(run(climate=own))


def test_too_many_boilers_are_refused_and_not_cut_short():
    with pytest.raises(InputError, match="at most 12"):
        KIND.run(KIND.example | {"installed_steam_t_h": [4] * 13})
