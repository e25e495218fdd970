"""Campaign archives: download, upload, and the preview where conflicts are settled."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from calculations.notices import InputError
from calculations.text import Text
from commissioning.api.archives import download
from commissioning.archives import file, importing
from commissioning.archives.preview import STATES, ArchivePreview
from commissioning.models import Organisation
from commissioning.models.archives import Upload
from commissioning.services import accounts
from frontend.pages.request import SignedIn, report

_SIDE = "side-"
_MOST_MESSAGES = 10
_LEFT_OUT = Text("Left out: {kind} {name}. {message}", "Не загружено: {kind} {name}. {message}")
_DONE = Text("The archive is imported.", "Архив загружен.")
_DONE_IN_PART = Text("The archive is imported. Records left out: {n}.", "Архив загружен. Пропущено записей: {n}.")


@require_safe
def export(request: SignedIn, pk: UUID) -> HttpResponseBase:
    try:
        return download(request.user, pk)
    except InputError as error:
        report(request, error)
        return redirect("files", pk)


def upload(request: SignedIn) -> HttpResponse:
    if request.method == "POST":
        try:
            return redirect("archive", _receive(request).pk)
        except InputError as error:
            report(request, error)
    context = {"organisations": Organisation.objects.editable_by(request.user), "most_mb": file.MOST_BYTES // file.MB}
    return render(request, "archives/upload.html", context)


def _receive(request: SignedIn) -> Upload:
    key, sent = request.POST.get("organisation"), request.FILES.get("file")
    organisation = accounts.organisation_for(
        request.user, Organisation.objects.get_for(request.user, key) if key else None
    )
    if sent is None:
        raise InputError("file", Text("Choose a file.", "Выберите файл."))
    return importing.receive(request.user, organisation, sent)[0]


def preview(request: SignedIn, pk: UUID) -> HttpResponse:
    waiting = Upload.objects.get_for(request.user, pk, write=True)
    given = (request.user, waiting.organisation, bytes(waiting.content))
    choices: dict[str, Any] = {
        name.removeprefix(_SIDE): side
        for name, side in request.POST.items()
        if name.startswith(_SIDE) and side in ("here", "archive")
    }
    if "cancel" in request.POST:
        waiting.delete()
        return redirect("archives")
    if request.method == "POST":
        rest: Any = request.POST.get("conflicts")
        try:
            done = importing.apply(*given, choices, rest if rest in ("here", "archive") else None)
        except InputError as error:
            report(request, error)
        else:
            waiting.delete()
            return _finished(request, done)
    try:
        found = importing.preview(*given)
    except InputError as error:
        report(request, error)
        return redirect("archives")
    for difference in found.differences:
        difference.side = choices.get(difference.id, difference.side)
    groups = [(state, title, [d for d in found.differences if d.state == state]) for state, title in STATES.items()]
    context = {"found": found, "groups": [group for group in groups if group[2]], "organisation": waiting.organisation}
    return render(request, "archives/preview.html", context)


def _finished(request: SignedIn, done: ArchivePreview) -> HttpResponse:
    messages.success(request, str(_DONE_IN_PART.format(n=len(done.problems)) if done.problems else _DONE))
    for words in [*done.notes, *(_LEFT_OUT.format(**vars(problem)) for problem in done.problems)][:_MOST_MESSAGES]:
        messages.warning(request, str(words))
    return redirect("readings", done.campaign)
