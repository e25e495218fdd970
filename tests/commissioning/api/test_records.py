from importlib.resources import files

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from rest_framework.test import APIClient

from calculations import kinds
from commissioning.catalogue import CATALOGUE
from commissioning.models import ApiToken, Reading
from commissioning.validation.check import published
from tests.records import PASSWORD, api_of


def created(api, path, data):
    response = api.post(f"/api/v1/{path}/", data)
    assert response.status_code == 201, response.json()
    return response.json()


def test_from_a_site_to_the_card(api):
    site = created(api, "sites", {"name": "Котельная"})
    boiler = created(api, "boilers", {"site": site["id"], "name": "№ 1", "model": "ДЕ-25-14ГМ"})
    api.patch(f"/api/v1/boilers/{boiler['id']}/", {"passport": boiler["passport"] | {"q5_nominal_pct": 0.73}})
    fuel = {"library": "urengoy-uzhgorod", "lhv_kj": 8000 * 4.1868, "lhv_reference_c": 20}
    campaign = created(
        api, "campaigns", {"boiler": boiler["id"], "name": "2026", "setup": {"fuel": fuel, "method": "ravich"}}
    )
    url = f"/api/v1/campaigns/{campaign['id']}"
    file = SimpleUploadedFile("card.csv", (files("commissioning.examples") / "card-de-25.csv").read_bytes())
    assert api.post(f"{url}/import/", {"file": file}, format="multipart").status_code == 201

    expected = pytest.approx(published("de-25-card")["published"]["efficiency_pct"], abs=0.15)
    assert [run["efficiency_pct"] for run in api.get(f"{url}/balance/").json()["runs"]] == expected
    assert api.get(f"{url}/charts/").json()["charts"][0]["series"][0]["y"] == expected
    lines = {line["address"]: line for line in api.get(f"{url}/card/?units=si").json()["table"]["lines"]}
    assert [cell["value"] for cell in lines["efficiency_pct"]["cells"]] == expected
    assert lines["p_drum_mpa_g"]["unit"] == "MPa"
    assert "Режимная карта" in api.get(f"{url}/card/", headers={"Accept-Language": "ru"}).json()["title"]


def test_a_run_sent_back_unchanged_stays_as_typed(api, dkvr):
    before = list(Reading.objects.order_by("pk").values())
    url = f"/api/v1/runs/{dkvr.runs.first().pk}/"
    assert api.put(url, api.get(url).json()).status_code == 200
    assert list(Reading.objects.order_by("pk").values()) == before


def test_readings_own_rows_and_times(api, de_25):
    row = created(api, "rows", {"campaign": de_25.pk, "label": "Шибер", "unit": "дел."})
    readings = {"o2_pct@economiser": 3.5, "co_ppm@economiser": "12,5", row["address"]: "открыт"}
    run = created(api, "runs", {"campaign": de_25.pk, "started_at": "2026-03-01T10:00:00+05:00", "readings": readings})
    assert (run["name"], run["started_at"]) == ("5", "2026-03-01T10:00:00")
    assert run["readings"] == readings | {"co_ppm@economiser": 12.5}
    cleared = api.patch(f"/api/v1/runs/{run['id']}/", {"readings": {"co_ppm@economiser": None}}).json()
    assert set(cleared["readings"]) == {"o2_pct@economiser", row["address"]}


@pytest.mark.parametrize(
    "readings", [{"o2_pct": 25}, {"o2_pct": "abc"}, {"o2_pct@moon": 3}, {"alpha": 1.2}, {"own:1": 1}]
)
def test_a_bad_reading_is_refused_by_name_and_nothing_is_written(api, de_25, readings):
    response = api.post("/api/v1/runs/", {"campaign": de_25.pk, "readings": {"t_air_c": 20} | readings})
    assert (response.status_code, list(response.json())) == (400, [f"readings.{next(iter(readings))}"])
    assert de_25.runs.count() == 4


def test_filtering_and_paging(api, de_25, dkvr):
    page = api.get(f"/api/v1/runs/?campaign={dkvr.pk}&kind=balance&page_size=2&ordering=-position").json()
    assert (page["count"], [run["name"] for run in page["results"]]) == (5, ["5", "4"])
    assert api.get(page["next"]).json()["results"][0]["name"] == "3"


def test_a_record_cannot_be_put_under_a_strangers(outsider, reader, de_25):
    for path, parent in (
        ("runs", {"campaign": de_25.pk}),
        ("sites", {"organisation": de_25.boiler.site.organisation_id}),
    ):
        assert api_of(outsider).post(f"/api/v1/{path}/", {"name": "x", **parent}).status_code == 400
        assert api_of(reader).post(f"/api/v1/{path}/", {"name": "x", **parent}).status_code == 403


def test_every_rated_type_in_the_catalogue_makes_a_boiler(api, de_25):
    for entry in CATALOGUE.values():
        response = api.post("/api/v1/boilers/", {"site": de_25.boiler.site_id, "name": "1", "model": entry.model})
        assert response.status_code == (400 if entry.least_kw else 201)


def test_a_calculation_answers_as_the_command_does(api):
    kind = kinds.get("heat-balance")
    assert api.post("/api/v1/calculations/heat-balance/", kind.example).json() == kind.run(kind.example).model_dump(
        mode="json"
    )
    refused = api.post("/api/v1/calculations/heat-balance/", kind.example | {"runs": [{"o2_pct": 21}]})
    assert (refused.status_code, list(refused.json())) == (400, ["runs[0].o2_pct"])


@pytest.mark.parametrize("body", ['{"name": "a\\u0000"}', '{"name": "\\ud800"}', "[" * 5000, "[]", '{"name": NaN}'])
def test_a_malformed_body_is_a_400(api, body):
    assert api.post("/api/v1/sites/", body, content_type="application/json").status_code == 400


def test_a_token_is_stored_hashed_and_can_be_revoked(owner):
    client = APIClient()
    assert client.post("/api/v1/auth/token/", {"username": "owner", "password": "wrong"}).status_code == 400
    issued = created(client, "auth/token", {"username": "owner", "password": PASSWORD})
    assert issued["token"] not in str(list(ApiToken.objects.values()))
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {issued['token']}")
    assert client.delete(f"/api/v1/tokens/{issued['id']}/").status_code == 204
    assert client.get("/api/v1/me/").status_code == 401


def test_a_server_with_public_names_gives_no_first_account_over_http(db, settings):
    settings.PUBLIC_HOSTS = ["boilers.example"]
    account = {"username": "a", "password": PASSWORD, "organisation": "b"}
    assert APIClient().post("/api/v1/auth/first-account/", account).status_code == 403


def test_the_schema_is_valid_and_the_migrations_are_whole(db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")
    call_command("makemigrations", "--check", "--dry-run")
    assert "/api/v1/calculations/heat-balance/" in (tmp_path / "schema.yml").read_text(encoding="utf-8")
