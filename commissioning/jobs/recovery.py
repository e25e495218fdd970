"""Finds jobs that a crashed worker or a broker lost, and queues them again."""

import logging
import time
from datetime import timedelta

from django.db import Error, connection
from django.db.models import Q
from django.utils import timezone

from calculations.text import Text
from commissioning.jobs.queue import send
from commissioning.jobs.tasks import HEARTBEAT_S, failure
from commissioning.models import Job

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=8 * HEARTBEAT_S)
MOST_ATTEMPTS = 3
_GIVEN_UP = Text(
    "The job was interrupted {attempts} times and is given up.", "Задание прерывалось {attempts} раза и снято."
).format(attempts=MOST_ATTEMPTS)


def recover() -> None:
    silent = Q(seen_at__lt=timezone.now() - SILENCE)
    dead = Job.objects.filter(silent, status="running")
    dead.filter(attempts__gte=MOST_ATTEMPTS).update(**failure([("", _GIVEN_UP)]))
    dead.update(status="queued", progress=0, seen_at=None)
    for job_id in Job.objects.filter(silent | Q(seen_at=None), status="queued").values_list("pk", flat=True):
        send(job_id)


def keep_recovering() -> None:
    while True:
        try:
            recover()
        except Error as error:
            logger.warning("Jobs were not checked: %s", error)
        finally:
            connection.close()
        time.sleep(HEARTBEAT_S)
