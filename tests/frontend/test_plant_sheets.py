"""The printed water-chemistry card and table of loads."""

import pytest

from boilerweb import urls
from calculations import kinds
from commissioning.services import studies
from frontend.urls import plant
from tests.records import browser_of

urlpatterns = [*urls.urlpatterns, *plant.urlpatterns]
pytestmark = pytest.mark.urls(__name__)


def saved(owner, campaign, kind, **changes):
    study = studies.save(studies.new_study(campaign.boiler.site, kind), owner, kinds.get(kind).example | changes)
    return f"/studies/{study.pk}/print/"


def test_the_water_card_has_its_site_limits_and_signatures(owner, de_25, reader):
    text = browser_of(reader, "ru").get(saved(owner, de_25, "water-treatment", scheme="na")).text
    for words in (de_25.boiler.site.name, "не более 3000 мг/кг", "0,058 мг-экв/кг *", "Ответственный за котельную"):
        assert words in text


def test_the_table_has_a_column_for_each_boiler_and_keeps_names_as_text(owner, pages, de_25):
    boilers = [boiler | {"name": f"<i>{n}"} for n, boiler in enumerate(kinds.get("load-dispatch").example["boilers"])]
    page = pages.get(saved(owner, de_25, "load-dispatch", boilers=boilers, demand_kw=[8 * 1163, 99000]))
    assert [heat for heat, _ in page.context["by_demand"][0]["loads"]] == ["", "5.00", "3.00"]
    assert "The boilers cannot carry this" in page.text
    assert "<i>" not in page.text


def test_other_kinds_and_other_firms_have_no_sheet(owner, pages, outsider, de_25):
    assert pages.get(saved(owner, de_25, "burner-selection")).status_code == 302
    assert browser_of(outsider).get(saved(owner, de_25, "water-treatment")).status_code == 404
