"""A campaign's tab for its boiler's model."""

from dataclasses import replace
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect

from calculations.notices import InputError
from calculations.thermal.templates import TEMPLATES
from commissioning.modelling import calibrations, predictions
from commissioning.modelling.boilers import kind_of
from commissioning.presentation.results import Presenter
from commissioning.services.balances import balance
from commissioning.starts import offers
from frontend.forms.case import CaseForm
from frontend.pages.request import SignedIn, posted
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
