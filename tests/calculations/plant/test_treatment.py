"""Expected values are the method's formulas worked by hand, the balance of salts, and IAPWS-IF97."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.notices import InputError
from calculations.plant.treatment.calculation import KIND


def run(raw=None, **changes):
    return KIND.run(KIND.example | {"raw": KIND.example["raw"] | (raw or {})} | changes)


def codes(result):
    return {notice.code for notice in result.warnings}


def test_conductivity_gives_blowdown_on_both_bases_and_names_them():
    measured = run(measured={"feed_us_cm": 200, "boiler_water_us_cm": 2200}).measured
    assert (measured.blowdown_pct, measured.blowdown_of_feed_pct) == approx((10, 9.09), abs=0.002)
    assert "steam" in measured.label("blowdown_pct").en
    assert "feed" in measured.label("blowdown_of_feed_pct").en


@pytest.mark.parametrize(("boiler", "code"), [(2200, "blowdown_too_large"), (9000, "blowdown_too_small")])
def test_measured_blowdown_is_compared_with_the_needed(boiler, code):
    assert code in codes(run(measured={"feed_us_cm": 200, "boiler_water_us_cm": boiler}))


def test_blowdown_flashed_from_1_4_to_0_12_mpa():
    recovery = run(p_drum_mpa_g=1.4 - 0.101325).recovery
    assert (recovery.flash_share_pct, recovery.t_flash_c) == approx((17.4, 104.8), abs=0.05)
    drained = recovery.blowdown_t_h * (1 - 0.174) * (167.5 - 42.0) / 3.6
    assert recovery.flash_heat_kw + recovery.cooler_heat_kw / 0.98 + drained == approx(recovery.blowdown_heat_kw, 1e-3)


def test_a_given_share_of_treated_water_by_hand():
    raw = {"residue_mg_kg": 500, "alkalinity_meq_kg": 4}
    changes = {"condensate_return_pct": None, "treated_share_pct": 40, "bubbling": False, "makeup_t_h": 0}
    result = run(raw, scheme="na_na", softener={"residue_factor": 1.1}, **changes)
    water = result.water
    assert water.blowdown_pct == approx(100 / (3000 / 223 - 1))
    assert (water.relative_alkalinity_pct, water.steam_co2_mg_kg, water.nitrate_g_m3) == approx(
        (29.091, 59.84, 64), 1e-4
    )
    assert result.daily_nitrate_kg == approx(24 * 0.064 * 0.4 * 20 * 1.0803, 1e-4)
    assert {"nitrate_needed", "water_limit_missed"} <= codes(result)
    assert [str(s.name) for s in result.card.samples if not s.holds] == ["Relative alkalinity", "Free CO₂ in steam"]


@pytest.mark.parametrize(
    ("raw", "changes", "scheme"),
    [
        ({}, {"condensate_return_pct": 95, "limits": {"blowdown_of_makeup_pct": 30}}, "na"),
        ({}, {}, "na_na"),
        ({"alkalinity_meq_kg": 4.2}, {}, "h_na"),
        ({"alkalinity_meq_kg": 4.2}, {"copper": False}, "na_nh4"),
        ({}, {"boiler_type": "hot_water"}, "na"),
    ],
)
def test_the_simplest_scheme_that_serves_is_chosen(raw, changes, scheme):
    result = run(raw, **changes)
    assert result.scheme == scheme == next(option.scheme for option in result.options if option.serves)


def test_a_given_filter_by_hand():
    first = run(boiler_type="hot_water", makeup_t_h=10, softener={"filter_diameter_m": 1}).filters[0]
    equivalents = 0.7854 * 2 * 0.7 * 315
    assert first.filter_run_h == approx(equivalents / (10 * 4.45), 1e-4)
    assert (first.regeneration_kg, first.daily_reagent_kg) == approx((0.15 * equivalents, 24 * 44.5 * 0.15), 1e-4)
    assert first.overloaded


def test_too_little_alkalinity_is_mended_with_caustic():
    water = run({"alkalinity_meq_kg": 0.1}).water
    assert (4 + water.caustic_g_m3) / (water.treated_residue_mg_kg + water.caustic_g_m3) == approx(0.03)


@given(
    st.floats(0, 100),
    st.floats(0, 9),
    st.floats(0, 9),
    st.floats(400, 2500),
    st.sampled_from(["na", "na_na", "h_na", "na_nh4"]),
)
def test_salts_and_hardness_are_conserved(returned, hardness, alkalinity, residue, scheme):
    raw = {"residue_mg_kg": residue, "hardness_meq_kg": hardness, "alkalinity_meq_kg": alkalinity}
    result = run(raw, condensate_return_pct=returned, scheme=scheme, makeup_t_h=0)
    blown, condensate, treated = result.recovery.blowdown_t_h, 0.2 * returned, result.treated_water_t_h
    assert treated + condensate == approx(20 + blown)
    assert treated * result.water.treated_residue_mg_kg + 5 * condensate == approx(3000 * blown)
    held = sum(one.stream_t_h * one.hardness_meq_kg for one in result.filters)
    assert held + (20 + blown) * result.water.feed_hardness_meq_kg == approx(treated * hardness, abs=1e-6)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"measured": {"feed_us_cm": 200, "boiler_water_us_cm": 200}}, "measured.boiler_water_us_cm"),
        ({"raw": {"residue_mg_kg": 5000}}, "raw.residue_mg_kg"),
        ({"raw": {"residue_mg_kg": 42}}, "raw.residue_mg_kg"),
        ({"treated_share_pct": 40}, "condensate_return_pct"),
        ({"p_drum_mpa_g": 0.01}, "p_flash_mpa_abs"),
        ({"boiler_type": "hot_water", "makeup_t_h": 0}, "makeup_t_h"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        run(**changes)
    assert error.value.problems[0][0] == field


def test_a_capacity_by_volume_lengthens_the_run_and_leaves_the_daily_salt():
    usual, own = (run(softener={"filter_diameter_m": 1.5} | more) for more in ({}, {"cationite_per_m3": 315}))
    assert own.filters[0].filter_run_m3 == approx(usual.filters[0].filter_run_m3 / 0.7)
    assert own.daily_salt_kg == approx(usual.daily_salt_kg)
    assert "softener_unconfirmed" in codes(usual)


def test_doses_and_rates_are_editable():
    usual, own = (run(scheme="h_na", softener=given).filters[0] for given in ({}, {"acid_dose": 98, "first_rate": 3}))
    assert own.daily_reagent_kg == approx(2 * usual.daily_reagent_kg)
    assert own.filter_velocity_m_h <= 3 < usual.filter_velocity_m_h


def test_co2_that_ammonia_binds_is_told():
    result = run(scheme="na_nh4")
    bound = 44 * (2.0 - 0.7) * result.water.treated_share_pct / 100
    assert [f"{bound:.0f} mg/kg" in n.message.en for n in result.warnings if n.code == "co2_bound_by_ammonia"] == [True]


def test_the_card_marks_too_little_alkalinity():
    assert not run({"alkalinity_meq_kg": 0.2}).card.within_limits


def test_the_examples_water_is_not_passed_off_as_an_analysis():
    [left] = (w.message.en for w in run({"residue_mg_kg": 421}).warnings if w.code == "example_water")
    assert "hardness" in left and "alkalinity" in left and "residue" not in left
    assert "example_water" not in codes(run({"residue_mg_kg": 421, "hardness_meq_kg": 4}))
