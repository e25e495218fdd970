"""From a dropped log to runs; the preview; pasted tables with names."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, new_campaign, paste, wait_until_saved
from tests.logs import analyser_log, logger_log


@pytest.fixture
def campaign(page, site):
    key = new_campaign(site)
    page.goto(f"/campaigns/{key}/files/")
    return key


def drop(page, name, data):
    script = """([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    page.evaluate(script, [name, list(data)])


def choose(page, name, data):
    page.locator("#file").set_input_files({"name": name, "mimeType": "text/csv", "buffer": data})


def accept(page):
    page.get_by_role("button", name="Загрузить", exact=True).click()


def drag(page, start, end, y):
    page.mouse.move(start, y)
    page.mouse.down()
    page.mouse.move(end, y, steps=4)
    page.mouse.up()


def runs(site, campaign):
    return site.api(f"runs/?campaign={campaign}")["results"]


def test_two_logs_are_joined_and_their_windows_become_runs(page, site, campaign):
    drop(page, "analyser.csv", analyser_log())
    expect(page.get_by_label("Принято как: O2")).to_have_value("o2_pct")
    accept(page)
    choose(page, "logger.csv", logger_log(late_s=3600))
    page.get_by_label("Принято как: Ток дымососа").select_option("own")
    accept(page)
    page.get_by_label("Поправка часов, ч:мин:с: logger.csv").fill("-1:00:00")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    first, second = page.locator(".window").nth(0), page.locator(".window").nth(1)
    expect(second).to_contain_text("Расход газа 100")
    expect(page.locator("#timeline")).to_contain_text("КПД")

    edge = page.locator('.band [data-moves="end"]').first
    edge.scroll_into_view_if_needed()
    box = edge.bounding_box()
    drag(page, box["x"] + 6, box["x"] - 120, max(box["y"], 0) + 60)
    expect(first.get_by_label("Конец участка")).to_have_value(re.compile("T10:1[1-4]"))
    second.get_by_label("Начало участка").fill("2026-01-15T10:35")
    expect(second).to_contain_text("(60)")
    second.get_by_label("Название опыта").fill("Номинал")
    page.get_by_role("button", name="Создать опыты").click()

    expect(cell(page, "o2_pct", 1)).to_have_value("3")
    made = runs(site, campaign)
    assert [run["readings"]["gas_m3_h"] for run in made] == [50, 100]
    assert made[0]["ended_at"] < "2026-01-15T10:15" and made[1]["name"] == "Номинал"
    page.get_by_title("Исходные строки").last.click()
    expect(page.get_by_text("строки 212–271")).to_be_visible()


def test_a_large_log_is_read_in_the_background_and_thinned_again_on_zoom(page, campaign):
    days = [analyser_log(step_s=1).replace(b"15.01.", b"%02d.01." % day).partition(b"\n") for day in range(1, 29)]
    choose(page, "month.csv", b"\n".join([days[0][0], *(rows for _, _, rows in days)]))
    page.wait_for_url("**/sources/jobs/**")
    expect(page.get_by_text("Запись, строк: 75600")).to_be_visible()
    accept(page)
    page.locator(".window [data-show]").first.click()
    page.wait_for_function("() => document.querySelector('#timeline .lines').data[1].x.at(-1) < '2026-01-02'")
    page.get_by_role("button", name="Показать всё").click()
    page.wait_for_function("() => document.querySelector('#timeline .lines').data[1].x.at(-1) > '2026-01-28'")
    assert int(page.locator("#timeline").get_attribute("data-points")) < 1600


def test_a_missing_unit_is_asked_for_and_the_import_can_be_undone(page, site, campaign):
    choose(page, "table.csv", "Опыт;O2, %;Давление в барабане\nА;3;8\nБ;4;9\n".encode())
    accept(page)
    expect(page.locator(".alert-danger")).to_contain_text("не указана единица")
    page.get_by_label("Единица в файле: Давление в барабане").select_option("bar")
    accept(page)
    expect(page.get_by_text("Добавлено опытов: 2")).to_be_visible()
    assert runs(site, campaign)[0]["readings"]["p_drum_mpa_g"] == pytest.approx(0.8)
    with page.expect_download() as download:
        page.get_by_text("Скачать", exact=True).click()
        page.get_by_role("link", name="Замеры, XLSX").click()
    assert download.value.suggested_filename == "Опыты - замеры.xlsx"
    page.get_by_role("button", name="Отменить загрузку").click()
    expect(page.get_by_text("Загрузка отменена")).to_be_visible()
    assert runs(site, campaign) == []


def test_a_file_past_the_limit_is_not_sent(page, site, campaign):
    page.locator("#upload").evaluate("form => form.dataset.mostBytes = 10")
    choose(page, "log.csv", analyser_log())
    expect(page.locator("#upload")).to_contain_text("Файл слишком велик")
    assert site.api(f"sources/?campaign={campaign}")["count"] == 0


@pytest.mark.parametrize("text", ["O2, %\t3\t4", "O2\n3\n4\n", "№\tO2\n1\t3\n2\t4\n", "O2\t\t\n3\t\t\n4\t\t\n"])
def test_pasted_names_find_their_own_row(page, site, campaign, text):
    page.goto(f"/campaigns/{campaign}/readings/")
    cell(page, "t_air_c", 0).click()
    paste(page, text)
    expect(page.locator("#imported")).to_be_visible()
    assert [run["readings"] for run in runs(site, campaign)] == [{"o2_pct": 3}, {"o2_pct": 4}]


def test_words_are_values_in_an_own_row_and_its_name_finds_it(page, site, campaign):
    own = site.api("rows/", {"campaign": campaign, "label": "Шибер"})["address"]
    page.goto(f"/campaigns/{campaign}/readings/")
    for address, text, expected in ((own, "открыт\tзакрыт", ["открыт", "закрыт"]), ("o2_pct", "Шибер\t1\t2", [1, 2])):
        cell(page, address, 0).click()
        paste(page, text)
        expect(cell(page, own, 1)).to_have_value(str(expected[1]))
        wait_until_saved(page)
        assert [run["readings"] for run in runs(site, campaign)] == [{own: value} for value in expected]
