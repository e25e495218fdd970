"""The Balance tab, a run's own page, and how a figure was worked out."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render

from calculations.balance.curves import heat_flows
from calculations.balance.setup import METHODS
from calculations.notices import InputError
from commissioning.models import Run
from commissioning.presentation.uncertainty import spread_text
from commissioning.services import balances, campaigns, tables, trust
from commissioning.services.remarks import gathered, remarks
from frontend.figures import sankey
from frontend.forms.campaigns import RunForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import open_campaign, render_tab

_WITH_SPREADS = ("alpha", "q2_pct", "efficiency_pct", "direct_efficiency_pct", "reference_fuel_kg_gcal")


def balance(request: SignedIn, pk: UUID) -> HttpResponse:
    b = balances.balance(open_campaign(request, pk))
    runs, system, assessed = b.filled_runs, request.user.unit_system, trust.assess(b)
    table = tables.table(b, runs, tables.result_addresses(runs), system)
    spreads = [
        [spread_text(line.address, spread, system) for spread in assessed.spreads(line.address, runs)]
        if line.address in _WITH_SPREADS
        else []
        for line in table.lines
    ]
    context = {
        "table": table,
        "spreads": [texts if any(texts) else [] for texts in spreads],
        "remarks": [*gathered(assessed.disagreements(runs)), *remarks(b, runs)],
        "plain_symbols": ("α", "Δα", "h", "η", "q₂", "q₃", "q₄", "q₅", "q₆"),
        "basis": b.balance.basis,
        "methods": [
            {"name": name, "chosen": method == b.setup.method, "runs": [run.balance.methods[index] for run in runs]}
            for index, (method, name) in enumerate(METHODS.items())
        ],
    }
    return render_tab(request, b.campaign, "balance", context)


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
