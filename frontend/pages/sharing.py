"""The Access page: sharing a campaign with users and by links."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from commissioning.models.record import WRITING_ROLES
from commissioning.teams import sharing
from frontend.forms.teams import LinkForm, ShareForm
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
