"""Bringing the database up to date when several processes start at once."""

import logging
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor

from calculations.notices import InputError
from calculations.text import Text

logger = logging.getLogger(__name__)

_LOCK_KEY = int.from_bytes(b"boilerwb")
_PATIENCE_S = 15
_UNREACHABLE = Text("The database does not answer: {cause}", "База данных не отвечает: {cause}")
_OUTDATED = Text(
    "The database is not up to date; `boilerweb serve` migrates it.",
    "База данных не обновлена; её обновляет `boilerweb serve`.",
)


def _connect() -> None:
    """A database that starts together with us gets a while to come up."""
    deadline = time.monotonic() + _PATIENCE_S
    while True:
        try:
            return connection.ensure_connection()
        except Error as error:
            if time.monotonic() > deadline:
                raise InputError("DATABASE_URL", _UNREACHABLE.format(cause=str(error))) from error
            time.sleep(0.5)


@contextmanager
def _alone() -> Iterator[None]:
    """Both locks go with the process that holds them, however it ends."""
    if connection.vendor == "sqlite":
        with closing(sqlite3.connect(settings.DATA_DIR / "migration.lock", timeout=3600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
        return
    _connect()
    with closing(connection):
        connection.cursor().execute("SELECT pg_advisory_lock(%s)", [_LOCK_KEY])
        yield


def migrate() -> None:
    with _alone():
        call_command("migrate", interactive=False, verbosity=0)


def problem() -> Text | None:
    """Why the database cannot be worked on yet."""
    try:
        executor = MigrationExecutor(connection)
        return _OUTDATED if executor.migration_plan(executor.loader.graph.leaf_nodes()) else None
    except Error as error:
        return _UNREACHABLE.format(cause=str(error))
    finally:
        connection.close()


def wait_until_migrated() -> None:
    told = None
    while found := problem():
        if found != told:
            logger.warning("Waiting. %s", told := found)
        time.sleep(1)
