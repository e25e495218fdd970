"""The `thermal` kind as a user meets it: refusals, warnings, the sheet and the templates."""

import math
import re
from importlib import import_module

import pytest

from calculations.notices import InputError
from calculations.text import use_language
from calculations.thermal import passport, templates
from calculations.thermal.calculation import KIND, thermal

MODULES = ["calculation", "calibration.calculation"] + [
    f"studies.{name}"
    for name in ("sweep", "variants", "tube_insert", "furnace_wall", "grate_position", "reversing_furnace")
]


@pytest.mark.parametrize("module", MODULES)
def test_each_example_survives_json(module):
    kind = import_module(f"calculations.thermal.{module}").KIND
    case = kind.case_type.parse(kind.example)
    assert kind.case_type.parse(case.model_dump(mode="json")) == case
    result = kind.function(case)
    with use_language("ru"):
        stored = result.model_dump(mode="json")
        assert kind.result_type.model_validate(stored).model_dump(mode="json") == stored
    assert len({chart.key for chart in result.charts}) == len(result.charts) > 0
    assert all(len(series.x) == len(series.y) > 0 for chart in result.charts for series in chart.series)
    assert kind.case_type.model_json_schema()["properties"]


def evaluated(numbers):
    """As on a pocket calculator."""
    for written, typed in (("·10⁻¹¹", "e-11"), ("·10⁻⁸", "e-8"), ("·10⁻⁶", "e-6"), ("³", "**3"), ("^", "**")):
        numbers = numbers.replace(written, typed)
    numbers = re.sub("√", "sqrt", numbers.translate(str.maketrans("·−[]", "*-()")))
    return eval(numbers, {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log})


@pytest.mark.parametrize(
    ("key", "edition", "fuel"),
    [
        ("dkvr-10-superheated", 1973, "kuznetsk-d"),
        ("kvgm-10", 1998, "mazut-100"),
        ("three-pass", 1973, "methane"),
        ("small-grate", 1998, "firewood"),
    ],
)
def test_the_sheets_numbers_give_its_values(case, air_heater, key, edition, fuel):
    sheet = thermal(case(key, fuel=fuel, furnace={"edition": edition}, added=[air_heater])).sheet
    worked = [step for step in sheet if step.numbers]
    assert len(worked) > 30
    for step in worked:
        assert evaluated(step.numbers.en) == pytest.approx(step.value, rel=2e-3, abs=0.01), step.step


@pytest.mark.parametrize(
    ("key", "changes", "code"),
    [
        ("vv-400", {"point": {"water_t_h": 3}}, "water_boils"),
        ("kvgm-10", {"point": {"p_water_out_mpa_g": 0.5}}, "near_boiling"),
        ("dkvr-6.5-water", {"point": {"t_water_in_c": 25}}, "below_dew_point"),
        ("dkvr-6.5-water", {"point": {"t_water_in_c": 45}}, "water_below_dew_point"),
        ("de-10", {"point": {"load_pct": 140}}, "load_unusual"),
        ("de-10", {"point": {"load_pct": 30}}, "correlation_out_of_range"),
        ("de-10", {"point": {"alpha_furnace": None, "o2_pct": 1}}, "leakage_reduced"),
        ("de-10", {"furnace": {"volume_release_limit_kw_m3": 300}}, "volume_release_high"),
        ("small-grate", {"furnace": {"grate_area_m2": 0.15}}, "grate_release_high"),
        ("de-10", {"fuel": "kuznetsk-d"}, "q4_not_given"),
    ],
)
def test_warns_only_where_there_is_cause(case, key, changes, code):
    assert code in {notice.code for notice in thermal(case(key, **changes)).warnings}
    assert code not in {notice.code for notice in thermal(case(key)).warnings}


@pytest.mark.parametrize(
    ("key", "path", "value", "field"),
    [
        ("de-10", "point.gas_m3_h", 500, "point.gas_m3_h"),
        ("de-10", "point.alpha_furnace", None, "point.alpha_furnace"),
        ("de-10", "point.t_feed_c", 210, "point.t_feed_c"),
        ("de-10", "point.water_t_h", 10, "point.water_t_h"),
        ("vv-400", "point.t_water_in_c", None, "point.t_water_in_c"),
        ("de-10", "boiler.template", "de-11", "boiler.template"),
        ("de-10", "boiler.furnace.radiant_area_m2", 60, "boiler.furnace.radiant_area_m2"),
        ("de-10", "boiler.furnace.furnace_volume_m3", 170, "boiler.furnace.wall_area_m2"),
        ("de-10", "boiler.furnace.kind", "grate", "boiler.furnace.grate_area_m2"),
        ("de-10", "boiler.surfaces.0.pitch_across_mm", 50, "boiler.surfaces[0].pitch_across_mm"),
        ("de-10", "boiler.surfaces.0.gas_section_m2", None, "boiler.surfaces[0].gas_section_m2"),
        ("vv-400", "boiler.surfaces.0.heating_area_m2", 11, "boiler.surfaces[0].heating_area_m2"),
        ("vv-400", "boiler.surfaces.0.tube_wall_mm", 24, "boiler.surfaces[0].tube_wall_mm"),
        ("vv-400", "boiler.surfaces.0.insert.wire_mm", 20, "boiler.surfaces[0].insert.wire_mm"),
    ],
)
def test_bad_input_names_its_field(key, path, value, field):
    holder = data = templates.example(key)
    *steps, name = path.split(".")
    for step in steps:
        holder = holder[int(step) if step.isdigit() else step]
    holder[name] = value
    with pytest.raises(InputError) as error:
        KIND.run(data)
    assert error.value.problems[0][0] == field


def test_a_templates_name_is_a_whole_boiler():
    data = templates.example("vv-400")
    assert KIND.run(data | {"boiler": {"template": "vv-400"}}).t_flue_c == KIND.run(data).t_flue_c


def test_only_untouched_unpublished_dimensions_are_marked(case):
    marked = passport.fields_to_check(case("de-10", furnace={"wall_area_m2": 42}).boiler)
    assert {"boiler.furnace.furnace_volume_m3", "boiler.surfaces[1].gas_section_m2"} <= set(marked)
    assert not {"boiler.furnace.wall_area_m2", "boiler.surfaces[0].pitch_across_mm"} & set(marked)
    assert passport.notices(case("de-10", passport_checked=True).boiler) == []


def test_a_surfaces_name_stays_text(case):
    surfaces = [case("vv-400").boiler.surfaces[0].model_dump() | {"name": "{part} <b>", "tube_count": 300}]
    found = thermal(case("vv-400", surfaces=surfaces))
    assert any(notice.message.ru.startswith("{part} <b>.") for notice in found.warnings)
