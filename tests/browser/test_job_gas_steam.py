"""A whole job on a gas steam boiler, from a new account to the report. Every reading is constructed."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import accessibility_faults, cell, figures, paste, wait_until_saved
from tests.commissioning.documents.reading import text_of
from tests.logs import analyser_log

TABLET = {"width": 768, "height": 1024}
RUNS = """Параметр;Ед. изм.;Ф-1;Ф-2;Н-1;Н-2;Н-3;Н-4
Вид опыта;;фотография;фотография;наладочный;наладочный;наладочный;наладочный
Паропроизводительность;т/ч;5;10;10;10;10;10
Давление пара в барабане;кгс/см2;12;13;13;13;13;13
Температура питательной воды;°C;102;102;102;102;102;102
Расход газа;м3/ч;395;786;776;771;768;768
Температура воздуха;°C;21;21;21;21;21;21
Температура уходящих газов;°C;142;175;169;164;161;159
O2;%;8,5;6,5;5;3,4;2;1,2
CO;ppm;5;5;6;12;60;450""".replace(";", "\t")
BALANCE_RUNS = """Паропроизводительность;т/ч;5;10
Температура воздуха;°C;21;21
Температура уходящих газов;°C;128;163
O2;%;5,2;3,1""".replace(";", "\t")
# What the analyser's log does not hold.
BY_HAND = {"steam_t_h": (5, 10), "p_drum_mpa_g": (12, 13), "t_feed_c": (102, 102), "gas_m3_h": (386, 770)}


class Engineer:
    """Looks over each page for what would trouble a tablet or a screen reader."""

    def __init__(self, page):
        self.page, self.faults = page, []

    def look(self):
        self.page.wait_for_load_state()
        self.faults += accessibility_faults(self.page)
        laptop = self.page.viewport_size
        self.page.set_viewport_size(TABLET)
        self.page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
        if len({tab.bounding_box()["y"] for tab in self.page.locator(".nav-tabs a").all()}) > 1:
            self.faults.append(f"{self.page.url}: the tabs take two lines")
        self.page.set_viewport_size(laptop)

    def follow(self, name, within="main"):
        self.page.locator(within).get_by_role("link", name=name, exact=True).first.click()
        self.look()

    def press(self, name):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=name).first.click()


def register(page):
    page.get_by_label("Ваша организация").fill("Теплоналадка")
    page.get_by_label("Имя пользователя").fill("наладчик")
    page.get_by_label("Пароль", exact=True).fill("boiler-test-1")
    page.get_by_label("Пароль ещё раз").fill("boiler-test-1")
    page.get_by_role("button", name="Создать учётную запись").click()
    expect(page.get_by_role("search")).to_be_visible()


def start_the_campaign(user, page):
    user.follow("Новый котёл")
    page.get_by_label("Или новая котельная").fill("Котельная № 3")
    page.get_by_label("Из каталога").select_option("ДЕ-10-14ГМ")
    expect(page.get_by_label("Номинальная паропроизводительность")).to_have_value("10")
    user.press("Сохранить")
    user.look()
    user.press("Перейти к замерам")


def bring_in_the_readings(user, page):
    user.follow("Файлы")
    page.locator("#file").set_input_files({"name": "analyser.csv", "mimeType": "text/csv", "buffer": analyser_log()})
    expect(page.get_by_label("Принято как: O2")).to_have_value("o2_pct")
    user.look()
    user.press("Загрузить")
    expect(page.locator(".window").nth(1)).to_contain_text("160")
    user.look()
    user.press("Создать опыты")
    for address, values in BY_HAND.items():
        for column, value in enumerate(values):
            cell(page, address, column).fill(str(value))
            page.keyboard.press("Enter")
    wait_until_saved(page)
    page.locator("h1").click()
    paste(page, RUNS)
    expect(page.get_by_text("Добавлено опытов: 6")).to_be_visible()
    user.look()


def check_and_tune(user, page):
    user.follow("Баланс")
    user.follow("Проверка")
    expect(page.locator("main")).to_contain_text("Измерения согласуются")
    user.follow("Приборы")
    user.follow("Новый прибор", within='tr:has-text("Расход газа")')
    page.get_by_label("Поверка действительна до").fill("2099-02-03")
    user.press("Сохранить")
    expect(page.locator("tr", has_text="Счётчик газа")).to_contain_text("03.02.2099")
    user.follow("Наладка")
    expect(page.locator("#recommendation tr", has_text="Граница недожога")).to_contain_text("Найдена")
    user.follow("Карта режимов")
    user.follow("До и после наладки")
    user.follow("Графики")


def approve_the_card(user, page):
    user.follow("Режимная карта")
    user.press("Поставить дату 15.01.2026")
    sheet = page.locator(".card-sheet")
    expect(sheet).to_contain_text("Дата испытаний: 15.01.2026")
    expect(sheet).not_to_contain_text("Укажите")
    assert figures(page, "o2_pct") == [5, 3]
    user.follow("Утвердить…")
    user.press("Утвердить")
    expect(sheet).to_contain_text("Карта утверждена")


def report_with_savings(user, page):
    user.follow("Отчёт")
    page.get_by_label("Часов работы в году").fill("6000")
    page.get_by_label("Цена 1 м³ газа").fill("8,5")
    user.press("Рассчитать экономию")
    user.follow("Режимно-наладочные испытания")
    page.get_by_role("link", name="Отчёт", exact=True).click()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_label("Технический отчёт, PDF").click()
    text = text_of(download.value.path().read_bytes())
    assert [words for words in ("Годовая экономия газа", "03.02.2099", "Карта утверждена") if words not in text] == []
    assert "ЧЕРНОВИК" not in text


def hand_over(user, page, customer):
    user.follow("История")
    expect(page.locator("main")).to_contain_text("Режимная карта № 1")
    user.follow("Доступ")
    user.press("Создать ссылку")
    customer.page.goto(page.locator("#link").inner_text())
    customer.look()
    with customer.page.expect_download() as download:
        customer.page.get_by_role("link", name="Скачать утверждённую карту").click()
    assert "ДЕ-10-14ГМ" in text_of(download.value.path().read_bytes())
    user.follow("Котельные", within="header")
    user.follow("Утверждённые карты")
    for path in ("/organisations/", "/bin/", "/account/", "/letterhead/", "/instruments/"):
        page.goto(path)
        user.look()


def test_from_a_new_account_to_the_report_with_savings(open_page, server):
    user, customer = Engineer(page := open_page(server)), Engineer(open_page(server))
    register(page)
    for stage in (start_the_campaign, bring_in_the_readings, check_and_tune, approve_the_card, report_with_savings):
        stage(user, page)
    hand_over(user, page, customer)
    assert user.faults + customer.faults == []


def test_a_pasted_table_becomes_a_card_in_six_clicks(page):
    clicks = []
    page.expose_function("countClick", lambda: clicks.append(page.url))
    page.add_init_script(
        """addEventListener("pointerdown", () => countClick(), true);
        addEventListener("change", (event) => event.target.matches("select") && countClick(), true);"""
    )
    page.reload()

    page.get_by_role("link", name="Новый котёл").click()
    page.get_by_label("Или новая котельная").click()
    page.keyboard.type("Котельная № 3")
    page.get_by_label("Из каталога").select_option("ДЕ-10-14ГМ")
    expect(page.get_by_label("Номинальная паропроизводительность")).to_have_value("10")
    page.get_by_role("button", name="Сохранить").click()
    page.get_by_role("button", name="Перейти к замерам").click()
    page.wait_for_url("**/readings/")
    paste(page, BALANCE_RUNS)
    expect(page.get_by_text("Добавлено опытов: 2")).to_be_visible()
    page.get_by_role("link", name="Режимная карта").click()

    expect(page.get_by_role("heading", name="Режимная карта парового котла ДЕ-10-14ГМ")).to_be_visible()
    # Siegert's formula for natural gas: q₂ = Δt·(0.66/(21 − O₂) + 0.009).
    assert figures(page, "q2_pct") == pytest.approx([5.43, 6.51], abs=0.2)
    assert 0 < len(clicks) <= 6
