"""Charts, printing, narrow screens and the API reference."""

import pypdfium2
import pytest
from playwright.sync_api import expect

from tests.browser.steps import new_campaign

A4_POINTS = (595, 842)


def example(site, name):
    return site.api(f"campaigns/?example={name}")["results"][0]["id"]


def test_curves_and_the_sankey_are_drawn(page, site):
    page.goto(f"/campaigns/{example(site, 'de-25')}/charts/")
    expect(page.locator("#chart-efficiency .scatterlayer .point")).to_have_count(8)
    expect(page.locator("#chart-efficiency .scatterlayer .js-line")).to_have_count(2)
    expect(page.locator("#chart-sankey")).to_contain_text("Полезное тепло: 91,7")


def test_a_card_of_eight_loads_and_long_names_prints_on_one_a4_page(page, site):
    campaign, label = new_campaign(site, runs=0), "Положение направляющего аппарата дымососа по шкале на приводе"
    rows = [site.api("rows/", {"campaign": campaign, "label": f"{label} {n}", "unit": "дел."}) for n in range(14)]
    for n in range(8):
        readings = {"output_kw": 400 + 100 * n, "o2_pct": 4, "t_flue_c": 141 + n, "t_air_c": 20, "co_ppm": 10}
        readings |= {"furnace_draught_pa": "20-30"} | {row["address"]: 12345.5 for row in rows}
        site.api("runs/", {"campaign": campaign, "readings": readings})
    page.goto(f"/campaigns/{campaign}/card/")
    [sheet] = pypdfium2.PdfDocument(page.pdf(prefer_css_page_size=True))
    assert sheet.get_size() == pytest.approx(A4_POINTS, abs=2)
    text = sheet.get_textpage().get_text_bounded()
    assert "148" in text
    assert text.count("12345.5") == 8 * 14
    assert "Котельные" not in text


def test_no_page_is_wider_than_a_tablet(page, site):
    page.set_viewport_size({"width": 768, "height": 1024})
    page.goto(f"/campaigns/{example(site, 'dkvr-6.5')}/readings/")
    tabs = [link.get_attribute("href") for link in page.locator(".nav-tabs a").all()]
    for path in [*tabs, "/", "/fuels/", "/boilers/new/", "/calculators/heat-balance/"]:
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, path


def test_the_operators_curve_fits_a_tablet(page, site):
    page.set_viewport_size({"width": 768, "height": 1024})
    page.goto(f"/campaigns/{example(site, 'constructed')}/tuning/curve/")
    expect(page.locator(".curve thead .figure:visible")).to_have_text(["40", "50", "60", "70", "80", "90", "99"])
    assert page.locator(".curve").bounding_box()["width"] < 768


def test_swagger_ui_works_offline(page):
    page.goto("/api/v1/docs/")
    # Of a long list of routes, Swagger UI draws only those in sight.
    expect(page.locator(".opblock").first).to_contain_text("/api/v1/", timeout=60_000)
