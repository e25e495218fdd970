"""Export a campaign to an archive, or import one."""

import argparse
import uuid
from pathlib import Path
from typing import Any

from boilerweb.commands import add_data_argument, read_file, start_django
from calculations.notices import InputError
from calculations.text import Text

RECORDS_LEFT_OUT = 1
_NO_DATABASE = Text(
    "The database cannot be read ({cause}). Check --data, or run `boilerweb serve` to update it.",
    "База данных не читается ({cause}). Проверьте --data или запустите `boilerweb serve`, чтобы обновить её.",
)
_CHOOSE = Text("Give one of: {names}.", "Укажите одно из: {names}.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    out = actions.add_parser("export", help="write a campaign's archive")
    out.add_argument("campaign", metavar="CAMPAIGN", type=uuid.UUID, help="its id, as in its page's address")
    into = actions.add_parser(
        "import", help="bring an archive in; stops at conflicts, and exits 1 if it left records out"
    )
    into.add_argument("--user", metavar="NAME", help="who imports; needed if there are several users")
    into.add_argument("--organisation", metavar="NAME", help="or its id; needed if the user writes in several")
    into.add_argument("--preview", action="store_true", help="show the differences and change nothing")
    into.add_argument("--conflicts", choices=("here", "archive"), help="the side that wins where both have changed")
    for action in (out, into):
        action.add_argument("file", metavar="FILE")
        action.add_argument("--lang", choices=("ru", "en"), default=argparse.SUPPRESS)
        add_data_argument(action)


def run(arguments: argparse.Namespace) -> int:
    start_django(arguments.data)
    from django.db import DatabaseError

    try:
        return _export(arguments) if arguments.action == "export" else _import(arguments)
    except DatabaseError as error:
        raise InputError("database", _NO_DATABASE.format(cause=str(error))) from error


def _export(arguments: argparse.Namespace) -> int:
    from commissioning.archives import exporting, file
    from commissioning.backups.saving import replacing
    from commissioning.models import Campaign

    campaign = Campaign.objects.filter(pk=arguments.campaign).first()
    if campaign is None:
        raise InputError("campaign", Text("There is no such campaign.", "Таких испытаний нет."))
    with replacing(Path(arguments.file), file.FORMAT) as out:
        out.write(exporting.export(campaign))
    print(arguments.file)
    return 0


def _import(arguments: argparse.Namespace) -> int:
    from commissioning.archives import file, importing
    from commissioning.models import Organisation, User

    user = _one("--user", User.objects.filter(is_active=True), arguments.user)
    organisation = _one("--organisation", Organisation.objects.editable_by(user), arguments.organisation)
    if Path(arguments.file).is_file():
        file.check_size(Path(arguments.file).stat().st_size)
    content = read_file(arguments.file)
    found = importing.preview(user, organisation, content)
    if arguments.preview or (found.counts["conflict"] and not arguments.conflicts):
        _print(found)
        if arguments.preview:
            return 0
        message = Text(
            "Nothing was changed. Give `here` or `archive`, or settle each conflict in the browser.",
            "Ничего не изменено. Укажите `here` или `archive` либо разберите каждое расхождение в браузере.",
        )
        raise InputError("--conflicts", message)
    done = importing.apply(user, organisation, content, conflicts=arguments.conflicts)
    _print(done)
    print(Text("Imported: {id}", "Загружено: {id}").format(id=done.campaign))
    return RECORDS_LEFT_OUT if done.problems else 0


def _one(option: str, records: Any, name: str | None) -> Any:
    found = [record for record in records if name in (None, str(record), str(record.pk))]
    if len(found) != 1:
        names = ", ".join(f"{record} ({record.pk})" for record in records[:20]) or "—"
        raise InputError(option, _CHOOSE.format(names=names))
    return found[0]


def _print(found: Any) -> None:
    from commissioning.archives.preview import STATES

    sides = Text("{name} here: {here}; in the archive: {archive}", "{name} здесь: {here}; в архиве: {archive}")
    for state, title in STATES.items():
        if found.counts[state]:
            print(f"{title}: {found.counts[state]}")
        for difference in (d for d in found.differences if d.state == state):
            print(f"  {difference.kind} {difference.name}")
            for value in difference.values if state not in ("new", "added_here") else []:
                print(f"    {str(sides.format(**dict(value))).strip()}")
    for problem in found.problems:
        print(
            Text("Left out: {kind} {name}. {message}", "Не загружено: {kind} {name}. {message}").format(**vars(problem))
        )
    for note in found.notes:
        print(note)
