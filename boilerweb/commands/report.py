"""Write a document of an example or of a stored campaign, as PDF, DOCX or XLSX."""

import argparse
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from boilerweb.commands import add_data_argument, start_django
from calculations.notices import InputError
from calculations.text import Text, use_language

# Here and not imported, so that --help needs no Django.
DOCUMENTS = ("report", "card", "summary", "programme", "tasks", "act")
DEFAULT_LANGUAGE = "ru"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("id", nargs="?", metavar="CAMPAIGN", help="a campaign's id, as in its page's address")
    source.add_argument("--campaign", metavar="CAMPAIGN", help="the same")
    source.add_argument("--example", metavar="NAME", help="such as de-25 or dkvr-6.5; needs no database")
    parser.add_argument("--out", required=True, metavar="FILE", help="ends in .pdf, .docx or .xlsx")
    parser.add_argument("--document", choices=DOCUMENTS, default="report")
    parser.add_argument("--units", choices=("technical", "si"), default="technical")
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    out = Path(arguments.out)
    form, language = out.suffix.lower().removeprefix("."), arguments.lang or DEFAULT_LANGUAGE
    if form not in ("pdf", "docx", "xlsx"):
        message = Text("The name must end in .pdf, .docx or .xlsx.", "Имя должно кончаться на .pdf, .docx или .xlsx.")
        raise InputError("--out", message)
    stored = arguments.example is None
    with _stored(arguments) if stored else example(arguments.example, language) as campaign:
        from commissioning.documents import files

        made = files.make(campaign, files.Order(arguments.document, form, language, arguments.units))
    try:
        out.write_bytes(made.content)
    except OSError as error:
        message = Text("The file cannot be written: {cause}.", "Не удалось записать файл: {cause}.")
        raise InputError("--out", message.format(cause=error.strerror)) from error
    print(out)
    return 0


@contextmanager
def example(name: str, language: str) -> Iterator[Any]:
    """Starts Django on a database in memory, so that the user's own is never opened."""
    with TemporaryDirectory() as folder:
        os.environ["DATABASE_URL"] = "sqlite://:memory:"
        start_django(folder)
        from django.core.management import call_command

        from commissioning.examples import campaigns as examples
        from commissioning.models import Organisation

        if name not in examples.EXAMPLES:
            message = Text("No such example. There are: {names}.", "Такого примера нет. Есть: {names}.")
            raise InputError("--example", message.format(names=", ".join(examples.EXAMPLES)))
        call_command("migrate", interactive=False, verbosity=0)
        with use_language(language):
            title = Text("Commissioning organisation (example)", "Наладочная организация (пример)")
            campaign = examples.load(Organisation.objects.create(name=str(title)), name)
        yield campaign


@contextmanager
def _stored(arguments: argparse.Namespace) -> Iterator[Any]:
    start_django(arguments.data)
    from django.db import DatabaseError

    from commissioning.models import Campaign

    try:
        yield Campaign.objects.get(pk=_key(arguments.id or arguments.campaign))
    except Campaign.DoesNotExist as error:
        raise InputError("campaign", Text("There is no such campaign.", "Таких испытаний нет.")) from error
    except DatabaseError as error:
        message = Text(
            "The database cannot be read ({cause}). Check --data, or run `boilerweb serve` to update it.",
            "База данных не читается ({cause}). Проверьте --data или запустите `boilerweb serve`, чтобы обновить её.",
        )
        raise InputError("campaign", message.format(cause=str(error))) from error


def _key(text: str) -> uuid.UUID:
    try:
        return uuid.UUID(text or "")
    except ValueError as error:
        message = Text(
            "Give the id from the campaign's address.", "Укажите идентификатор из адреса страницы испытаний."
        )
        raise InputError("campaign", message) from error
