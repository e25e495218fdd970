"""Cases that similar programs have got wrong, with independently computed answers."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.balance.heat_balance import KIND
from calculations.fuels import combustion
from calculations.fuels.library import LIBRARY
from calculations.notices import InputError
from tests.calculations.balance.cases import FLUE, METHANE, balance, codes

KGF_CM2 = 0.0980665


@pytest.mark.parametrize(
    ("kind", "composition", "alpha"),
    [
        ("gas", {"CH4": 100}, 1.149),
        ("solid", {"C": 75, "H": 5, "S": 1, "O": 7, "N": 1.5, "A": 10.5}, 1.162),
        ("gas", {"CO": 23.3, "CO2": 14.4, "H2": 2.4, "CH4": 0.1, "H2O": 3.4, "N2": 56.4}, 1.384),
    ],
)
def test_alpha_at_three_per_cent_o2_depends_on_the_fuel(kind, composition, alpha):
    assert balance(fuel={"kind": kind, "composition_pct": composition}).alpha == pytest.approx(alpha, abs=0.0006)


@given(st.sampled_from(list(LIBRARY)), st.floats(1, 6))
def test_o2_and_alpha_round_trip_between_the_two_calculations(key, alpha):
    burnt = combustion.KIND.run({"fuel": {"library": key}, "alpha": alpha})
    assert balance({"o2_pct": burnt.o2_pct}, {"library": key}).alpha == pytest.approx(alpha)
    assert balance({"o2_pct": None, "co2_pct": burnt.co2_pct}, {"library": key}).alpha == pytest.approx(alpha)


def test_net_and_gross_efficiency_with_the_basis_printed():
    result = KIND.run({"fuel": METHANE, "method": "ambient", "air_moisture_g_kg": 0, "runs": [FLUE]})
    assert result.runs[0].efficiency_pct == pytest.approx(94.0, abs=0.05)
    assert result.runs[0].efficiency_hhv_pct == pytest.approx(84.7, abs=0.05)
    assert "net heating value" in result.basis.en


def test_a_condensing_boiler_passes_100_without_an_alarm():
    water = {"gas_m3_h": 10, "water_t_h": 9, "t_water_in_c": 30, "t_water_out_c": 40}
    run = balance({"t_flue_c": 40} | water, method="ambient", air_moisture_g_kg=0)
    assert run.dew_point_c == pytest.approx(56.5, abs=0.1)
    assert run.condensed_pct == pytest.approx(61, abs=1)
    assert 100 < run.direct_efficiency_pct < run.efficiency_pct
    assert run.efficiency_hhv_pct < 100
    assert {warning.severity for warning in run.warnings} == {"info"}


@pytest.mark.parametrize("t_steam_c", [183.0, 184.1, 185.0, 120.0])
def test_saturated_steam_is_never_taken_for_water(t_steam_c):
    run = balance({"p_drum_mpa_g": 1.0, "t_steam_c": t_steam_c})
    assert run.h_steam_kj_kg == pytest.approx(2781, abs=0.5)
    assert ("steam_below_saturation" in codes(run)) == (t_steam_c == 120)


def test_a_gauge_pressure_gets_the_atmosphere_added():
    assert balance({"p_drum_mpa_g": 10 * KGF_CM2}).t_saturation_c == pytest.approx(183.3, abs=0.05)


def test_a_certificate_overrides_the_composition_and_the_gap_is_shown():
    result = KIND.run({"fuel": METHANE | {"lhv_kj": 35880 * 1.02}, "runs": [FLUE]})
    assert result.fuel.lhv_gap_pct == pytest.approx(2)
    assert result.runs[0].q2_pct == pytest.approx(balance().q2_pct / 1.02)
    assert "+2.0 %" in result.warnings[0].message.en


@pytest.mark.parametrize("reference_c", [0, 15, 20])
def test_one_gas_described_at_any_temperature_gives_one_balance(reference_c):
    swell = (273.15 + reference_c) / 273.15
    fuel = METHANE | {"lhv_kj": 35880 / swell, "lhv_reference_c": reference_c}
    run = balance({"gas_m3_h": 100 * swell}, fuel)
    assert run.q2_pct == pytest.approx(balance().q2_pct)
    assert run.fuel_heat_kw == pytest.approx(100 * 35880 / 3600)
    assert balance({"gas_m3_h": 100 * swell}, gas_volume_reference_c=reference_c).fuel_heat_kw == pytest.approx(
        run.fuel_heat_kw
    )


def test_a_20_degree_certificate_taken_at_zero_is_noticed():
    [warning] = KIND.run({"fuel": METHANE | {"lhv_kj": 8000 * 4.1868}, "runs": [FLUE]}).warnings
    assert (warning.code, "20 °C" in warning.message.en) == ("lhv_gap", True)


@pytest.mark.parametrize(
    ("readings", "field"),
    [
        ({"o2_pct": 21}, "o2_pct"),
        ({"o2_pct": -1}, "o2_pct"),
        ({"o2_pct": True}, "o2_pct"),
        ({"t_flue_c": 15}, "t_flue_c"),
        ({"co2_pct": 14}, "co2_pct"),
        ({"o2_pct": None, "co2_pct": 0}, "co2_pct"),
        ({"t_water_in_c": 70, "t_water_out_c": 60}, "t_water_out_c"),
        ({"t_feed_c": 150, "p_drum_mpa_g": 0.1}, "t_feed_c"),
        ({"o2": 3}, "o2"),
        ({"upstream": [{"point": "boiler", "o2_pct": 20.9}]}, "upstream[0].o2_pct"),
    ],
)
def test_an_impossible_reading_is_refused_at_its_field(readings, field):
    with pytest.raises(InputError) as refused:
        balance(readings)
    assert [name for name, _ in refused.value.problems] == [f"runs[0].{field}"]


def test_a_fraction_typed_for_a_percentage_is_questioned():
    [warning] = [w for w in balance({"o2_pct": 0.03}).warnings if w.severity == "serious"]
    assert (warning.code, warning.field) == ("o2_looks_like_fraction", "o2_pct")


@pytest.mark.parametrize("composition", [{"CH4": 50}, {"N2": 100}, {"CH4": 50, "Xe": 50}, {"CH4": 110, "N2": -10}])
def test_a_bad_composition_is_refused_and_never_normalised(composition):
    with pytest.raises(InputError, match=r"^fuel\.composition_pct"):
        balance(fuel={"kind": "gas", "composition_pct": composition})
