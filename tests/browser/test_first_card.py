"""From an empty installation to a regime card."""

from importlib.resources import files

import pytest
from playwright.sync_api import expect

from commissioning.validation.check import published
from tests.browser.steps import figures, paste


def test_a_new_account_a_new_boiler_and_a_pasted_table_give_the_published_card(open_page, server):
    page = open_page(server)
    page.get_by_label("Ваша организация").fill("Теплоналадка")
    page.get_by_label("Имя пользователя").fill("наладчик")
    page.get_by_label("Пароль", exact=True).fill("boiler-test-1")
    page.get_by_label("Пароль ещё раз").fill("boiler-test-1")
    page.get_by_role("button", name="Создать учётную запись").click()

    page.get_by_role("link", name="Новый котёл").click()
    page.get_by_label("Или новая котельная").fill("Котельная № 3")
    page.get_by_label("Из каталога").select_option("ДЕ-25-14ГМ")
    expect(page.get_by_label("Номинальная паропроизводительность")).to_have_value("25")
    page.get_by_label("Потери в окружающую среду").fill("0,73")
    page.get_by_role("button", name="Сохранить").click()
    page.get_by_label("Низшая теплота сгорания").fill("8000")
    page.get_by_role("button", name="Перейти к замерам").click()

    page.wait_for_url("**/readings/")
    table = (files("commissioning.examples") / "card-de-25.csv").read_bytes().decode("cp1251")
    paste(page, table.replace(";", "\t"))
    expect(page.get_by_text("Добавлено опытов: 4")).to_be_visible()
    page.get_by_role("link", name="Режимная карта").click()

    expect(page.get_by_role("heading", name="Режимная карта парового котла ДЕ-25-14ГМ")).to_be_visible()
    card = published("de-25-card")
    assert figures(page, "efficiency_pct") == pytest.approx(
        card["published"]["efficiency_pct"], abs=card["tolerance"]["efficiency_pct_by_ravich"]
    )
    assert figures(page, "p_gas_burner_kpa_g") == [6.4, 11.1, 18.7, 19.9]

    page.locator('[data-address="q2_pct"] a').first.click()
    expect(page.locator("#working .marked")).to_contain_text("(140 − 25)")
