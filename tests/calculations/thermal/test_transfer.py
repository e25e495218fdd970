"""Correlations against the Normative Method's charts, the ht and fluids libraries, and their own limits."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.thermal.model.furnace import Furnace, Screen
from calculations.thermal.transfer import banks, exchangers, radiation, transport, tubes

a = np.asarray


@pytest.mark.parametrize(
    ("pitch", "standoff", "chart"), [(2, 9, 0.90), (3, 9, 0.72), (4, 9, 0.58), (2, 0, 0.70), (3, 0.5, 0.63)]
)
def test_angular_coefficient_follows_the_methods_chart(pitch, standoff, chart):
    assert radiation.angular_coefficient(pitch, standoff) == pytest.approx(chart, abs=0.02)


def test_a_double_sided_screen_adds_both_sides_and_has_no_wall_behind():
    screen = Screen(wall_area_m2=10, tube_outer_mm=50, screen_pitch_mm=100, double_sided=True)
    furnace = Furnace(kind="chamber", furnace_volume_m3=40, wall_area_m2=76, radiant_area_m2=48, screens=[screen])
    # Hottel's factor for one row at a pitch of two diameters.
    assert furnace.radiant_m2 == pytest.approx(48 + 20 * 0.658, abs=0.02)
    assert furnace.beam_m == pytest.approx(3.6 * 40 / 96)


def test_covered_screens_absorb_less():
    screens = [Screen(wall_area_m2=10, cover="firebrick"), Screen(wall_area_m2=10, cover="studded")]
    furnace = Furnace(kind="chamber", furnace_volume_m3=40, wall_area_m2=76, radiant_area_m2=40, screens=screens)
    assert furnace.absorbing_m2(0.65) == pytest.approx(26 + 1 + 2)


def test_transport_is_the_methods_table():
    assert transport.FlueGas(0.11).at(a(400.0)) == pytest.approx((57.8e-6, 0.0568, 0.64))
    assert transport.FlueGas(0.20).at(a(1000.0)) == pytest.approx((167e-6 * 1.03, 0.1087 * 1.066, 0.58 * 1.055))


@pytest.mark.parametrize("reynolds", [3e3, 1e4, 5e4])
def test_banks_agree_with_zukauskas(reynolds):
    assert banks.in_line(2, 2, 20).nusselt(reynolds, 0.7) == pytest.approx(0.27 * reynolds**0.63 * 0.7**0.36, rel=0.13)
    staggered = 0.35 * (2 / 1.6) ** 0.2 * reynolds**0.6 * 0.7**0.36
    assert banks.staggered(2, 1.6, 20).nusselt(reynolds, 0.7) == pytest.approx(staggered, rel=0.08)


def test_plain_tube_has_its_textbook_limits():
    assert tubes.plain_nusselt(a(100.0), a(0.7), 1e5) == pytest.approx(3.66, rel=0.01)
    ht = pytest.importorskip("ht")
    assert tubes.plain_nusselt(a(3e4), a(0.7), 80) == pytest.approx(ht.turbulent_Dittus_Boelter(3e4, 0.7))


def test_plain_friction_agrees_with_fluids():
    fluids = pytest.importorskip("fluids")
    for reynolds in (500.0, 5e3, 5e4):
        assert tubes.plain_friction(a(reynolds)) == pytest.approx(fluids.friction_factor(reynolds), rel=0.03)


@pytest.mark.parametrize(
    "nusselt", [lambda re: tubes.plain_nusselt(re, a(0.65), 70), lambda re: tubes.tape_nusselt(re, a(0.65), 5, 0.025)]
)
def test_nusselt_rises_without_a_jump(nusselt):
    steps = np.diff(np.log(nusselt(np.geomspace(100, 1e5, 3000))))
    assert steps.min() >= 0
    assert steps.max() < 0.01


def test_a_straight_tape_in_slow_flow_is_a_semicircular_duct():
    """Manglik and Bergles: Nu 4.612 and f·Re 42.23, on the empty tube."""
    assert tubes.tape_nusselt(a(1.0), a(0.7), 1e4, 0) == pytest.approx(4.612)
    assert tubes.tape_friction(a(1.0), 1e4, 0) / 4 == pytest.approx(42.23, rel=1e-3)


@given(st.floats(0.05, 8), st.one_of(st.floats(0.01, 3), st.just(1.0)))
def test_effectiveness_agrees_with_ht(units, ratio):
    ht = pytest.importorskip("ht")
    ours = (exchangers.counterflow, exchangers.parallel_flow, lambda *given: exchangers.cross_flow(*given, 1))
    for function, name in zip(ours, ("counterflow", "parallel", "crossflow, mixed 2"), strict=True):
        expected = ht.temperature_effectiveness_basic(ratio + 1e-7, units, name)
        assert function(a(units), a(ratio)) == pytest.approx(expected, rel=1e-4)


def test_many_cross_passes_approach_counterflow():
    assert exchangers.cross_flow(a(2.0), a(1.2), 200) == pytest.approx(exchangers.counterflow(a(2.0), a(1.2)), rel=1e-4)
