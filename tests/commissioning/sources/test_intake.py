"""Files and pastes through the API: the short road, questions, corrections, duplicates, undo, jobs and limits."""

import io

import numpy as np
import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given
from hypothesis import strategies as st

from commissioning.importers import limits, read
from commissioning.jobs import tasks
from commissioning.models import Job, Reading
from commissioning.models.sources import Piece, Source
from commissioning.services import balances, campaigns, run_import
from commissioning.sources import intake, logs
from frontend.forms import clock_offset
from tests.logs import analyser_log

TABLE = "Опыт;O2, %;Температура уходящих газов, °C\nА;3,1;150\nБ;4;140\n\nСреднее;3,5;145\n"
NO_UNIT = "Опыт;O2, %;Давление в барабане\nА;3;8\nБ;4;9\n"
IN_KGF = {"columns": [{"column": "Давление в барабане", "unit": "kgf_cm2"}]}


def act(api, source, action, body=None):
    return api.post(f"/api/v1/sources/{source['id']}/{action}/", body or {})


def paste(api, campaign, text):
    return api.post(f"/api/v1/campaigns/{campaign.pk}/import/", {"text": text})


def codes(source):
    return [notice["code"] for notice in source["understanding"]["notices"]]


def test_a_clear_table_goes_in_with_one_call_and_only_once(api, send, campaign):
    first = send(campaign, TABLE)
    assert first.status_code == 201
    assert [run["readings"]["o2_pct"] for run in first.json()["runs"]] == [3.1, 4]
    assert {s["code"]: s["lines"] for s in first.json()["understanding"]["skipped"]} == {"blank": [4], "total": [5]}
    again = send(campaign, TABLE, "renamed.csv")
    assert (again.status_code, again.json()["id"], campaign.runs.count()) == (200, first.json()["id"], 2)
    assert api.get(f"/api/v1/sources/{first.json()['id']}/original/").getvalue() == TABLE.encode()
    campaign.runs.all().delete()
    assert send(campaign, TABLE).status_code == 201


def test_a_file_with_no_unit_is_asked_about_and_the_answer_remembered(api, send, new_campaign):
    campaign = new_campaign()
    source = send(campaign, NO_UNIT, mode="import").json()
    assert [(q["code"], q["blocking"]) for q in source["understanding"]["questions"]] == [("unit_missing", True)]
    assert (act(api, source, "accept").status_code, campaign.runs.count()) == (400, 0)
    runs = act(api, source, "correct", {"choices": IN_KGF, "mode": "import"}).json()["runs"]
    assert runs[0]["readings"]["p_drum_mpa_g"] == pytest.approx(8 * 0.0980665)

    following = send(new_campaign(), NO_UNIT.replace(";8", ";7")).json()
    assert following["runs"][0]["readings"]["p_drum_mpa_g"] == pytest.approx(7 * 0.0980665)
    assert "mapping_remembered" in codes(following)


def test_a_correction_for_a_column_that_is_not_there_is_reported(send, campaign):
    assert codes(send(campaign, TABLE, choices=IN_KGF).json()) == ["choice_unused"]


def test_texts_with_no_unit_never_reach_the_grid(campaign):
    with pytest.raises(ValueError, match="has no unit"):
        run_import.add_runs(campaign, read(NO_UNIT.encode(), "a.csv"))


@pytest.mark.parametrize(("system", "mpa"), [("technical", 8 * 0.0980665), ("si", 8)])
def test_a_paste_is_in_the_users_units_and_says_so(api, send, owner, new_campaign, system, mpa):
    owner.units = system
    owner.save()
    source = paste(api, new_campaign(), NO_UNIT).json()
    assert source["runs"][0]["readings"]["p_drum_mpa_g"] == pytest.approx(mpa)
    assert "unit_by_system" in codes(source)
    assert send(new_campaign(), NO_UNIT).json()["status"] == "preview"


def test_an_ambiguous_date_waits_for_its_answer(api, send, campaign):
    source = send(campaign, "Time,O2 %\n03/04/2026 10:00,3\n03/04/2026 10:01,3.1\n").json()
    assert [q["choice"] for q in source["understanding"]["questions"]] == ["date_order"]
    answered = act(api, source, "correct", {"choices": {"date_order": "month_first"}}).json()
    assert (answered["status"], answered["understanding"]["start"]) == ("preview", "2026-03-04T10:00:00")


def test_undo_gives_back_the_grid_as_it_was(api, send, campaign):
    before = set(campaign.rows.values_list("address", "unit"))
    table = "O2;%;3\nCO;ppm;5\nSO2;ppm;1\nРазрежение в топке;Па;20\nТемпература воздуха;°C;20\nШибер;мм;4\n"
    source = send(campaign, table, mode="import").json()
    assert set(campaign.rows.values_list("address", "unit")) != before
    assert act(api, source, "undo").json()["status"] == "preview"
    assert (campaign.runs.count(), set(campaign.rows.values_list("address", "unit"))) == (0, before)
    assert len(act(api, source, "accept").json()["runs"]) == len(act(api, source, "accept").json()["runs"]) == 1
    assert api.delete(f"/api/v1/sources/{source['id']}/").status_code == 204
    assert (campaign.runs.count(), Piece.objects.count()) == (0, 0)


def test_one_named_line_fills_the_runs_that_lack_it(api, send, campaign):
    send(campaign, TABLE)
    source = paste(api, campaign, "CO, ppm\t10\t20").json()
    assert [(run["name"], run["readings"]["co_ppm"]) for run in source["runs"]] == [("А", 10), ("Б", 20)]
    act(api, source, "undo")
    assert (campaign.runs.count(), Reading.objects.count()) == (2, 4)


def test_flue_readings_with_no_point_leave_the_earlier_runs_their_balance(send, de_25):
    before = [run.values["efficiency_pct"] for run in balances.balance(de_25).runs]
    source = send(de_25, TABLE).json()
    assert (source["runs"][0]["readings"]["o2_pct@economiser"], codes(source)) == (3.1, ["point_assumed"])
    assert [run.values["efficiency_pct"] for run in balances.balance(de_25).runs[:4]] == before


def test_runs_sampled_at_another_point_are_warned_of(send, campaign):
    send(campaign, TABLE)
    elsewhere = TABLE.replace("O2,", "O2 за котлом,").replace("газов,", "газов за котлом,")
    assert codes(send(campaign, elsewhere).json()) == ["points_differ"]


def test_a_refused_file_leaves_nothing(send, campaign, monkeypatch):
    assert "not a file of readings" in send(campaign, b"%PDF-1.4").json()["file"][0]
    monkeypatch.setattr(campaigns, "MOST_RUNS", 1)
    assert send(campaign, TABLE).status_code == 400
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MB)
    monkeypatch.setattr(intake.storage, "pack", None)
    for size in (limits.MB + 1, 3 * limits.MB):
        assert "the limit is 1 MB" in send(campaign, b"1" * size).json()["file"][0]
    assert (Source.objects.count(), campaign.runs.count()) == (0, 0)


def test_each_sheet_of_a_workbook_comes_in_once(api, send, campaign):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        for name, o2 in (("Газ", 3), ("Мазут", 5)):
            sheet = book.add_worksheet(name)
            for index, row in enumerate([["Опыт", "O2, %", "CO, ppm"], ["А", o2, 1], ["Б", o2, 2]]):
                sheet.write_row(index, 0, row)
    first = send(campaign, stream.getvalue()).json()
    assert (first["status"], first["understanding"]["sheets"]) == ("preview", ["Газ", "Мазут"])
    act(api, first, "accept")
    second = act(api, first, "other-sheet", {"sheet": "Мазут"}).json()
    assert act(api, second, "correct", {"choices": {"sheet": "Газ"}, "mode": "preview"}).status_code == 200
    assert "already" in act(api, second, "accept").json()["sheet"][0]
    act(api, second, "correct", {"choices": {"sheet": "Мазут"}})
    assert [run["readings"]["o2_pct"] for run in act(api, second, "accept").json()["runs"]] == [5, 5]


def test_a_large_log_is_read_by_a_job_and_stored_bit_for_bit(api, pages, send, campaign, monkeypatch):
    monkeypatch.setattr(intake, "AT_ONCE_BYTES", 100)
    answer = send(campaign, analyser_log(), mode="import")
    source = answer.json()
    assert (answer.status_code, source["status"]) == (202, "reading")
    assert "<progress" in pages.get(f"/jobs/{source['job']}/", follow=True).text
    assert (send(campaign, analyser_log()).json()["id"], Job.objects.count()) == (source["id"], 1)
    for _ in range(2):
        Job.objects.update(status="queued")
        tasks.execute(source["job"])
    assert (Job.objects.get().status, Source.objects.get().status) == ("done", "imported")
    stored, direct = logs.load(campaign).series, read(analyser_log(), "a.csv").series()
    assert np.array_equal(stored.times, direct.times)
    assert all(np.array_equal(stored.channels[name], values) for name, values in direct.channels.items())


def test_a_cancelled_job_imports_nothing_and_the_file_can_be_read_again(api, send, campaign, monkeypatch):
    monkeypatch.setattr(intake, "AT_ONCE_BYTES", 100)
    source = send(campaign, analyser_log(), mode="import").json()
    api.post(f"/api/v1/jobs/{source['job']}/cancel/")
    tasks.execute(source["job"])
    assert Source.objects.get().status == "unread"
    tasks.execute(act(api, source, "correct", {"choices": {}}).json()["job"])
    assert Source.objects.get().status == "preview"


@given(st.integers(-(10**11), 10**11))
def test_a_clock_offset_reads_back_as_shown(ms):
    assert clock_offset.parse(clock_offset.shown(ms / 1000)) == pytest.approx(ms / 1000, abs=1e-6)


def test_of_several_files_a_bad_one_does_not_hold_up_the_rest(pages, campaign):
    contents = {"empty.csv": b"", "runs.csv": TABLE.encode(), "log.csv": analyser_log()}
    files = [SimpleUploadedFile(name, data) for name, data in contents.items()]
    page = pages.post(f"/campaigns/{campaign.pk}/import/", {"file": files}, follow=True)
    assert [(m.level_tag, m.message.split(". ")[0]) for m in page.context["messages"]] == [
        ("error", "empty.csv"),
        ("success", "runs.csv"),
    ]
    assert {s.name: s.status for s in campaign.sources.all()} == {"runs.csv": "imported", "log.csv": "preview"}
    assert "Check and import" in page.text
    assert "empty.csv" not in pages.get("/history/").text
