"""The history, the bin and search."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.text import Text
from commissioning.history import bin, reverting, wording
from commissioning.models import Binned, Change
from commissioning.models.history import ACTIONS
from commissioning.teams import search as searching
from frontend.pages.request import SignedIn, report
from frontend.pages.workspace import open_campaign, render_tab

# Counting a whole firm's history is slow. A campaign's page and the API have all of it.
_LATEST = 2000


def _listing(request: SignedIn, **only: Any) -> dict[str, Any]:
    found = Change.objects.visible_to(request.user).filter(**only)
    page = Paginator(found if only else found[:_LATEST], 50).get_page(request.GET.get("page"))
    keys = [change.pk for change in page]
    mine = set(Change.objects.editable_by(request.user).filter(pk__in=keys).values_list("pk", flat=True))
    lines = [
        {
            "change": change,
            "kind": wording.kind_of(change.model),
            "action": ACTIONS[change.action],
            "differences": wording.differences(change, request.user.unit_system),
            "revertible": change.pk in mine and reverting.can_revert(change),
        }
        for change in page
    ]
    return {"page": page, "lines": lines}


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


def the_bin(request: SignedIn) -> HttpResponse:
    page = Paginator(Binned.objects.visible_to(request.user).defer("contents"), 50).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "lines": [(binned, wording.kind_of(binned.model)) for binned in page],
        "administered": list(request.user.memberships.filter(role="admin").values_list("organisation", flat=True)),
    }
    return render(request, "history/bin.html", context)


@require_POST
def take_out(request: SignedIn, pk: UUID) -> HttpResponse:
    binned = Binned.objects.get_for(request.user, pk, write=True)
    try:
        if "for_good" in request.POST:
            bin.purge(request.user, binned)
        else:
            bin.restore(binned)
            messages.success(
                request, str(Text("“{name}” is restored.", "«{name}» восстановлено.").format(name=binned.name))
            )
    except InputError as error:
        report(request, error)
    return redirect("bin")


def search(request: SignedIn) -> HttpResponse:
    query = request.GET.get("q", "")
    found = searching.search(request.user, query)
    cut = any(len(records) == searching.MOST_FOUND for records in found.values())
    return render(request, "search.html", found | {"query": query, "cut": cut})
