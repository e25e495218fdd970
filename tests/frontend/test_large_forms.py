"""Presets, marks, order and units in generated forms, and long results."""

import pytest
from django.http import QueryDict

from calculations import kinds
from calculations.savings.money import Investment
from calculations.thermal import templates
from calculations.thermal.model.point import ThermalCase
from commissioning.presentation.results import Presenter, present
from frontend.forms.case import CaseForm
from tests.frontend.forms import fields_of, submit

THERMAL, SWEEP = "/calculators/thermal/", "/calculators/thermal-sweep/"


def case_on(page, kind, changes=None):
    posted = QueryDict(mutable=True)
    posted.update(fields_of(page) | (changes or {}))
    return CaseForm(kinds.get(kind).case_type, "technical", {}, posted).case


@pytest.mark.parametrize("key", ["kvgm-10", "vv-400", "dkvr-10-superheated", "small-grate"])
def test_a_template_reloads_the_boiler_and_its_point(pages, key):
    page = submit(pages, THERMAL, {"boiler.template": key}, "switch:boiler.template")
    case, expected = case_on(page, "thermal"), ThermalCase.parse(templates.example(key))
    assert (case.boiler, case.point) == (expected.boiler, expected.point)
    assert case.fuel.kind == ("solid" if key == "small-grate" else "gas")


def test_a_dimension_is_marked_until_it_is_changed_and_foreign_ones_are_hidden(pages):
    page = submit(pages, THERMAL, {"boiler.surfaces.0.heating_area_m2": "120"}, "switch:boiler.kind")
    marked = {node.name for node in page.context["case_form"].root.walk() if node.mark}
    assert "boiler.surfaces.1.heating_area_m2" in marked
    assert "boiler.surfaces.0.heating_area_m2" not in marked
    assert not {"point.t_water_in_c", "boiler.surfaces.0.tube_count", "point.fuel_kg_h"} & set(fields_of(page))


def test_items_change_places_but_not_past_the_ends(pages):
    surfaces = ThermalCase.parse(templates.example("de-10")).boiler.surfaces
    for action, expected in (("down:", surfaces[::-1]), ("up:", surfaces)):
        page = submit(pages, THERMAL, action=f"{action}boiler.surfaces.0")
        assert case_on(page, "thermal").boiler.surfaces == expected


def test_a_sweep_is_typed_and_shown_in_the_users_units(pages):
    page = submit(pages, SWEEP, {"parameter": "point.output_kw"}, "switch:parameter")
    assert fields_of(page)["start"] == ""
    case = case_on(page, "thermal-sweep", {"start": "2", "end": "5"})
    assert (case.start, case.end) == pytest.approx((2326, 5815))
    swept = present(case, kinds.get("thermal-sweep").function(case), "technical").sections[0].figures[0]
    assert (swept.unit.en, swept.values[0], swept.values[-1]) == ("Gcal/h", "2", "5")


def test_a_long_list_is_thinned_and_says_so():
    kind = kinds.get("thermal-sweep")
    case = kind.case_type.parse(kind.example | {"steps": 2000})
    [rows] = present(case, kind.function(case), "si").sections
    assert (rows.title.en, rows.folded, rows.figures[0].values[-1]) == ("Points (500 of 2000)", True, "120")


@pytest.mark.parametrize("count", [1, 3, 4, 8])
def test_the_gas_path_is_drawn_within_its_frame(count):
    case = templates.example("de-10")
    case["boiler"]["surfaces"] = [case["boiler"]["surfaces"][0] | {"heating_area_m2": 20, "air_leakage": 0}] * count
    result = kinds.get("thermal").run(case)
    [drawing] = result.drawings
    assert all(0 < x < drawing.width and 0 < y < drawing.height for a in drawing.arrows for x, y in a.points)
    shown = [arrow.captions[0].value for arrow in drawing.arrows if arrow.captions]
    assert shown == [part.t_gas_out_c for part in (result.furnace, *result.surfaces)]


def test_a_group_that_a_choice_needs_appears_with_the_choice(pages):
    page = submit(pages, "/calculators/water-circuit/", {"heat_source": "thermal"}, "switch:heat_source")
    assert "thermal.boiler.template" in fields_of(page)


def test_thousands_are_set_apart_in_large_figures():
    figures = Presenter("si").section(Investment(capital_cost=350_000)).figures
    assert figures[0].values == ["350\u00a0000"]
