"""A steam ДКВР is converted to hot water and tested, and its card gains a calculated full load."""

from importlib.resources import files

from playwright.sync_api import expect

from tests.browser.steps import figures, paste
from tests.browser.studies import calculate, check, choose_from_catalogue, clipped_tables, follow, report_text


def test_from_a_steam_boiler_to_the_report_of_a_hot_water_one(page):
    follow(page, "Новый котёл")
    page.get_by_label("Или новая котельная").fill("Котельная № 3")
    choose_from_catalogue(page, "ДКВР-6,5-13")
    page.get_by_role("button", name="Сохранить").click()
    follow(page, "Котёл № 1")
    expect(page.locator("main")).to_contain_text("становится моделью котла")
    follow(page, "+ Поверочный тепловой расчёт")
    expect(calculate(page)).to_contain_text("Это модель котла")
    check(page)

    follow(page, "+ Перевод котла")
    page.locator('[name="service.output_kw"]').fill("4,5")
    expect(page.locator(".field", has_text="Высота от ввода газохода")).to_contain_text("Условно")
    page.get_by_label("Высота от ввода газохода").fill("33")
    page.locator("summary", has_text="Горелка или решётка").click()
    page.locator('[name="paths.air.1.rated_loss_pa"]').fill("85")
    expect(calculate(page)).to_contain_text("Перегородки в барабанах")
    check(page)
    expect(calculate(page, "Считать котёл водогрейным")).to_contain_text("Это модель котла")

    page.set_viewport_size({"width": 768, "height": 1000})
    follow(page, "Новые испытания")
    page.get_by_role("button", name="Перейти к замерам").click()
    page.wait_for_url("**/readings/")
    table = (files("commissioning.examples") / "card-dkvr-6.5.csv").read_text("utf-8-sig")
    paste(page, f"{table}Температура воздуха;°C;20;20;20;20;20".replace(";", "\t"))
    expect(page.get_by_text("Добавлено опытов: 5")).to_be_visible()
    follow(page, "Модель", exact=True)
    calculate(page, "Откалибровать и рассчитать")
    expect(page.get_by_label("Температура жидкого топлива")).to_have_count(0)
    assert clipped_tables(page) == []
    check(page)

    follow(page, "+ Гидравлический расчёт")
    expect(calculate(page).locator(".drawing svg")).to_contain_text("Шайба на обводе")
    # At the 141 t/h that the heat allows, not the meter's 198.
    expect(page.locator(".lead-figures").first).to_contain_text("Мала скорость")
    expect(page.locator("#chart-velocities .xtick").first).to_have_text("Экономайзер")
    assert clipped_tables(page) == []
    check(page)
    follow(page, "Режимно-наладочные испытания")
    follow(page, "Модель", exact=True)
    follow(page, "+ Аэродинамический расчёт")
    expect(page.get_by_label("Высота от ввода газохода")).to_have_value("33")
    expect(page.locator('[name="paths.air.1.rated_loss_pa"]')).to_have_value("85")
    expect(calculate(page)).to_contain_text("Самотяга дымовой трубы")
    assert clipped_tables(page) == []
    check(page)

    follow(page, "Котёл № 1")
    expect(page.locator(".shelves li", has_text="модель котла")).to_contain_text("после перевода")
    check(page)
    follow(page, "Режимная карта")
    expect(page.locator(".card-sheet thead th").last).to_have_text("Р1расчёт")
    assert (figures(page, "load_pct")[-1], figures(page, "output_kw")[-1]) == (100, 4.5)

    text = report_text(page)
    for words in ("Перегородки в барабанах", "Гидравлическая схема", "Давление по газовому тракту", "как в расчёте"):
        assert words in text
