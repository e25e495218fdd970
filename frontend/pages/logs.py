"""The Files tab: the campaign's files, the timeline of its logs, and windows that become runs."""

import json
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any
from uuid import UUID

import numpy as np
from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from calculations.arrays import or_none
from calculations.notices import InputError
from calculations.quantities import UnitSystem
from calculations.quantities.numbers import parse_number
from calculations.series.tolerances import Steadiness
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from commissioning.models import Campaign, Run
from commissioning.sources import excerpts, logs, timeline, understanding, windows
from commissioning.sources.means import means_of, shown_mean
from frontend.figures.timeline import timeline_figure
from frontend.forms import clock_offset
from frontend.pages.imports import open_source
from frontend.pages.request import SignedIn, report
from frontend.pages.workspace import open_campaign, render_tab

_NO_HINT = Text(
    "The offset cannot be found from the readings: no other log holds the same quantity with a matching course. "
    "Enter the difference between the two clocks.",
    "По показаниям поправку не найти: в других записях нет той же величины с похожим ходом. Введите разницу часов.",
)
_FOUND = Text(
    "The offset {offset} lines the logs up best. Check it on the timeline.",
    "Лучше всего записи совмещает поправка {offset}. Проверьте её по графику.",
)
_KEPT = Text(
    "Runs already made from this log keep their values. Delete them and make them again to use the new offset.",
    "Опыты, уже созданные из этой записи, не изменились. Чтобы учесть новую поправку, удалите их и создайте заново.",
)


def files(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    sources = list(campaign.sources.select_related("job"))
    context = {
        "files": [(source, understanding.of(source), clock_offset.shown(source.offset_s)) for source in sources],
        "logs": sum(bool(source.imported_at) and source.shape == "series" for source in sources),
        "made": windows.runs_from_logs(campaign),
        "kinds": RUN_KINDS,
        "rule": [(name, Steadiness.label(name), float(value)) for name, value in Steadiness()],
    }
    return render_tab(request, campaign, "files", context, "sources/files.html")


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
    messages.success(request, str(Text("Runs added: {n}.", "Добавлено опытов: {n}.").format(n=len(runs))))
    for message in dict.fromkeys(notice.message for notice in notices):
        messages.warning(request, str(message))
    return {"next": reverse("readings", args=[campaign.pk])}


@require_POST
def offset(request: SignedIn, pk: UUID) -> HttpResponse:
    source = open_source(request, pk)
    before = source.offset_s
    try:
        if "find" not in request.POST:
            logs.set_offset(source, clock_offset.parse(request.POST.get("offset", "")))
        elif (found := logs.suggested_offset(source)) is None:
            messages.warning(request, str(_NO_HINT))
        else:
            logs.set_offset(source, found)
            messages.success(request, str(_FOUND.format(offset=clock_offset.shown(found))))
    except InputError as error:
        report(request, error)
    if source.offset_s != before and source.excerpts.exists():
        messages.warning(request, str(_KEPT))
    return redirect("files", source.campaign_id)


def run_sources(request: SignedIn, pk: UUID) -> HttpResponse:
    run, system = Run.objects.get_for(request.user, pk), request.user.unit_system
    asked = request.GET.get("page", "")
    page = max(1, int(asked)) if asked.isdecimal() and len(asked) < 7 else 1
    found = excerpts.of_run(run, page).excerpts
    context = {
        "run": run,
        "means": means_of(run, system),
        "excerpts": [_rows_shown(run, excerpt, system) for excerpt in found],
        "page": page,
        "more": any(excerpt.count > page * excerpts.PAGE_ROWS for excerpt in found),
    }
    return render_tab(request, run.campaign, "files", context, "sources/run.html")


def _rows_shown(run: Run, excerpt: excerpts.FileExcerpt, system: UnitSystem) -> dict[str, Any]:
    columns = understanding.of(run.campaign.sources.get(pk=excerpt.source)).logged
    values = np.array([row.values for row in excerpt.rows], float).reshape(len(excerpt.rows), len(columns))
    shown = [logs.shown(column, values[:, index], system) for index, column in enumerate(columns)]
    return {
        "file": excerpt,
        "offset": clock_offset.shown(excerpt.offset_s),
        "heads": [(logs.name_of(column), unit) for column, (_, unit) in zip(columns, shown, strict=True)],
        "rows": [(row, [or_none(line[i]) for line, _ in shown]) for i, row in enumerate(excerpt.rows)],
    }
