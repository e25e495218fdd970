"""Stand-alone calculations: a form and a result for each kind."""

from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from calculations import kinds
from calculations.kind import Kind
from calculations.notices import InputError
from commissioning.models import Job
from commissioning.presentation.results import present
from commissioning.presentation.studies import shelves
from commissioning.services import calculators
from frontend.forms.case import CaseForm
from frontend.pages.request import SignedIn, posted


def index(request: SignedIn) -> HttpResponse:
    return render(request, "calculators/index.html", {"shelves": shelves([], kinds.NAMES)})


def calculator(request: SignedIn, name: str) -> HttpResponse:
    if name not in kinds.NAMES:
        raise Http404
    kind: Kind = kinds.get(name)
    form = CaseForm(kind.case_type, request.user.unit_system, kind.case_type.parse(kind.example), posted(request))
    result = None
    if form.case:
        try:
            if kind.queued:
                job = calculators.submit(request.user, kind, form.case.model_dump(mode="json"))
                return redirect("calculation-job", job.pk)
            result = present(form.case, kind.function(form.case), request.user.unit_system)
        except InputError as error:
            form.add_errors(error.problems)
    return render(request, "calculators/calculator.html", {"kind": kind, "case_form": form, "result": result})


def calculation_job(request: SignedIn, pk: UUID) -> HttpResponse:
    job = Job.objects.filter(task="calculation").get_for(request.user, pk)
    kind = kinds.get(job.arguments["kind"])
    case = kind.case_type.parse(job.arguments["case"])
    form = CaseForm(kind.case_type, request.user.unit_system, case)
    form.add_errors(job.problems)
    system = request.user.unit_system
    result = present(case, kind.result_type.model_validate(job.result), system) if job.status == "done" else None
    context = {"kind": kind, "case_form": form, "result": result, "job": job}
    return render(request, "calculators/calculator.html", context)
