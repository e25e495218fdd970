"""Real processes on loopback, each test with a PostgreSQL and a Redis of its own. Run with `-m server`."""

import os
import shutil
from contextlib import ExitStack, closing

import psycopg
import pytest

from tests.processes import COMMAND, Server, announced, environment, running
from tests.services import POSTGRES_BIN, Postgres, Redis, eventually, free_port


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.server)


@pytest.fixture
def stack():
    if not (POSTGRES_BIN and shutil.which("redis-server")):
        (pytest.fail if os.environ.get("BOILERWEB_REQUIRE_SERVER") else pytest.skip)("No PostgreSQL or no Redis")
    with ExitStack() as entered:
        yield entered


class Installation(Server):
    """A silent job is taken for dead after 4 s."""

    def __init__(self, stack, folder):
        self.stack, self.port = stack, free_port()
        self.postgres, self.redis = stack.enter_context(Postgres()), stack.enter_context(Redis())
        env = {"DATABASE_URL": self.postgres.url, "REDIS_URL": self.redis.url, "BOILERWEB_HEARTBEAT_SECONDS": "0.5"}
        super().__init__(f"http://127.0.0.1:{self.port}/", environment(BOILERWEB_DATA=str(folder), **env))

    def start(self, *words):
        return self.stack.enter_context(running([*COMMAND, *words], self.env))

    def start_web(self):
        self.web = self.start("serve", "--no-browser", "--port", str(self.port))
        announced(self.web)

    def lock(self, query, *values):
        """Holds up whoever needs the same rows, so that a fault strikes at a known step. Close it to let go."""
        connection = self.stack.enter_context(closing(psycopg.connect(self.postgres.url)))
        connection.execute(query, values or None)
        return connection

    def wait_until_held_up(self):
        eventually(lambda: self.postgres.ask("SELECT 1 FROM pg_locks WHERE NOT granted"))


@pytest.fixture
def unstarted(stack, tmp_path):
    return Installation(stack, tmp_path / "data")


@pytest.fixture
def firm(unstarted):
    """The web process and an account; no worker yet."""
    unstarted.start_web()
    unstarted.create_account()
    return unstarted
