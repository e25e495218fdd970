"""What the browser tests of whole jobs do with calculations. Every step follows a link or a button."""

import re

from playwright.sync_api import expect

from tests.browser.steps import accessibility_faults
from tests.commissioning.documents.reading import text_of


def follow(page, name, exact=False):
    page.locator("main").get_by_role("link", name=name, exact=exact).first.click()
    page.wait_for_load_state()


def calculate(page, button="Сохранить и рассчитать"):
    page.get_by_role("button", name=button).click()
    result = page.locator("#result")
    expect(result).to_be_visible(timeout=90_000)
    page.wait_for_load_state()
    return result


def check(page):
    """Nothing serious for axe, and nothing wider than the screen."""
    page.wait_for_load_state()
    assert accessibility_faults(page) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def clipped_tables(page):
    """The first words of each table on show that has to be scrolled sideways."""
    return page.locator(".table-responsive:visible").evaluate_all(
        "all => all.filter(f => f.scrollWidth > f.clientWidth + 1).map(f => f.innerText.slice(0, 60))"
    )


def choose_from_catalogue(page, model):
    with page.expect_navigation():
        page.get_by_label("Из каталога").select_option(model)
    page.get_by_label("Название или станционный номер").fill("Котёл № 1")


def report_text(page):
    follow(page, "Отчёт", exact=True)
    with page.expect_download(timeout=180_000) as download:
        page.get_by_label(re.compile("Технический отчёт.*PDF")).click()
    return " ".join(text_of(download.value.path().read_bytes()).split())
