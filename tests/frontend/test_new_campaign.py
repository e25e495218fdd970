"""The form of a new campaign follows its fuel, and remarks lead to the setup."""

import re

import pytest

from commissioning.models import Boiler, Campaign, Site
from commissioning.teams import sharing
from tests.frontend.forms import fields_of, submit
from tests.records import browser_of


@pytest.fixture
def url(organisation):
    site = Site.objects.create(organisation=organisation, name="Котельная")
    boiler = Boiler.objects.create(site=site, name="Котёл", passport={"kind": "hot_water", "nominal_kw": 500})
    return f"/boilers/{boiler.pk}/campaigns/new/"


def send(pages, url, page, **changes):
    return pages.post(url, fields_of(page, "fuel") | changes)


@pytest.mark.parametrize("action", ["switch:fuel", "save"])
def test_coal_has_no_gas_meter_and_none_of_the_figures_typed_for_gas(pages, url, action):
    gas = pages.get(url)
    assert "Gas meter" in gas.text
    assert "kcal/m³" in gas.text
    coal = send(pages, url, gas, fuel="kuznetsk-d", lhv="8000", name="Осень", action=action)
    assert "Gas meter" not in coal.text
    assert "kcal/kg" in coal.text
    assert fields_of(coal, "fuel")["lhv"] == ""
    send(pages, url, coal, lhv="5000")
    campaign = Campaign.objects.get()
    assert (campaign.name, campaign.case.method, campaign.case.o2_reference_pct) == ("Осень", "normative", 6)
    assert campaign.case.fuel.lhv_kj == pytest.approx(5000 * 4.1868)


def test_the_next_campaign_starts_from_the_last_but_not_from_its_certificate(pages, url):
    send(pages, url, pages.get(url), fuel="bukhara-ural", lhv="8100", method="siegert", reference="0")
    offered = fields_of(pages.get(url), "fuel")
    assert [offered[name] for name in ("fuel", "method", "reference", "lhv")] == ["bukhara-ural", "siegert", "0", ""]


@pytest.mark.parametrize("typed", ["", "—", "21", "шесть"])
def test_a_bad_reference_o2_is_refused_at_its_field(pages, url, typed):
    assert list(send(pages, url, pages.get(url), o2_reference=typed).context["form"].errors) == ["o2_reference"]


def test_a_small_boiler_without_q5_is_led_to_the_field(pages, api, url):
    send(pages, url, pages.get(url))
    campaign = Campaign.objects.get()
    run = campaign.runs.first()
    readings = {"o2_pct": 3, "t_flue_c": 150, "t_air_c": 20, "output_kw": 400}
    api.patch(f"/api/v1/runs/{run.pk}/", {"readings": readings})
    saved = pages.post(f"/campaigns/{campaign.pk}/readings/save/", {"cells": []}, content_type="application/json")
    for text in (pages.get(f"/campaigns/{campaign.pk}/readings/").text, saved.json()["remarks"]):
        path, field = re.search(r'No efficiency without q₅[^<]*<a href="(.*?)#(.*?)"', text).groups()
        assert field == "f-boiler.q5_nominal_pct"
        assert f'id="{field}"' in pages.get(path).text


def test_a_q5_typed_in_the_setup_goes_into_the_passport_but_not_by_a_guest(pages, owner, outsider, url):
    send(pages, url, pages.get(url))
    campaign = Campaign.objects.get(boiler__site__organisation__memberships__user=owner)
    setup = f"/campaigns/{campaign.pk}/setup/"
    submit(pages, setup, {"boiler.q5_nominal_pct": "1,5"})
    sharing.share(owner, campaign, outsider.username, can_edit=True)
    assert browser_of(outsider).post(f"{setup}copy/", {"to_passport": ""}).status_code == 403
    assert "Write these into the passport" in pages.get(setup).text
    assert "differ from its passport" not in pages.post(f"{setup}copy/", {"to_passport": ""}, follow=True).text
    assert Boiler.objects.get(pk=campaign.boiler_id).case.q5_nominal_pct == 1.5
