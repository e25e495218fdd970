"""From a draft to the signed documents."""

from playwright.sync_api import expect

from tests.commissioning.documents.reading import text_of


def test_a_card_is_approved_with_a_reason_and_the_act_downloads_itself(page, site):
    campaign = site.api("campaigns/?example=dkvr-6.5")["results"][0]["id"]
    page.goto(f"/campaigns/{campaign}/card/")
    expect(page.locator(".card-sheet")).to_contain_text("ЧЕРНОВИК")
    page.get_by_role("link", name="Утвердить").click()
    page.fill("[name=reason]", "Расходомер воды неисправен")
    page.get_by_role("button", name="Утвердить").click()
    expect(page.locator(".card-sheet")).to_contain_text("Карта утверждена")
    expect(page.locator(".card-sheet")).not_to_contain_text("ЧЕРНОВИК")
    page.get_by_role("link", name="Отчёт").click()
    with page.expect_download(timeout=60_000) as download:
        page.get_by_label("Акт об окончании работ, PDF").click()
    assert "режимная карта № 1" in text_of(download.value.path().read_bytes())
