"""Chromium against a real server. Every test fails on a console error or a request to another host."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import sign_in
from tests.processes import serving

expect.set_options(timeout=20_000)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="module")
def chromium():
    names = [os.environ.get("BOILERWEB_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("BOILERWEB_REQUIRE_BROWSER") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """One server with an account for all the tests of a file."""
    with serving(tmp_path_factory.mktemp("data")) as started:
        started.create_account()
        yield started


@pytest.fixture
def open_page(chromium):
    """Opens a Russian page on a server. A test that cuts the connection clears `page.faults`."""
    pages = []

    def opened(server, width=1280):
        context = chromium.new_context(locale="ru-RU", viewport={"width": width, "height": 900}, base_url=server.url)
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        page = context.new_page()
        page.faults = faults = []
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda r: r.url.startswith((server.url, "data:", "blob:")) or faults.append(r.url))
        pages.append(page)
        page.goto("/")
        return page

    yield opened
    for page in pages:
        page.context.close()
    assert [fault for page in pages for fault in page.faults] == []


@pytest.fixture
def page(open_page, site):
    """Signed in, on the first page."""
    return sign_in(open_page(site), site)
