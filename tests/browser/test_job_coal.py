"""A coal grate boiler to its card, then its boiler house. The readings are constructed."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import figures, paste
from tests.browser.studies import calculate, check, choose_from_catalogue, clipped_tables, follow, report_text

READINGS = """Параметр;Ед. изм.;1;2;3
Теплопроизводительность;Гкал/ч;0,25;0,37;0,48
Температура воды до котла;°C;60;62;65
Температура воды после котла;°C;72,5;80,5;89
Расход воды через котёл;т/ч;20;20;20
Расход угля;кг/ч;62;89;118
Разрежение в топке;мм вод. ст.;2;2;3
Температура воздуха;°C;18;18;18
Температура уходящих газов;°C;170;205;240
O2;%;11;9,5;8,5
CO;ppm;900;700;800
Содержание горючих в шлаке;%;18;16;20
Содержание горючих в уносе;%;25;28;32
"""


def enter_a_boiler(page, name, readings):
    choose_from_catalogue(page, "Универсал-6М")
    page.get_by_label("Название или станционный номер").fill(name)
    page.get_by_label("Номинальная теплопроизводительность").fill("0,5")
    page.get_by_label("Потери в окружающую среду").fill("4")
    page.get_by_label("Доля золы топлива в уносе").fill("20")
    page.get_by_role("button", name="Сохранить").click()
    page.get_by_label("Топливо", exact=True).select_option(label="Уголь кузнецкий Д")
    expect(page.get_by_label("Базовое O₂")).to_have_value("6")
    page.get_by_role("button", name="Перейти к замерам").click()
    page.wait_for_url("**/readings/")
    paste(page, readings.replace(";", "\t"))
    expect(page.get_by_text("Добавлено опытов: 3")).to_be_visible()


def test_from_a_slag_analysis_to_the_sheets_of_the_boiler_house(page):
    follow(page, "Новый котёл")
    page.get_by_label("Или новая котельная").fill("Угольная котельная")
    enter_a_boiler(page, "Котёл № 1", READINGS)
    follow(page, "Режимная карта")
    # The ash balance by hand: 15.9 % ash, 7800 kcal/kg of combustibles, 5231 kcal/kg of coal.
    assert figures(page, "q4_pct")[0] == pytest.approx((0.8 * 18 / 82 + 0.2 * 25 / 75) * 7800 * 15.9 / 5231, abs=0.03)

    follow(page, "Модель", exact=True)
    follow(page, "Создать модель")
    expect(page.get_by_label("Тип топки")).to_have_value("grate")
    calculate(page)
    follow(page, "Калибровка:")
    expect(calculate(page, "Откалибровать и рассчитать")).to_contain_text("Подобранные поправки")

    follow(page, "Угольная котельная")
    follow(page, "Новый котёл")
    enter_a_boiler(page, "Котёл № 2", READINGS.replace("170;205;240", "200;245;290"))

    page.set_viewport_size({"width": 768, "height": 1000})
    follow(page, "Угольная котельная")
    follow(page, "+ Тепловая схема")
    expect(page.get_by_label("Расчётная температура в подаче")).to_have_value("95")
    # Between the two boilers' own.
    assert 73 < float(page.get_by_label("КПД брутто").input_value().replace(",", ".")) < 75
    page.get_by_label("Расчётная температура наружного воздуха").fill("-39")
    expect(calculate(page)).to_contain_text("Остались из примера: средняя температура отопительного периода")
    follow(page, "К исходным данным")
    expect(page.get_by_label("Название")).to_be_in_viewport()
    for label, value in (("Средняя температура отопительного", "-8"), ("самого холодного месяца", "-18")):
        page.get_by_label(label).fill(value)
    with page.expect_navigation():
        result = calculate(page)
    expect(result).not_to_contain_text("Остались из примера")
    assert clipped_tables(page) == []
    check(page)

    follow(page, "+ Водоподготовка")
    expect(page.get_by_label("Тип котлов")).to_have_value("cast_iron")
    assert float(page.get_by_label("Подпитка теплосети").input_value().replace(",", ".")) < 0.5
    for label, value in (("Общая жёсткость", "3,1"), ("Общая щёлочность", "2,4"), ("Сухой остаток", "310")):
        page.get_by_label(label).first.fill(value)
    calculate(page)
    check(page)
    follow(page, "Лист для операторов")
    expect(page.locator(".card-sheet")).to_contain_text("3,100 мг-экв/кг")
    check(page)

    follow(page, "Угольная котельная")
    follow(page, "+ Распределение нагрузки")
    expect(page.get_by_label("Расчётная температура наружного воздуха")).to_have_value("-39")
    calculate(page)
    assert clipped_tables(page) == []
    check(page)
    follow(page, "Лист для операторов")
    expect(page.locator(".card-sheet")).to_contain_text("Уголь кузнецкий Д")
    # While one boiler is enough, it is the one with the cooler stack.
    alone = page.locator(".card-sheet table").last.locator("tbody tr").nth(1).locator("td")
    assert alone.all_inner_texts()[:2] == ["0,250", "—"]
    check(page)

    follow(page, "Угольная котельная")
    check(page)
    follow(page, "Котёл № 1")
    follow(page, "+ Подбор горелки")
    for label, size in (("Длина топки", "1,8"), ("Ширина топки", "1,1"), ("Высота топки", "1,2")):
        page.get_by_label(label).fill(size)
    expect(calculate(page)).to_contain_text("Требуемая мощность одной горелки")
    check(page)

    follow(page, "Котёл № 1")
    follow(page, "Режимно-наладочные испытания")
    text = report_text(page)
    for words in ("горючих в шлаке", "Водоподготовка", "Тепловая схема. Летний", "КПД котельной", "Подбор горелки"):
        assert words in text
