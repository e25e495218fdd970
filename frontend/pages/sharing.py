"""Sharing a campaign, what a customer's link shows, and comments on runs."""

from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from calculations.notices import InputError
from commissioning.documents import files
from commissioning.history import bin
from commissioning.models import Comment, Run
from commissioning.models.record import WRITING_ROLES
from commissioning.services import approvals, balances, letterheads
from commissioning.services.charts import campaign_charts
from commissioning.teams import sharing
from frontend.figures.charts import figure
from frontend.forms.teams import CommentForm, LinkForm, ShareForm
from frontend.pages.letterhead import logo_address
from frontend.pages.request import SignedIn
from frontend.pages.workspace import open_campaign, render_tab


@never_cache
def access(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, url = open_campaign(request, pk), None
    if request.method == "POST":
        campaign.require_role(request.user, *WRITING_ROLES)
    share = ShareForm(request.POST if "username" in request.POST else None)
    link = LinkForm(request.POST if "days" in request.POST else None)
    if share.is_valid():
        try:
            sharing.share(request.user, campaign, **share.cleaned_data)
            return redirect("access", pk)
        except InputError as error:
            share.add_problems(error)
    if link.is_valid():
        secret = sharing.issue_link(request.user, campaign, **link.cleaned_data)[1]
        url = request.build_absolute_uri(reverse("shared", args=[secret]))
    context = {
        "shares": campaign.shares.visible_to(request.user).select_related("user"),
        "links": campaign.links.visible_to(request.user),
        "may_share": campaign.boiler.is_editable_by(request.user),
        "share_form": share,
        "link_form": link,
        "link": url,
    }
    return render_tab(request, campaign, "access", context, "teams/access.html")


@require_POST
def revoke(request: SignedIn, pk: UUID, model: Any) -> HttpResponse:
    record = model.objects.get_for(request.user, pk, write=True)
    record.delete()
    return redirect("access", record.campaign_id)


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


@require_POST
def comment(request: SignedIn, pk: UUID) -> HttpResponse:
    run = Run.objects.get_for(request.user, pk, write=True)
    form = CommentForm(request.POST)
    if form.is_valid():
        run.comments.create(author=request.user.username, **form.cleaned_data)
    return redirect(reverse("run", args=[pk]) + "#comments")


@require_POST
def delete_comment(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Comment.objects.get_for(request.user, pk, write=True)
    bin.delete(request.user, found)
    return redirect(reverse("run", args=[found.run_id]) + "#comments")
