"""The Charts tab."""

from uuid import UUID

from django.http import HttpResponse

from calculations.balance.curves import heat_flows
from commissioning.services import balances
from commissioning.services.charts import campaign_charts
from frontend.figures import charts as figures
from frontend.figures import sankey
from frontend.pages.request import SignedIn
from frontend.pages.workspace import open_campaign, render_tab


def charts(request: SignedIn, pk: UUID) -> HttpResponse:
    b = balances.balance(open_campaign(request, pk))
    flows = {str(run.run.pk): (run.run, found) for run in b.runs if (found := heat_flows(run.balance))}
    # Unless one is asked for: the card's highest load, or else the last run.
    preferred = [request.GET.get("run", ""), *(str(run.run.pk) for run in reversed([*b.runs, *b.card_runs]))]
    run, shown = next((flows[key] for key in preferred if key in flows), (None, None))
    context = {
        "figures": [figures.figure(chart, request.user.unit_system) for chart in campaign_charts(b)],
        "runs": [listed for listed, _ in flows.values()],
        "run": run,
        "sankey": sankey.figure(shown) if shown else None,
    }
    return render_tab(request, b.campaign, "charts", context)
