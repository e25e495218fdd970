"""From a template to a calculated column on the card."""

from playwright.sync_api import expect

from tests.browser.steps import figures


def test_the_dkvr_is_calibrated_and_its_card_gains_full_load(page, site):
    [organisation] = site.api("organisations/")["results"]
    campaigns = site.api(f"organisations/{organisation['id']}/examples/", {"load": True})
    [dkvr] = [campaign["id"] for campaign in campaigns if "ДКВР" in campaign["name"]]
    page.goto(f"/campaigns/{dkvr}/")
    page.get_by_role("link", name="Модель", exact=True).click()
    page.get_by_role("link", name="Создать модель").click()
    template, volume = page.get_by_label("Шаблон котла"), page.get_by_label("Объём топки")
    expect(template).to_have_value("dkvr-6.5-water")
    for key, expected in (("kvgm-10", "38,3"), ("dkvr-6.5-water", "20,4")):
        with page.expect_navigation():
            template.select_option(key)
        expect(volume).to_have_value(expected)
    expect(page.locator(".field", has=volume)).to_contain_text("Сверьте с паспортом")
    page.get_by_role("button", name="Сохранить и рассчитать").click()
    expect(page.locator(".drawing svg")).to_contain_text("Чугунный экономайзер")

    page.get_by_role("link", name="Калибровка:").click()
    expect(page.get_by_label("Нагрузка от номинальной")).to_have_value("100")
    page.get_by_role("button", name="Откалибровать и рассчитать").click()
    page.get_by_role("link", name="Расчётные режимы в карте").click()
    expect(page.locator(".card-sheet thead th").last).to_have_text("Р1расчёт")
    assert figures(page, "load_pct")[-1] == 100
    *_, tested, predicted = figures(page, "t_flue_c@economiser")
    assert tested < predicted < tested + 15
    expect(page.locator('tr[data-address="flue_band_k"] td').last).not_to_have_text("—")
