"""Every route as its owner, a reader, an outsider and nobody."""

import pytest

from frontend.pages.workspace import TABS
from tests import routes
from tests.records import api_of, browser_of, everything

WRITES = ("post", "put", "patch", "delete")


@pytest.fixture
def records(owner, de_25):
    return routes.one_of_each(owner, de_25)


def answers(user, records, methods, *, keyed=None):
    pages, api = browser_of(user), api_of(user)
    for name, url, has_key in routes.urls(records):
        if name not in routes.OPEN and keyed in (None, has_key):
            for method in methods:
                client = api if name.startswith("api:") else pages
                yield name, getattr(client, method)(url)


def test_nobody_gets_in_without_signing_in(records):
    for name, response in answers(None, records, ("get", *WRITES)):
        assert response.status_code == 401 or response.url.startswith("/login/"), name


def test_an_outsider_finds_nothing(records, outsider):
    before = everything()
    for name, response in answers(outsider, records, ("get", *WRITES), keyed=True):
        assert response.status_code in (404, 405), name
    for name, response in answers(outsider, records, ["get"], keyed=False):
        assert not [record for record in records.values() if str(record.pk).encode() in response.content], name
    assert everything() == before


def test_a_reader_changes_nothing(records, reader):
    before = everything()
    for name, response in answers(reader, records, WRITES):
        assert response.status_code < 500, name
    assert everything() == before


def test_a_reader_sees_every_tab(de_25, reader):
    for tab in TABS:
        assert browser_of(reader).get(f"/campaigns/{de_25.pk}/{tab}/").status_code == 200


def test_the_owner_opens_everything(records, owner):
    for name, response in answers(owner, records, ["get"]):
        # A job's page is not found for a job of another task.
        assert response.status_code in (200, 302, 405) or (name.endswith("-job") and response.status_code == 404), name
