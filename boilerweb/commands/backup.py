"""Write the whole installation to one file. The server may keep running."""

import argparse
from pathlib import Path

from boilerweb.commands import add_data_argument, start_django
from calculations.notices import InputError
from calculations.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    start_django(arguments.data)
    from django.db import DatabaseError

    from commissioning.backups.saving import back_up

    try:
        count = back_up(Path(arguments.file))
    except DatabaseError as error:
        message = Text("The database cannot be read: {cause}", "База данных не читается: {cause}")
        raise InputError("database", message.format(cause=str(error))) from error
    done = Text("Backed up to {file}. Records: {n}.", "Копия записана в {file}. Записей: {n}.")
    print(done.format(file=arguments.file, n=count))
    return 0
