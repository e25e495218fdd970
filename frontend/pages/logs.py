"""The Files tab: the campaign's files, and the clocks of its logs."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.series.tolerances import Steadiness
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from commissioning.sources import logs, understanding, windows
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
