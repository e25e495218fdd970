"""What browser tests do again and again."""

from pathlib import Path

from playwright.sync_api import expect

from tests.processes import ACCOUNT


def sign_in(page, server, username=ACCOUNT["username"]):
    page.get_by_label("Имя пользователя").fill(username)
    page.get_by_label("Пароль").fill(ACCOUNT["password"])
    page.get_by_role("button", name="Войти").click()
    page.wait_for_url(server.url)
    return page


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def cell(page, address, column):
    return page.locator(f'#grid tr[data-address="{address}"] .cell').nth(column)


def wait_until_saved(page):
    expect(page.locator("#grid-state")).to_have_text("Сохранено")


def figures(page, address):
    texts = page.locator(f'tr[data-address="{address}"] td.figure').all_inner_texts()
    return [float(text.replace(",", ".")) for text in texts]


def new_campaign(server, runs=2):
    """An empty campaign of a 1 MW hot-water boiler on methane."""
    site = server.api("sites/", {"name": "Котельная"})
    passport = {"kind": "hot_water", "nominal_kw": 1163, "q5_nominal_pct": 0.5}
    boiler = server.api("boilers/", {"site": site["id"], "name": "Котёл", "passport": passport})
    campaign = server.api(
        "campaigns/", {"boiler": boiler["id"], "name": "Опыты", "setup": {"fuel": {"library": "methane"}}}
    )
    for _ in range(runs):
        server.api("runs/", {"campaign": campaign["id"]})
    return campaign["id"]


def accessibility_faults(page):
    """axe-core's serious and critical findings on the page as it stands."""
    page.evaluate((Path(__file__).parent / "vendor" / "axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    return [
        f"{page.url} {fault['id']}: {[node['html'][:150] for node in fault['nodes'][:3]]}"
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]
