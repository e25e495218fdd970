"""The documents by name, and each as a file."""

import re
from dataclasses import dataclass
from io import BytesIO

from django.http import FileResponse

from calculations.notices import InputError
from calculations.quantities import UnitSystem
from calculations.text import Text, use_language
from commissioning.documents import act, card, programme, report, summary, workbook
from commissioning.documents.subject import Subject
from commissioning.models import Campaign
from commissioning.models.documents import RegimeCard
from commissioning.services.approvals import NO_CARD
from commissioning.services.card_sheets import REGIME_CARD
from commissioning.typesetting.characters import printable
from commissioning.typesetting.rendering import render

DOCUMENTS = {
    "report": report.TITLE,
    "card": REGIME_CARD,
    "summary": Text("Summary sheet", "Сводная ведомость"),
    "programme": Text("Test programme", "Программа испытаний"),
    "tasks": Text("Preparation task list", "План-задание"),
    "act": Text("Closing act", "Акт об окончании работ"),
}
WORKBOOK = Text("Readings and results", "Замеры и результаты")
CONTENT_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_BUILDERS = {
    "report": report.document,
    "summary": summary.document,
    "programme": programme.document,
    "tasks": programme.task_list,
    "act": act.document,
}
_NO_RUNS = Text("There are no readings yet.", "Замеров пока нет.")
_NO_WORKBOOK = Text("This document is made as PDF or DOCX.", "Этот документ выпускается в PDF или DOCX.")


@dataclass(frozen=True)
class Order:
    """As XLSX, the report, the summary and the card are all the one workbook."""

    document: str = "report"
    format: str = "pdf"
    language: str = "ru"
    units: UnitSystem = "technical"

    @property
    def title(self) -> Text:
        return WORKBOOK if self.format == "xlsx" else DOCUMENTS[self.document]


@dataclass(frozen=True)
class File:
    name: str
    content: bytes

    def response(self) -> FileResponse:
        kind = CONTENT_TYPES[self.name.rpartition(".")[2]]
        return FileResponse(BytesIO(self.content), as_attachment=True, filename=self.name, content_type=kind)


def check(campaign: Campaign, order: Order) -> None:
    filled = campaign.runs.filter(readings__isnull=False)
    if order.format == "xlsx" and order.document in ("programme", "tasks", "act"):
        raise InputError("format", _NO_WORKBOOK)
    if order.document in ("card", "act") and not filled.filter(kind="balance").exists():
        raise InputError("document", NO_CARD)
    if order.document in ("report", "summary") and not filled.exists():
        raise InputError("document", _NO_RUNS)


def make(campaign: Campaign, order: Order) -> File:
    check(campaign, order)
    with use_language(order.language):
        s = Subject(campaign, order.units)
        if order.format == "xlsx":
            content = workbook.render(s)
        elif order.document != "card":
            content = render(_BUILDERS[order.document](s), order.format)
        elif s.standing.current:
            return of_approved(s.standing.current, order.format, order.language, order.units)
        else:
            content = render(card.document(s.sheet, s.letterhead.logo, order.units), order.format)
        return File(_name(f"{order.title} {campaign.boiler}", order.format), content)


def of_approved(approved: RegimeCard, form: str, language: str = "", units: UnitSystem | None = None) -> File:
    """The stored file; in another language or other units, the frozen figures set anew."""
    language = language or approved.language
    if (language, units or approved.units) == (approved.language, approved.units):
        content = bytes(approved.pdf if form == "pdf" else approved.docx)
    else:
        content = render(
            card.of_approved(approved, language, units or ("si" if approved.units == "si" else "technical")), form
        )
    with use_language(language):
        return File(_name(f"{DOCUMENTS['card']} {approved.number} {approved.boiler_name}", form), content)


def _name(title: str, form: str) -> str:
    """Without what a file system refuses."""
    words = re.sub(r'[\\/:*?"<>|]', " ", printable(title)).split()
    return f"{' '.join(words)[:100].rstrip('. ')}.{form}"
