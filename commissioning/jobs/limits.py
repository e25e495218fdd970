"""How much one user may ask of the workers."""

import json
import math
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.utils import timezone

from calculations.notices import InputError
from calculations.text import Text
from commissioning.models import User
from commissioning.models.jobs import OPEN_STATUSES

_MINUTE = timedelta(minutes=1)
_ASK_AGAIN_S = 10
_TOO_LARGE = Text(
    "The job is too large: {size} KB of input, and the limit is {most} KB. Divide it.",
    "Задание слишком велико: {size} КБ исходных данных при пределе {most} КБ. Разделите его.",
)
_TOO_MANY = Text(
    "You have too many unfinished jobs: the limit is {most}. Wait for one to end, or stop one.",
    "У вас слишком много незавершённых заданий: предел — {most}. Дождитесь окончания или остановите одно из них.",
)
_TOO_OFTEN = Text(
    "Too many jobs in a minute: the limit is {most}. Try again in {wait} s.",
    "Слишком много заданий за минуту: предел — {most}. Повторите через {wait} с.",
)
TOO_LONG = Text(
    "The job ran past the limit of {most:g} s and was stopped. Divide it into smaller ones.",
    "Задание выполнялось дольше допустимых {most:g} с и остановлено. Разделите его на части.",
)


class Busy(InputError):
    """Nothing is wrong with the job: it may be taken after `wait_s`."""

    def __init__(self, message: Text, wait_s: int) -> None:
        super().__init__("", message)
        self.wait_s = wait_s


def check_size(given: Any) -> None:
    size_kb = math.ceil(len(json.dumps(given, ensure_ascii=False).encode()) / 1024)
    if size_kb > settings.JOB_KB:
        raise InputError("", _TOO_LARGE.format(size=size_kb, most=settings.JOB_KB))


def check_rate(user: User) -> None:
    """Inside a transaction. The lock makes jobs that are sent all at once count each other."""
    list(User.objects.select_for_update(no_key=True).filter(pk=user.pk).values("pk"))
    if user.jobs.filter(status__in=OPEN_STATUSES).count() >= settings.OPEN_JOBS:
        raise Busy(_TOO_MANY.format(most=settings.OPEN_JOBS), _ASK_AGAIN_S)
    since, most = timezone.now() - _MINUTE, settings.JOBS_PER_MINUTE
    recent = user.jobs.filter(created_at__gt=since).order_by("-created_at").values_list("created_at", flat=True)
    for oldest in recent[most - 1 : most]:
        wait_s = math.ceil((oldest - since).total_seconds())
        raise Busy(_TOO_OFTEN.format(most=most, wait=wait_s), wait_s)
