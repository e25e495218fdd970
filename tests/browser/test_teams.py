"""Working together: archives there and back, an invitation, comments, the bin and the history."""

from playwright.sync_api import expect

from tests.browser.steps import accessibility_faults, cell, new_campaign, sign_in, wait_until_saved
from tests.processes import ACCOUNT, boilerweb


def from_the_menu(page, name):
    page.locator("header summary").click()
    page.locator("header").get_by_role("link", name=name).click()


def write(page, address, text):
    cell(page, address, 0).fill(text)
    wait_until_saved(page)


def carry(sender, receiver):
    """As far as the preview."""
    with sender.expect_download() as download:
        sender.get_by_role("link", name="Скачать архив").click()
    from_the_menu(receiver, "Загрузить архив")
    receiver.get_by_label("Файл архива").set_input_files(download.value.path())
    receiver.get_by_role("button", name="Показать, что изменится").click()


def test_an_archive_goes_there_and_back_and_a_conflict_waits_for_a_choice(page, site, open_page):
    command = ["manage", "create_account", "field", "Выезд", "--lang", "ru"]
    boilerweb(*command, **site.env, BOILERWEB_PASSWORD=ACCOUNT["password"])
    office, field = page, sign_in(open_page(site, width=768), site, "field")
    expect(field.get_by_role("link", name="Котельная для примеров")).to_be_visible()
    office.goto(f"/campaigns/{new_campaign(site)}/readings/")
    write(office, "o2_pct", "3")
    carry(office, field)
    field.get_by_role("button", name="Загрузить архив").click()
    expect(cell(field, "o2_pct", 0)).to_have_value("3")

    write(field, "o2_pct", "4,5")
    write(field, "t_flue_c", "150")
    write(office, "o2_pct", "3,2")
    write(office, "t_air_c", "21")
    carry(field, office)
    conflict = office.locator("section", has_text="Изменено с обеих сторон: 1")
    expect(conflict.locator("tbody td")).to_contain_text(["O₂, опыт 1", "3,2 %", "4,5 %"])
    assert accessibility_faults(office) == []
    office.get_by_role("button", name="Загрузить архив").click()
    expect(office.get_by_role("status")).to_contain_text("Осталось выбрать: 1")
    conflict.get_by_label("как в архиве").check()
    office.get_by_role("button", name="Загрузить архив").click()
    for address, text in {"o2_pct": "4,5", "t_flue_c": "150", "t_air_c": "21"}.items():
        expect(cell(office, address, 0)).to_have_value(text)

    office.locator("main").get_by_role("link", name="История").click()
    expect(office.locator("main")).to_contain_text("3,2 % → 4,5 %")


def test_an_invited_colleague_comments_and_a_deleted_run_comes_back(page, site, open_page):
    readings = f"/campaigns/{new_campaign(site)}/readings/"
    from_the_menu(page, "Сотрудники")
    page.get_by_role("button", name="Пригласить").click()
    expect(page.get_by_text("только на вашем компьютере")).to_be_visible()
    page.get_by_role("button", name="Скопировать").click()

    colleague = open_page(site)
    colleague.goto(page.evaluate("navigator.clipboard.readText()"))
    colleague.get_by_label("Имя пользователя").fill("коллега")
    for field in colleague.get_by_label("Пароль").all():
        field.fill(ACCOUNT["password"])
    colleague.get_by_role("button", name="Присоединиться").click()
    colleague.wait_for_url(site.url)
    colleague.goto(readings)
    colleague.get_by_role("link", name="⋯").first.click()
    colleague.get_by_label("Комментарии").fill("Зонд стоял у стенки")
    colleague.get_by_role("button", name="Добавить комментарий").click()
    colleague.wait_for_url("**/#comments")

    page.goto(readings)
    assert accessibility_faults(page) == []
    page.get_by_title("Комментарии").click()
    expect(page.locator("#comments")).to_contain_text("Зонд стоял у стенки")
    page.get_by_role("link", name="Удалить опыт").click()
    page.get_by_role("button", name="Удалить").click()
    expect(page.locator("thead [data-run]")).to_have_count(1)
    from_the_menu(page, "Корзина")
    expect(page.get_by_role("link", name="Котёл › Опыты")).to_have_attribute("href", readings.removesuffix("readings/"))
    page.get_by_role("button", name="Восстановить").click()
    expect(page.get_by_role("status")).to_contain_text("Восстановлено")
    page.goto(readings)
    expect(page.get_by_title("Комментарии")).to_have_text("1")
