"""The `boilerweb` command."""

import argparse
import io
import os
import sys
from importlib import import_module

from calculations import __version__
from calculations.notices import InputError
from calculations.text import LANGUAGES, use_language

# Each is a module in boilerweb.commands with add_arguments(parser) and run(arguments) -> exit code.
COMMANDS = ("serve", "worker", "calc", "read", "report", "validate", "archive", "backup", "restore", "manage")
BAD_INPUT = 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="boilerweb", description="From boiler test readings to regime cards.")
    parser.add_argument("--version", action="version", version=f"boilerweb {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name in COMMANDS:
        module = import_module(f"boilerweb.commands.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        command.add_argument(
            "--lang", choices=LANGUAGES, help="language of the output: en unless given, ru for documents"
        )
        command.set_defaults(run=module.run)
        module.add_arguments(command)
    return parser


def main(argv: list[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else argv
    # Django's own options, such as --help, are not ours to parse.
    arguments = _parser().parse_args(["manage", "--", *words[1:]] if words[:1] == ["manage"] else words)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with use_language(arguments.lang or "en"):
        try:
            return int(arguments.run(arguments))
        except InputError as error:
            print(error, file=sys.stderr)
            return BAD_INPUT
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 1
