"""Run a calculation on a JSON case. Needs no database."""

import argparse

from boilerweb.commands import print_json, read_json
from calculations.notices import InputError
from calculations.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", nargs="?", metavar="KIND")
    parser.add_argument("case", nargs="?", metavar="CASE.json", help="- reads standard input")
    parser.add_argument("--list", action="store_true", help="print the names of the kinds")
    parser.add_argument("--example", action="store_true", help="print a case of this kind to start from")


def run(arguments: argparse.Namespace) -> int:
    from calculations import kinds

    if arguments.list:
        print_json(kinds.NAMES)
    elif arguments.kind and arguments.example:
        print_json(kinds.get(arguments.kind).example)
    elif arguments.kind and arguments.case:
        print_json(kinds.get(arguments.kind).run(read_json(arguments.case)).model_dump(mode="json"))
    else:
        usage = "--list | KIND --example | KIND CASE.json"
        raise InputError("calc", Text("Give one of: {usage}", "Укажите одно из: {usage}").format(usage=usage))
    return 0
