"""Forms made from typed cases."""

import pytest
from django.http import QueryDict

from calculations import kinds
from commissioning.jobs import tasks
from commissioning.models import Fuel, Job, Reading
from frontend.forms.case import CaseForm
from frontend.pages.workspace import TABS
from tests.frontend.forms import fields_of, submit
from tests.records import browser_of

BALANCE = "/calculators/heat-balance/"


@pytest.mark.parametrize("name", kinds.NAMES)
@pytest.mark.parametrize(("language", "units"), [("ru", "technical"), ("en", "si")])
def test_every_kind_goes_through_its_form_unchanged(owner, organisation, name, language, units):
    owner.units = units
    owner.save()
    client, kind, url = browser_of(owner, language), kinds.get(name), f"/calculators/{name}/"
    posted = QueryDict(mutable=True)
    posted.update(fields_of(client.get(url)))
    assert (
        CaseForm(kind.case_type, units, {}, posted).case.model_dump() == kind.case_type.parse(kind.example).model_dump()
    )

    response = submit(client, url)
    if kind.queued:
        tasks.execute(Job.objects.get().pk)
        response = client.get(response.url)
    assert 'id="result"' in response.text
    assert "Text(" not in response.text


def test_errors_stand_at_their_fields_with_the_typed_text_kept(pages):
    page = submit(pages, BALANCE, {"runs.0.t_flue_c": "15O", "fuel.composition_pct.CH4": "48"})
    errors = {node.name: node.errors for node in page.context["case_form"].root.walk() if node.errors}
    assert set(errors) == {"runs.0.t_flue_c", "fuel.composition_pct"}
    assert fields_of(page)["runs.0.t_flue_c"] == "15O"


def test_items_are_added_and_removed(pages):
    grown = submit(pages, BALANCE, action="add:runs")
    shrunk = fields_of(submit(pages, BALANCE, {"runs.1.o2_pct": "7"}, "remove:runs.0", grown))
    assert (shrunk["runs#"], shrunk["runs.0.o2_pct"], shrunk["runs.0.t_flue_c"]) == ("1", "7", "")


def test_another_library_fuel_does_not_inherit_the_certificate(pages, de_25):
    url = f"/campaigns/{de_25.pk}/setup/"
    switched = submit(pages, url, {"fuel.library": "diesel"}, "switch:fuel.library")
    assert submit(pages, url, page=switched).status_code == 302
    de_25.refresh_from_db()
    assert (de_25.case.fuel.kind, de_25.case.fuel.lhv_kj) == ("liquid", 42620)


def test_units_switched_there_and_back_change_nothing(pages, de_25):
    setup, readings = de_25.setup, list(Reading.objects.order_by("pk").values())
    for units, pressure in (("si", "0.9806"), ("technical", "10,00")):
        pages.post("/preferences/", {"units": units})
        assert submit(pages, f"/campaigns/{de_25.pk}/setup/").status_code == 302
        assert f'value="{pressure}' in pages.get(f"/campaigns/{de_25.pk}/readings/").text
    de_25.refresh_from_db()
    assert (de_25.setup, list(Reading.objects.order_by("pk").values())) == (setup, readings)


def test_an_own_fuel_goes_into_a_campaign(pages, de_25):
    changes = {"name": "Биогаз", "composition_pct.CH4": "60", "composition_pct.CO2": "40"}
    assert submit(pages, "/fuels/new/", changes).status_code == 302
    pages.post(f"/campaigns/{de_25.pk}/setup/copy/", {"fuel": Fuel.objects.get().pk})
    assert "Биогаз" in pages.get(f"/campaigns/{de_25.pk}/card/").text


def test_the_cards_rows_can_be_chosen(pages, de_25):
    url = f"/campaigns/{de_25.pk}/card/"
    pages.post(url, {"rows": ["dew_point_c", "steam_t_h"], "card_notes": "Сдать до мая"})
    card = pages.get(url).context["card"]
    assert ([line.address for line in card.table.lines], str(card.notes[-1])) == (
        ["steam_t_h", "dew_point_c"],
        "Сдать до мая",
    )


def test_users_text_stays_text(pages, de_25):
    markup = '<script>alert("{x}")</script>'
    for record in (de_25, de_25.boiler, de_25.boiler.site, de_25.runs.first()):
        record.name = markup
        record.save()
    for url in ["/", *(f"/campaigns/{de_25.pk}/{tab}/" for tab in TABS)]:
        assert "<script>alert" not in pages.get(url).text
    plot = pages.get(f"/campaigns/{de_25.pk}/charts/").context["figures"][0]["plot"]
    assert plot["data"][0]["hovertext"][0].startswith("&lt;script&gt;")


def test_a_list_longer_than_the_form_offers_is_not_cut():
    kind = kinds.get("heat-balance")
    posted = QueryDict(mutable=True)
    posted.update(CaseForm(kind.case_type, "si", kind.example | {"runs": [{"o2_pct": 3}] * 301}).texts)
    assert len(CaseForm(kind.case_type, "si", {}, posted).case.runs) == 301
