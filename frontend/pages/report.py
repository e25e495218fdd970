"""The Report tab: documents, conclusions and savings."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.text import Text
from commissioning.documents import files, jobs
from commissioning.models import Campaign, Job
from commissioning.models.documents import GeneratedFile
from commissioning.services import approvals, balances, conclusions, savings, trust
from commissioning.services.studies import for_report
from frontend.forms.documents import ConclusionsForm, EditionForm, OrderForm
from frontend.forms.savings import SavingsForm
from frontend.pages import request as requests
from frontend.pages import studies
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import open_campaign, render_tab


def report(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, form = open_campaign(request, pk), ConclusionsForm(posted(request))
    if form.is_valid():
        text = "" if "draft" in request.POST else form.cleaned_data["text"]
        found = trust.assess(balances.balance(campaign))
        conclusions.save(found, request.user.unit_system, text, form.cleaned_data["basis"])
        messages.success(request, str(Text("The conclusions are saved.", "Выводы сохранены.")))
        return redirect("report", pk)
    return _tab(request, campaign, {"conclusions_form": form} if form.is_bound else {})


def _tab(request: SignedIn, campaign: Campaign, more: dict[str, Any]) -> HttpResponse:
    b, system = balances.balance(campaign), request.user.unit_system
    found = trust.assess(b)
    wording, printed = conclusions.wording(found, system), list(for_report(campaign))
    context = {
        "documents": files.DOCUMENTS,
        "workbook": files.WORKBOOK,
        "edition_form": EditionForm(initial={"units": system}),
        "standing": approvals.standing(b, system),
        "generated": campaign.generated_files.defer("content"),
        "wording": wording,
        "stale": conclusions.STALE,
        "conclusions_form": ConclusionsForm(initial={"text": wording.text, "basis": wording.basis}),
        "savings_form": SavingsForm(campaign, request.user),
        "outdated": [study for study in printed if savings.outdated(study, found)],
        "outdated_message": savings.OUTDATED,
        "inherited": [study for study in printed if study.campaign_id is None],
    }
    return render_tab(request, campaign, "report", context | studies.listing(campaign) | more)


@require_POST
def make(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, form = Campaign.objects.get_for(request.user, pk), OrderForm(request.POST)
    try:
        if form.is_valid():
            return redirect(
                f"{reverse('document-job', args=[jobs.submit(request.user, campaign, form.order()).pk])}?get"
            )
    except InputError as error:
        requests.report(request, error)
    return redirect("report", pk)


def document_job(request: SignedIn, pk: UUID) -> HttpResponse:
    job = Job.objects.filter(task="document").get_for(request.user, pk)
    campaign = Campaign.objects.get_for(request.user, job.arguments["campaign"])
    made = GeneratedFile.objects.filter(job=job, job__status="done").defer("content").first()
    return _tab(request, campaign, {"job": job, "made": made, "edition_form": EditionForm(initial=job.arguments)})


def download(request: SignedIn, pk: UUID) -> FileResponse:
    found = GeneratedFile.objects.get_for(request.user, pk)
    return files.File(found.name, bytes(found.content)).response()


@require_POST
def start_savings(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    form = SavingsForm(campaign, request.user, request.POST)
    try:
        if form.is_valid():
            return redirect("study", savings.create(campaign, request.user, **form.cleaned_data).pk)
    except InputError as error:
        form.add_problems(error)
    return _tab(request, campaign, {"savings_form": form})
