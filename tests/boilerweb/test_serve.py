"""The real server and a real Celery worker."""

import json
import os
from urllib.error import HTTPError

import pytest

from calculations import kinds
from tests.processes import ACCOUNT, COMMAND, announced, boilerweb, environment, running
from tests.services import eventually


def test_a_job_runs_on_the_worker(server):
    server.create_account()
    kind = kinds.get("heat-balance")
    job = server.finished(server.api("jobs/", {"kind": kind.name, "case": kind.example}))
    assert (job["status"], job["progress"]) == ("done", 1)
    assert job["result"] == kind.run(kind.example).model_dump(mode="json")


def test_a_new_installation_is_closed_but_for_its_first_account(server):
    assert json.loads(server.get("healthz")) == {"status": "ok"}
    with pytest.raises(HTTPError, match="401"):
        server.api("campaigns/")
    server.create_account()
    assert {"de-25", "dkvr-6.5"} <= {campaign["example"] for campaign in server.api("campaigns/")["results"]}
    with pytest.raises(HTTPError, match="403"):
        server.api("auth/first-account/", ACCOUNT | {"username": "second"})
    with pytest.raises(HTTPError) as missing:
        server.get("static/nothing")
    assert b"DEBUG" not in missing.value.read()

    taken = boilerweb("serve", "--no-browser", "--port", server.url.split(":")[-1].strip("/"), **server.env)
    assert taken.returncode == 2
    assert "--port" in taken.stderr


@pytest.mark.skipif(os.name == "nt", reason="The stand-in for a browser is a shell script")
def test_the_browser_is_opened_on_the_first_page(tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    browser.chmod(0o700)
    env = environment(BROWSER=str(browser), BOILERWEB_DATA=str(tmp_path), DATABASE_URL="", REDIS_URL="")
    with running([*COMMAND, "serve", "--port", "0"], env) as web:
        url = announced(web)
        assert eventually(lambda: opened.exists() and opened.read_text().strip()) == url
