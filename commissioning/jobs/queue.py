"""Putting jobs on the queue and taking them off."""

import logging
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from kombu.exceptions import OperationalError

from calculations.text import Text, for_storage
from commissioning.jobs import limits
from commissioning.jobs.tasks import run_job
from commissioning.models import Job, Organisation, User
from commissioning.models.jobs import OPEN_STATUSES

logger = logging.getLogger(__name__)


@transaction.atomic
def submit(user: User, organisation: Organisation, task: str, title: Text, arguments: dict[str, Any]) -> Job:
    """Raises InputError past a limit."""
    limits.check_size(arguments)
    limits.check_rate(user)
    job: Job = Job.objects.create(
        organisation=organisation, user=user, task=task, title=for_storage(title), arguments=arguments
    )
    transaction.on_commit(lambda: send(job.pk), robust=True)
    return job


def send(job_id: UUID) -> bool:
    """With the broker down the job just waits: recovery sends it later."""
    try:
        run_job.delay(str(job_id))
    except OperationalError as error:
        logger.warning("The broker did not take job %s: %s", job_id, error)
        return False
    Job.objects.filter(pk=job_id, status="queued").update(seen_at=timezone.now())
    return True


def cancel(job: Job, user: User) -> None:
    """A running job stops at its next report of progress. A finished one stays as it is."""
    if job.user_id != user.pk:
        job.require_write(user)
    Job.objects.filter(pk=job.pk, status__in=OPEN_STATUSES).update(status="cancelled", finished_at=timezone.now())
    job.refresh_from_db()
