"""Files and pasted tables into a campaign: the upload, the preview, undoing; and log sheets out."""

from uuid import UUID

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.text import Text
from commissioning.importers import Choices
from commissioning.models import Campaign, Job, Run
from commissioning.models.sources import Source
from commissioning.sources import acceptance, export, intake, understanding
from frontend.forms.corrections import Corrections
from frontend.pages.request import SignedIn, report
from frontend.pages.workspace import open_campaign, render_tab

_REPEATED = Text(
    "This has been imported already, so nothing was added.", "Эти данные уже загружены, поэтому ничего не добавлено."
)
_LOG_ADDED = Text("The log is on the timeline. Rows: {n}.", "Запись добавлена на шкалу времени. Строк: {n}.")
RUNS_ADDED = Text("Runs added: {n}.", "Добавлено опытов: {n}.")
_UNDONE = Text(
    "The import is undone. The file is kept: correct it and import it again, or delete it.",
    "Загрузка отменена. Файл сохранён: его можно поправить и загрузить снова или удалить.",
)
_UNDO = Text(
    "Undo the import? Runs made from the file will be removed: {n}. Those edited since go to the bin; the file stays.",
    "Отменить загрузку? Будет удалено опытов: {n}. Те, что вы правили, попадут в корзину; файл останется.",
)
_DELETE = Text(
    "Delete the file? Runs made from it will be deleted too: {n}.",
    "Удалить файл? Вместе с ним будут удалены созданные из него опыты: {n}.",
)


def open_source(request: SignedIn, pk: UUID, *, write: bool = False) -> Source:
    sources = Source.objects.select_related("job", "campaign__boiler__site__organisation")
    source: Source = sources.get_for(request.user, pk, write=write or request.method not in ("GET", "HEAD"))
    return source


def _onwards(request: SignedIn, source: Source) -> HttpResponse:
    """To where the file's readings now are, or to its preview."""
    if source.status == "reading":
        return redirect("import-job", source.job_id)
    if not source.imported_at:
        return redirect("source", source.pk)
    if source.shape == "runs":
        return redirect(f"{reverse('readings', args=[source.campaign_id])}?imported={source.pk}")
    messages.success(request, str(_LOG_ADDED.format(n=understanding.of(source).count)))
    return redirect("files", source.campaign_id)


def _take_each(request: SignedIn, campaign: Campaign, files: list[UploadedFile]) -> None:
    """A file that cannot be read does not hold up the others."""
    for file in files:
        try:
            source, repeated = intake.upload(request.user, campaign, file, Choices())
        except InputError as error:
            messages.error(request, f"{file.name}. {Text.join((why for _, why in error.problems), ' ')}")
            continue
        if repeated:
            messages.info(request, f"{file.name}. {_REPEATED}")
        elif source.imported_at:
            added = RUNS_ADDED.format(n=acceptance.runs_made_from(source).count())
            messages.success(request, f"{file.name}. {added}")


@require_POST
def upload(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, files = open_campaign(request, pk), request.FILES.getlist("file")
    if len(files) > 1:
        _take_each(request, campaign, files)
        return redirect("files", pk)
    try:
        if files:
            source, repeated = intake.upload(request.user, campaign, files[0], Choices())
        else:
            source, repeated = intake.paste(request.user, campaign, request.POST.get("text", ""), Choices())
    except InputError as error:
        report(request, error)
        return redirect("files" if request.POST.get("back") == "files" else "readings", pk)
    if repeated:
        messages.info(request, str(_REPEATED))
        return redirect("source", source.pk)
    return _onwards(request, source)


def preview(request: SignedIn, pk: UUID) -> HttpResponse:
    source, action = open_source(request, pk), request.POST.get("action")
    found = understanding.of(source)
    form = Corrections(found, Choices.parse(source.choices), request.POST if request.method == "POST" else None)
    if request.method == "POST":
        try:
            choices = Choices() if action == "reset" else form.choices()
            source = intake.correct(request.user, source, choices, "import" if action == "import" else "preview")
        except InputError as error:
            report(request, error)
        else:
            if action == "import" and source.status == "preview":
                check = Text("Not imported yet: check what has changed.", "Ещё не загружено: проверьте изменения.")
                messages.warning(request, str(check))
            return _onwards(request, source)
    asked = [question.message for question in found.questions]
    context = {
        "source": source,
        "found": found,
        "form": form,
        "notices": [notice for notice in found.notices if source.imported_at or notice.message not in asked],
        "made": Run.objects.filter(excerpts__source=source),
    }
    return render_tab(request, source.campaign, "files", context, "sources/source.html")


def job(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Job.objects.filter(task="import").get_for(request.user, pk)
    source = Source.objects.filter(pk=found.arguments["source"]).first()
    if source is None:
        messages.info(request, str(acceptance.GONE))
        return redirect("jobs")
    if found.is_open:
        return render_tab(request, source.campaign, "files", {"source": source, "job": found}, "sources/reading.html")
    return _onwards(request, source)


@require_POST
def other_sheet(request: SignedIn, pk: UUID) -> HttpResponse:
    source = open_source(request, pk)
    try:
        source = intake.other_sheet(request.user, source, request.POST.get("sheet", ""))
    except InputError as error:
        report(request, error)
    return redirect("source", source.pk)


def _confirm(request: SignedIn, source: Source, question: Text) -> HttpResponse:
    asked = question.format(n=acceptance.runs_made_from(source).count())
    back = reverse("source", args=[source.pk])
    context = {"question": asked, "name": str(source), "back": back, "undoing": question is _UNDO}
    return render(request, "delete.html", context)


def undo(request: SignedIn, pk: UUID) -> HttpResponse:
    source = open_source(request, pk, write=True)
    if request.method != "POST":
        return _confirm(request, source, _UNDO)
    acceptance.undo(request.user, source)
    messages.success(request, str(_UNDONE))
    return redirect("readings", source.campaign_id) if request.POST.get("back") else redirect("source", pk)


def delete(request: SignedIn, pk: UUID) -> HttpResponse:
    source = open_source(request, pk, write=True)
    if request.method != "POST":
        return _confirm(request, source, _DELETE)
    acceptance.delete(request.user, source)
    return redirect("files", source.campaign_id)


def original(request: SignedIn, pk: UUID) -> HttpResponseBase:
    return export.original(open_source(request, pk))


def download(request: SignedIn, pk: UUID) -> HttpResponseBase:
    campaign = open_campaign(request, pk)
    wanted = export.Export(format="csv" if request.GET.get("format") == "csv" else "xlsx", blank="blank" in request.GET)
    return export.download(campaign, wanted, request.user.unit_system)
