from datetime import date, datetime

import pytest

from calculations.trust.checks import check
from calculations.trust.limits import Limits
from calculations.trust.presets import PRESETS


def codes(campaign, limits=None):
    return [notice.code for notice in check(campaign, limits).runs[0].warnings]


# Methane gives 11.73·(1 − 3/21) = 10.06 % CO2 at 3 % O2; water boils at 133.7 °C at 0.2 MPa gauge.
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"co2_pct": 10.1, "o2_pct@boiler": 3.1, "t_flue_c@boiler": 149}, []),
        ({"co2_pct": 10.8}, ["co2_above_o2"]),
        ({"co2_pct": 9.2}, ["co2_below_o2"]),
        ({"o2_pct@boiler": 4}, ["o2_falls"]),
        ({"t_flue_c@boiler": 130}, ["flue_gas_warms"]),
        ({"o2_pct@boiler": 3, "o2_pct": 6}, ["air_leakage_high"]),
        ({"t_flue_c": 70}, ["stack_near_dew_point"]),
        ({"t_water_in_c": 45}, ["inlet_water_cold"]),
        ({"t_water_out_c": 115, "p_water_out_mpa_g": 0.2}, ["outlet_near_boiling"]),
        ({"t_water_out_c": 113, "p_water_out_mpa_g": 0.2}, []),
    ],
)
def test_each_check(one_run, changes, expected):
    assert codes(one_run(changes)) == expected


def test_a_notice_names_the_cell_as_it_was_entered(one_run):
    points = {"o2_pct": None, "t_flue_c": None, "o2_pct@boiler": 5, "o2_pct@economiser": 3}
    assert check(one_run(points)).runs[0].warnings[0].field == "o2_pct@economiser"


def test_a_condensing_boiler_may_run_cold(one_run):
    assert codes(one_run({"t_flue_c": 45, "t_water_in_c": 30}, boiler={"condensing": True})) == []


def test_emission_limits_are_on_the_users_basis(one_run):
    # 60 ppm is 123 mg/m³ as measured, and 144 undiluted.
    campaign = one_run({"no_ppm": 60, "co_ppm": 200})
    assert codes(campaign) == []
    assert codes(campaign, Limits(nox_limit_mg_m3=130, co_limit_mg_m3=200)) == ["co_over_limit"]
    assert codes(campaign, Limits(nox_limit_mg_m3=130, emission_basis="alpha1")) == ["nox_over_limit"]


def test_verification_is_judged_on_the_day_of_the_run(one_run):
    def found(until, **run):
        campaign = one_run(instruments=[PRESETS["analyser-o2"].instrument(verified_until=until)], **run)
        return [notice.code for notice in check(campaign, today=date(2026, 1, 1)).warnings]

    assert found(date(2025, 5, 1), start=datetime(2025, 5, 1, 9)) == []
    assert found(date(2025, 5, 1), start=datetime(2025, 5, 2, 9)) == ["verification_expired"]
    assert found(date(2025, 5, 1)) == ["verification_expired"]
    assert found(None) == ["verification_unknown"]


def test_a_reading_beyond_the_instruments_range(one_run):
    campaign = one_run({"co_ppm": 5000}, instruments=[PRESETS["analyser-co"].instrument()])
    assert codes(campaign) == ["outside_instrument_range"]


def test_sulphur_is_said_to_be_unchecked(one_run):
    assert [notice.code for notice in check(one_run(fuel="mazut-40")).warnings] == ["acid_dew_point_unchecked"]
