"""Files and pasted tables into a campaign."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.text import Text
from commissioning import importers
from commissioning.services import run_import
from frontend.pages.request import SignedIn, report
from frontend.pages.workspace import open_campaign


@require_POST
def upload(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, file = open_campaign(request, pk), request.FILES.get("file")
    data, name = (file.read(), file.name or "") if file else (request.POST.get("text", "").encode(), "paste.txt")
    try:
        dataset = importers.read(data, name)
        runs = run_import.add_runs(campaign, dataset)
    except InputError as error:
        report(request, error)
    else:
        messages.success(request, str(Text("Runs added: {n}.", "Добавлено опытов: {n}.").format(n=len(runs))))
        for notice in dataset.notices:
            messages.warning(request, str(notice.message))
    return redirect("readings", pk)
