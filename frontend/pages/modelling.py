"""A campaign's tab for its boiler's model."""

from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.thermal.templates import TEMPLATES
from commissioning.modelling import calibrations, conversions, predictions, variants
from commissioning.modelling.boilers import kind_of
from commissioning.models import Study
from commissioning.presentation.results import Presenter
from commissioning.services.balances import balance
from commissioning.starts import offers
from frontend.forms.case import CaseForm
from frontend.pages.request import SignedIn, posted, report
from frontend.pages.studies import listing
from frontend.pages.workspace import open_campaign, render_tab


def model(request: SignedIn, pk: UUID) -> HttpResponse:
    b, system = balance(open_campaign(request, pk)), request.user.unit_system
    known = {"boiler.kind": kind_of(b.campaign), "fuel.kind": b.setup.fuel.kind}
    form = CaseForm(calibrations.Request, system, calibrations.request_of(b), posted(request), known)
    if form.case:
        try:
            calibrations.calibrate(b.campaign, request.user, form.case)
            return redirect("model", pk)
        except InputError as error:
            form.add_errors(error.problems)
    now, result = calibrations.standing(b), None
    job = now.study.job if now.study and now.result is None and request.method == "GET" else None
    form.add_errors([problem for problem in (job.problems if job else []) if problem[0].startswith(("predict", "fit"))])
    if now.result and request.method == "GET":
        section = Presenter(system, b.setup.fuel.kind).section(calibrations.over_the_years(b, now.result, request.user))
        # The model's own page lists its unchecked dimensions.
        result = replace(section, warnings=[w for w in section.warnings if w.code != "check_against_passport"])
    boiler = now.model.case["boiler"] if now.model else {}
    context = {
        "now": now,
        "template": TEMPLATES[boiler["template"]].name if boiler.get("template") else None,
        "unchecked": bool(now.model and now.model.entry.case_type.marks(now.model.case)),
        "runs": [run.run.name for run in calibrations.runs_of(b)],
        "case_form": form,
        "job": job,
        "result": result,
        "calculated": predictions.calculated(b),
    } | listing(b.campaign, offers.on_the_model(b.campaign))
    return render_tab(request, b.campaign, "model", context, "model/model.html")


@require_POST
def adopt_conversion(request: SignedIn, pk: UUID) -> HttpResponse:
    try:
        pk = conversions.adopt(Study.objects.get_for(request.user, pk, write=True), request.user).pk
    except InputError as error:
        report(request, error)
    return redirect("study", pk)


@require_POST
def variant_savings(request: SignedIn, pk: UUID) -> HttpResponse:
    study = Study.objects.get_for(request.user, pk, write=True)
    number = {str(n): n for n in variants.priceable(study)}.get(request.POST.get("variant", ""))
    try:
        savings = variants.to_savings(study, request.user, number)
    except InputError as error:
        report(request, error)
        return redirect("study", pk)
    if not savings.in_report:
        messages.warning(request, str(variants.ASSUMED))
    return redirect("study", savings.pk)
