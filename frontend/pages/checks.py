"""The Checks tab: do the measurements agree, what is wrong or still to do, and how sure each result is."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from calculations.quantities import QUANTITIES, UnitSystem
from calculations.text import Text
from calculations.trust.programme import STATES
from calculations.trust.reconciliation import VERDICTS, Reconciliation
from calculations.trust.witnesses import GROUPS
from calculations.tuning.criteria import CheckCriteria
from commissioning.models import Campaign
from commissioning.presentation.lists import side_by_side
from commissioning.presentation.results import Figure, Presenter, Section
from commissioning.presentation.uncertainty import budget
from commissioning.services import balances, criteria, tables, trust
from commissioning.services.remarks import gathered, warnings_of
from frontend.forms.case import CaseForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import SAVED, open_campaign, render_tab

_VIEWS = {
    "checks": Text("Findings", "Выводы"),
    "checks-instruments": Text("Instruments", "Приборы"),
    "checks-criteria": Text("Limits and programme", "Пределы и программа"),
}
_TONES = {"consistent": "sound", "suspect": "serious", "ambiguous": "serious", "scattered": "warning"}
_ORDER = ("to_do", "unknown", "done")


def render_checks(request: SignedIn, campaign: Campaign, view: str, context: dict[str, Any]) -> HttpResponse:
    frame = {"views": _VIEWS, "view": view}
    return render_tab(request, campaign, "checks", frame | context, f"tuning/{view.replace('-', '_')}.html")


def _verdict(result: Reconciliation) -> dict[str, Any]:
    return {"title": VERDICTS[result.verdict], "message": result.message, "tone": _TONES.get(result.verdict, "info")}


def brief_of(b: balances.BalancedCampaign) -> dict[str, Any]:
    """What the Readings tab shows beside the balance's own remarks."""
    found = trust.assess(b)
    remarks = [remark for remark in gathered(found.check_warnings(found.runs)) if remark.severity != "info"]
    compared = found.reconciliation.verdict != "insufficient"
    return {"verdict": _verdict(found.reconciliation) if compared else None, "remarks": remarks}


def brief(request: SignedIn, pk: UUID) -> HttpResponse:
    """Asked for after a cell is saved, so that saving never waits for it."""
    b = balances.balance(open_campaign(request, pk))
    return render(request, "tuning/brief.html", {"campaign": b.campaign, "brief": brief_of(b)})


def checks(request: SignedIn, pk: UUID) -> HttpResponse:
    b, system = balances.balance(open_campaign(request, pk)), request.user.unit_system
    found = trust.assess(b)
    result, items = found.reconciliation, sorted(found.checklist.items, key=lambda item: _ORDER.index(item.state))
    context = {
        "verdict": _verdict(result),
        "reconciliation": result,
        "notes": [warning for warning in result.warnings if warning.code == "output_not_independent"],
        "witnesses": _witnesses(result, Presenter(system, b.setup.fuel.kind)),
        "remarks": gathered([*warnings_of(b, found.runs, numbered=False), *found.check_warnings(found.runs)]),
        "limits": found.criteria.limits,
        "items": [(item, STATES[item.state]) for item in items],
        "done": sum(item.state == "done" for item in items),
        "runs": [run.run for run in found.runs],
    }
    return render_checks(request, b.campaign, "checks", context | _uncertainty(request, found, system))


def _witnesses(result: Reconciliation, presenter: Presenter) -> Section | None:
    """A row for each run: its heat by every measurement, then the reconciled figures."""
    if not result.runs:
        return None
    name, *reconciled = side_by_side(presenter, result.runs)
    heat, heats = QUANTITIES["witness_heat_kw"], []
    unit = heat.display_unit(presenter.system)
    for group, title in GROUPS.items():
        found = [next((w.witness_heat_kw for w in run.witnesses if w.group == group), None) for run in result.runs]
        if any(found):
            heats.append(
                Figure(title, unit.label, [heat.show(kw, unit.key) if kw else tables.NO_FIGURE for kw in found])
            )
    return Section(None, [name, *heats, *reconciled], down=True, sheet=result.sheet)


def _uncertainty(request: SignedIn, found: trust.Assessment, system: UnitSystem) -> dict[str, Any]:
    """Of the run asked for, or of the card's highest load."""
    if not found.runs:
        return {}
    asked = [run for run in found.runs if str(run.run.pk) == request.GET.get("run")]
    run = (asked or found.balanced.card_runs or found.runs)[-1]
    of_run = found.uncertainty.runs[found.place(run)]
    shown = [figure for address in tables.result_addresses([run]) if (figure := of_run.figure(address))]
    return {
        "run": run.run,
        "budgets": [budget(figure, system, found.balanced.setup.fuel.kind) for figure in shown],
        "opened": request.GET.get("open", "efficiency_pct"),
        "uncertainty": found.uncertainty,
        "uncertainty_sheet": of_run.sheet,
    }


def edit_criteria(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    form = CaseForm(CheckCriteria, request.user.unit_system, criteria.criteria_of(campaign), posted(request))
    if form.case:
        criteria.update(campaign, **dict(form.case))
        messages.success(request, str(SAVED))
        return redirect("checks", pk)
    return render_checks(request, campaign, "checks-criteria", {"case_form": form})
