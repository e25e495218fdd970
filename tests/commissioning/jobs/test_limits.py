from datetime import timedelta

import pytest
from django.db import OperationalError
from django.urls import reverse
from django.utils import timezone

from calculations import kinds, progress
from commissioning.jobs import queue, tasks
from commissioning.jobs.clearing import clear_away
from commissioning.models import Job, Study
from commissioning.services import calculators, studies
from commissioning.sources import intake
from tests.frontend.forms import fields_of
from tests.logs import analyser_log
from tests.records import api_of
from tests.services import eventually

KIND, SWEEP = kinds.get("heat-balance"), kinds.get("thermal-sweep")
JOB = {"kind": KIND.name, "case": KIND.example}


@pytest.fixture
def job(owner, organisation):
    return calculators.submit(owner, KIND, KIND.example)


def test_a_job_too_large_is_refused(api, de_25, settings):
    settings.JOB_KB = 1
    for path, body in [
        ("jobs/", JOB | {"case": KIND.example | {"runs": KIND.example["runs"] * 30}}),
        ("studies/", {"campaign": de_25.pk, "kind": SWEEP.name, "case": SWEEP.example}),
    ]:
        response = api.post(f"/api/v1/{path}", body)
        assert (response.status_code, "the limit is 1 KB" in response.text) == (400, True)
    assert not Job.objects.exists()


def test_unfinished_jobs_are_limited_for_each_user(api, owner, reader, job, settings):
    settings.OPEN_JOBS = 1
    refused = api.post("/api/v1/jobs/", JOB)
    assert (refused.status_code, refused["Retry-After"]) == (429, "10")
    assert "unfinished" in refused.json()["detail"]
    assert api_of(reader).post("/api/v1/jobs/", JOB).status_code == 202
    queue.cancel(job, owner)
    assert api.post("/api/v1/jobs/", JOB).status_code == 202


def test_the_rate_is_limited_and_the_refusal_says_how_long_to_wait(api, job, settings):
    settings.JOBS_PER_MINUTE = 1
    Job.objects.update(created_at=timezone.now() - timedelta(seconds=20))
    refused = api.post("/api/v1/jobs/", JOB)
    assert refused.status_code == 429
    assert 20 < int(refused["Retry-After"]) <= 40
    Job.objects.update(created_at=timezone.now() - timedelta(seconds=61))
    assert api.post("/api/v1/jobs/", JOB).status_code == 202


def test_pages_show_the_refusal(pages, owner, de_25, settings, monkeypatch):
    study = studies.save(studies.new_study(de_25, SWEEP.name), owner, SWEEP.example)
    settings.OPEN_JOBS = 0
    monkeypatch.setattr(intake, "AT_ONCE_BYTES", 0)
    log = {"text": analyser_log().decode("cp1251")}
    for path, data in [
        (reverse("calculator", args=[SWEEP.name]), None),
        (reverse("study", args=[study.pk]), None),
        (reverse("document-make", args=[de_25.pk]), {"what": "report.pdf", "language": "en", "units": "si"}),
        (reverse("import", args=[de_25.pk]), log),
    ]:
        assert (
            "too many unfinished jobs"
            in pages.post(
                path, data or fields_of(pages.get(path), "start") | {"action": "save", "steps": "7"}, follow=True
            ).text
        ), path
    assert (Job.objects.get().status, Study.objects.get().case, de_25.sources.count()) == ("queued", study.case, 0)


def test_an_overdue_job_stops_at_its_next_report(job, settings, monkeypatch):
    settings.JOB_SECONDS = -1
    monkeypatch.setattr(calculators, "run_job", lambda job: progress.report(0.5))
    tasks.execute(job.pk)
    job.refresh_from_db()
    assert (job.status, "ran past the limit" in str(job.problems)) == ("failed", True)


@pytest.mark.django_db(transaction=True)
def test_an_overdue_job_that_reports_nothing_fails_too(owner, organisation, settings, monkeypatch):
    settings.JOB_SECONDS, settings.HEARTBEAT_S = 0, 0.01
    monkeypatch.setattr(tasks.run_job, "delay", lambda job_id: None)
    monkeypatch.setattr(calculators, "run_job", lambda job: eventually(Job.objects.filter(status="failed").exists, 20))
    tasks.execute(calculators.submit(owner, KIND, KIND.example).pk)
    assert ("ran past the limit" in str(Job.objects.get().problems), Job.objects.get().result) == (True, None)


def test_losing_the_database_leaves_the_job_to_recovery(job, monkeypatch):
    def lose(job):
        raise OperationalError

    monkeypatch.setattr(calculators, "run_job", lose)
    with pytest.raises(OperationalError):
        tasks.execute(job.pk)
    assert Job.objects.get().status == "running"


def test_old_jobs_go_unless_they_explain_a_missing_result(owner, de_25, job):
    solved, failed = (studies.save(studies.new_study(de_25, SWEEP.name), owner, SWEEP.example) for _ in range(2))
    for pk in (job.pk, solved.job_id):
        tasks.execute(pk)
    queue.cancel(failed.job, owner)
    Job.objects.update(finished_at=timezone.now() - timedelta(days=31))
    recent, waiting = (calculators.submit(owner, KIND, KIND.example) for _ in range(2))
    tasks.execute(recent.pk)
    clear_away()
    assert set(Job.objects.all()) == {failed.job, recent, waiting}
    assert Study.objects.get(pk=solved.pk).result
