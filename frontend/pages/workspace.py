"""A campaign's workspace: the frame that its tabs share."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render

from calculations.text import Text
from commissioning.models import Campaign
from frontend.pages.request import SignedIn

SAVED = Text("Saved. Every result follows.", "Сохранено. Все результаты пересчитаны.")
# By the name of each tab's URL.
TABS = {
    "setup": Text("Setup", "Исходные данные"),
    "readings": Text("Readings", "Замеры"),
    "files": Text("Files", "Файлы"),
    "balance": Text("Balance", "Баланс"),
    "checks": Text("Checks", "Проверка"),
    "tuning": Text("Tuning", "Наладка"),
    "model": Text("Model", "Модель"),
    "card": Text("Card", "Режимная карта"),
    "charts": Text("Charts", "Графики"),
    "report": Text("Report", "Отчёт"),
}


def open_campaign(request: SignedIn, pk: UUID) -> Campaign:
    """Anything but GET needs the right to write."""
    campaigns = Campaign.objects.select_related("boiler__site__organisation")
    campaign: Campaign = campaigns.get_for(request.user, pk, write=request.method not in ("GET", "HEAD"))
    return campaign


def render_tab(
    request: SignedIn, campaign: Campaign, tab: str, context: dict[str, Any], template: str = ""
) -> HttpResponse:
    frame = {"campaign": campaign, "tabs": TABS, "tab": tab, "editable": campaign.is_editable_by(request.user)}
    frame["guest"] = campaign.boiler.site.organisation_id not in request.user.organisation_keys
    return render(request, template or f"campaign/{tab}.html", frame | context)
