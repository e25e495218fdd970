import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.notices import InputError
from calculations.savings import savings
from calculations.savings.fan_drive import KIND

FAN = {"control": "damper", "fan_full_power_kw": 20}


def run(flow, measured=None, **fan):
    return KIND.run(
        {"fan": FAN | fan, "duty": [{"fan_flow_pct": flow, "hours_per_year_h": 1000, "fan_throttled_kw": measured}]}
    )


@given(st.floats(31, 100), st.sampled_from(["damper", "guide_vanes"]))
def test_the_cube_law_holds_without_fixed_pressure(flow, control):
    row = run(flow, control=control, fan_drive_efficiency_pct=100).duty[0]
    assert (row.fan_speed_pct, row.fan_controlled_kw) == approx((flow, 20 * (flow / 100) ** 3))
    assert row.fan_controlled_kw <= row.fan_throttled_kw + 1e-9


def test_fixed_pressure_and_the_lowest_speed_cut_the_saving():
    free = run(50).electricity_saved_kwh
    assert 0 < run(50, fan_fixed_pressure_pct=40).electricity_saved_kwh < free
    floored = run(50, fan_least_speed_pct=70)
    assert floored.electricity_saved_kwh < free
    assert "fan_least_speed" in {notice.code for notice in floored.warnings}


def test_at_full_flow_the_drive_only_loses():
    result = run(100)
    assert result.electricity_saved_kwh == approx(-1000 * 20 * 3 / 97)
    assert "no_saving" in {notice.code for notice in result.warnings}


def test_power_is_flow_times_pressure_over_efficiency():
    duty = {"fan_full_flow_m3_h": 36000, "fan_full_pressure_pa": 1300}
    assert run(50, fan_full_power_kw=None, **duty).fan_full_power_kw == approx(10 * 1.3 / 0.65)
    with pytest.raises(InputError, match=r"fan\.fan_full_power_kw"):
        run(50, **duty)


def test_measured_power_replaces_the_curve_and_a_gap_warns():
    result = run(50, measured=7)
    assert result.fan_throttled_kwh == approx(7000)
    assert "fan_measured_gap" in {notice.code for notice in result.warnings}


def test_a_measure_takes_its_flow_from_the_boilers_load():
    case = savings.KIND.example | {
        "profile": [{"load_pct": 50, "hours_per_year_h": 1000}],
        "measures": [{"fans": [FAN]}],
    }
    assert savings.KIND.run(case).measures[0].electricity_saved_kwh == approx(run(45).electricity_saved_kwh)
