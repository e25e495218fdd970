"""The organisation's instruments, and which of them measured what in a campaign."""

from datetime import timedelta
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.quantities import GROUPS, QUANTITIES, READINGS, addresses
from calculations.text import Text
from calculations.trust import presets
from calculations.trust.presets import PRESETS
from commissioning.models import Organisation
from commissioning.models.instruments import CampaignInstrument, Instrument, InstrumentRecord
from commissioning.services import accounts, balances, instruments, trust
from commissioning.services.remarks import gathered
from frontend.forms.instruments import InstrumentForm
from frontend.pages.checks import render_checks
from frontend.pages.request import SignedIn, posted, report
from frontend.pages.workspace import SAVED, open_campaign

_SOON = timedelta(days=30)


def _described(case: Any, **more: object) -> dict[str, object]:
    return {"case": case, "measures": Text.join(map(addresses.name_of, case.measures), "; "), **more}


def listing(request: SignedIn) -> HttpResponse:
    own = sorted(Instrument.objects.visible_to(request.user), key=lambda record: record.name.casefold())
    today = timezone.localdate()
    context = {
        "own": [_described(record.case, pk=record.pk) for record in own],
        "presets": [_described(preset.instrument(), key=key) for key, preset in PRESETS.items()],
        "quantities": [(name, [q for q in READINGS if q.group == group]) for group, name in GROUPS.items()],
        "today": today,
        "soon": today + _SOON,
        "editable": Organisation.objects.editable_by(request.user).exists(),
    }
    return render(request, "instruments/list.html", context)


def new(request: SignedIn) -> HttpResponse:
    """From a preset, or for a quantity."""
    preset, key = PRESETS.get(request.GET.get("preset", "")), request.GET.get("quantity", "")
    start = preset.instrument() if preset else None
    if start is None and not (key in QUANTITIES and addresses.is_reading(key)):
        return redirect("instruments")
    form = InstrumentForm(posted(request), start.quantity if start else QUANTITIES[key], start)
    owners = list(Organisation.objects.editable_by(request.user))
    if form.is_valid():
        chosen = next((owner for owner in owners if str(owner.pk) == request.POST.get("owner")), None)
        try:
            instruments.save(Instrument(organisation=accounts.organisation_for(request.user, chosen)), form.case)
            return redirect("instruments")
        except InputError as error:
            form.add_problems(error)
    context = {"form": form, "owners": owners, "editable": bool(owners), "back": reverse("instruments")}
    return render(request, "instruments/form.html", context | {"preset": preset})


def new_for_reading(request: SignedIn, pk: UUID) -> HttpResponse:
    """Starts from the typical instrument, joins the organisation's list and is assigned to the reading."""
    campaign, address = open_campaign(request, pk), request.GET.get("reading", "")
    back, organisation = reverse("checks-instruments", args=[pk]), campaign.boiler.site.organisation
    start = presets.assumed(address) if campaign.rows.filter(address=address).exists() else None
    if start is None:
        return redirect(back)
    organisation.require_write(request.user)
    form = InstrumentForm(posted(request), start.quantity, instruments.as_offered(campaign, start))
    if form.is_valid():
        try:
            with transaction.atomic():
                record = instruments.save(Instrument(organisation=organisation), form.case)
                instruments.assign(campaign, {address: str(record.pk)})
            return redirect(back)
        except InputError as error:
            form.add_problems(error)
    return render(request, "instruments/form.html", {"form": form, "editable": True, "back": back, "preset": start})


def edit(request: SignedIn, pk: UUID, model: Any) -> HttpResponse:
    record: InstrumentRecord = model.objects.get_for(request.user, pk, write=request.method == "POST")
    campaign = record.campaign if isinstance(record, CampaignInstrument) else None
    back = reverse("checks-instruments", args=[campaign.pk]) if campaign else reverse("instruments")
    form = InstrumentForm(posted(request), record.case.quantity, record.case, fixed=campaign is not None)
    if form.is_valid():
        try:
            instruments.save(record, form.case)
            return redirect(back)
        except InputError as error:
            form.add_problems(error)
    context = {"form": form, "record": record, "campaign": campaign, "back": back}
    return render(request, "instruments/form.html", context | {"editable": record.is_editable_by(request.user)})


def assign(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    found = instruments.assignments(campaign, request.user)
    if request.method == "POST":
        chosen: dict[str, str | None] = {
            a.address: str(request.POST[a.address]) for a in found if a.address in request.POST
        }
        if "obvious" in request.POST:
            chosen |= {address: key for address, key in instruments.obvious(found).items() if not chosen.get(address)}
        try:
            instruments.assign(campaign, chosen, request.user)
            messages.success(request, str(SAVED))
        except InputError as error:
            report(request, error)
        return redirect("checks-instruments", pk)
    warnings = trust.assess(balances.balance(campaign)).checks.warnings
    context = {
        "lines": [
            {"assignment": one, "assumed": assumed, "outdated": one.copy and instruments.is_outdated(one.copy)}
            for one in found
            if (assumed := presets.assumed(one.address)) or one.choices
        ],
        "obvious": bool(instruments.obvious(found)),
        "remarks": gathered([("", warning) for warning in warnings if warning.code.startswith("verification")]),
    }
    return render_checks(request, campaign, "checks-instruments", context)


@require_POST
def refresh(request: SignedIn, pk: UUID) -> HttpResponse:
    copy = CampaignInstrument.objects.get_for(request.user, pk, write=True)
    try:
        instruments.refresh(copy)
        messages.success(request, str(SAVED))
    except InputError as error:
        report(request, error)
    return redirect("checks-instruments", copy.campaign_id)
