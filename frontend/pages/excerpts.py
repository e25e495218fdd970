"""The lines of a file that a run was made from."""

from typing import Any
from uuid import UUID

import numpy as np
from django.http import HttpResponse

from calculations.arrays import or_none
from calculations.quantities import UnitSystem
from commissioning.models import Run
from commissioning.sources import excerpts, logs, understanding
from commissioning.sources.means import means_of
from frontend.forms import clock_offset
from frontend.pages.request import SignedIn
from frontend.pages.workspace import render_tab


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
