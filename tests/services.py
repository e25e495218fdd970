"""A PostgreSQL and a Redis of one's own, on loopback. The load benchmark uses them too."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

import psycopg
import redis

_INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
POSTGRES_BIN = Path(_INITDB).resolve().parent if _INITDB and os.name == "posix" else None


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def eventually(condition: Callable[[], Any], seconds: float = 90) -> Any:
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"It did not happen in {seconds} s"
        time.sleep(0.05)
    return found


class _Service:
    """`crash` stops it without letting it save anything; `start` brings it back on the same port."""

    CRASH: int

    def __init__(self) -> None:
        self.port, self.folder = free_port(), Path(tempfile.mkdtemp(prefix="boilerweb-service-"))
        self.command: list[Any] = []
        self.options: dict[str, Any] = {"cwd": self.folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

    def answers(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def start(self) -> None:
        self.process = subprocess.Popen(self.command, **self.options)
        eventually(lambda: self.process.poll() is not None or self.answers())
        assert self.process.poll() is None, f"{self.command[0]} did not start"

    def crash(self) -> None:
        self.process.send_signal(self.CRASH)
        self.process.wait()

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.crash()
        shutil.rmtree(self.folder)


class Redis(_Service):
    CRASH = getattr(signal, "SIGKILL", signal.SIGTERM)

    def __init__(self, command: tuple[str, ...] = ("redis-server", "--save", "")) -> None:
        super().__init__()
        self.command = [*command, "--bind", "127.0.0.1", "--port", str(self.port)]
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def listeners(self) -> int:
        with redis.Redis.from_url(self.url) as client:
            listed: Any = client.client_list()
        return sum(entry["cmd"] == "brpop" for entry in listed)


class Postgres(_Service):
    CRASH = getattr(signal, "SIGQUIT", signal.SIGTERM)

    def __init__(self, user: str = "postgres", password: str = "of-the-test") -> None:
        assert POSTGRES_BIN, "PostgreSQL is not installed"
        super().__init__()
        (self.folder / "password").write_text(password)
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            self.options["user"] = "postgres"
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, "postgres")
        creation = ["-U", user, "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--locale=C", "--no-sync"]
        subprocess.run([POSTGRES_BIN / "initdb", "-D", "data", *creation], check=True, **self.options)
        self.command = [POSTGRES_BIN / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        self.url = f"postgres://{user}:{password}@127.0.0.1:{self.port}/postgres"

    def answers(self) -> bool:
        try:
            psycopg.connect(self.url, connect_timeout=2).close()
        except psycopg.OperationalError:
            return False
        return True

    def ask(self, query: Any, *values: Any) -> list[Any]:
        with psycopg.connect(self.url, autocommit=True) as connection:
            answer = connection.execute(query, values or None)
            return answer.fetchall() if answer.description else []
