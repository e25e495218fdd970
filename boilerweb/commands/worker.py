"""Run jobs from Redis. Needs REDIS_URL."""

import argparse

from boilerweb.commands import add_data_argument, start_django
from calculations.notices import InputError
from calculations.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--concurrency", type=int, default=2, metavar="N", help="jobs at a time")
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    start_django(arguments.data)
    from django.conf import settings

    from boilerweb.celery import run_worker

    if not settings.REDIS_URL:
        message = Text(
            "Not set. Without Redis, `boilerweb serve` runs the jobs itself.",
            "Не задан. Без Redis задания выполняет сам `boilerweb serve`.",
        )
        raise InputError("REDIS_URL", message)
    run_worker(arguments.concurrency)
    return 0
