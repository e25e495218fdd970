"""Several web processes behind one port."""

import json
import os
import signal
import socket
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from tests.processes import COMMAND, Server, announced, environment, running
from tests.services import eventually

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Reads /proc")


@pytest.fixture(scope="module")
def env(tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("data"))
    return environment(BOILERWEB_DATA=folder, BOILERWEB_WEB_PROCESSES="2", DATABASE_URL="", REDIS_URL="")


@pytest.fixture
def started(env):
    with running([*COMMAND, "serve", "--port", "0", "--no-browser"], env) as web:
        server = Server(announced(web), env)
        eventually(lambda: len(children(web)) == 2)
        yield web, server


def children(web):
    found = set()
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, parent = path.read_text().rpartition(")")[2].split()[:2]
        except OSError:
            continue
        if int(parent) == web.pid and state != "Z":
            found.add(int(path.parent.name))
    return found


def listens(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(server.url).port)) == 0


def test_each_process_serves_and_a_dead_one_is_replaced(started):
    web, server = started
    first = children(web)
    for child in first:
        os.kill(child, signal.SIGKILL)
        assert json.loads(server.get("healthz")) == {"status": "ok"}
    eventually(lambda: len(children(web) - first) == 2)


@pytest.mark.parametrize(("stop", "code"), [("SIGTERM", 0), ("SIGINT", 0), ("SIGKILL", -9)])
def test_they_all_end_with_the_command(started, stop, code):
    web, server = started
    assert server.get("healthz")
    web.send_signal(getattr(signal, stop))
    assert web.wait(60) == code
    eventually(lambda: not listens(server))
