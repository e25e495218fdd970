"""The readings grid, as someone used to Excel works it."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, new_campaign, paste, wait_until_saved


@pytest.fixture
def campaign(page, site):
    key = new_campaign(site)
    page.goto(f"/campaigns/{key}/readings/")
    return key


def stored(site, campaign):
    return [run["readings"] for run in site.api(f"runs/?campaign={campaign}")["results"]]


def test_keys_move_and_results_follow(page, site, campaign):
    cell(page, "t_air_c", 0).click()
    for text in ("20", "150", "3,0"):
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowUp")
    expect(cell(page, "o2_pct", 1)).to_be_focused()
    expect(page.locator("#grid-results")).to_contain_text("1,15")
    wait_until_saved(page)
    page.reload()
    expect(cell(page, "o2_pct", 0)).to_have_value("3,0")
    assert stored(site, campaign)[0] == {"t_air_c": 20, "t_flue_c": 150, "o2_pct": 3}


def test_a_block_wider_than_the_grid_adds_runs(page, site, campaign):
    cell(page, "t_flue_c", 1).click()
    paste(page, "120\t130\t140\r\n4,5\t4,0\t3,5\r\n")
    expect(cell(page, "o2_pct", 3)).to_have_value("3,5")
    assert [run.get("t_flue_c") for run in stored(site, campaign)] == [None, 120, 130, 140]


def test_a_block_taller_than_the_grid_changes_nothing(page, site, campaign):
    cell(page, "nox_ppm", 0).click()
    paste(page, "1\n2\n3\n")
    expect(page.locator("#grid-state")).to_contain_text("Ничего не вставлено")
    assert stored(site, campaign) == [{}, {}]


def test_a_bad_cell_is_marked_and_kept(page, campaign):
    cell(page, "o2_pct", 0).fill("3,2,1")
    expect(cell(page, "o2_pct", 0)).to_have_attribute("title", "«3,2,1» — не число.")
    page.reload()
    expect(cell(page, "o2_pct", 0)).to_have_value("3,2,1")


def test_one_value_fills_a_row(page, site, campaign):
    cell(page, "t_air_c", 0).fill("18")
    page.locator('[data-address="t_air_c"] [data-fill]').click()
    wait_until_saved(page)
    assert stored(site, campaign) == [{"t_air_c": 18}] * 2


def test_what_is_typed_offline_is_saved_when_the_connection_returns(page, site, campaign):
    page.context.set_offline(True)
    cell(page, "t_flue_c", 0).fill("155")
    expect(page.locator("#grid-state")).to_contain_text("нет связи")
    page.context.set_offline(False)
    wait_until_saved(page)
    page.faults.clear()
    assert stored(site, campaign)[0] == {"t_flue_c": 155}


def test_an_own_row_reaches_the_card_as_text(page, campaign):
    name = "<img src=x onerror=alert(1)> Шибер"
    page.get_by_text("Добавить строку").click()
    page.get_by_label("Или своя строка").fill(name)
    page.get_by_role("button", name="Добавить", exact=True).click()
    page.locator('tr[data-address^="own:"] .cell').first.fill("<b>открыт</b>")
    page.get_by_role("link", name="Режимная карта").click()
    expect(page.locator(".card-sheet tr", has_text=name)).to_contain_text("<b>открыт</b>")


@pytest.mark.parametrize(("button", "kept"), [("Оставить чужое: 145", 145), ("Записать моё: 150", 150)])
def test_a_cell_that_another_has_changed_is_not_overwritten_unasked(page, site, button, kept):
    key = new_campaign(site, runs=0)
    site.api("runs/", {"campaign": key})
    page.goto(f"/campaigns/{key}/readings/")
    other = page.context.new_page()
    other.goto(page.url)
    cell(other, "t_flue_c", 0).fill("145")
    cell(other, "t_air_c", 0).fill("21")
    wait_until_saved(other)
    other.close()

    cell(page, "t_flue_c", 0).fill("150")
    expect(page.locator("#grid-state")).to_contain_text("выберите")
    expect(cell(page, "t_air_c", 0)).to_have_value("21")
    assert stored(site, key)[0]["t_flue_c"] == 145
    page.once("dialog", lambda leaving: leaving.accept())
    page.reload()
    page.get_by_role("button", name=button).click()
    wait_until_saved(page)
    assert stored(site, key) == [{"t_flue_c": kept, "t_air_c": 21}]


def test_typing_on_during_a_save_is_no_clash(page, site, campaign):
    cell(page, "t_flue_c", 0).click()
    page.keyboard.type("150,25", delay=370)
    wait_until_saved(page)
    assert stored(site, campaign)[0] == {"t_flue_c": 150.25}


def test_on_a_tablet_names_units_and_the_cell_in_hand_stay_in_view(page, site):
    def in_view(locator):
        return locator.evaluate(
            """(element) => {
              const { left, right, top, height } = element.getBoundingClientRect();
              const at = (x) => document.elementFromPoint(x, top + height / 2);
              return element.contains(at(left + 3)) && element.contains(at(right - 3));
            }"""
        )

    page.set_viewport_size({"width": 768, "height": 600})
    page.goto(f"/campaigns/{new_campaign(site, runs=9)}/readings/")
    row = page.locator('#grid tr[data-address="co_ppm"]')
    cell(page, "co_ppm", 0).click()
    for key in ["ArrowRight"] * 8 + ["ArrowLeft"] * 8:
        page.keyboard.press(key)
        assert [in_view(part) for part in (page.locator(":focus"), row.locator("th"), row.locator(".unit"))] == [
            True
        ] * 3
    assert in_view(page.locator("thead [data-run]").first)
    page.get_by_role("button", name="Добавить опыт").click()
    expect(page.locator("thead [data-run]").nth(9)).to_be_in_viewport(ratio=0.95)
