"""What is made from a saved calculation: a converted boiler, or a variant's yearly savings."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from commissioning.modelling import conversions, variants
from commissioning.models import Study
from frontend.pages.request import SignedIn, report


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
