"""A real `boilerweb serve` on loopback: on SQLite, or with DATABASE_URL and REDIS_URL on those, with a worker."""

import json
import os
import re
import subprocess
import sys
import time
import uuid
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import psycopg
import pytest

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "boilerweb"]
ACCOUNT = {"username": "engineer", "password": "boiler-test-1", "organisation": "Теплоналадка"}


def environment(**more):
    return {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"} | more


def boilerweb(*words, stdin=None, **env):
    command = [*COMMAND, *map(str, words)]
    return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", cwd=ROOT, env=environment(**env))


@contextmanager
def running(command, env, cwd=ROOT):
    with subprocess.Popen(command, env=env, cwd=cwd, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process
        finally:
            process.kill()


def announced(web):
    """Waits until the server is up, and gives its URL."""
    url = re.search(r"http\S+", web.stdout.readline())
    assert url, "The server did not start"
    return url[0]


@contextmanager
def own_database():
    """The environment for a database of the test's own; empty on SQLite, where the data folder has it."""
    url, name = os.environ.get("DATABASE_URL"), f"boilerweb_{uuid.uuid4().hex}"
    if not url:
        yield {}
        return
    with psycopg.connect(url, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        try:
            yield {"DATABASE_URL": urlsplit(url)._replace(path=f"/{name}").geturl()}
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Server:
    def __init__(self, url, env):
        self.url, self.env, self.token = url, env, None

    def get(self, path, body=None, **headers):
        if self.token:
            headers["Authorization"] = f"Token {self.token}"
        request = Request(self.url + path, body, headers | {"Content-Type": "application/json"})
        with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
            return response.read()

    def api(self, path, data=None):
        return json.loads(self.get(f"api/v1/{path}", None if data is None else json.dumps(data).encode()))

    def create_account(self):
        self.token = self.api("auth/first-account/", ACCOUNT)["token"]

    def finished(self, job):
        for _ in range(1200):
            job = self.api(f"jobs/{job['id']}/")
            if job["status"] not in ("queued", "running"):
                return job
            time.sleep(0.1)
        raise AssertionError(f"The job did not end: {job}")


@contextmanager
def serving(folder, command=COMMAND, cwd=ROOT):
    with ExitStack() as stack:
        queue = f"boilerweb-{uuid.uuid4().hex}"
        env = environment(BOILERWEB_DATA=str(folder), BOILERWEB_QUEUE=queue, **stack.enter_context(own_database()))
        web = stack.enter_context(running([*command, "serve", "--port", "0", "--no-browser"], env, cwd))
        url = announced(web)
        if env.get("REDIS_URL"):
            stack.enter_context(running([*command, "worker"], env, cwd))
        yield Server(url, env)


@pytest.fixture
def server(tmp_path):
    """With no account yet."""
    with serving(tmp_path / "data") as started:
        yield started
