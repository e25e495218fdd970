import re

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile

from commissioning.history.wording import KINDS_OF_RECORD
from commissioning.models import Binned, Change, Reading, Row
from tests import routes
from tests.frontend.forms import submit
from tests.records import api_of, browser_of, everything, member

FLUE = "t_flue_c@economiser"


@pytest.fixture
def colleague(organisation):
    return member(organisation, "engineer")


@pytest.fixture
def run(de_25):
    return f"/api/v1/runs/{de_25.runs.first().pk}/"


def restore(api, record):
    return api.post(f"/api/v1/bin/{Binned.objects.get(record_key=record.pk).pk}/restore/")


@pytest.mark.parametrize("value", [200, None])
def test_a_reading_is_put_back_as_it_was_typed(api, pages, de_25, run, value):
    before = {cell["address"]: cell for cell in api.get(run).json()["typed"]}
    api.patch(run, {"readings": {FLUE: value}})
    [change] = api.get(f"/api/v1/changes/?campaign={de_25.pk}").json()["results"]
    assert change["username"] == "owner"
    assert "140,00 °C → " in pages.get(f"/campaigns/{de_25.pk}/history/").text
    assert api.post(f"/api/v1/changes/{change['id']}/revert/").status_code == 204
    assert {cell["address"]: cell for cell in api.get(run).json()["typed"]} == before


def test_a_change_of_setup_is_told_in_words_and_put_back(pages, de_25):
    setup = de_25.setup
    submit(pages, f"/campaigns/{de_25.pk}/setup/", {"fuel.lhv_kj": "8100", "method": "siegert"})
    [line] = pages.get("/history/").context["lines"]
    assert [(d.before, d.after) for d in line["differences"]] == [
        ("Ravich's method", "Siegert's formula"),
        ("8000", "8100"),
    ]
    pages.post(f"/changes/{line['change'].pk}/revert/")
    de_25.refresh_from_db()
    assert de_25.setup == setup


def test_a_whole_boiler_house_comes_back_from_the_bin_identical(api, owner, de_25):
    routes.one_of_each(owner, de_25)
    site, before = de_25.boiler.site, everything(history=False)
    deleted = api.delete(f"/api/v1/sites/{site.pk}/")
    assert (deleted.status_code, Reading.objects.count()) == (204, 0)
    assert restore(api, site).status_code == 204
    assert everything(history=False) == before


def test_a_row_and_a_run_come_back_in_an_order_that_loses_no_reading(api, de_25, run):
    row, first, count = de_25.rows.get(address=FLUE), de_25.runs.first(), Reading.objects.count()
    api.delete(f"/api/v1/rows/{row.pk}/")
    api.delete(run)
    assert restore(api, row).json() == {"parent": ["Restore “1” first."]}
    assert [restore(api, first).status_code, restore(api, row).status_code] == [204, 204]
    assert Reading.objects.count() == count


def test_a_row_does_not_come_back_over_newer_readings(api, de_25, run):
    row = de_25.rows.get(address=FLUE)
    api.delete(f"/api/v1/rows/{row.pk}/")
    api.patch(run, {"readings": {FLUE: 200}})
    assert restore(api, row).status_code == 400
    assert Row.objects.get(address=FLUE).readings.get().value == 200


def test_only_an_admin_deletes_for_good(api, colleague, run):
    api.delete(run)
    url = f"/api/v1/bin/{Binned.objects.get().pk}/"
    assert [api_of(colleague).delete(url).status_code, api.delete(url).status_code] == [403, 204]


def test_the_api_never_overwrites_a_colleague_unawares(api, colleague, run):
    seen, mine = api.get(run)["ETag"], {"readings": {FLUE: 150}}
    api_of(colleague).patch(run, {"readings": {FLUE: 145}})
    stale, blind = api.patch(run, mine, headers={"If-Match": seen}), api.patch(run, mine)
    assert (stale.status_code, blind.status_code, api.delete(run).status_code) == (412, 428, 428)
    assert "engineer" in stale.json()["detail"]
    fresh = api.get(run)
    assert fresh.json()["readings"][FLUE] == 145
    saved = api.patch(run, mine, headers={"If-Match": fresh["ETag"]})
    assert (saved.status_code, saved["ETag"]) == (200, api.get(run)["ETag"])


def test_a_form_warns_once_before_it_overwrites_a_colleague(pages, colleague, de_25):
    url = f"/campaigns/{de_25.pk}/setup/"
    opened = pages.get(url)
    submit(browser_of(colleague), url, {"method": "ambient"})
    switched = submit(pages, url, {"method": "siegert"}, "switch:fuel.kind", opened)
    warned = submit(pages, url, page=switched)
    de_25.refresh_from_db()
    assert ("engineer changed this" in warned.text, de_25.case.method) == (True, "ambient")
    submit(pages, url, page=warned)
    de_25.refresh_from_db()
    assert de_25.case.method == "siegert"


def test_undoing_an_import_bins_the_runs_that_were_edited_since(api, de_25):
    table = SimpleUploadedFile("a.csv", "O2;%;3;4\nТемпература уходящих газов;°C;150;160".encode())
    source = api.post(f"/api/v1/campaigns/{de_25.pk}/import/", {"file": table}, format="multipart").json()
    edited = de_25.runs.last()
    api.patch(f"/api/v1/runs/{edited.pk}/", {"readings": {"t_air_c": 17}})
    api.post(f"/api/v1/sources/{source['id']}/undo/")
    assert (de_25.runs.count(), Binned.objects.get().record_key) == (4, edited.pk)
    assert restore(api, edited).status_code == 204
    assert sorted(edited.readings.values_list("value", flat=True)) == [4, 17, 160]


def test_every_kind_of_record_with_a_history_has_a_name():
    tracked = {model._meta.model_name for model in apps.get_models() if getattr(model, "TRACKED", False)}
    assert tracked - set(KINDS_OF_RECORD) == set()


def test_a_pasted_table_is_one_entry_that_opens(pages, de_25):
    pages.post(f"/campaigns/{de_25.pk}/import/", {"text": "Опыт\tА\tБ\nO2, %\t3\t4\nТемпература воздуха, °C\t20\t21"})
    for path in (f"/campaigns/{de_25.pk}/history/", "/history/"):
        [line] = pages.get(path).context["lines"]
        assert str(line["name"]) == "Pasted table"
        assert re.fullmatch(r"Added: runs 2, (rows \d, )?readings 4", str(line["folded"].summary[0]))
        opened = pages.get(path, {"act": line["folded"].key})
        assert sum(line["revertible"] for line in opened.context["lines"]) >= 4
        assert "pasted.txt" not in opened.text
    assert pages.get("/history/?act=x").status_code == 404


@pytest.mark.parametrize(("zone", "shown"), [("Asia/Vladivostok", "02.03.2026 09:30"), ("No/Such", "01.03.2026 23:30")])
def test_times_follow_the_reader_but_a_run_keeps_its_own(api, pages, run, zone, shown):
    api.patch(run, {"started_at": "2026-03-01T10:00:00"})
    Change.objects.update(created_at="2026-03-01T23:30Z")
    pages.cookies["time_zone"] = zone
    text = pages.get("/history/").text
    assert shown in text
    assert "01.03.2026 10:00:00" in text
    assert "2026-03-01T10:00:00" in pages.get(run.removeprefix("/api/v1")).text
