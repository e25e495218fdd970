import datetime

import pytest

from commissioning.examples.campaigns import EXAMPLES
from commissioning.jobs import tasks
from commissioning.modelling import calibrations
from commissioning.models import Job
from commissioning.services import readings, studies
from commissioning.services.balances import balance
from tests.frontend.forms import fields_of, submit
from tests.modelling import calibrated, model_for


def status(campaign):
    campaign.refresh_from_db()
    return calibrations.standing(balance(campaign)).status


def test_the_api_calibrates_as_a_job_and_predicts_full_load(api, owner, dkvr):
    url = f"/api/v1/campaigns/{dkvr.pk}/model/"
    assert (api.get(url).json()["status"], api.post(url).status_code) == ("no_model", 400)
    model_for(dkvr.boiler, owner)
    queued = api.post(url).json()
    assert (queued["status"], queued["calibration"]) == ("running", None)
    tasks.execute(queued["job"])
    found = api.get(url).json()["calibration"]
    assert found["stack_error_k"] < 5
    [full] = found["predicted"]
    assert (round(full["load_pct"]), full["calculated"], full["extrapolated"]) == (100, True, True)
    # The published card reads 114 °C at nine tenths of the load.
    assert 114 < full["t_flue_c"] < 130
    assert api.post(url, {"predict": [{"load_pct": 0}]}).status_code == 400


def test_a_change_of_runs_setup_or_model_puts_it_out_of_date(owner, pages, dkvr):
    study, run = calibrated(dkvr, owner), dkvr.runs.first()
    readings.write(dkvr, [readings.Entry(run, "gas_damper_pct", "18")])
    assert status(dkvr) == "current"

    for text, expected in (("75", "out_of_date"), ("74", "current")):
        readings.write(dkvr, [readings.Entry(run, "t_flue_c@economiser", text)])
        assert status(dkvr) == expected
    for moisture, expected in ((5, "out_of_date"), (10, "current")):
        dkvr.setup["air_moisture_g_kg"] = moisture
        dkvr.save()
        assert status(dkvr) == expected

    model = dkvr.boiler.studies.get(kind="thermal")
    case = model.typed_case.model_dump()
    case["boiler"]["surfaces"][1]["heating_area_m2"] = 100
    studies.save(model, owner, case)
    for url in (f"/campaigns/{dkvr.pk}/model/", f"/studies/{study.pk}/"):
        assert "out of date. Changed since: the model" in pages.get(url).text
    calibrated(dkvr, owner)
    assert status(dkvr) == "current"


def test_hotter_gas_two_years_on_shows_as_falling_heat_transfer(api, owner, dkvr):
    later = EXAMPLES["dkvr-6.5"](dkvr.boiler.site)
    later.boiler, later.date = dkvr.boiler, dkvr.date + datetime.timedelta(days=730)
    later.save()
    b = balance(later)
    places = ("t_flue_c@boiler", "t_flue_c@economiser")
    readings.write(later, [readings.Entry(run.run, at, str(run.values[at] + 15)) for run in b.runs for at in places])
    for campaign in (dkvr, later):
        calibrated(campaign, owner, predict=[])
    found = api.get(f"/api/v1/campaigns/{later.pk}/model/").json()["calibration"]
    assert found["charts"][-1]["key"] == "trend"
    furnace, bank, _ = (factor["factor_change_per_year"] for factor in found["factors"])
    assert furnace is None
    assert bank < 0


def test_an_impossible_point_is_named_at_its_field_and_stays_typed(owner, pages, dkvr):
    model_for(dkvr.boiler, owner)
    url = f"/campaigns/{dkvr.pk}/model/"
    assert "predict.0.t_feed_c" not in fields_of(pages.get(url))
    submit(pages, url, {"predict.0.t_water_in_c": "190"})
    tasks.execute(Job.objects.get(status="queued").pk)
    page = pages.get(url)
    assert [node.name for node in page.context["case_form"].root.walk() if node.errors] == ["predict.0.t_water_in_c"]
    assert fields_of(page)["predict.0.t_water_in_c"] == "190"


def test_an_actual_volume_meter_is_corrected_before_the_fit(owner, dkvr):
    dkvr.setup["gas_meter"] = "actual"
    dkvr.save()
    given = {"p_gas_meter_kpa_g": "10", "t_gas_c": "20", "p_baro_kpa": "100"}
    readings.write(
        dkvr,
        [
            readings.Entry(run, *pair, "kpa" if "kpa" in pair[0] else "c")
            for run in dkvr.runs.all()
            for pair in given.items()
        ],
    )
    case = calibrations.case_for(balance(dkvr), model_for(dkvr.boiler, owner), calibrations.Request())
    # Boyle's law.
    assert case.runs[0].gas_m3_h == pytest.approx(172 * 110 / 101.325, rel=1e-4)


def test_a_point_asks_only_for_what_its_fuel_has(owner, pages, dkvr):
    model_for(dkvr.boiler, owner)
    url, of_oil = f"/campaigns/{dkvr.pk}/model/", {"predict.0.t_fuel_c", "predict.0.q4_pct"}
    page = submit(pages, url, action="add:predict")
    assert not of_oil & set(fields_of(page))
    oil = {"predict_fuel#": "1", "predict_fuel.library": "diesel"}
    assert of_oil <= set(fields_of(submit(pages, url, oil, action="switch:predict_fuel.library", page=page)))
