"""The timeline, windows and runs of constructed logs, whose means and counts are known by construction."""

import statistics
from pathlib import Path

import pytest

from tests.logs import analyser_log, logger_log

SAMPLE = Path(__file__).parents[4] / "shared/inputs/analyser-series.xlsx"
LOW = {"start": "2026-01-15T10:00:00", "end": "2026-01-15T10:09:50"}


@pytest.fixture
def url(campaign, send):
    send(campaign, analyser_log(), "analyser.csv", mode="import")
    return f"/api/v1/campaigns/{campaign.pk}"


def means(window):
    return {channel["channel"]: channel["mean"] for channel in window["channels"]}


def test_the_proposed_windows_leave_out_the_rinse(api, url):
    found = api.get(f"{url}/windows/").json()["windows"]
    assert [(w["start"][11:], w["end"][11:]) for w in found] == [("10:00:00", "10:19:50"), ("10:25:00", "10:44:50")]
    assert [means(window)["o2_pct"] for window in found] == pytest.approx([5, 3])
    assert api.get(f"{url}/windows/?shortest_s=1500").json()["count"] == 0
    rinse = api.get(f"{url}/window/?start=2026-01-15T10:15&end=2026-01-15T10:22").json()
    assert "window_has_air" in [notice["code"] for notice in rinse["notices"]]


def test_a_window_becomes_a_run_linked_to_its_rows(api, pages, url):
    run = api.post(f"{url}/windows/", {"windows": [LOW | {"name": "Малая", "kind": "tuning"}]}).json()["runs"][0]
    o2 = next(cell for cell in run["typed"] if cell["address"] == "o2_pct")
    assert (run["name"], run["kind"], run["ended_at"], run["readings"]["o2_pct"]) == ("Малая", "tuning", LOW["end"], 5)
    assert (o2["count"], o2["spread"]) == (60, pytest.approx(statistics.stdev([4.95, 5.05] * 30)))
    (excerpt,) = api.get(f"/api/v1/runs/{run['id']}/sources/").json()["excerpts"]
    assert (excerpt["first_line"], excerpt["last_line"], excerpt["rows"][1]["values"]) == (2, 61, [5.05, 130, 20])
    assert "lines 2–61" in pages.get(f"/runs/{run['id']}/sources/").text


def test_runs_are_made_all_or_nothing_and_once(api, url, campaign):
    empty = {"start": "2026-01-16T10:00:00", "end": "2026-01-16T11:00:00"}
    assert list(api.post(f"{url}/windows/", {"windows": [LOW, empty]}).json()) == ["windows[1].start"]
    assert [api.post(f"{url}/windows/", {"windows": [LOW]}).status_code for _ in range(2)] == [201, 400]
    assert campaign.runs.count() == 1
    api.post(f"/api/v1/sources/{campaign.sources.get().pk}/undo/")
    assert (campaign.runs.count(), api.get(f"{url}/timeline/").json()["traces"]) == (0, [])


def test_the_efficiency_on_the_timeline_is_that_of_the_run(api, send, url, campaign):
    send(campaign, logger_log(), mode="import")
    moment = {"start": "2026-01-15T10:05:00", "end": "2026-01-15T10:05:00"}
    run = api.post(f"{url}/windows/", {"windows": [moment]}).json()["runs"][0]
    trace = api.get(f"{url}/timeline/").json()["traces"][0]
    drawn = dict(zip(trace["times"], trace["values"], strict=True))
    expected = api.get(f"/api/v1/runs/{run['id']}/balance/").json()["efficiency_pct"]
    assert (trace["channel"], drawn[moment["start"]]) == ("efficiency_pct", pytest.approx(expected, abs=1e-4))
    assert drawn["2026-01-15T10:22:00"] is None


def test_a_zoom_brings_back_every_reading(api, url):
    def o2(query):
        return next(t for t in api.get(f"{url}/timeline/?{query}").json()["traces"] if t["channel"] == "o2_pct")

    assert len(o2("points=20")["values"]) <= 20 and max(o2("points=20")["values"]) == 20.85
    assert o2("points=20&start=2026-01-15T10:00&end=2026-01-15T10:00:30")["values"] == [4.95, 5.05] * 2


def test_a_logger_joins_on_its_offset_with_its_own_count(api, send, url, campaign):
    own = {"columns": [{"column": "Ток дымососа, А", "use": "own"}]}
    source = send(campaign, logger_log(late_s=3600), "logger.csv", own, mode="import").json()
    address = f"/api/v1/sources/{source['id']}"
    assert api.get(f"{address}/suggested-offset/").json()["offset_s"] == pytest.approx(-3600, abs=30)
    api.patch(f"{address}/", {"offset_s": -3600})
    run = api.post(f"{url}/windows/", {"windows": [LOW]}).json()["runs"][0]
    cells = {cell["address"].partition(":")[0]: (float(cell["text"]), cell["count"]) for cell in run["typed"]}
    assert (cells["gas_m3_h"], cells["own"], cells["t_flue_c"]) == ((50, 10), (12, 10), (130, 60))
    assert "logs_overlap" in [notice["code"] for notice in api.get(f"{url}/timeline/").json()["notices"]]


def test_logs_of_two_days_follow_each_other(api, send, url, campaign):
    send(campaign, analyser_log().replace(b"15.01.", b"16.01."), mode="import")
    assert [w["start"][8:10] for w in api.get(f"{url}/windows/").json()["windows"]] == ["15", "15", "16", "16"]


def test_a_log_with_no_date_is_put_on_the_campaigns(send, campaign):
    found = send(campaign, analyser_log().replace(b"15.01.2026 ", b"")).json()["understanding"]
    assert found["start"] == f"{campaign.date}T10:00:00"
    assert "date_assumed" in [notice["code"] for notice in found["notices"]]


@pytest.mark.skipif(not SAMPLE.exists(), reason="The sample is absent")
def test_the_analysers_sample_gives_its_two_runs(api, send, campaign):
    send(campaign, SAMPLE.read_bytes(), SAMPLE.name, mode="import")
    found = [means(w) for w in api.get(f"/api/v1/campaigns/{campaign.pk}/windows/").json()["windows"]]
    assert [(round(w["o2_pct"], 1), round(w["t_flue_c"])) for w in found] == [(5.2, 128), (3.1, 163)]
