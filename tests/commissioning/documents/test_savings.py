"""A campaign's savings. The constructed example's gas meter closes its heat balance, so it is an independent check."""

import numpy as np
import pytest

from calculations.drawings import Box, Drawing
from calculations.text import Text, use_language
from commissioning.documents import sections
from commissioning.documents.studies import study as study_blocks
from commissioning.examples import campaigns as examples
from commissioning.models import Campaign, Study
from commissioning.presentation.results import Section
from commissioning.services import balances, savings
from commissioning.typesetting import model as m
from commissioning.typesetting import pdf, word
from tests.commissioning.documents.reading import heat_the_flue, made, text_of


@pytest.fixture
def tuned(organisation):
    campaign = examples.load(organisation, "constructed")
    campaign.studies.all().delete()
    return campaign


def start(api, campaign, **body):
    return api.post(f"/api/v1/campaigns/{campaign.pk}/savings/", body)


def metered_year(campaign, kind, profile):
    runs = sorted(
        (r.values["steam_t_h"], r.values["gas_m3_h"]) for r in balances.balance(campaign).runs if r.run.kind == kind
    )
    return sum(span["hours_per_year_h"] * np.interp(span["steam_t_h"], *np.array(runs).T) for span in profile)


def test_as_found_against_tuned_agrees_with_the_gas_meter_and_is_printed(api, tuned):
    study = start(api, tuned, gas_price_per_m3=8, capital_cost=300_000).json()
    saving, [trim] = study["result"]["saving"], study["result"]["measures"]
    before, after = (metered_year(tuned, kind, study["case"]["profile"]) for kind in ("as_found", "balance"))
    # The meters were given steady errors of about 1.5 % between them, and scatter.
    assert saving["yearly_gas_before_m3"] == pytest.approx(before, rel=0.02)
    assert saving["fuel_saved_pct"] == pytest.approx(100 * (1 - after / before), abs=0.3)
    assert not trim["estimate"]
    assert 0 < trim["fuel_saved_pct"] < saving["fuel_saved_pct"]
    text = text_of(made(tuned, "report"))
    assert f"Годовая экономия газа м³ {saving['gas_saved_m3']:,.0f}".replace(",", " ") in text
    assert [words for words in ("30.06.2026", "Коррекция по O₂", "Карта режимов") if words not in text] == []


def test_against_another_campaign_until_its_readings_change(api, tuned):
    earlier = Campaign.objects.get(boiler=tuned.boiler, example="constructed-earlier")
    study = start(api, tuned, against=earlier.pk, hours_per_year_h=8784).json()
    assert sum(span["hours_per_year_h"] for span in study["case"]["profile"]) == pytest.approx(8784, abs=0.1)
    efficiencies = [run.values["efficiency_pct"] for run in balances.balance(earlier).card_runs]
    assert [p["efficiency_pct"] for p in study["case"]["before"]["points"]] == pytest.approx(efficiencies, abs=0.001)
    assert not savings.outdated(Study.objects.get(in_report=True))
    heat_the_flue(earlier)
    assert savings.outdated(Study.objects.get(in_report=True))


def test_the_example_has_its_savings_and_a_new_calculation_takes_their_place(api, organisation):
    # In another language than the API's, so the two have different names.
    with use_language("ru"):
        campaign = examples.load(organisation, "constructed")
    shipped = campaign.studies.get(in_report=True)
    assert shipped.result["saving"]["payback_years"] > 0 and not savings.outdated(shipped)
    again = start(api, campaign, gas_price_per_m3=9).json()
    assert (str(campaign.studies.get(in_report=True).pk), campaign.studies.count()) == (again["id"], 2)


def test_what_cannot_be_compared_is_refused(api, de_25, dkvr):
    assert list(start(api, de_25, hours_per_year_h=5000).json()) == ["against"]
    assert list(start(api, de_25, hours_per_year_h=5000, against=dkvr.pk).json()) == ["against"]


def test_a_campaign_without_a_baseline_starts_from_measures_alone(api, pages, de_25):
    assert pages.get(f"/campaigns/{de_25.pk}/studies/new/savings/").status_code == 200
    result = api.post("/api/v1/studies/", {"campaign": de_25.pk, "kind": "savings"}).json()["result"]
    assert (result["saving"], result["measures"][0]["estimate"]) == (None, True)


def test_the_page_starts_it_and_says_when_the_readings_have_moved(pages, tuned):
    started = pages.post(f"/campaigns/{tuned.pk}/report/savings/", {"gas_price_per_m3": "8,5"})
    assert (started.status_code, Study.objects.get(in_report=True).case["gas_price_per_m3"]) == (302, 8.5)
    heat_the_flue(tuned)
    assert "not those that the tests give now" in pages.get(f"/campaigns/{tuned.pk}/report/").text


def test_money_is_in_the_named_currency_wherever_it_is_shown(api, pages, tuned):
    study = start(api, tuned, gas_price_per_m3=8, capital_cost=300_000, currency=" <b>{₸}\n").json()
    assert study["case"]["currency"] == "<b>{₸}"
    assert study["result"]["charts"][-1]["y"]["title"] == "Running total, <b>{₸}"
    for address in (f"/studies/{study['id']}/", f"/campaigns/{tuned.pk}/report/"):
        page = pages.get(address).text
        assert ("&lt;b&gt;{₸}" in page, "<b>{₸}" in page, "currency units" in page) == (True, False, False)
    printed = study_blocks(Study.objects.get(), "si")
    assert {row[1] for b in printed if isinstance(b, m.Table) for row in b.rows if "Capital" in str(row)} == {
        Text.same("<b>{₸}")
    }
    assert start(api, tuned).json()["case"]["currency"] == "<b>{₸}"
    assert list(start(api, tuned, currency="x" * 13).json()) == ["currency"]


def test_a_case_stored_without_a_currency_keeps_its_currency_units(api, pages, tuned):
    study = start(api, tuned, gas_price_per_m3=8).json()
    del study["case"]["currency"]
    Study.objects.update(case=study["case"])
    assert "currency units" in pages.get(f"/studies/{study['id']}/").text
    assert "currency units" in api.get(f"/api/v1/campaigns/{tuned.pk}/conclusions/").json()["text"]


@pytest.mark.parametrize("render", [pdf.render, word.render])
def test_a_scheme_is_a_numbered_figure(render):
    box = Box(x=100, y=50, width=150, height=60, title=Text.same("<Деаэратор> & #x"))
    drawing = Drawing(key="k", title=Text.same("Схема"), width=200, height=100, boxes=[box], arrows=[])
    blocks = list(sections.blocks(Section(None, drawings=[drawing]), "", "si"))
    assert "Рисунок 1 — Схема" in text_of(render(m.Document("", blocks)))
