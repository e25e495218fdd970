from datetime import timedelta

import pytest
from django.utils import timezone
from kombu.exceptions import OperationalError

from calculations import kinds, progress
from commissioning.jobs import queue, recovery, tasks
from commissioning.models import Job
from commissioning.services import calculators

KIND = kinds.get("heat-balance")


@pytest.fixture
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(tasks.run_job, "delay", messages.append)
    return messages


@pytest.fixture
def job(owner, organisation):
    return calculators.submit(owner, KIND, KIND.example)


def after_running(job):
    tasks.execute(job.pk)
    job.refresh_from_db()
    return job


def test_a_job_is_sent_only_on_commit(owner, organisation, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        job = calculators.submit(owner, KIND, KIND.example)
        assert sent == []
    assert sent == [str(job.pk)]


def test_a_second_delivery_does_nothing(job):
    assert (after_running(job).status, after_running(job).attempts) == ("done", 1)


def test_bad_input_fails_the_job_with_its_field(owner, organisation):
    job = after_running(calculators.submit(owner, KIND, KIND.example | {"runs": [{"o2_pct": 21}]}))
    assert (job.status, job.problems[0][0]) == ("failed", "runs[0].o2_pct")


def test_a_fault_fails_the_job_without_showing_its_insides(job, monkeypatch):
    monkeypatch.setattr(calculators, "run_job", lambda job: 1 / 0)
    assert after_running(job).status == "failed"
    assert "division" not in str(job.errors)


def test_cancel_stops_a_running_job_at_its_next_report(job, owner, monkeypatch):
    reached = []

    def handler(running):
        queue.cancel(running, owner)
        progress.report(0.5)
        reached.append("the end")

    monkeypatch.setattr(calculators, "run_job", handler)
    assert (after_running(job).status, reached) == ("cancelled", [])


@pytest.mark.parametrize(
    ("attempts", "silent_s", "status"), [(1, 1, "running"), (1, 600, "queued"), (3, 600, "failed")]
)
def test_a_silent_job_is_queued_again_but_not_for_ever(job, sent, attempts, silent_s, status):
    Job.objects.update(status="running", attempts=attempts, seen_at=timezone.now() - timedelta(seconds=silent_s))
    recovery.recover()
    job.refresh_from_db()
    assert (job.status, bool(sent)) == (status, status == "queued")


def test_a_job_waits_out_a_broker_that_is_down(job, sent, monkeypatch):
    def refuse(job_id):
        raise OperationalError("down")

    with monkeypatch.context() as patch:
        patch.setattr(tasks.run_job, "delay", refuse)
        queue.send(job.pk)
    recovery.recover()
    assert sent == [str(job.pk)]
