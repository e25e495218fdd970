"""Draft → approved → superseded."""

import datetime

import pytest
from django.utils import timezone

from calculations import __version__
from calculations.balance.setup import Setup
from calculations.notices import InputError
from commissioning.models.documents import RegimeCard
from commissioning.services import approvals, campaigns, letterheads, readings
from tests.commissioning.documents.reading import heat_the_flue, made, text_of
from tests.records import api_of, browser_of, member

WHY = "Расходомер воды снят в поверку"


def approve(api, campaign, **body):
    return api.post(f"/api/v1/campaigns/{campaign.pk}/approval/", body)


def fetched(client, url):
    return b"".join(client.get(url).streaming_content)


def on_fuel(campaign, fuel, name=""):
    other = campaigns.create_campaign(campaign.boiler, Setup.parse({"fuel": fuel}), name="Other", fuel_name=name)
    values = {"steam_t_h": "20", "o2_pct": "4", "t_flue_c": "177", "t_air_c": "20", "co_ppm": "5"}
    run = campaigns.add_run(other)
    readings.write(other, [readings.Entry(run, key, text) for key, text in values.items()])
    return other


def test_nothing_that_happens_later_changes_an_approved_card(api, pages, de_25, organisation, monkeypatch):
    assert "DRAFT" in pages.get(f"/campaigns/{de_25.pk}/card/").text
    card = approve(api, de_25, reason=WHY).json()
    urls = [f"/api/v1/cards/{card['id']}/{tail}" for tail in ("file/", "file/?format=docx", "file/?language=en")]
    snapshot = f"/api/v1/cards/{card['id']}/snapshot/"
    before = [*(fetched(api, url) for url in urls), api.get(snapshot).json()]
    assert "ЧЕРНОВИК" not in text_of(before[0]) + text_of(made(de_25, "act"))
    assert "DRAFT" not in pages.get(f"/campaigns/{de_25.pk}/card/").text
    assert (made(de_25, "card"), before[-1]["version"]) == (before[0], __version__)
    assert before[-1]["inputs"]["runs"][0]["readings"]["steam_t_h"]["value"] == 11.25

    heat_the_flue(de_25)
    letterheads.update_letterhead(organisation, "Renamed", head_name="Another", validity_years=1)
    monkeypatch.setattr(approvals, "__version__", "99")
    assert api.get(f"/api/v1/campaigns/{de_25.pk}/approval/").json()["status"] == "draft"
    assert "ЧЕРНОВИК" in text_of(made(de_25, "card"))
    asked = pages.get(f"/boilers/{de_25.boiler_id}/delete/").text
    assert f"/cards/{card['id']}/" in asked
    assert api.delete(f"/api/v1/sites/{de_25.boiler.site_id}/").status_code == 204
    assert [*(fetched(api, url) for url in urls), api.get(snapshot).json()] == before
    assert "ДЕ-25" in pages.get(f"/cards/{card['id']}/").text


def test_serious_warnings_take_a_reason_which_is_printed(api, dkvr):
    assert list(approve(api, dkvr, reason=" . ").json()) == ["reason"]
    card = approve(api, dkvr, reason=WHY).json()
    assert WHY in text_of(fetched(api, f"/api/v1/cards/{card['id']}/file/"))
    assert approve(api, dkvr, reason=WHY).status_code == 400


@pytest.mark.parametrize(("role", "status"), [("approver", 201), ("engineer", 403), ("reader", 403)])
def test_who_approves(organisation, de_25, role, status):
    user = member(organisation, role)
    assert browser_of(user).get(f"/campaigns/{de_25.pk}/card/approve/").status_code == (200 if status == 201 else 403)
    assert approve(api_of(user), de_25, reason=WHY).status_code == status


def test_a_card_that_changed_under_the_approver_is_shown_again(pages, de_25):
    url = f"/campaigns/{de_25.pk}/card/approve/"
    form = {"language": "ru", "units": "si", "reason": WHY} | pages.get(url).context["form"].initial
    heat_the_flue(de_25)
    refused = pages.post(url, form)
    assert "changed since you opened" in refused.text
    assert not RegimeCard.objects.exists()
    assert pages.post(url, form | {"seen": refused.context["form"]["seen"].value()}).status_code == 302


def test_each_fuel_has_its_card_and_a_new_one_supersedes_only_its_own(owner, de_25):
    def approved(campaign, **more):
        return approvals.approve(campaign, owner, reason=WHY, **more)

    oil = {"kind": "liquid", "composition_pct": {"C": 86, "H": 13, "S": 1}, "lhv_kj": 42000}
    first, _ = approved(de_25), approved(on_fuel(de_25, oil, "Мазут"))
    approved(on_fuel(de_25, {"library": "methane"}, "Биометан"), another_fuel=True)
    heat_the_flue(de_25)
    second = approved(de_25)
    first.refresh_from_db()
    assert (first.status, first.superseded_by) == ("superseded", second)
    assert sorted(card.number for card in approvals.in_force(de_25.boiler)) == [2, 3, 4]
    text = text_of(made(de_25, "report"))
    assert [n for n in range(1, 5) if f"Режимная карта № {n} парового котла" in text] == [2, 3, 4]


def test_a_regime_without_an_efficiency_is_refused(owner, de_25):
    readings.write(de_25, [readings.Entry(campaigns.add_run(de_25), "t_air_c", "20")])
    with pytest.raises(InputError, match="Regimes 5 have no efficiency"):
        approvals.approve(de_25, owner, reason=WHY)


def test_validity_is_a_setting_and_the_home_page_lists_what_runs_out(api, pages, organisation, de_25, dkvr):
    today = timezone.localdate()
    assert approve(api, dkvr, reason=WHY).json()["valid_until"][:4] == str(today.year + 3)
    assert api.patch(f"/api/v1/organisations/{organisation.pk}/letterhead/", {"validity_years": 1}).status_code == 200
    then = today - datetime.timedelta(days=330)
    assert list(approve(api, de_25, reason=WHY, approved_on=then).json()) == ["approved_on"]
    campaigns.update_campaign(de_25, date=then)
    soon = approve(api, de_25, reason=WHY, approved_on=then).json()["id"]
    assert [str(card.pk) for card in pages.get("/").context["expiring"]] == [soon]
    assert [card["id"] for card in api.get("/api/v1/cards/?expiring=true").json()["results"]] == [soon]
