"""The Card tab."""

from uuid import UUID

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect

from calculations.text import Text
from commissioning.services import balances, campaigns, cards, tables
from commissioning.services.remarks import remarks
from frontend.forms.records import Labelled
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import open_campaign, render_tab


class NotesForm(Labelled, forms.Form):
    card_notes = forms.CharField(max_length=2000, required=False, widget=forms.Textarea)
    labels = {"card_notes": Text("Your notes, one to a line", "Свои примечания, по одному в строке")}


def card(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, system = open_campaign(request, pk), request.user.unit_system
    b = balances.balance(campaign)
    available, chosen = cards.available_rows(b), cards.chosen_rows(b)
    form = NotesForm(posted(request), initial={"card_notes": campaign.card_notes})
    if form.is_valid():
        rows = [address for address in available if address in request.POST.getlist("rows")]
        if "customary" in request.POST or rows != chosen:
            campaigns.update_campaign(campaign, card_rows=None if "customary" in request.POST else rows)
        campaigns.update_campaign(campaign, **form.cleaned_data)
        return redirect("card", pk)
    context = {
        "card": cards.card(b, system),
        "form": form,
        "available": tables.table(b, b.card_runs, available, system).lines,
        "chosen": chosen,
        "remarks": [remark for remark in remarks(b, b.card_runs) if remark.severity != "info"],
    }
    return render_tab(request, campaign, "card", context)
