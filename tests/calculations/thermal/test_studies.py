"""The four studies against closed forms, an independent numerical solution and conservation of energy."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.notices import InputError
from calculations.thermal import templates
from calculations.thermal.calculation import solve_point, thermal
from calculations.thermal.studies import furnace_wall, grate_position, reversing_furnace, tube_insert
from calculations.thermal.studies.view_factors import Zones, exchange_areas


def run(module, **changes):
    return module.KIND.run(module.KIND.example | changes)


def codes(result):
    return {notice.code for notice in result.warnings}


def test_the_best_coil_is_the_most_efficient_that_the_draught_allows():
    found = run(tube_insert, friction_limit_pa=1000, wire_mm=[4, 6], coil_pitch_mm=[30, 50, 70])
    assert found.best.tube_friction_pa <= 1000
    assert all(o.tube_friction_pa > 1000 for o in found.options if o.efficiency_pct > found.best.efficiency_pct)
    assert found.plain.efficiency_pct < found.best.efficiency_pct
    assert (found.plain.insert_merit, found.present.within_limit) == (1, False)


def test_no_coil_fits_a_weak_draught():
    found = run(tube_insert, friction_limit_pa=50, wire_mm=[6], coil_pitch_mm=[50])
    assert found.best is None and "no_insert_fits" in codes(found)


def test_even_flux_gives_the_resistances_in_series():
    case = {"furnace_diameter_m": 0.5, "wall_flux_kw_m2": 100, "t_water_in_c": 80, "scale_mm": 2, "soot_mm": 0.5}
    found = furnace_wall.KIND.run(case)
    per_radian = 1e5 * 0.25
    water_side = 80 + per_radian * (math.log(0.262 / 0.26) / 1.2 + 1 / (0.262 * 2000))
    assert found.t_water_side_c == pytest.approx(water_side)
    assert found.t_fire_side_c == pytest.approx(water_side + per_radian * math.log(0.26 / 0.25) / 50)
    assert found.t_soot_c - found.t_fire_side_c == pytest.approx(500, rel=0.002)
    assert found.wall_spread_k == pytest.approx(0, abs=1e-6)


@settings(max_examples=20)
@given(
    st.floats(0.1, 2), st.floats(3, 50), st.floats(-80, 80), st.floats(300, 2e4), st.floats(0, 5), st.floats(10, 300)
)
def test_the_series_agrees_with_finite_volumes(diameter, wall, excess, h_top, scale, steel):
    figures = {"furnace_diameter_m": diameter, "furnace_wall_mm": wall, "top_flux_excess_pct": excess}
    found = run(furnace_wall, **figures, h_top_w_m2k=h_top, scale_mm=scale, steel_w_mk=steel)
    assert found.series_gap_k < 0.2
    assert all(point.t_fire_side_c > point.t_water_side_c for point in found.perimeter)


def test_scale_overheats_the_steel():
    assert "steel_overheated" not in codes(run(furnace_wall))
    thick = run(furnace_wall, scale_mm=3)
    assert thick.steel_margin_k < 0 and "steel_overheated" in codes(thick)
    assert {"flux_impossible", "surface_boiling"} <= codes(run(furnace_wall, soot_mm=1, wall_flux_kw_m2=400))


def test_the_safe_rise_brings_the_gas_to_the_ashs_limit(case):
    found = run(grate_position, steps=4)
    exits = [position.t_furnace_exit_c for position in found.positions]
    assert exits == sorted(exits)
    assert exits[0] == pytest.approx(thermal(case("small-grate")).t_furnace_exit_c)
    assert found.allowed_rise_mm < found.safe_rise_mm < 1200
    at_the_limit = run(grate_position, steps=2, grate_rise_mm=found.safe_rise_mm).positions[-1]
    assert 949.5 < at_the_limit.t_furnace_exit_c <= 950


def test_ash_that_always_softens_has_no_range():
    found = run(grate_position, steps=2, t_ash_softening_c=700)
    assert (found.safe_rise_mm, found.warnings[0].severity) == (None, "serious")


def test_the_tube_profile_is_shukhovs(case):
    found = thermal(case("small-grate"))
    tubes, (distances, temperatures) = found.surfaces[0], grate_position.tube_profile(solve_point(case("small-grate")))
    capacity_w_k = 1000 * tubes.absorbed_kw / (tubes.t_gas_in_c - tubes.t_gas_out_c)
    decay = math.exp(-tubes.k_w_m2k * math.pi * 0.05 * 24 * distances[6] / capacity_w_k)
    assert temperatures[6] == pytest.approx(
        tubes.t_medium_in_c + (tubes.t_gas_in_c - tubes.t_medium_in_c) * decay, abs=0.05
    )
    assert (distances[-1], temperatures[-1]) == pytest.approx((4.8, found.t_flue_c))


def test_exchange_areas_give_the_emissivity_of_a_long_cylinder():
    """Hottel: an infinite cylinder of grey gas with k·D = 1 has an emissivity of 0.596."""
    zones = Zones(0.25, np.linspace(0, 8, 33), np.full(32, 0.15))
    areas = exchange_areas(zones, 2.0)
    assert (areas[:, 64:].sum(axis=0) / zones.wall_m2)[12:20].mean() == pytest.approx(0.596, rel=0.01)
    assert areas.sum() == pytest.approx(4 * 2.0 * math.pi * 0.25**2 * 8)


def test_the_zones_add_up_to_the_furnace_calculation(case):
    found = run(reversing_furnace, head_advance_mm=[0, 150])
    for setting in found.settings:
        furnace = thermal(case("vv-400", point={"load_pct": setting.load_pct})).furnace
        assert setting.absorbed_kw == pytest.approx(furnace.absorbed_kw, rel=1e-4)
        assert all(
            station.t_return_c < furnace.t_gas_in_c and station.wall_flux_kw_m2 > 0 for station in setting.stations
        )
    assert found.settings[-1].axial_position_m > found.settings[-2].axial_position_m
    assert "zone_model_estimate" in codes(found)


@settings(max_examples=15)
@given(st.floats(20, 120), st.floats(0, 800), st.floats(30, 300), st.floats(0.3, 3))
def test_the_zones_close_for_any_burner(case, load, advance, head, flame):
    burner = {"head_advance_mm": [advance], "head_diameter_mm": head, "visible_flame_m": flame}
    found = run(reversing_furnace, load_pct=[load], **burner).settings[0]
    assert found.absorbed_kw == pytest.approx(
        thermal(case("vv-400", point={"load_pct": load})).furnace.absorbed_kw, rel=1e-4
    )


@pytest.mark.parametrize(
    ("module", "changes", "field"),
    [
        (tube_insert, templates.example("de-10"), "surface_number"),
        (tube_insert, {"wire_mm": [25]}, "wire_mm"),
        (grate_position, templates.example("de-10"), "boiler.furnace.kind"),
        (grate_position, {"grate_rise_mm": 1900}, "grate_rise_mm"),
        (grate_position, {"furnace_perimeter_m": 20}, "grate_rise_mm"),
        (reversing_furnace, templates.example("three-pass"), "boiler.furnace.kind"),
        (reversing_furnace, templates.example("kva-400"), "boiler.furnace.furnace_diameter_m"),
        (reversing_furnace, {"head_advance_mm": [1000]}, "head_advance_mm"),
        (reversing_furnace, {"head_diameter_mm": 450}, "head_diameter_mm"),
        (furnace_wall, {"t_water_out_c": 20}, "t_water_out_c"),
    ],
)
def test_bad_input_names_its_field(module, changes, field):
    with pytest.raises(InputError) as error:
        run(module, **changes)
    assert error.value.problems[0][0] == field
