"""Read a file of readings and print them. Needs no database."""

import argparse
from pathlib import Path

from boilerweb.commands import print_json, read_file, read_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--format", choices=["json"], default="json")
    parser.add_argument("--choices", metavar="CHOICES.json", help="answers that settle an ambiguous file")


def run(arguments: argparse.Namespace) -> int:
    from commissioning import importers

    choices = importers.Choices.parse(read_json(arguments.choices)) if arguments.choices else None
    dataset = importers.read(read_file(arguments.file), Path(arguments.file).name, choices)
    print_json(importers.readings_json(dataset))
    return 0
