"""The Checks and Tuning tabs, and the instruments' pages."""

import json
import random
import re
from html import unescape

import plotly.graph_objects as go
import pytest
from django.urls import reverse

from calculations.balance.setup import Setup
from calculations.quantities.units import convert
from commissioning.examples import campaigns as examples
from commissioning.models import Reading
from commissioning.services import balances, campaigns, criteria, readings, studies, tuning
from tests.frontend.forms import fields_of, submit
from tests.records import browser_of

VIEWS = "checks checks/brief checks/instruments checks/criteria balance charts readings tuning"
VIEWS += " tuning/map tuning/curve tuning/economy tuning/gain tuning/years"
PARTS = "uncertainty reconciliation checks checklist tuning operator-curve overlay instruments charts"
BURNING = {"o2_pct": 9, "t_flue_c": 210, "t_air_c": 20}
COAL = {"kind": "solid", "composition_pct": {"C": 58, "H": 4, "S": 1, "O": 8, "N": 1, "W": 10, "A": 18}}


@pytest.fixture
def example(organisation):
    return examples.load(organisation, "constructed")


def open_everything(pages, api, campaign):
    """No page shows an English sentence, a key or a missing value, and Plotly takes every figure."""
    for view in VIEWS.split():
        response = pages.get(f"/campaigns/{campaign.pk}/{view}/?load=70")
        assert response.status_code == 200, view
        visible = re.sub(r"<[^>]+>", " ", response.text)
        assert re.findall(r"\b[a-z]{3,} [a-z]{3,}\b|\b[a-z0-9]+_[a-z]+\b|\b(?:nan|NaN|inf|None)\b", visible) == [], view
        for plot in re.findall(r'data-plot="([^"]+)"', response.text)[:2]:
            assert go.Figure(json.loads(unescape(plot))).data
    for part in PARTS.split():
        assert api.get(f"/api/v1/campaigns/{campaign.pk}/{part}/").status_code == 200, part


def in_russian(campaign):
    site = campaign.boiler.site
    type(site).objects.update(name="Котельная")
    site.boilers.update(name="Котёл")
    campaign.boiler.campaigns.update(name="Опыты")
    for copy in campaign.instruments.all():
        copy.data["name"] = "Прибор"
        copy.save()


def solid(load, o2, co):
    water = {"water_t_h": 40, "t_water_in_c": 70, "t_water_out_c": 70 + load / 4, "fuel_kg_h": 2.3 * load}
    return BURNING | water | {"o2_pct": o2, "co_ppm": co, "slag_combustibles_pct": 15, "fly_ash_combustibles_pct": 30}


@pytest.mark.parametrize(
    ("fuel", "runs"),
    [
        ({"library": "methane"}, []),
        ({"library": "methane"}, [("balance", {}), ("tuning", {"o2_pct": "много"}), ("as_found", {"o2_pct": 20.9})]),
        ({"library": "methane"}, [("balance", BURNING | {"output_kw": 800, "furnace_draught_pa": "20-30"})]),
        ({"library": "methane"}, [("tuning", {"output_kw": 800}), ("balance", {"output_kw": 500, "gas_m3_h": 0})]),
        (
            COAL,
            [("tuning", solid(load, o2, co)) for load in (50, 90) for o2, co in ((6, 900), (8, 30), (11, 20))]
            + [(kind, solid(load, 9, 25)) for kind in ("balance", "as_found") for load in (50, 90)],
        ),
    ],
    ids=["empty", "unreadable", "single", "loads alone", "solid"],
)
def test_every_view_copes(owner, api, de_25, fuel, runs):
    boiler = {"kind": "hot_water", "nominal_kw": 1163, "q5_nominal_pct": 2}
    campaign = campaigns.create_campaign(de_25.boiler, Setup.parse({"fuel": fuel, "boiler": boiler}), name="Опыты")
    criteria.update(campaign, profile=[{"load_pct": 70, "profile_hours_h": 10}])
    for kind, values in runs:
        run = campaigns.add_run(campaign, kind=kind)
        readings.write(campaign, [readings.Entry(run, address, str(value)) for address, value in values.items()])
    in_russian(campaign)
    open_everything(browser_of(owner, "ru"), api, campaign)


@pytest.mark.parametrize("lost", [0, 0.3])
def test_every_view_copes_with_the_example_half_filled(owner, api, example, lost):
    cells = list(Reading.objects.filter(run__campaign=example).order_by("run__position", "row__address"))
    Reading.objects.filter(pk__in=[c.pk for c in random.Random(1).sample(cells, int(lost * len(cells)))]).delete()
    in_russian(example)
    open_everything(browser_of(owner, "ru"), api, example)


def test_a_gauge_is_typed_and_shown_in_the_unit_of_its_scale(pages, organisation):
    url = "/instruments/new/?preset=pressure-gauge"
    typed = fields_of(pages.get(url), "name") | {"name": "<b>МТИ</b>", "scale_unit": "kgf_cm2", "range_high": "25"}
    refused = pages.post(url, typed | {"meter.absolute": "много", "serial_number": "77"})
    assert "is not a number" in refused.text
    assert fields_of(refused, "name")["serial_number"] == "77"
    assert "needs both ends" in pages.post(url, typed | {"range_low": ""}).text
    assert "Choose what it measures" in pages.post(url, typed | {"measures": []}).text
    pages.post(url, typed | {"meter.absolute": "0,1"})
    record = organisation.instruments.get()
    assert record.case.limit(1) == pytest.approx(convert(0.1 + 0.015 * 25, "kgf_cm2", "mpa"))
    listed = pages.get("/instruments/").text
    assert "0…25 kgf/cm²" in listed
    assert "<b>МТИ" not in listed
    again = fields_of(pages.get(f"/instruments/{record.pk}/"), "name")
    assert (again["range_high"], again["meter.absolute"]) == ("25", "0.1")


def test_editing_a_copy_keeps_what_it_serves(pages, example):
    copy = next(copy for copy in example.instruments.all() if "t_flue_c" in copy.case.measures)
    url, served = f"/campaign-instruments/{copy.pk}/", copy.case.measures
    pages.post(url, fields_of(pages.get(url), "name") | {"verified_until": "2025-10-18"})
    copy.refresh_from_db()
    assert copy.case.measures == served
    assert "ran out on 2025-10-18, before runs Б-3, Б-4." in pages.get(f"/campaigns/{example.pk}/checks/").text


def test_saving_the_limits_keeps_the_margin_and_brings_the_check(pages, dkvr):
    submit(pages, f"/campaigns/{dkvr.pk}/tuning/", {"alpha_margin": "0,07"})
    submit(pages, f"/campaigns/{dkvr.pk}/checks/criteria/", {"limits.nox_limit_mg_m3": "10"})
    assert criteria.criteria_of(dkvr).tuning.alpha_margin == 0.07
    assert "above the limit of 10" in pages.get(f"/campaigns/{dkvr.pk}/checks/brief/").text


def test_a_suspect_measurement_is_told_wherever_its_figures_are_used(pages, dkvr):
    for view in ("readings", "balance", "checks", "tuning/curve"):
        assert "the heat by the water side is" in pages.get(f"/campaigns/{dkvr.pk}/{view}/").text, view


def test_saving_a_cell_does_not_wait_for_the_checks(pages, dkvr, monkeypatch):
    monkeypatch.setattr("commissioning.services.trust.assess", None)
    answer = pages.post(f"/campaigns/{dkvr.pk}/readings/save/", {}, "application/json")
    assert f"/campaigns/{dkvr.pk}/checks/brief/" in answer.json()["remarks"]


def test_the_curve_gives_a_tested_load_back_in_the_unit_of_the_gauge(pages, dkvr):
    run = balances.balance(dkvr).card_runs[2]
    row = readings.update_row(dkvr.rows.get(address="gas_m3_h"), unit="m3_h")
    context = pages.get(f"/campaigns/{dkvr.pk}/tuning/curve/?load={run.values['load_pct']}").context
    shown = {line.name: line for line in context["answer"]}
    assert float(shown[row.name].values[0]) == run.values["gas_m3_h"]
    for row in dkvr.rows.exclude(unit=""):
        assert row.name not in shown or shown[row.name].unit == row.unit_label("si")
    assert "They cover 31–91 %" in pages.get(f"/campaigns/{dkvr.pk}/tuning/curve/?load=95").text


def test_a_study_starts_from_the_campaigns_runs(owner, de_25):
    expected = tuning.tune(balances.balance(de_25)).characteristic.economic_load_kw
    for record in (de_25, de_25.boiler):
        study = studies.new_study(record, "fuel-characteristic")
        assert studies.save(study, owner, tuning.characteristic_start(study)).result["economic_load_kw"] == expected


def test_an_analysers_next_channel_takes_its_number_and_verification(pages, de_25):
    def offered(key):
        address = de_25.rows.filter(address__startswith=key).first().address
        url = f"{reverse('reading-instrument-new', args=[de_25.pk])}?reading={address}"
        return url, fields_of(pages.get(url), "name")

    url, typed = offered("o2_pct")
    pages.post(url, typed | {"serial_number": "77", "verified_until": "2099-02-03"})
    assert [offered("co2_pct")[1][name] for name in ("serial_number", "verified_until")] == ["77", "2099-02-03"]
    assert offered("gas_m3_h")[1]["serial_number"] == ""


def test_the_sankey_opens_on_the_cards_highest_load(pages, example):
    campaigns.update_run(example.runs.last(), kind="tuning")
    shown = pages.get(f"/campaigns/{example.pk}/charts/").context["run"]
    assert shown == example.runs.filter(kind="balance").last()
