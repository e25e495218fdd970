import logging
import os
import subprocess
import sys
from ipaddress import ip_network

import pytest
import yaml
from django.conf import settings as project
from django.db import OperationalError
from django.test import Client
from django.utils.module_loading import import_string

from commissioning.api.accounts import Me
from commissioning.models import FailedLogin, User
from commissioning.teams import logins
from tests.processes import ACCOUNT, ROOT, boilerweb
from tests.records import PASSWORD

FIRST = "/api/v1/auth/first-account/"
SECRET = "kJ3-x_9QpL0aZ7vB2nM4cD6eF8gH1iJ5kL7mN9oP0qR"


@pytest.fixture
def proxied(settings):
    settings.TRUSTED_PROXIES = [ip_network("127.0.0.1")]


def sign_in(password, forwarded_for, peer="127.0.0.1"):
    client = Client(REMOTE_ADDR=peer, headers={"X-Forwarded-For": forwarded_for})
    return client.post("/api/v1/auth/token/", {"username": "owner", "password": password}, "application/json")


@pytest.mark.parametrize(
    ("peer", "header", "count", "client"),
    [
        ("127.0.0.1", "192.0.2.7", 1, "192.0.2.7"),
        ("127.0.0.1", "198.51.100.1, 192.0.2.7", 1, "192.0.2.7"),
        ("127.0.0.1", "198.51.100.1, 192.0.2.7:4711, 192.0.2.200", 2, "192.0.2.7"),
        ("::ffff:127.0.0.1", "[2001:db8::1]:4711", 1, "2001:db8::1"),
        ("127.0.0.1", "unknown", 1, "127.0.0.1"),
        ("192.0.2.9", "192.0.2.7", 1, "192.0.2.9"),
    ],
)
def test_only_a_trusted_proxy_names_the_client(owner, proxied, settings, peer, header, count, client):
    settings.PROXY_COUNT = count
    sign_in("wrong", header, peer)
    assert FailedLogin.objects.get().address == client


def test_one_client_of_the_proxy_does_not_lock_out_another(owner, proxied):
    for _ in range(logins.MOST_PER_NAME):
        sign_in("wrong", "192.0.2.7")
    assert [sign_in(PASSWORD, client).status_code for client in ("192.0.2.7", "192.0.2.8")] == [429, 201]


@pytest.mark.parametrize(("peer", "status"), [("127.0.0.1", 200), ("192.0.2.9", 301)])
def test_only_a_trusted_proxy_vouches_for_https(db, proxied, settings, peer, status):
    settings.SECURE_SSL_REDIRECT = True
    assert Client(REMOTE_ADDR=peer).get("/login/", headers={"X-Forwarded-Proto": "https"}).status_code == status


@pytest.mark.parametrize(
    "meta",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "127.0.0.1"},
        {"HTTP_X_FORWARDED_PROTO": "https"},
        {"HTTP_X_REAL_IP": "192.0.2.7"},
        {"HTTP_FORWARDED": "for=192.0.2.7"},
        {"HTTP_VIA": "1.1 proxy"},
        {"SERVER_PROTOCOL": "HTTP/1.0"},
    ],
)
def test_a_stranger_cannot_claim_the_first_account_though_no_hosts_are_set(db, meta):
    assert Client().post(FIRST, ACCOUNT, "application/json", **meta).status_code == 403
    assert Client().post("/welcome/", ACCOUNT, **meta).url == "/login/"
    assert not User.objects.exists()
    assert Client().get("/login/").url == "/welcome/"


def test_the_real_server_tells_a_proxy_from_the_local_user(server):
    def offered(**headers):
        return b"create_account" not in server.get("login/", **headers)

    assert (offered(), offered(**{"X-Forwarded-For": "192.0.2.7"})) == (True, False)
    if sys.platform == "linux" and os.geteuid() == 0:
        # A proxy that adds nothing to the request, under a system account as proxies are.
        code = (
            "import os, sys, encodings.idna, urllib.request as u; opener = u.build_opener(u.ProxyHandler({}));"
            "os.setuid(33); print(opener.open(sys.argv[1]).url)"
        )
        assert subprocess.check_output([sys.executable, "-c", code, server.url], text=True).count("/login/") == 1


def test_the_deployment_check_is_clean_on_a_server():
    done = boilerweb("manage", "check", "--deploy", "--fail-level", "WARNING", BOILERWEB_HOSTS="boilers.example")
    assert (done.returncode, done.stderr) == (0, "")


def test_nothing_inline_is_allowed_and_no_template_needs_it(db):
    assert "unsafe-inline" not in Client().get("/login/").headers["Content-Security-Policy"]
    for template in (ROOT / "frontend" / "templates").rglob("*.html"):
        assert not [mark for mark in (" style=", "<style") if mark in template.read_text("utf-8")], template


@pytest.mark.parametrize("path", ["/join/{}/", "/shared/{}/", "/password/MQ/{}/", "/login/?next=%2Fjoin%2F{}%2F"])
def test_the_secret_of_a_link_stays_out_of_the_log(path):
    formatter = import_string(project.LOGGING["formatters"]["plain"]["class"])()
    error = ValueError(path.format(SECRET))
    record = logging.LogRecord("django", 40, "", 0, "Failed: %s", (str(error),), (ValueError, error, None))
    assert SECRET[-10:] not in formatter.format(record)
    assert formatter.format(record).count("***") == 2


@pytest.mark.parametrize(("error", "status"), [(OperationalError, 503), (KeyError, 500)])
def test_a_database_that_is_away_is_no_fault_of_the_program(api, monkeypatch, error, status):
    def fail(self):
        raise error("insides")

    monkeypatch.setattr(Me, "get_object", fail)
    api.raise_request_exception = False
    response = api.get("/api/v1/me/")
    assert (response.status_code, b"insides" in response.content) == (status, False)


def test_the_compose_file_runs_nothing_as_root_and_publishes_only_the_web_on_loopback():
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    assert "\nUSER boilerweb\n" in (ROOT / "Dockerfile").read_text()
    for name, service in services.items():
        assert "healthcheck" in service
        assert service.get("user") == (None if "build" in service else name)
        assert "/" not in service.get("image", "")
        assert [port.split(":")[0] for port in service.get("ports", [])] == ["127.0.0.1"] * (name == "web")
