"""The first page: boiler houses and the latest campaigns."""

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from commissioning.examples import campaigns as examples
from commissioning.models import Campaign, Organisation, Site
from commissioning.models.documents import RegimeCard
from commissioning.services import accounts, approvals
from frontend.pages.request import SignedIn


def home(request: SignedIn) -> HttpResponse:
    campaigns = Campaign.objects.visible_to(request.user).select_related("boiler__site").order_by("-updated_at")
    sites = Site.objects.visible_to(request.user).prefetch_related("boilers")
    own = Q(boiler__site__organisation__in=request.user.organisation_keys)
    context = {
        "campaigns": campaigns.filter(own)[:8],
        "shared": campaigns.exclude(own),
        "expiring": approvals.expiring(RegimeCard.objects.visible_to(request.user).defer(*RegimeCard.BULKY)),
        "sites": Paginator(sites, 20).get_page(request.GET.get("page")),
        "editable": Organisation.objects.editable_by(request.user).exists(),
    }
    return render(request, "home.html", context)


@require_POST
def load_examples(request: SignedIn) -> HttpResponse:
    first = Organisation.objects.editable_by(request.user).first()
    examples.load_all(accounts.organisation_for(request.user, first))
    return redirect("home")
