"""Checking and tuning, as an engineer does it."""

from playwright.sync_api import expect

from tests.browser.steps import cell, new_campaign, wait_until_saved


def example(site):
    return site.api("campaigns/?example=constructed")["results"][0]["id"]


def test_the_example_is_tuned_with_a_margin_of_ones_own(page, site):
    page.goto(f"/campaigns/{example(site)}/tuning/")
    recommended = page.locator("#recommendation tr", has_text="Рекомендуемый избыток воздуха").locator("td.text-end")
    expect(recommended).to_have_text(["—", "1,24", "1,20", "1,17"])
    page.get_by_label("Запас по избытку воздуха").fill("0,1")
    page.keyboard.press("Enter")
    expect(recommended).to_have_text(["—", "1,29", "1,25", "1,22"])
    page.get_by_role("link", name="Карта режимов").click()
    expect(page.locator("#chart-regime-map .contourlabels text").first).to_be_visible()
    expect(page.locator("#chart-regime-map .legend")).to_contain_text("Не испытано")
    page.get_by_role("link", name="Режимный график").click()
    page.get_by_label("Параметры при нагрузке").fill("72,5")
    page.keyboard.press("Enter")
    expect(page.locator("#at-load tr", has_text="Паропроизводительность")).to_contain_text("7,25")


def test_a_wrong_meter_is_told_while_the_engineer_types(page, site):
    campaign = new_campaign(site, runs=0)
    readings = {"gas_m3_h": 100, "water_t_h": 40, "t_water_in_c": 70, "t_water_out_c": 88.4}
    site.api("runs/", {"campaign": campaign, "readings": readings | {"o2_pct": 3, "t_flue_c": 160, "t_air_c": 20}})
    page.goto(f"/campaigns/{campaign}/readings/")
    expect(page.locator("checks-brief")).to_contain_text("Измерения согласуются")
    cell(page, "water_t_h", 0).fill("24")
    page.keyboard.press("Enter")
    wait_until_saved(page)
    expect(page.locator("checks-brief .serious")).to_contain_text("Измерения расходятся")


def test_an_instrument_is_added_assigned_and_found_expired(page, site):
    page.get_by_role("link", name="Приборы").click()
    page.locator("#presets tr", has_text="Счётчик газа").get_by_role("link").click()
    page.get_by_label("Поверка действительна до").fill("2001-02-03")
    page.get_by_role("button", name="Сохранить").click()
    expect(page.locator("#own")).to_contain_text("истекла")
    page.goto(f"/campaigns/{site.api('campaigns/?example=de-25')['results'][0]['id']}/checks/instruments/")
    page.get_by_role("button", name="Назначить там").click()
    expect(page.locator(".remarks")).to_contain_text("поверка истекла 03.02.2001")
    page.get_by_role("link", name="Баланс", exact=True).click()
    page.locator('[data-spread="direct_efficiency_pct"] a').first.click()
    expect(page.locator("details[open]#u-direct_efficiency_pct")).to_contain_text("Счётчик газа")


def test_no_view_is_wider_than_a_tablet(page, site):
    page.set_viewport_size({"width": 768, "height": 1024})
    paths = ["/instruments/", "/instruments/new/?quantity=o2_pct"]
    for tab in ("checks", "tuning"):
        page.goto(f"/campaigns/{example(site)}/{tab}/")
        paths += [link.get_attribute("href") for link in page.locator(".views").first.locator("a").all()]
    for path in paths:
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, path
