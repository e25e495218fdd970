"""New studies of the boiler house start from its records."""

import pytest
from pytest import approx

from calculations import kinds
from commissioning.jobs import tasks
from commissioning.modelling import boilers, calibrations
from commissioning.models import Boiler, Reading, Site
from commissioning.services import approvals, studies
from commissioning.services.balances import balance
from commissioning.starts.plant import OFFERED, STARTS


def start(record, kind):
    return STARTS[kind](studies.new_study(record, kind))


def curve(campaign):
    return start(campaign.boiler.site, "load-dispatch")["boilers"][0]


@pytest.mark.parametrize("example", ["de_25", "dkvr"])
def test_every_start_can_be_calculated(request, example):
    boiler = request.getfixturevalue(example).boiler
    for model, record in ((Site, boiler.site), (Boiler, boiler)):
        for kind in OFFERED[model]:
            case = start(record, kind)
            typed = {"burner_boiler_loss_pa": 800} if case.get("draught") == "pressurised" else {}
            assert kinds.get(kind).run(case | typed).sheet


def test_passports_fuel_and_furnace_are_filled_in(de_25):
    house, burner = start(de_25.boiler.site, "boiler-house"), start(de_25.boiler, "burner-selection")
    assert (house["installed_steam_t_h"], house["fuel"]) == ([25], de_25.setup["fuel"])
    assert (burner["nominal_steam_t_h"], burner["chamber"]) == (25, {"shape": "ДЕ-25-14ГМ"})


def test_a_house_without_records(organisation):
    site = Site.objects.create(organisation=organisation, name="Новая")
    assert start(site, "load-dispatch") == kinds.get("load-dispatch").example
    boiler = Boiler.objects.create(site=site, name="1", passport={"kind": "hot_water", "nominal_kw": 400})
    assert "points" not in start(site, "load-dispatch")["boilers"][0]
    assert start(boiler, "burner-selection")["chamber"] == {"shape": "box"}
    assert kinds.get("boiler-house").run(start(site, "boiler-house")).nominal_kw == [400]
    assert kinds.get("water-treatment").run(start(site, "water-treatment")).recovery is None


def test_the_card_goes_before_the_model_and_the_model_before_the_tests(owner, de_25):
    tested = curve(de_25)
    assert tested["source"].startswith("Tests of")
    assert [point["efficiency_pct"] for point in tested["points"]] == approx(
        [r.values["efficiency_pct"] for r in balance(de_25).card_runs], abs=0.005
    )

    studies.save(studies.new_study(de_25.boiler, "thermal"), owner, boilers.from_template(de_25.boiler))
    tasks.execute(calibrations.calibrate(de_25, owner).job_id)
    calculated = curve(de_25)
    assert calculated["source"].startswith("Model calibrated")
    assert calculated["points"][0]["output_kw"] < calculated["least_output_kw"]

    approvals.approve(de_25, owner, reason="As published")
    Reading.objects.filter(row__address__startswith="t_flue_c").update(value=250)
    approved = curve(de_25)
    assert approved["source"].startswith("Approved card No. 1")
    assert approved | {"source": ""} == tested | {"source": ""}
