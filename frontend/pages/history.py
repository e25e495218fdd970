"""The history, and putting a value back."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.quantities import UnitSystem
from calculations.text import Text
from commissioning.history import acts, reverting, wording
from commissioning.models import Change
from commissioning.models.history import ACTIONS
from frontend.pages.request import SignedIn, report
from frontend.pages.workspace import open_campaign, render_tab

# Counting a whole firm's history is slow. A campaign's page and the API have all of it.
_LATEST = 2000


def _asked_act(request: SignedIn) -> UUID | None:
    try:
        return UUID(request.GET["act"]) if "act" in request.GET else None
    except ValueError as error:
        raise Http404 from error


def _listing(request: SignedIn, **only: Any) -> dict[str, Any]:
    """By acts; or, with `?act=`, that act's changes one by one."""
    found, opened = Change.objects.visible_to(request.user).filter(**only), _asked_act(request)
    if opened:
        listed = [acts.Act(act.key, [step]) for act in acts.acts_of(found.filter(act=opened)) for step in act.steps]
    else:
        listed = acts.acts_of(found if only else found[:_LATEST])
    page = Paginator(listed, 50).get_page(request.GET.get("page"))
    shown = [(act, step.key) for act in page for step in act.shown]
    changes = Change.objects.in_bulk([key for _, key in shown])
    mine = set(Change.objects.editable_by(request.user).filter(pk__in=changes).values_list("pk", flat=True))
    campaigns = {} if only else wording.campaigns_of(changes.values())
    lines = [
        _line(act, changes[key], request.user.unit_system)
        | {
            "campaign": campaigns.get(changes[key].campaign_key),
            "revertible": key in mine and reverting.can_revert(changes[key]),
        }
        for act, key in shown
    ]
    return {"page": page, "lines": lines, "opened": opened}


def _line(act: acts.Act, change: Change, system: UnitSystem) -> dict[str, Any]:
    line = {"change": change, "kind": wording.kind_of(change.model), "name": wording.name_of(change.model, change.name)}
    if act.is_folded:
        return line | {"folded": act}
    return line | {"action": ACTIONS[change.action], "differences": wording.differences(change, system)}


def history(request: SignedIn) -> HttpResponse:
    return render(request, "history/history.html", _listing(request))


def campaign_history(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    return render_tab(
        request, campaign, "campaign-history", _listing(request, campaign_key=pk), "history/campaign.html"
    )


@require_POST
def revert(request: SignedIn, pk: UUID) -> HttpResponse:
    change = Change.objects.get_for(request.user, pk, write=True)
    try:
        reverting.revert(request.user, change)
    except InputError as error:
        report(request, error)
        return redirect("history")
    messages.success(request, str(Text("The earlier value is back.", "Прежнее значение возвращено.")))
    return redirect("campaign-history", change.campaign_key) if change.campaign_key else redirect("history")
