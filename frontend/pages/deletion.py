"""Deleting a record, after asking."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from calculations.text import Text
from commissioning.history import bin
from commissioning.models import Boiler, Campaign, Fuel, Row, Run, Site, Study
from commissioning.models.documents import RegimeCard
from commissioning.models.instruments import Instrument
from frontend.pages.request import SignedIn

_QUESTIONS = {
    Site: Text(
        "Delete the boiler house with all its boilers and tests?", "Удалить котельную со всеми котлами и испытаниями?"
    ),
    Boiler: Text("Delete the boiler with all its tests?", "Удалить котёл со всеми испытаниями?"),
    Campaign: Text("Delete the campaign with all its runs?", "Удалить испытания со всеми опытами?"),
    Run: Text("Delete the run with its readings?", "Удалить опыт вместе с замерами?"),
    Row: Text("Delete the row with its readings?", "Удалить строку вместе с замерами?"),
    Study: Text("Delete the calculation?", "Удалить расчёт?"),
    Instrument: Text(
        "Delete the instrument? Campaigns keep their own copy.", "Удалить прибор? В испытаниях останется его копия."
    ),
    Fuel: Text("Delete the fuel? Campaigns keep their own copy.", "Удалить топливо? В испытаниях останется его копия."),
}
_CARDS_OF = {Site: "boiler__site", Boiler: "boiler", Campaign: "campaign"}
_AFTERWARDS: dict[Any, Callable[[Any], str]] = {
    Site: lambda site: reverse("home"),
    Boiler: lambda boiler: reverse("site", args=[boiler.site_id]),
    Campaign: lambda campaign: reverse("boiler", args=[campaign.boiler_id]),
    Run: lambda run: reverse("readings", args=[run.campaign_id]),
    Row: lambda row: reverse("readings", args=[row.campaign_id]),
    Study: lambda study: (
        reverse("report", args=[study.campaign_id])
        if study.campaign_id
        else reverse("boiler", args=[study.boiler_id])
        if study.boiler_id
        else reverse("site", args=[study.site_id])
    ),
    Instrument: lambda instrument: reverse("instruments"),
    Fuel: lambda fuel: reverse("fuels"),
}


def delete(request: SignedIn, pk: UUID, model: Any) -> HttpResponse:
    record = model.objects.get_for(request.user, pk, write=True)
    back = _AFTERWARDS[model](record)
    if request.method == "POST":
        bin.delete(request.user, record)
        return redirect(back)
    cards = (
        RegimeCard.objects.filter(**{_CARDS_OF[model]: record}).defer(*RegimeCard.BULKY) if model in _CARDS_OF else []
    )
    context = {"question": _QUESTIONS[model], "name": record.name, "back": back, "cards": cards}
    return render(request, "delete.html", context)
