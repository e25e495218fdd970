"""Saving a calculation with a record, and computing it."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from calculations import progress
from calculations.notices import InputError
from calculations.text import Text, for_storage
from commissioning.jobs import limits, parts, queue
from commissioning.models import Boiler, Campaign, Job, Site, Study, User
from commissioning.services import assumptions

Owner = Site | Boiler | Campaign


def new_study(owner: Owner, kind: str) -> Study:
    """Unsaved."""
    campaign = owner if isinstance(owner, Campaign) else None
    boiler = owner.boiler if isinstance(owner, Campaign) else owner if isinstance(owner, Boiler) else None
    study = Study(site=boiler.site if boiler else owner, boiler=boiler, campaign=campaign, kind=kind)  # type: ignore[misc]
    study.name = str(study.entry.title)
    return study


@transaction.atomic
def save(study: Study, user: User, case: Any, assumed: Sequence[str] | None = None) -> Study:
    """A quick kind is computed at once and refused if it fails; a queued one is computed by a job.

    `assumed` names the fields that hold assumed figures. Without it, those that did and are unchanged still do.
    """
    typed = study.entry.case_type.parse(case)
    stored = typed.model_dump(mode="json")
    before = assumptions.fields_of(study)
    if assumed is None:
        assumed = [f for f in before if assumptions.value_at(stored, f) == assumptions.value_at(study.case, f)]
    assumed = assumptions.in_use(typed, assumed)
    if stored != study.case or study.result is None or set(assumed) != set(before):
        if study.job:
            queue.cancel(study.job, user)
        study.case, study.result, study.job = stored, None, None
        if study.entry.queued:
            limits.check_size(stored)
            title, arguments = Text.same(study.name), {"study": str(study.pk), "assumed": assumed}
            study.job = queue.submit(user, study.site.organisation, "study", title, arguments)
        else:
            study.result = assumptions.noted(for_storage(study.entry.function(typed)), typed, assumed)
    study.save()
    return study


def tested_fuel_kind(study: Study) -> str | None:
    return study.campaign.setup["fuel"]["kind"] if study.campaign else None


def run_job(job: Job) -> dict[str, str]:
    """Writes only while the study still waits for this very job, so an older case never overwrites a newer one."""
    waiting = Study.objects.filter(job=job)
    study = waiting.first()
    if study is None:
        raise InputError("study", Text("The calculation was changed or deleted.", "Расчёт изменён или удалён."))
    result = parts.calculate(job, study.entry, study.case)
    progress.report(1)
    stored = assumptions.noted(for_storage(result), study.typed_case, job.arguments.get("assumed", []))
    waiting.update(result=stored, updated_at=timezone.now())
    return {"study": str(study.pk)}


def for_report(campaign: Campaign) -> QuerySet[Study]:
    """The campaign's own, its boiler's and its boiler house's that are marked for the report and have a result."""
    near = Q(campaign=campaign) | Q(campaign=None, boiler=campaign.boiler) | Q(boiler=None)
    return campaign.boiler.site.studies.filter(near, in_report=True, result__isnull=False)


def reported_before(study: Study) -> QuerySet[Study]:
    """Older ones of the same boiler that every report with this study prints too."""
    near = study.site.studies.filter(Q(campaign=None) | Q(campaign=study.campaign), boiler=study.boiler)
    older = near.filter(created_at__lt=study.created_at or timezone.now())
    return older.filter(in_report=True, result__isnull=False).defer("result")
