"""The subcommands, and what they share. They import heavy packages only when run, so that each starts quickly."""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import Any

from calculations.notices import InputError
from calculations.text import Text


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--data", metavar="DIR", help="folder of the database and the secret key")


def choose_settings(data: str | None) -> None:
    if data:
        os.environ["BOILERWEB_DATA"] = data
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "boilerweb.settings")


def start_django(data: str | None = None) -> None:
    import django

    choose_settings(data)
    django.setup()


def read_file(name: str) -> bytes:
    """`-` is standard input."""
    try:
        return sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except OSError as error:
        message = Text("The file cannot be read: {cause}.", "Файл не читается: {cause}.")
        raise InputError(name, message.format(cause=error.strerror)) from error


def read_json(name: str) -> Any:
    try:
        return json.loads(read_file(name))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        message = Text("This is not valid JSON: {cause}.", "Это не JSON: {cause}.")
        raise InputError(name, message.format(cause=str(error))) from error


def print_json(data: Any) -> None:
    print(json.dumps(data, ensure_ascii=False, indent=2, allow_nan=False))
