"""Twenty engineers at once on one `boilerweb serve` and a PostgreSQL, both started here on loopback.

Each in turn saves a cell of their own campaign and opens one of the lists, pausing 0.5 to 1.5 s after each answer.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tests.services import POSTGRES_BIN, Postgres, free_port

BOILERS, USERS, REQUESTS_PER_USER, MOST_SECONDS = 1000, 20, 32, 90
THINK_S = (0.5, 1.5)
LISTS = (
    "/?page={page}",
    "/boilers/{boiler}/",
    "/history/",
    "/search/?q={number}",
    "/api/v1/sites/",
    "/api/v1/boilers/",
    "/api/v1/campaigns/?page={page}",
    "/api/v1/runs/?campaign={campaign}",
)
_SAVE = "/campaigns/{campaign}/readings/save/"
_BRIEF, _BRIEF_AFTER_S = "/campaigns/{campaign}/checks/brief/", 0.5
_CSRF = "0" * 32
_COMMAND = [sys.executable, "-m", "boilerweb"]
_ROOT = Path(__file__).resolve().parent.parent

Engineer = dict[str, Any]


class Answer(NamedTuple):
    route: str
    ms: float
    ok: bool


@contextmanager
def serving(boilers: int) -> Iterator[tuple[int, list[Engineer]]]:
    with Postgres() as postgres, tempfile.TemporaryDirectory() as folder:
        env = {key: value for key, value in os.environ.items() if not key.startswith(("BOILERWEB_", "REDIS_"))}
        env |= {"DATABASE_URL": postgres.url, "BOILERWEB_DATA": folder, "DJANGO_SETTINGS_MODULE": "boilerweb.settings"}
        port = free_port()
        serve = [*_COMMAND, "serve", "--no-browser", "--port", str(port)]
        with subprocess.Popen(serve, env=env, cwd=_ROOT, stdout=subprocess.PIPE) as web:
            try:
                assert web.stdout and web.stdout.readline(), "The server did not start"
                code = f"from benchmarks.load_records import fill; fill({boilers}, {USERS})"
                shell = [*_COMMAND, "manage", "shell", "--no-imports", "-c", code]
                yield port, json.loads(subprocess.check_output(shell, env=env, cwd=_ROOT, timeout=600))
            finally:
                web.kill()


def _ask(link: HTTPConnection, user: Engineer, route: str, chance: random.Random) -> Answer:
    path = route.format(**user, page=chance.randint(1, 20), number=chance.randint(10, 99))
    headers = {"Cookie": f"sessionid={user['session']}; csrftoken={_CSRF}", "X-CSRFToken": _CSRF}
    if path.startswith("/api/"):
        headers = {"Authorization": f"Token {user['token']}"}
    cell = {"run": chance.choice(user["runs"]), "address": "t_air_c", "text": f"{chance.uniform(15, 25):.2f}"}
    body = json.dumps({"cells": [cell | {"unit": "c"}]}).encode() if route == _SAVE else None
    start = time.perf_counter()
    try:
        link.request("POST" if body else "GET", path, body, headers)
        with link.getresponse() as response:
            ok = bool(response.read()) and response.status == 200
    except (OSError, HTTPException):
        link.close()
        ok = False
    return Answer(route, 1000 * (time.perf_counter() - start), ok)


def work(
    port: int, users: list[Engineer], think_s: tuple[float, float], count: int, *, briefs: bool = False
) -> list[Answer]:
    """With `briefs`, a save is followed by the fetch of the checks' verdict, as when typing pauses on Readings."""
    deadline = time.monotonic() + MOST_SECONDS

    def one(number: int) -> list[Answer]:
        chance = random.Random(number)
        answers: list[Answer] = []
        with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as link:
            for step in range(number, number + count):
                pause = chance.uniform(*think_s)
                resumes = time.monotonic() + pause
                if briefs and answers and answers[-1].route == _SAVE:
                    time.sleep(_BRIEF_AFTER_S)
                    answers.append(_ask(link, users[number], _BRIEF, chance))
                time.sleep(max(resumes - time.monotonic(), 0))
                if time.monotonic() > deadline:
                    break
                answers.append(_ask(link, users[number], _SAVE if step % 2 else LISTS[step // 2 % len(LISTS)], chance))
        return answers

    with ThreadPoolExecutor(len(users)) as pool:
        return [answer for answers in pool.map(one, range(len(users))) for answer in answers]


def _figures(name: str, answers: list[Answer]) -> dict[str, float]:
    return {
        f"{name}_lists_p95_ms": float(np.percentile([a.ms for a in answers if a.route in LISTS], 95)),
        f"{name}_save_cell_p95_ms": float(np.percentile([a.ms for a in answers if a.route == _SAVE], 95)),
        f"{name}_requests": len(answers),
        f"{name}_errors": sum(not answer.ok for answer in answers),
    }


def _processor_ticks() -> tuple[int, int]:
    """All so far, and those that a virtual machine's host gave to others. Linux alone tells."""
    stat = Path("/proc/stat")
    ticks = list(map(int, stat.read_text().split()[1:9])) if stat.exists() else [0]
    return sum(ticks), ticks[-1]


def _paced(name: str, port: int, users: list[Engineer], *, briefs: bool = False) -> dict[str, float]:
    before = _processor_ticks()
    answers = work(port, users, THINK_S, REQUESTS_PER_USER, briefs=briefs)
    spent, stolen = np.subtract(_processor_ticks(), before)
    return _figures(name, answers) | {f"{name}_stolen_pct": float(100 * stolen / max(spent, 1))}


def measure() -> dict[str, float]:
    """`load_no_pause` is the same users with no pause at all: the server at its limit."""
    if POSTGRES_BIN is None:
        print("The load benchmark is left out: PostgreSQL is not installed.", file=sys.stderr)
        return {}
    figures: dict[str, float] = {}
    for name, boilers in (("load", BOILERS), ("load_tenth", BOILERS // 10)):
        with serving(boilers) as (port, users):
            work(port, users, (0, 0), 2 * len(LISTS), briefs=True)  # each process loads templates on first use
            figures |= _paced(name, port, users)
            if boilers == BOILERS:
                figures |= _paced("load_verdicts", port, users, briefs=True)
                start, answers = time.monotonic(), work(port, users, (0, 0), REQUESTS_PER_USER // 2)
                figures |= _figures("load_no_pause", answers)
                figures["load_no_pause_requests_per_s"] = len(answers) / (time.monotonic() - start)
    return figures
