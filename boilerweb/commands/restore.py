"""Replace the whole installation with a backup. What it replaces is kept in the data folder."""

import argparse
from pathlib import Path

from boilerweb.commands import add_data_argument, start_django
from calculations.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    start_django(arguments.data)
    from commissioning.backups.restoring import restore

    kept = restore(Path(arguments.file))
    print(Text("Restored from {file}.", "Восстановлено из {file}.").format(file=arguments.file))
    if kept:
        print(Text("What was there before is kept in {file}", "Прежние данные сохранены в {file}").format(file=kept))
    return 0
