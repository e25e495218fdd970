"""The Balance tab."""

from uuid import UUID

from django.http import HttpResponse

from calculations.balance.setup import METHODS
from commissioning.presentation.uncertainty import spread_text
from commissioning.services import balances, tables, trust
from commissioning.services.remarks import gathered, remarks
from frontend.pages.request import SignedIn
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
