"""What a customer's link shows."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from commissioning.documents import files
from commissioning.services import approvals, balances, letterheads
from commissioning.services.charts import campaign_charts
from commissioning.teams import sharing
from frontend.figures.charts import figure
from frontend.pages.letterhead import logo_address


@login_not_required
@never_cache
@require_safe
def shared(request: HttpRequest, secret: str) -> HttpResponse:
    b = balances.balance(sharing.campaign_behind(secret))
    system: Any = "si" if request.GET.get("units") == "si" else "technical"
    now = approvals.standing(b, system)
    context = {
        "campaign": b.campaign,
        "secret": secret,
        "card": now.sheet(system),
        "record": now.current,
        "approved": now.card,
        "logo": logo_address((now.current or letterheads.letterhead_of(b.campaign.boiler.site.organisation)).logo),
        "figures": [figure(chart, system) for chart in campaign_charts(b)],
        "read_only": True,
    }
    response = render(request, "teams/shared.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response


@login_not_required
@never_cache
@require_safe
def shared_card(request: HttpRequest, secret: str) -> FileResponse:
    """The PDF of the campaign's last approved card, while no other has replaced it."""
    approved = sharing.campaign_behind(secret).cards.first()
    if approved is None or approved.status != "approved":
        raise Http404
    response = files.of_approved(approved, "pdf").response()
    response["X-Robots-Tag"] = "noindex"
    return response
