import dataclasses

from calculations import kinds
from calculations.fuels import combustion
from commissioning.jobs import tasks
from commissioning.models import Study
from commissioning.services import studies
from tests.frontend.forms import submit

EXAMPLE = kinds.get("combustion").example


def test_a_study_is_saved_from_its_page_and_read_in_the_api(pages, api, de_25):
    saved = submit(pages, f"/boilers/{de_25.boiler_id}/studies/new/combustion/", {"o2_pct": "5", "name": "Лето"})
    assert 'id="result"' in pages.get(saved.url).text
    assert "Лето" in pages.get(f"/boilers/{de_25.boiler_id}/").text
    study = api.get(f"/api/v1/studies/{Study.objects.get().pk}/").json()
    assert study["result"] == kinds.get("combustion").run(EXAMPLE | {"o2_pct": 5}).model_dump(mode="json")
    assert list(studies.for_report(de_25)) == [Study.objects.get()]


def test_a_changed_case_never_shows_the_older_result(api, de_25, monkeypatch):
    monkeypatch.setattr(combustion, "KIND", dataclasses.replace(combustion.KIND, queued=True))
    first = api.post("/api/v1/studies/", {"campaign": de_25.pk, "kind": "combustion"}).json()
    url = f"/api/v1/studies/{first['id']}/"
    second = api.patch(url, {"case": EXAMPLE | {"o2_pct": 0}}).json()
    tasks.execute(first["job"])
    assert api.get(url).json()["result"] is None
    tasks.execute(second["job"])
    assert api.get(url).json()["result"]["alpha"] == 1
