"""Expected values are worked by hand; the density factors are from the table in Riello's RL 190/M manual."""

import pytest
from pytest import approx

from calculations.notices import InputError
from calculations.plant.burner.calculation import KIND
from calculations.plant.burner.furnaces import furnace_of

BURNER = KIND.example["burners"][0]
TUBE = {"shape": "tube", "chamber_length_m": 3, "furnace_diameter_m": 1}


def run(**changes):
    return KIND.run(KIND.example | changes)


def outcomes(burner, **changes):
    return {
        f.key: f.outcome for f in run(burners=[BURNER | burner], **changes).burners[0].findings if f.outcome != "fits"
    }


def test_the_needs_by_hand():
    found = run(kind="hot_water", nominal_kw=1800, efficiency_pct=90, least_load_pct=25, count=2, chamber=TUBE)
    assert (found.burner_power_kw, found.burner_rating_kw, found.burner_least_kw) == approx((1000, 1100, 250))
    assert (found.burner_turndown, found.burner_back_pressure_pa, found.flame_diameter_m) == approx((4, 1300, 0.45))
    assert found.volume_release_kw_m3 == approx(2000 / 2.3562, 1e-4)


@pytest.mark.parametrize(
    ("mbar", "t_c", "factor"), [(1013, 0, 1.087), (1000, 20, 1), (898, 30, 0.868), (794, 40, 0.743)]
)
def test_the_density_of_air(mbar, t_c, factor):
    assert run(p_baro_kpa=mbar / 10, t_air_c=t_c).burner_density_factor == approx(factor, abs=0.001)


def test_a_long_flame_does_not_fit_a_short_furnace():
    result = run()
    assert [fit.outcome for fit in result.burners] == ["fits", "fails"]
    assert [n.field for n in result.warnings if n.code == "flame_does_not_fit"] == ["burners[1]"]


@pytest.mark.parametrize(
    ("burner", "changes", "expected"),
    [
        ({"burner_most_kw": 4800}, {}, {"power": "tight"}),
        ({"burner_least_kw": 2000}, {}, {"turndown": "fails"}),
        ({}, {"burner_boiler_loss_pa": 2000}, {"back_pressure": "fails"}),
        ({}, {"p_baro_kpa": 80}, {"power": "fails", "back_pressure": "fails"}),
        ({"own_fan": False}, {"p_baro_kpa": 80}, {}),
        ({"flame_length_m": None}, {}, {"flame_length": "unchecked"}),
        ({}, {"count": 2, "least_load_pct": 50}, {"flame_diameter": "fails"}),
        ({"p_gas_burner_kpa_g": 19}, {"p_gas_supply_kpa_g": 20}, {"gas_pressure": "fails"}),
        ({"field": []}, {}, {"back_pressure": "unchecked"}),
        ({"field": []}, {"draught": "balanced"}, {}),
    ],
)
def test_each_check(burner, changes, expected):
    assert outcomes(burner, **changes) == expected


def test_a_boilers_type_finds_its_furnace():
    assert [furnace_of(m) for m in ("ДКВр 6.5/13", "ДЕ-25-14 ГМ", "КВГМ-10")] == ["ДКВР-6,5-13ГМ", "ДЕ-25-14ГМ", None]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"fuel": {"library": "firewood"}}, "fuel.kind"),
        ({"burner_boiler_loss_pa": None}, "burner_boiler_loss_pa"),
        ({"t_feed_c": 200}, "t_feed_c"),
        ({"chamber": {"shape": "tube", "chamber_length_m": 2}}, "chamber.furnace_diameter_m"),
        ({"burners": [BURNER | {"field": BURNER["field"][::-1]}]}, "burners[0].field"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        run(**changes)
    assert error.value.problems[0][0] == field
