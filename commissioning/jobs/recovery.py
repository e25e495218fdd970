"""Finds jobs that a crashed worker or a broker lost, and queues them again."""

import logging
import time
from datetime import timedelta

from django.conf import settings
from django.db import Error, connection
from django.db.models import Q
from django.utils import timezone

from calculations.text import Text
from commissioning.jobs.clearing import clear_away
from commissioning.jobs.queue import send
from commissioning.jobs.tasks import failure
from commissioning.models import Job

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=8 * settings.HEARTBEAT_S)
MOST_ATTEMPTS = 3
_CLEAR_EVERY_S = 3600
_GIVEN_UP = Text(
    "The job was interrupted {attempts} times and is given up.", "Задание прерывалось {attempts} раза и снято."
).format(attempts=MOST_ATTEMPTS)


def recover() -> None:
    silent = Q(seen_at__lt=timezone.now() - SILENCE)
    dead = Job.objects.filter(silent, status="running")
    dead.filter(attempts__gte=MOST_ATTEMPTS).update(**failure([("", _GIVEN_UP)]))
    dead.update(status="queued", progress=0, seen_at=None)
    waiting = Job.objects.filter(silent | Q(seen_at=None), status="queued").order_by("created_at")
    for job_id in waiting.values_list("pk", flat=True):
        if not send(job_id):
            break


def keep_recovering() -> None:
    next_clearing = time.monotonic()
    while True:
        try:
            recover()
            if time.monotonic() >= next_clearing:
                next_clearing = time.monotonic() + _CLEAR_EVERY_S
                clear_away()
        except Error as error:
            logger.warning("Jobs were not checked: %s", error)
        except Exception:
            logger.exception("Jobs were not checked")
        finally:
            connection.close()
        time.sleep(settings.HEARTBEAT_S)
