"""The one Celery task, which runs a Job row."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any

from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, close_old_connections, connection
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from boilerweb.celery import app
from calculations import progress
from calculations.notices import InputError
from calculations.text import Text, for_storage
from commissioning.jobs import limits
from commissioning.models import Job, changes

logger = logging.getLogger(__name__)

# A handler takes the Job and returns its result. It may be run again after a crash.
HANDLERS = {
    "calculation": "commissioning.services.calculators.run_job",
    "study": "commissioning.services.studies.run_job",
    "import": "commissioning.sources.jobs.run_job",
    "document": "commissioning.documents.jobs.run_job",
}
_REPORT_EVERY_S = 0.3
_UNEXPECTED = Text(
    "The program failed on this job. The server's log has the details.",
    "При выполнении задания произошёл сбой программы. Подробности — в журнале сервера.",
)


class _Withdrawn(Exception):
    """The job was cancelled, ran out of time, or was handed to another worker."""


class _Overdue(Exception):
    """Not an InputError, which a calculation may catch and carry on."""


def failure(problems: list[tuple[str, Text]]) -> dict[str, Any]:
    errors = for_storage([{"field": field, "message": message} for field, message in problems])
    return {"status": "failed", "errors": errors, "finished_at": timezone.now()}


@app.task(name="boilerweb.run_job")
def run_job(job_id: str) -> None:
    close_old_connections()
    try:
        execute(job_id)
    except (OperationalError, InterfaceError) as error:
        logger.warning("Job %s lost the database, and is left to recovery: %s", job_id, error)
    finally:
        connection.close()


def execute(job_id: str) -> None:
    """Only the delivery that moves the row from queued to running does the work."""
    row = Job.objects.filter(pk=job_id)
    if not row.filter(status="queued").update(status="running", attempts=F("attempts") + 1, seen_at=timezone.now()):
        return
    job = row.get()
    mine = row.filter(status="running", attempts=job.attempts)
    deadline = time.monotonic() + settings.JOB_SECONDS
    try:
        with (
            _heartbeat(mine, deadline),
            progress.listening(_reporter(mine, deadline)),
            changes.made_by(lambda: job.user),
        ):
            result = for_storage(import_string(HANDLERS[job.task])(job))
        mine.update(status="done", progress=1, result=result, finished_at=timezone.now())
    except _Withdrawn:
        pass
    except _Overdue:
        mine.update(**_too_long())
    except InputError as error:
        mine.update(**failure(error.problems))
    except (OperationalError, InterfaceError):
        raise
    except Exception:
        logger.exception("Job %s failed", job_id)
        mine.update(**failure([("", _UNEXPECTED)]))


def _too_long() -> dict[str, Any]:
    return failure([("", limits.TOO_LONG.format(most=settings.JOB_SECONDS))])


def _reporter(mine: QuerySet[Job], deadline: float) -> Callable[[float], None]:
    last = -_REPORT_EVERY_S

    def report(done: float) -> None:
        nonlocal last
        if time.monotonic() > deadline:
            raise _Overdue
        if time.monotonic() - last >= _REPORT_EVERY_S:
            last = time.monotonic()
            if not mine.update(progress=done):
                raise _Withdrawn

    return report


@contextmanager
def _heartbeat(mine: QuerySet[Job], deadline: float) -> Iterator[None]:
    """It also ends an overdue job that reports no progress."""
    stop = Event()

    def beat() -> None:
        while not stop.wait(settings.HEARTBEAT_S):
            try:
                mine.update(**(_too_long() if time.monotonic() > deadline else {"seen_at": timezone.now()}))
            except Error as error:
                logger.warning("A job's heartbeat was not written: %s", error)
            finally:
                connection.close()

    Thread(target=beat, name="job-heartbeat", daemon=True).start()
    try:
        yield
    finally:
        stop.set()
