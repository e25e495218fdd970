"""Run one of Django's management commands."""

import argparse

from boilerweb.commands import start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="*")


def run(arguments: argparse.Namespace) -> int:
    from django.core.management import execute_from_command_line

    start_django()
    execute_from_command_line(["boilerweb manage", *arguments.words])
    return 0
