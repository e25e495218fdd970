"""Documents as jobs, and clearing away the files that they leave."""

import datetime
from dataclasses import asdict

from django.utils import timezone

from calculations import progress
from calculations.notices import InputError
from calculations.text import Text
from commissioning.documents import files
from commissioning.jobs import queue
from commissioning.models import Campaign, Job, User
from commissioning.models.documents import GeneratedFile

KEPT_DAYS = 7
KEPT_PER_CAMPAIGN = 12


def submit(user: User, campaign: Campaign, order: files.Order) -> Job:
    """Readers may ask too: it changes no record."""
    files.check(campaign, order)
    title = Text.same("{title}, {form}: {name}").format(
        title=order.title, form=order.format.upper(), name=campaign.name
    )
    arguments = {"campaign": str(campaign.pk)} | asdict(order)
    return queue.submit(user, campaign.boiler.site.organisation, "document", title, arguments)


def run_job(job: Job) -> dict[str, str]:
    arguments = dict(job.arguments)
    wanted = Campaign.objects.filter(pk=arguments.pop("campaign"))
    campaign = wanted.select_related("boiler__site__organisation").first()
    made = files.make(campaign, files.Order(**arguments)) if campaign else None
    if campaign is None or made is None or not wanted.exists():
        raise InputError("campaign", Text("The campaign was deleted.", "Испытания удалены."))
    progress.report(1)
    file, _ = GeneratedFile.objects.update_or_create(job=job, defaults={"campaign": campaign} | asdict(made))
    _clear_away(campaign)
    return {"document": str(file.pk), "name": file.name}


def _clear_away(campaign: Campaign) -> None:
    surplus = list(campaign.generated_files.values_list("pk", flat=True)[KEPT_PER_CAMPAIGN:])
    GeneratedFile.objects.filter(pk__in=surplus).delete()
    GeneratedFile.objects.filter(created_at__lt=timezone.now() - datetime.timedelta(days=KEPT_DAYS)).delete()
