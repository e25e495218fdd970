import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.balance.heat_balance import KIND as BALANCE
from calculations.notices import InputError
from calculations.savings import fan_drive
from calculations.savings.savings import KIND
from calculations.text import use_language
from commissioning.validation import nr_18

METHANE = {"kind": "gas", "composition_pct": {"CH4": 100}}


def flat(efficiency, **more):
    return {"points": [{"efficiency_pct": efficiency}], **more}


def curve(*pairs):
    return {"points": [{"output_kw": kw, "efficiency_pct": efficiency} for kw, efficiency in pairs]}


def run(**changes):
    profile = [{"output_kw": 1163, "hours_per_year_h": 1000}]
    return KIND.run({"fuel": METHANE, "profile": profile, "before": flat(80), "after": flat(90)} | changes)


def codes(result):
    return {notice.code: notice.severity for notice in result.warnings}


def test_the_published_case():
    assert [check.ok for check in nr_18.checks()] == [True] * 4


@given(st.floats(50, 99), st.floats(50, 99))
def test_the_textbook_shares(before, after):
    saving = run(before=flat(before), after=flat(after)).saving
    assert saving.fuel_saved_pct == approx(100 * (after - before) / after, abs=1e-9)
    assert saving.reference_fuel_saved_t == approx(14286 / before - 14286 / after, rel=1e-4, abs=1e-9)


def test_co2_of_methane_follows_its_molar_heat():
    # 802.6 kJ/mol net (ISO 6976) and one mole of CO2 per mole.
    saving = run().saving
    assert saving.co2_saved_t == approx(saving.reference_fuel_saved_t * 7 * 4.1868e6 / 802.6 * 44.009e-6, rel=1e-3)


def test_oil_is_counted_in_tonnes_and_keeps_its_carbon():
    oil = {"kind": "liquid", "composition_pct": {"C": 86, "H": 14}, "lhv_kj": 41868}
    saving = run(fuel=oil, before={"points": [{"fuel_per_gcal": 125}]}, fuel_price_per_t=100).saving
    assert (saving.yearly_fuel_before_t, saving.efficiency_before_pct) == approx((125, 80))
    assert saving.co2_saved_t == approx(saving.fuel_saved_t * 0.86 * 44.009 / 12.011)
    assert saving.yearly_money_saved == approx(100 * (125 - 1000 / 9))
    assert saving.gas_saved_m3 is None


def test_gas_with_blowdown_closes_the_direct_balance():
    steam = {"p_drum_mpa_g": 1.3, "t_feed_c": 100}
    profile = [{"steam_t_h": 10, "hours_per_year_h": 1000}]
    states = {"before": flat(88, blowdown_pct=8), "after": flat(88, blowdown_pct=3)}
    saving = run(steam=steam, profile=profile, **states).saving
    readings = steam | {"steam_t_h": 10, "blowdown_pct": 8, "gas_m3_h": saving.yearly_gas_before_m3 / 1000}
    balance = BALANCE.run({"fuel": METHANE, "gas_volume_reference_c": 20, "runs": [readings]})
    assert balance.runs[0].direct_efficiency_pct == approx(88)
    assert saving.blowdown_water_saved_t == approx(500)
    assert saving.blowdown_heat_saved_gcal == approx(saving.reference_fuel_saved_t * 7 * 0.88)


def test_loads_are_weighted_by_their_heat():
    profile = [{"output_kw": 1163, "hours_per_year_h": 100}, {"output_kw": 2326, "hours_per_year_h": 200}]
    saving = run(profile=profile, before=curve((3489, 90), (1163, 80))).saving
    assert saving.efficiency_before_pct == approx(500 / (100 / 80 + 400 / 85))
    assert "untested_loads" not in codes(saving)


def test_untested_loads_are_never_silent():
    before = curve((2000, 80), (3000, 85))
    held = run(before=before).saving
    assert (held.efficiency_before_pct, held.loads[0].untested) == (approx(80), True)
    assert codes(held)["untested_loads"] == "serious"
    assert run(before=before, untested_loads="leave_out").saving.gas_saved_m3 == 0
    with pytest.raises(InputError, match=r"profile\[0\]"):
        run(before=before, untested_loads="refuse")


def test_money_against_annuity_tables():
    price = 1000 / run().saving.gas_saved_m3
    saving = run(gas_price_per_m3=price, capital_cost=3790.79).saving
    # The present value of 1 a year at 10 % is 3.79079 over five years and 6.14457 over ten.
    assert (saving.payback_years, saving.discounted_payback_years) == approx((3.79079, 5), rel=1e-5)
    assert saving.net_present_value == approx(6144.57 - 3790.79, rel=1e-5)


def test_a_loss_has_no_payback():
    saving = run(after=flat(70), gas_price_per_m3=8, capital_cost=1).saving
    assert saving.payback_years is saving.discounted_payback_years is None
    assert {"no_saving", "no_payback"} <= set(codes(saving))


def test_measures_start_from_the_tuned_state_and_estimates_are_marked():
    zones = [{"efficiency_at_card_pct": 90, "efficiency_at_optimum_pct": 91}]
    measures = [{"zones": zones}, {"reported": "radiator_medium"}, {"reported": "hearth_burner"}]
    trim, radiator, burner = run(measures=measures, gas_price_per_m3=8).measures
    assert (trim.fuel_saved_pct, trim.estimate) == (approx(100 / 91), False)
    assert (radiator.fuel_saved_pct, radiator.estimate) == (approx(2), True)
    assert radiator.yearly_money_saved_high == approx(3 * radiator.yearly_money_saved_low)
    assert codes(burner)["gain_unlikely"] == "serious"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"after": None}, "after"),
        ({"after": flat(115)}, "after.points[0].efficiency_pct"),
        ({"after": {"points": [{"fuel_per_gcal": 90}]}}, "after.points[0].fuel_per_gcal"),
        ({"after": curve((500, 80), (500, 81))}, "after.points[1]"),
        ({"after": flat(90, blowdown_pct=3)}, "steam"),
        ({"fuel_price_per_t": 5}, "fuel_price_per_t"),
        ({"yearly_heat_gcal": 5}, "yearly_heat_gcal"),
        ({"profile": [{"load_pct": 50, "hours_per_year_h": 1}]}, "nominal_kw"),
        ({"profile": [{"output_kw": 50, "hours_per_year_h": 5000}] * 2}, "profile"),
        ({"steam": {"p_drum_mpa_g": 0.1, "t_feed_c": 150}}, "steam.t_feed_c"),
        ({"measures": [{"name": "x"}]}, "measures[0].after"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError) as caught:
        run(**changes)
    assert caught.value.problems[0][0] == field


def test_every_step_can_be_checked_with_a_calculator():
    result, fan = KIND.run(KIND.example), fan_drive.KIND.run(fan_drive.KIND.example)
    steps = [step for part in (result, result.saving, *result.measures, fan) for step in part.sheet]
    signs = str.maketrans({"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", ";": ","})
    assert len(steps) > 60
    for step in steps:
        worked = eval(step.numbers.en.translate(signs), {"sqrt": lambda x: x**0.5})
        assert worked == approx(step.value, rel=1e-3), step.step.en
    with use_language("ru"):
        assert re.search(r"\(оценка\)", result.model_dump_json())
