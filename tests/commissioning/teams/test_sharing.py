import pytest
from django.utils import timezone

from commissioning.models import CustomerLink, Site
from frontend.pages.workspace import TABS
from tests.records import api_of, browser_of


@pytest.mark.parametrize("can_edit", [False, True])
def test_a_share_opens_one_campaign_and_nothing_else(api, outsider, de_25, dkvr, can_edit):
    share = api.post("/api/v1/shares/", {"campaign": de_25.pk, "username": "outsider", "can_edit": can_edit}).json()
    guest, pages = api_of(outsider), browser_of(outsider)
    assert [campaign["id"] for campaign in guest.get("/api/v1/campaigns/").json()["results"]] == [str(de_25.pk)]
    assert {guest.get(f"/api/v1/{path}/").json()["count"] for path in ("sites", "boilers", "shares")} == {0}
    for tab in TABS:
        assert pages.get(f"/campaigns/{de_25.pk}/{tab}/").status_code == 200
    assert guest.post("/api/v1/runs/", {"campaign": de_25.pk}).status_code == (201 if can_edit else 403)
    assert guest.post("/api/v1/links/", {"campaign": de_25.pk}).status_code == 403
    assert guest.delete(f"/api/v1/campaigns/{de_25.pk}/", headers={"If-Match": "*"}).status_code == 403

    api.delete(f"/api/v1/shares/{share['id']}/")
    assert guest.get(f"/api/v1/campaigns/{de_25.pk}/").status_code == 404


def test_a_customers_link_reads_until_it_expires_or_is_revoked(api, de_25):
    first, second = (api.post("/api/v1/links/", {"campaign": de_25.pk, "days": 3}).json() for _ in range(2))
    customer = browser_of(None)
    assert "92.74" in customer.get(first["url"]).text
    assert customer.post(first["url"]).status_code == 405
    assert "url" not in api.get(f"/api/v1/links/{first['id']}/").json()

    api.delete(f"/api/v1/links/{first['id']}/")
    assert [customer.get(link["url"]).status_code for link in (first, second)] == [404, 200]
    CustomerLink.objects.update(expires_at=timezone.now())
    assert customer.get(second["url"]).status_code == 404


def test_a_comment_bears_its_authors_name(pages, api, de_25):
    run = de_25.runs.first()
    assert "&lt;b&gt;Зонд" in pages.post(f"/runs/{run.pk}/comments/", {"text": "<b>Зонд"}, follow=True).text
    assert [c["author"] for c in api.get(f"/api/v1/comments/?campaign={de_25.pk}").json()["results"]] == ["owner"]


@pytest.mark.parametrize(
    ("query", "found"), [("ЁЛОЧНАЯ", 1), ("елочн КОТЕЛ", 1), ("(№", 1), ("елочная дубовая", 0), (".*", 0), ("[\\", 0)]
)
def test_search_takes_any_case_and_no_pattern(api, pages, organisation, outsider, query, found):
    Site.objects.create(organisation=organisation, name="Котельная (№ 2)", address="ул. Ёлочная")
    assert api.get("/api/v1/sites/", {"search": query}).json()["count"] == found
    assert len(pages.get("/search/", {"q": query}).context["sites"]) == found
    assert browser_of(outsider).get("/search/", {"q": query}).context["sites"] == []


def test_search_finds_a_campaign_by_its_boiler(pages, de_25, dkvr):
    assert pages.get("/search/", {"q": "дквр-6.5"}).context["campaigns"] == [dkvr]
