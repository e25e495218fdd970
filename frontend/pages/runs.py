"""A run's own page, and how a figure was worked out."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render

from calculations.balance.curves import heat_flows
from calculations.notices import InputError
from commissioning.models import Run
from commissioning.services import balances, campaigns, trust
from commissioning.services.remarks import remarks
from frontend.figures import sankey
from frontend.forms.campaigns import RunForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import render_tab


def run(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Run.objects.get_for(request.user, pk, write=request.method == "POST")
    form = RunForm(posted(request), instance=found)
    if form.is_valid():
        try:
            campaigns.update_run(found, **form.cleaned_data)
            return redirect("readings", found.campaign_id)
        except InputError as error:
            form.add_problems(error)
    b = balances.balance(found.campaign, sheets=True)
    balanced = b.run(found)
    flows = heat_flows(balanced.balance)
    context = {
        "run": balanced.run,
        "form": form,
        "sheet": [*b.balance.sheet, *balanced.balance.sheet],
        "remarks": trust.assess(b).remarks([balanced]) if balanced.cells else remarks(b, [balanced]),
        "sankey": sankey.figure(flows) if flows else None,
    }
    return render_tab(request, b.campaign, "balance", context, "campaign/run.html")


def working(request: SignedIn, pk: UUID) -> HttpResponse:
    """The calculation sheet alone, for the dialog that a figure opens."""
    found = Run.objects.get_for(request.user, pk)
    b = balances.balance(found.campaign, sheets=True)
    return render(
        request, "campaign/working.html", {"run": found, "sheet": [*b.balance.sheet, *b.run(found).balance.sheet]}
    )
