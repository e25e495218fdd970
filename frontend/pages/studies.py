"""A calculation saved with a boiler house, a boiler or a campaign."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from calculations import kinds
from calculations.notices import InputError
from calculations.text import Text
from commissioning.modelling.boilers import model_of
from commissioning.models import Boiler, Campaign, Job, Site, Study
from commissioning.presentation.results import present
from commissioning.presentation.studies import shelves
from commissioning.services import assumptions, studies
from commissioning.starts import offers
from commissioning.starts.cases import Start, start_of
from commissioning.starts.rounding import in_round_figures
from frontend.forms.case import CaseForm
from frontend.forms.labelled import NAME, Labelled
from frontend.pages.plant import PRINTED
from frontend.pages.request import SignedIn, posted

_OWNERS: dict[type, str] = {Site: "site", Boiler: "boiler", Campaign: "campaign"}


class StudyForm(Labelled, forms.ModelForm):
    labels = {"name": NAME, "in_report": Text("Include in the report", "Включать в отчёт")}

    class Meta:
        model = Study
        fields = ["name", "in_report"]


def new_study_route(owner: studies.Owner) -> str:
    return f"{_OWNERS[type(owner)]}-study-new"


def listing(owner: studies.Owner, offered: Sequence[str] = ()) -> dict[str, Any]:
    """The context of studies/list.html. A boiler's list takes in its campaigns' calculations."""
    found = owner.studies.filter(boiler=None) if isinstance(owner, Site) else owner.studies.all()
    saved = list(found.select_related("campaign").defer("case", "result"))
    model = model_of(owner) if isinstance(owner, Boiler) else None
    return {
        "studies": saved,
        "shelves": shelves(saved, offered or offers.offered(owner)),
        "model": model,
        "needs_model": isinstance(owner, Boiler) and model is None,
        "study_owner": owner,
        "new_study": new_study_route(owner),
    }


def new(request: SignedIn, pk: UUID, name: str, model: Any) -> HttpResponse:
    owner = model.objects.get_for(request.user, pk, write=True)
    if name not in kinds.NAMES:
        raise Http404
    found = studies.new_study(owner, name)
    if request.method == "POST":
        return _edit(request, found, Start({}, []))
    start = start_of(found, request.user)
    case = in_round_figures(found.entry.case_type, start.case, start.assumed, request.user.unit_system)
    return _edit(request, found, Start(case, start.assumed))


def study(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Study.objects.get_for(request.user, pk, write=request.method == "POST")
    return _edit(request, found, Start(found.case, assumptions.fields_of(found) if request.method == "GET" else []))


def study_job(request: SignedIn, pk: UUID) -> HttpResponse:
    return redirect("study", Job.objects.filter(task="study").get_for(request.user, pk).arguments["study"])


def _edit(request: SignedIn, found: Study, start: Start) -> HttpResponse:
    system, saved = request.user.unit_system, not found._state.adding
    form = StudyForm(posted(request), instance=found)
    fuel_kind, case_type = studies.tested_fuel_kind(found), found.entry.case_type
    known = {"fuel.kind": fuel_kind} if fuel_kind and "fuel" not in case_type.model_fields else None
    case_form = CaseForm(case_type, system, start.case, posted(request), known, start.assumed)
    if case_form.case and form.is_valid():
        assumed = [] if "confirm_assumed" in request.POST else case_form.assumed
        try:
            return redirect("study", studies.save(found, request.user, case_form.case, assumed).pk)
        except InputError as error:
            case_form.add_errors(error.problems)
    # While the form is being edited, the saved result would no longer be its result.
    job, result = (found.job, found.typed_result) if request.method == "GET" else (None, None)
    case_form.add_errors(job.problems if job else [])
    context = {
        "study": found,
        "saved": saved,
        "becomes_model": not saved and found.kind == "thermal" and found.boiler and not model_of(found.boiler),
        "printable": found.kind in PRINTED,
        "form": form,
        "case_form": case_form,
        "job": job,
        "result": present(found.typed_case, result, system, fuel_kind) if result else None,
        "editable": not saved or found.is_editable_by(request.user),
    }
    return render(request, "studies/study.html", context)
