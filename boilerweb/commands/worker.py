"""Run jobs from Redis. Needs REDIS_URL."""

import argparse

from boilerweb.commands import add_data_argument, start_django
from calculations.notices import InputError
from calculations.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--concurrency", type=int, default=2, metavar="N", help="jobs at a time")
    parser.add_argument("--check", action="store_true", help="only check that the database and Redis can be used")
    add_data_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    start_django(arguments.data)
    from django.conf import settings

    from boilerweb import database
    from boilerweb.celery import broker_problem, run_worker

    if not settings.REDIS_URL:
        message = Text(
            "Not set. Without Redis, `boilerweb serve` runs the jobs itself.",
            "Не задан. Без Redis задания выполняет сам `boilerweb serve`.",
        )
        raise InputError("REDIS_URL", message)
    if arguments.check:
        problem = database.problem() or broker_problem()
        print(problem or "ok")
        return 1 if problem else 0
    database.wait_until_migrated()
    run_worker(arguments.concurrency)
    return 0
