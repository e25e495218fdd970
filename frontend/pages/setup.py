"""A new campaign, and the Setup tab."""

from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calculations.balance.setup import Setup
from commissioning.models import Boiler, Fuel
from commissioning.presentation.results import Presenter, Section
from commissioning.services import balances, campaigns
from commissioning.services.remarks import remarks
from frontend.forms.campaigns import CampaignForm, NewCampaignForm
from frontend.forms.case import CaseForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import SAVED, open_campaign, render_tab

_FIRST_RUNS = 4


def new_campaign(request: SignedIn, pk: UUID) -> HttpResponse:
    boiler = Boiler.objects.get_for(request.user, pk, write=True)
    form = NewCampaignForm(boiler, request.user.unit_system, posted(request))
    if form.is_valid():
        fuel_name, chosen = form.chosen()
        with transaction.atomic():
            name, date = form.cleaned_data["name"], form.cleaned_data["date"]
            campaign = campaigns.create_campaign(boiler, chosen, name=name, date=date, fuel_name=fuel_name)
            for _ in range(_FIRST_RUNS):
                campaigns.add_run(campaign)
        return redirect("readings", campaign.pk)
    return render(request, "campaign/new.html", {"form": form, "boiler": boiler})


def setup(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, system = open_campaign(request, pk), request.user.unit_system
    b = balances.balance(campaign)
    form = CampaignForm(posted(request), instance=campaign)
    case_form = CaseForm(Setup, system, campaign.setup, posted(request))
    if case_form.case and form.is_valid():
        campaigns.update_campaign(campaign, case_form.case, **form.cleaned_data)
        messages.success(request, str(SAVED))
        return redirect("setup", pk)
    fuel = Presenter(system, b.setup.fuel.kind).section(b.balance.fuel)
    context = {
        "form": form,
        "case_form": case_form,
        "fuel": Section(None, fuel.figures, sheet=b.balance.sheet),
        "remarks": remarks(b, []),
        "own_fuels": campaign.boiler.site.organisation.fuels.visible_to(request.user),
        "boiler_changed": b.setup.boiler != campaign.boiler.case,
        "may_edit_boiler": campaign.boiler.is_editable_by(request.user),
    }
    return render_tab(request, campaign, "setup", context)


@require_POST
def copy_in(request: SignedIn, pk: UUID) -> HttpResponse:
    """Take an own fuel or the boiler's passport into the campaign, or write its boiler's data into the passport."""
    campaign = open_campaign(request, pk)
    if "fuel" in request.POST:
        fuel = Fuel.objects.get_for(request.user, request.POST["fuel"])
        campaigns.update_campaign(campaign, campaign.case.model_copy(update={"fuel": fuel.case}), fuel_name=fuel.name)
    elif "to_passport" in request.POST:
        campaign.boiler.require_write(request.user)
        campaign.boiler.passport = campaign.setup["boiler"]
        campaign.boiler.save()
    else:
        campaigns.update_campaign(campaign, campaign.case.model_copy(update={"boiler": None}))
    messages.success(request, str(SAVED))
    return redirect("setup", pk)
