import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.notices import InputError
from calculations.trust.campaign import Campaign, Run
from calculations.tuning.load_profile import LoadProfile, weighted_efficiency
from calculations.tuning.operator_curve import operator_curve, settings_at
from commissioning.examples import constructed

GAS = "p_gas_burner_kpa_g"


def card(*pressures, burners=(1, 1, 1, 1)):
    flue = {"o2_pct": 3, "t_flue_c": 150, "t_air_c": 20}
    runs = [
        Run(name=str(t), readings=flue | {"steam_t_h": t, GAS: p, "burners_lit": n}, own={"Valve": t})
        for t, p, n in zip((4, 6, 8, 10), pressures, burners, strict=True)
    ]
    return Campaign(constructed.SETUP, runs)


STEP = card(1, 1.1, 9, 9.1)


@given(st.floats(40, 100), st.floats(40, 100))
def test_settings_never_overshoot_or_turn_back(a, b):
    low, high = (settings_at(STEP, load).value(GAS) for load in sorted((a, b)))
    assert 1 - 1e-9 <= low <= high + 1e-9 <= 9.1 + 2e-9


def test_the_curve_passes_through_the_runs_and_carries_own_rows():
    assert settings_at(STEP, 80).value(GAS) == pytest.approx(9)
    own = settings_at(STEP, 50).settings[-1]
    assert (own.name.en, own.value) == ("Valve", pytest.approx(5))


def test_nothing_is_extrapolated():
    with pytest.raises(InputError, match="40–100"):
        settings_at(STEP, 30)


def test_no_settings_across_a_change_of_burners():
    campaign = card(4, 9, 4, 6, burners=(1, 1, 2, 2))
    curve = operator_curve(campaign)
    assert [row.load_pct for row in curve.table] == [40, 45, 50, 55, 60, 80, 85, 90, 95, 100]
    assert [notice.code for notice in curve.warnings] == ["curve_burners_change"]
    with pytest.raises(InputError):
        settings_at(campaign, 70)


def test_a_falling_gas_pressure_warns():
    assert [notice.code for notice in operator_curve(card(1, 3, 2, 4)).warnings] == ["setting_falls_with_load"]


def profile(*steps):
    return LoadProfile.parse({"steps": [{"load_pct": load, "profile_hours_h": hours} for load, hours in steps]})


def test_weighted_efficiency_is_heat_made_over_heat_burnt():
    low, *_, high = STEP.column("efficiency_pct")
    found = weighted_efficiency(STEP, profile((40, 3000), (100, 1000), (0, 4760)))
    assert found.profile_efficiency_pct == pytest.approx(2200 / (1200 / low + 1000 / high))
    with pytest.raises(InputError, match=r"steps\[1\].load_pct"):
        weighted_efficiency(STEP, profile((40, 10), (20, 10)))
