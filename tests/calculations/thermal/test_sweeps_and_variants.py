"""Sweeps and variants must give what the single calculation gives for the same boiler."""

import pytest

from calculations.notices import InputError
from calculations.savings.savings import KIND as SAVINGS
from calculations.thermal import templates
from calculations.thermal.calculation import thermal
from calculations.thermal.studies.changes import PARAMETERS
from calculations.thermal.studies.sweep import KIND as SWEEP
from calculations.thermal.studies.variants import KIND as VARIANTS


def swept(key, parameter, start, end, **more):
    return SWEEP.run(templates.example(key) | {"parameter": parameter, "start": start, "end": end, "steps": 3} | more)


def test_a_row_is_the_single_calculation(case):
    row = swept("kvgm-50", "point.t_air_c", -40, 0).rows[1]
    assert row.efficiency_pct == pytest.approx(
        thermal(case("kvgm-50", point={"t_air_c": -20})).efficiency_pct, abs=1e-3
    )


def test_cold_air_costs_what_the_kvgm_50_study_found():
    """Avdyunin, Shelygin and Troyanovsky: 1.5 points from 0 to −40 °C, ±0.5."""
    cold, _, mild = swept("kvgm-50", "point.t_air_c", -40, 0).rows
    assert mild.efficiency_pct - cold.efficiency_pct == pytest.approx(1.5, abs=0.5)


def test_a_fuel_flow_replaces_the_load():
    assert [row.gas_m3_h for row in swept("de-10", "point.gas_m3_h", 300, 700).rows] == pytest.approx([300, 500, 700])


def test_a_count_takes_whole_values_once():
    rows = swept("vv-400", "surface.tube_count", 29, 31, steps=9).rows
    assert [row.value for row in rows] == [29, 30, 31]
    assert rows[0].t_flue_c > rows[1].t_flue_c > rows[2].t_flue_c


def test_excess_air_may_rise_at_low_load():
    rows = swept("vv-400", "point.load_pct", 40, 120, alpha_rise=0.05).rows
    assert [row.alpha for row in rows] == pytest.approx([1.4, 1.2, 1.2])


def test_unsolved_points_are_named_and_the_rest_kept():
    found = swept("de-10", "point.gas_m3_h", 1, 700)
    assert (len(found.rows), found.warnings[0].code) == (2, "points_unsolved")


@pytest.mark.parametrize("parameter", PARAMETERS)
def test_any_input_sweeps_or_names_a_field(parameter):
    try:
        assert swept("three-pass", parameter, 1, 1.2, surface_number=2).rows
    except InputError as error:
        assert error.problems[0][0] in ("start", "end", "parameter", "point", "boiler.furnace")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"parameter": "point.colour"}, "parameter"),
        ({"parameter": "surface.heating_area_m2", "surface_number": 5}, "surface_number"),
        ({"parameter": "surface.heating_area_m2", "steps": 5000}, "steps"),
        ({"parameter": "insert.wire_mm"}, "parameter"),
        ({"parameter": "point.t_feed_c", "end": 250}, "end"),
    ],
)
def test_a_bad_sweep_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        SWEEP.run(SWEEP.example | changes)
    assert error.value.problems[0][0] == field


@pytest.fixture(scope="module")
def compared():
    return VARIANTS.run(VARIANTS.example).rows


def test_the_saving_is_the_difference_in_fuel(compared):
    base, more_tubes, tape, economiser = compared
    assert economiser.variant_saving_pct > more_tubes.variant_saving_pct > 0 > tape.variant_saving_pct
    for row in compared:
        assert row.variant_saving_fuel_h == pytest.approx(base.fuel_kg_h - row.fuel_kg_h, abs=1e-3)
        assert row.variant_saving_pct == pytest.approx(100 * (1 - row.fuel_kg_h / base.fuel_kg_h), abs=1e-3)


def test_variants_feed_the_savings(compared):
    before, after = ({"points": [point.model_dump() for point in row.points]} for row in compared[:2])
    year = {"nominal_kw": 400, "profile": [{"load_pct": 100, "hours_per_year_h": 1000}], "fuel_price_per_t": 1}
    found = SAVINGS.run({"fuel": {"library": "diesel"}, "before": before, "after": after, **year})
    assert found.saving.fuel_saved_pct == pytest.approx(compared[1].variant_saving_pct, abs=0.01)


def test_surfaces_are_removed_and_added_in_place():
    data = templates.example("de-10")
    moved = {"name": "same", "removed": [1], "added": [data["boiler"]["surfaces"][0] | {"before_surface": 2}]}
    base, same, bare = VARIANTS.run(data | {"variants": [moved, {"name": "bare", "removed": [2]}]}).rows
    assert same.t_flue_c == pytest.approx(base.t_flue_c)
    assert bare.t_flue_c > 230


@pytest.mark.parametrize(
    ("variant", "field"),
    [
        ({"removed": [1]}, "variants[0].removed"),
        ({"inserts": [{"surface_number": 3}]}, "variants[0].inserts[0].surface_number"),
        ({"changes": [{"parameter": "x", "value": 1}]}, "variants[0].changes[0].parameter"),
        ({"changes": [{"parameter": "surface.tube_count", "value": 2.5}]}, "variants[0]"),
    ],
)
def test_a_bad_variant_names_its_field(variant, field):
    with pytest.raises(InputError) as error:
        VARIANTS.run(VARIANTS.example | {"variants": [{"name": "a", **variant}]})
    assert error.value.problems[0][0] == field


def test_a_new_surface_that_takes_a_fouled_ones_factor_says_so():
    example = VARIANTS.example
    fouled = example | {"boiler": example["boiler"] | {"factors": {"tail_factor": 0.5}}}
    for case, expected in ((example, []), (fouled, ["variants[2]"])):
        assert [w.field for w in VARIANTS.run(case).warnings if w.code == "factor_inherited"] == expected
