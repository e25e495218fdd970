"""Readings that are each possible, but together give an efficiency that is wrong."""

import pytest

from calculations.balance.setup import Setup
from calculations.properties import oil
from calculations.trust.campaign import Campaign, Run
from calculations.trust.checks import check
from tests.calculations.balance.cases import METHANE, balance

HOT_WATER = {"kind": "hot_water", "nominal_kw": 1000}
WET_WOOD = {"kind": "solid", "composition_pct": {"C": 22.5, "H": 2.7, "O": 19, "N": 0.3, "W": 55, "A": 0.5}}


@pytest.mark.parametrize(
    ("readings", "setup", "expected"),
    [
        ({"t_flue_c": 40, "t_water_in_c": 70}, {}, {"flue_colder_than_water": "serious"}),
        ({"t_flue_c": 40, "t_feed_c": 102}, {}, {"flue_colder_than_water": "serious"}),
        ({"t_flue_c": 60, "t_water_in_c": 70}, {}, {"flue_colder_than_water": "warning"}),
        ({"t_flue_c": 90, "t_feed_c": 102}, {}, {}),
        ({"t_flue_c": 40}, {"boiler": HOT_WATER}, {"condensing_unexpected": "warning"}),
        ({"t_flue_c": 40, "t_water_in_c": 30}, {"boiler": HOT_WATER | {"condensing": True}}, {}),
        ({"t_flue_c": 423}, {}, {"flue_gas_hot": "warning"}),
        ({"co2_pct": 5}, {}, {"co2_below_o2": "warning"}),
        ({"co2_pct": 10}, {}, {}),
        ({"upstream": [{"point": "boiler", "t_flue_c": 100}]}, {}, {"flue_gas_warms": "warning"}),
        ({"upstream": [{"point": "furnace", "t_flue_c": 1000}]}, {}, {}),
        (
            {"q4_pct": 0},
            {"fuel": WET_WOOD, "method": "siegert"},
            {"methods_disagree": "warning", "q6_missing": "warning"},
        ),
        ({}, {"method": "siegert"}, {}),
    ],
)
def test_a_doubtful_run_warns(readings, setup, expected):
    assert {w.code: w.severity for w in balance(readings, **setup).warnings if w.severity != "info"} == expected


def test_co_without_oxygen_at_its_point_is_not_called_unmeasured():
    run = balance({"co_ppm": None, "upstream": [{"point": "boiler", "co_ppm": 5000}]})
    assert "5000 ppm" in next(w.message.en for w in run.warnings if w.code == "co_missing")


@pytest.mark.parametrize(
    ("temperature", "oxygen", "expected"),
    [
        ("", "@furnace", ["outlet_at_furnace"]),
        ("", "@boiler", ["outlet_assumed"]),
        ("@boiler", "", ["outlet_assumed"]),
        ("@boiler", "@boiler", []),
        ("", "@economiser", []),
    ],
)
def test_a_balance_from_two_points_warns(temperature, oxygen, expected):
    run = Run(name="1", readings={f"t_flue_c{temperature}": 150, f"o2_pct{oxygen}": 3, "t_air_c": 20})
    assert [w.code for w in check(Campaign(Setup.parse({"fuel": METHANE}), [run])).runs[0].warnings] == expected


def test_mazut_at_100_c_by_the_normative_method():
    assert oil.sensible_heat(100.0) == pytest.approx(199)
