"""The Card tab, approval, and the cards that have been approved."""

from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from calculations.notices import InputError
from commissioning.documents import files
from commissioning.modelling.predictions import calculated
from commissioning.models.documents import RegimeCard
from commissioning.services import approvals, balances, campaigns, card_sheets, cards, letterheads, tables, trust
from frontend.forms.documents import ApprovalForm, NotesForm
from frontend.pages.letterhead import logo_address
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import open_campaign, render_tab


def card(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, system = open_campaign(request, pk), request.user.unit_system
    b = balances.balance(campaign)
    if "date_of_runs" in request.POST:
        campaigns.update_campaign(campaign, date=cards.date_of_runs(b) or campaign.date)
        return redirect("card", pk)
    available, chosen = cards.available_rows(b), cards.chosen_rows(b)
    form = NotesForm(posted(request), initial={"card_notes": campaign.card_notes})
    if form.is_valid():
        rows = [address for address in available if address in request.POST.getlist("rows")]
        if "customary" in request.POST or rows != chosen:
            campaigns.update_campaign(campaign, card_rows=None if "customary" in request.POST else rows)
        campaigns.update_campaign(campaign, **form.cleaned_data)
        return redirect("card", pk)
    now = approvals.standing(b, system)
    logo = (now.current or letterheads.letterhead_of(campaign.boiler.site.organisation)).logo
    context = {
        "card": now.sheet(system),
        "standing": now,
        "record": now.current,
        "logo": logo_address(logo),
        "may_approve": approvals.may_approve(request.user, campaign),
        "cards": campaign.boiler.cards.visible_to(request.user).defer(*RegimeCard.BULKY),
        "form": form,
        "available": tables.table(b, b.card_runs, available, system).lines,
        "chosen": chosen,
        "date_of_runs": cards.date_of_runs(b),
        "withheld": calculated(b).withheld,
        "remarks": [remark for remark in trust.assess(b).remarks(b.card_runs) if remark.severity != "info"],
    }
    return render_tab(request, campaign, "card", context)


def approve(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, system = open_campaign(request, pk), request.user.unit_system
    if not approvals.may_approve(request.user, campaign):
        raise PermissionDenied
    now = approvals.standing(balances.balance(campaign), system)
    initial = {"units": system, "approved_on": timezone.localdate(), "seen": now.fingerprint}
    form = ApprovalForm(campaign, now, request.POST.copy() if request.method == "POST" else None, initial=initial)
    try:
        if form.is_valid():
            approvals.approve(campaign, request.user, **form.cleaned_data)
            return redirect("card", pk)
    except InputError as error:
        for field, message in error.problems:
            form.add_error(field if field in ("reason", "approved_on") and field in form.fields else None, str(message))
        # The page now shows the present card, so that is what the next attempt has seen.
        form.data["seen"] = now.fingerprint  # type: ignore[index]
    context = {"form": form, "card": now.draft, "remarks": now.serious, "cards": approvals.replaced_by(campaign)}
    return render_tab(request, campaign, "card", context, "campaign/card_approve.html")


def register(request: SignedIn) -> HttpResponse:
    found = RegimeCard.objects.visible_to(request.user).defer(*RegimeCard.BULKY)
    return render(request, "documents/cards.html", {"cards": Paginator(found, 30).get_page(request.GET.get("page"))})


def approved(request: SignedIn, pk: UUID) -> HttpResponse:
    record = RegimeCard.objects.defer("pdf", "docx").get_for(request.user, pk)
    sheet = card_sheets.frozen(record, request.user.unit_system)
    return render(request, "documents/card.html", {"record": record, "card": sheet, "logo": logo_address(record.logo)})


def download(request: SignedIn, pk: UUID, form: str) -> FileResponse:
    return files.of_approved(RegimeCard.objects.get_for(request.user, pk), form).response()
