"""What a user of another organisation, and a customer with a link, are shown."""

import re
from html import unescape

import pytest
from django.urls import reverse

from calculations import kinds
from commissioning.examples import campaigns as examples
from commissioning.models.instruments import Instrument
from commissioning.services import approvals, campaigns, instruments, savings, studies
from commissioning.teams import sharing
from tests.modelling import calibrated, keep, start
from tests.records import api_of, browser_of


@pytest.fixture
def tuned(organisation):
    return examples.load(organisation, "constructed")


def earlier_than(campaign):
    return campaign.boiler.campaigns.get(example="constructed-earlier")


def walk(client, first):
    """One page of each route that links lead to, with the page that led there."""
    waiting, routes = [(first, "")], set()
    for path, source in waiting:
        if (route := re.sub(r"[0-9a-f-]{36}|\?.*", "", path)) in routes:
            continue
        routes.add(route)
        response = client.get(path, follow=True)
        text = response.text if response["Content-Type"].startswith("text/html") else ""
        yield path, source, response.status_code, text
        links = map(unescape, re.findall(r'<a [^>]*href="(/[^"#]*)', text))
        waiting += [(link, path) for link in links if not link.startswith(("/calculators/", "/api/"))]


def test_a_guest_meets_no_dead_link_and_no_other_campaign(owner, outsider, tuned):
    earlier = earlier_than(tuned)
    model = studies.new_study(tuned.boiler, "thermal")
    model.case = start(tuned.boiler, "thermal")
    model.save()
    approvals.approve(tuned, owner)
    replacing = approvals.approve(earlier, owner, reason="Constructed")
    sharing.share(owner, tuned, outsider.username, can_edit=True)

    pages = list(walk(browser_of(outsider), "/"))
    assert [page[:3] for page in pages if page[2] != 200] == []
    assert any(path.endswith("/pdf/") for path, *_ in pages)
    hidden = (earlier.name, str(earlier.pk), str(replacing.pk))
    assert [path for path, _, _, text in pages if any(words in text for words in hidden)] == []


def test_a_guest_compares_with_no_other_campaign(owner, outsider, tuned):
    sharing.share(owner, tuned, outsider.username, can_edit=True)
    guest, path, earlier = api_of(outsider), f"/api/v1/campaigns/{tuned.pk}/", earlier_than(tuned)
    assert guest.get(f"{path}overlay/").json()["campaigns"] == []
    assert guest.get(f"{path}overlay/", {"with": earlier.pk}).status_code == 400
    assert guest.post(f"{path}savings/", {"against": earlier.pk}).status_code == 400

    tuned.runs.filter(kind="as_found").delete()
    assert "after" in savings.starting_case(studies.new_study(tuned, "savings"), owner)
    assert guest.post("/api/v1/studies/", {"campaign": tuned.pk, "kind": "savings"}).json()["case"]["after"] is None
    assert browser_of(outsider).post(f"/campaigns/{tuned.pk}/report/signatories/").status_code == 403


def test_a_guest_works_on_the_model_but_gets_nothing_else_of_the_boiler(owner, outsider, tuned):
    calibrated(earlier_than(tuned), owner)
    case = start(tuned.boiler, "draught")
    case["paths"]["stack"]["chimney_height_m"] = 44
    keep(tuned.boiler, "draught", case)
    sharing.share(owner, tuned, outsider.username, can_edit=True)

    model, guest = tuned.boiler.studies.get(kind="thermal"), api_of(outsider)
    assert guest.get(f"/api/v1/studies/{model.pk}/").status_code == 404
    ours = start(tuned, "draught", owner)
    theirs = guest.post("/api/v1/studies/", {"campaign": tuned.pk, "kind": "draught"}).json()["case"]
    assert theirs["boiler"]["furnace"] == ours["boiler"]["furnace"] == model.case["boiler"]["furnace"]
    assert (ours["paths"]["stack"]["chimney_height_m"], theirs["paths"]["stack"]["chimney_height_m"]) == (44, 30)
    assert theirs["boiler"]["factors"] == model.case["boiler"]["factors"] != ours["boiler"]["factors"]
    assert start(tuned, "load-dispatch", outsider) == kinds.get("load-dispatch").example


def test_a_customer_tells_a_draft_from_the_approved_card(owner, de_25):
    customer, path = browser_of(None), f"/shared/{sharing.issue_link(owner, de_25)[1]}/"
    assert "DRAFT" in customer.get(path).text
    assert customer.get(f"{path}card/").status_code == 404

    card = approvals.approve(de_25, owner, reason="As published")
    page = customer.get(path).text
    assert "DRAFT" not in page and f"{path}card/" in page and "valid until" in page
    assert owner.username not in page

    campaigns.update_campaign(de_25, card_notes="Changed since")
    assert "DRAFT" in customer.get(path).text
    assert customer.get(f"{path}card/").getvalue() == bytes(card.pdf)
    de_25.links.all().delete()
    assert customer.get(f"{path}card/").status_code == 404


def test_a_guest_neither_sees_nor_takes_an_instrument_that_the_campaign_does_not_use(owner, outsider, tuned):
    meter = next(c.case for c in tuned.instruments.all() if "gas_m3_h" in c.case.measures)
    case = meter.model_copy(update={"name": "Spare meter"})
    spare = instruments.save(Instrument(organisation=tuned.boiler.site.organisation), case)
    sharing.share(owner, tuned, outsider.username, can_edit=True)
    page, chosen = reverse("checks-instruments", args=[tuned.pk]), {"gas_m3_h": str(spare.pk)}
    assert "Spare meter" in browser_of(owner).get(page).text
    assert "Spare meter" not in browser_of(outsider).post(page, chosen, follow=True).text
    route = f"/api/v1/campaigns/{tuned.pk}/instruments/"
    assert api_of(outsider).patch(route, {"assigned": chosen}).status_code == 400
    assert api_of(owner).patch(route, {"assigned": chosen}).status_code == 200
