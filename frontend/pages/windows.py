"""What the timeline's script asks for: the figure, steady windows, and making runs of them."""

import json
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.quantities import UnitSystem
from calculations.quantities.numbers import parse_number
from calculations.series.tolerances import Steadiness
from calculations.text import Text
from commissioning.models import Campaign
from commissioning.sources import logs, timeline, windows
from commissioning.sources.means import shown_mean
from frontend.figures.timeline import timeline_figure
from frontend.pages.imports import RUNS_ADDED
from frontend.pages.request import SignedIn
from frontend.pages.workspace import open_campaign


def _for_script(view: Callable[[SignedIn, Campaign], dict[str, Any]]) -> Callable[[SignedIn, UUID], HttpResponse]:
    """The page's script shows `error` beside what the user was doing."""

    @wraps(view)
    def answer(request: SignedIn, pk: UUID) -> HttpResponse:
        try:
            return JsonResponse(view(request, open_campaign(request, pk)))
        except InputError as error:
            return JsonResponse({"error": " ".join(_worded(*problem) for problem in error.problems)})

    return answer


def _worded(field: str, problem: Text) -> str:
    name = field.removeprefix("rule.")
    return f"{Steadiness.label(name)}: {problem}" if name in Steadiness.model_fields else str(problem)


def _typed(fields: dict[str, Any]) -> dict[str, Any]:
    """Numbers may have a decimal comma; a blank field keeps its default."""
    numbers = {name: parse_number(str(text)) for name, text in fields.items() if name in Steadiness.model_fields}
    return {name: text if numbers.get(name) is None else numbers[name] for name, text in fields.items() if text != ""}


@_for_script
def figure(request: SignedIn, campaign: Campaign) -> dict[str, Any]:
    drawn = timeline.timeline(campaign, timeline.View.parse(request.GET.dict()), request.user.unit_system)
    return timeline_figure(drawn) | {"remarks": render_to_string("parts/remarks.html", {"remarks": drawn.notices})}


def _window(held: logs.Logs, window: windows.LogWindow, system: UnitSystem) -> dict[str, Any]:
    columns = [held.columns[channel.channel] for channel in window.channels]
    means = [
        shown_mean(c.name, column.address, column.unit_label, (c.mean, c.spread, c.count), system)
        for c, column in zip(window.channels, columns, strict=True)
    ]
    context = {"means": zip(means, window.channels, strict=True), "remarks": window.notices, "runs": window.runs}
    # The form's fields hold whole seconds, and must take in both ends.
    ends = (window.start, window.end + timedelta(microseconds=999_999))
    start, end = (moment.isoformat(timespec="seconds") for moment in ends)
    summary = render_to_string("sources/window_summary.html", context)
    return {"start": start, "end": end, "used": bool(window.runs), "summary": summary}


@_for_script
def propose(request: SignedIn, campaign: Campaign) -> dict[str, Any]:
    held = logs.load(campaign)
    found = windows.propose(held, campaign, windows.Search.parse(_typed(request.GET.dict())))
    return {"count": found.count, "windows": [_window(held, w, request.user.unit_system) for w in found.windows]}


@_for_script
def examine(request: SignedIn, campaign: Campaign) -> dict[str, Any]:
    held = logs.load(campaign)
    window = windows.examine(held, campaign, windows.Search.parse(_typed(request.GET.dict())))
    return _window(held, window, request.user.unit_system)


@require_POST
@_for_script
def make_runs(request: SignedIn, campaign: Campaign) -> dict[str, Any]:
    rule = request.POST.dict()
    try:
        chosen = json.loads(str(rule.pop("windows", "[]")))
    except (ValueError, RecursionError):
        chosen = None
    runs, notices = windows.make_runs(campaign, windows.NewRuns.parse({"windows": chosen, "rule": _typed(rule)}))
    messages.success(request, str(RUNS_ADDED.format(n=len(runs))))
    for message in dict.fromkeys(notice.message for notice in notices):
        messages.warning(request, str(message))
    return {"next": reverse("readings", args=[campaign.pk])}
