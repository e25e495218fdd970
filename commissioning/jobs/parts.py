"""A long sweep shared among workers.

The job's own worker offers the parts, then works through them like any other. It solves again whatever another took
and did not bring back in time, so a lost message or a dead worker only slows the job.
"""

import os
import socket
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import close_old_connections, connection
from kombu.exceptions import OperationalError

from boilerweb.celery import app
from calculations import progress
from calculations.kind import Kind
from calculations.notices import InputError
from calculations.schema import Result
from calculations.text import for_storage
from calculations.thermal.studies import sweep, sweep_parts
from commissioning.models import Job, JobPart

_POLL_S = 0.05


def calculate(job: Job, kind: Kind, data: Any) -> Result:
    """The same as `kind.run(data)`. Without Redis there is one process, and nobody to share with."""
    case = kind.case_type.parse(data)
    if settings.REDIS_URL and isinstance(case, sweep.SweepCase) and (parts := sweep_parts.split(case)):
        _offer(job, parts)
        _see_through(job)
        solved = [sweep.Sweep.model_validate(result) for part in job.parts.all() for result in part.results]
        if whole := sweep_parts.join(case, solved):
            return whole
    return kind.function(case)


def _offer(job: Job, parts: list[list[sweep.SweepCase]]) -> None:
    """Parts solved before a crash stay solved."""
    rows = [JobPart(job=job, number=number, cases=for_storage(cases)) for number, cases in enumerate(parts)]
    JobPart.objects.bulk_create(rows, ignore_conflicts=True)
    with suppress(OperationalError):
        for _ in parts[1:]:
            help_with.delay(str(job.pk))


def _see_through(job: Job) -> None:
    total, unsolved = job.parts.count(), job.parts.filter(results__isnull=True)
    patience_ends = time.monotonic() + settings.HEARTBEAT_S
    while left := unsolved.count():
        progress.report(1 - left / total)
        if part := _take(job.pk):
            _solve(part)
            patience_ends = time.monotonic() + settings.HEARTBEAT_S
        elif time.monotonic() > patience_ends and (part := unsolved.first()):
            _solve(part)
        else:
            time.sleep(_POLL_S)


def _take(job_id: Any) -> JobPart | None:
    free = JobPart.objects.filter(job=job_id, job__status="running", worker="")
    while part := free.first():
        if JobPart.objects.filter(pk=part.pk, worker="").update(worker=f"{os.getpid()}@{socket.gethostname()}"[:100]):
            return part
    return None


def _solve(part: JobPart) -> None:
    """A piece that fails is left out, and the whole sweep then gives the cause."""
    results = []
    with progress.listening(lambda done: None):
        for case in part.cases:
            with suppress(InputError):
                results.append(sweep.KIND.run(case))
    JobPart.objects.filter(pk=part.pk).update(results=for_storage(results))


@app.task(name="boilerweb.help_with")
def help_with(job_id: str) -> None:
    close_old_connections()
    try:
        if part := _take(job_id):
            _solve(part)
    finally:
        connection.close()
