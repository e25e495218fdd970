"""docker-compose.yml as processes: its commands, environment and health checks, with loopback for its network."""

import json
import os
import re
import secrets
import subprocess
import sys

import pytest
import requests
import yaml

from calculations import kinds
from tests.processes import ACCOUNT, COMMAND, ROOT, announced, running
from tests.services import POSTGRES_BIN, Postgres, Redis, eventually, free_port

HOST = "boilers.example"
GIVEN = {name: secrets.token_hex(32) for name in ("BOILERWEB_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD")}
GIVEN["BOILERWEB_HOSTS"] = HOST


class Compose:
    def __init__(self, stack, folder):
        def value(found):
            return GIVEN[found[1]] if found[2] == "?" else GIVEN.get(found[1], found[3])

        text = json.dumps(yaml.safe_load((ROOT / "docker-compose.yml").read_text()))
        self.services = json.loads(re.sub(r"\$\{(\w+):([?-])([^}]*)\}", value, text))["services"]
        self.stack, self.folder = stack, folder
        database = self.services["postgres"]["environment"]
        self.postgres = stack.enter_context(Postgres(database["POSTGRES_USER"], database["POSTGRES_PASSWORD"]))
        self.postgres.ask(f"CREATE DATABASE {database['POSTGRES_DB']}")
        redis = stack.enter_context(Redis(self.services["redis"]["command"]))
        self.ports = {"5432": self.postgres.port, "6379": redis.port, "8000": free_port()}

    def _local(self, word):
        word = re.sub(r"(?<=@)(postgres|redis)(?=:)|0\.0\.0\.0(?!/)", "127.0.0.1", word)
        return re.sub(r"\b(5432|6379|8000)\b", lambda port: str(self.ports[port[1]]), word)

    def command(self, words):
        programs = {"boilerweb": COMMAND, "python": [sys.executable], "pg_isready": [POSTGRES_BIN / "pg_isready"]}
        return [*programs.get(words[0], words[:1]), *map(self._local, words[1:])]

    def env(self, name, container=0):
        """Containers share no disk, and inherit nothing."""
        given = {key: self._local(value) for key, value in self.services[name]["environment"].items()}
        return given | {"PATH": os.environ["PATH"], "BOILERWEB_DATA": str(self.folder / f"{name}-{container}")}

    def up(self, name, container=0):
        command = self.command(self.services[name]["command"])
        return self.stack.enter_context(running(command, self.env(name, container)))

    def execute(self, name, *words, **env):
        return subprocess.run(self.command(words), env=self.env(name) | env, cwd=ROOT, capture_output=True, text=True)

    def is_healthy(self, name):
        return self.execute(name, *self.services[name]["healthcheck"]["test"][1:]).returncode == 0


@pytest.fixture
def compose(stack, tmp_path):
    return Compose(stack, tmp_path)


def through_proxy(url):
    """Sends what the proxy in docs/server.md sends."""
    session = requests.Session()
    session.trust_env = False
    session.headers.update({"Host": HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.7"})
    return lambda method, path, **more: session.request(method, url + path, timeout=60, allow_redirects=False, **more)


def test_the_services_come_up_in_any_order_and_do_a_job(compose):
    workers = [compose.up("worker", n) for n in range(int(compose.services["worker"]["deploy"]["replicas"]))]
    assert not compose.is_healthy("worker")
    webs = []
    for container in range(2):
        compose.ports["8000"] = free_port()
        webs.append(compose.up("web", container))
    first, second = (through_proxy(announced(web)) for web in webs)
    assert all(map(compose.is_healthy, compose.services))

    checked = compose.execute("web", "boilerweb", "manage", "check", "--deploy", "--fail-level", "WARNING")
    assert (checked.returncode, checked.stderr) == (0, "")
    assert first("POST", "api/v1/auth/first-account/", json=ACCOUNT).status_code == 403
    create = ["boilerweb", "manage", "create_account", ACCOUNT["username"], ACCOUNT["organisation"]]
    assert compose.execute("web", *create, BOILERWEB_PASSWORD=ACCOUNT["password"]).returncode == 0

    login = first("GET", "login/")
    assert "max-age=31536000" in login.headers["Strict-Transport-Security"]
    assert "; Secure" in login.headers["Set-Cookie"]
    assert first("GET", "login/", headers={"X-Forwarded-Proto": "http"}).headers["Location"] == f"https://{HOST}/login/"

    signed = {"Authorization": f"Token {first('POST', 'api/v1/auth/token/', json=ACCOUNT).json()['token']}"}
    sweep = kinds.get("thermal-sweep")
    job = first("POST", f"api/v1/calculations/{sweep.name}/", json=sweep.example, headers=signed).json()
    eventually(lambda: second("GET", f"api/v1/jobs/{job['id']}/", headers=signed).json()["status"] == "done")

    for process in [*webs, *workers]:
        process.terminate()
    assert [process.wait(60) for process in [*webs, *workers]] == [0] * 4
