"""Clears away what nobody will ask for again."""

from datetime import timedelta

from django.conf import settings
from django.contrib.sessions.models import Session
from django.utils import timezone

from commissioning.models import Job, JobPart, Study
from commissioning.models.sources import Source


def clear_away() -> None:
    """A job stays for as long as it tells why a study has no result, or why a file was not read."""
    old = Job.objects.filter(finished_at__lt=timezone.now() - timedelta(days=settings.JOB_KEPT_DAYS))
    for model in (Study, Source):
        old = old.exclude(
            pk__in=model.objects.filter(job__status__in=("failed", "cancelled")).values_list("job", flat=True)
        )
    old.only("pk").delete()
    JobPart.objects.exclude(job__finished_at=None).delete()
    Session.objects.filter(expire_date__lt=timezone.now()).delete()
