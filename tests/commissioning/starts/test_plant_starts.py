"""New studies of the boiler house start from its records."""

import pytest
from django.urls import reverse
from pytest import approx

from calculations import kinds
from calculations.notices import InputError
from calculations.thermal import templates
from commissioning.jobs import tasks
from commissioning.modelling import boilers, calibrations
from commissioning.models import Boiler, Reading, Site
from commissioning.services import approvals, staleness, studies
from commissioning.services.balances import balance
from commissioning.starts import offers
from commissioning.starts.plant.curves import within_reach
from frontend.forms.case import CaseForm
from tests.frontend.forms import fields_of, submit
from tests.modelling import keep, start


def curve(campaign):
    return start(campaign.boiler.site, "load-dispatch")["boilers"][0]


@pytest.mark.parametrize("example", ["de_25", "dkvr"])
def test_every_start_can_be_calculated(request, example):
    boiler = request.getfixturevalue(example).boiler
    for record, names in ((boiler.site, offers.offered(boiler.site)), (boiler, ["burner-selection"])):
        for kind in names:
            case = start(record, kind)
            typed = {"burner_boiler_loss_pa": 800} if case.get("draught") == "pressurised" else {}
            assert kinds.get(kind).run(case | typed).sheet


def test_passports_fuel_and_furnace_are_filled_in(de_25):
    house, burner = start(de_25.boiler.site, "boiler-house"), start(de_25.boiler, "burner-selection")
    assert (house["installed_steam_t_h"], house["fuel"]) == ([25], de_25.setup["fuel"])
    assert (burner["nominal_steam_t_h"], burner["chamber"]) == (25, {"shape": "ДЕ-25-14ГМ"})


def test_a_house_without_records(organisation):
    site = Site.objects.create(organisation=organisation, name="Новая")
    assert start(site, "load-dispatch")["boilers"] == [{"name": "№ 1"}]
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


def test_a_boiler_without_tests_stays_listed_and_is_named(api, de_25):
    site = de_25.boiler.site
    Boiler.objects.create(site=site, name="Водогрейный", passport={"kind": "hot_water", "nominal_kw": 400})
    for kind in ("load-dispatch", "boiler-house"):
        result = api.post("/api/v1/studies/", {"site": str(site.pk), "kind": kind}, format="json").json()["result"]
        assert ["Водогрейный" in w["message"] for w in result["warnings"] if w["code"] == "boilers_left_out"] == [True]


def test_a_large_house_is_listed_whole():
    kind = kinds.get("load-dispatch")
    curves = [
        {"name": str(n), "source": "Card", "points": [{"output_kw": q * n, "efficiency_pct": 90} for q in (300, 1000)]}
        for n in range(1, 11)
    ]
    with pytest.raises(InputError, match="at most 8"):
        kind.run(kind.example | {"boilers": curves})
    case = kind.example | {"boilers": within_reach(curves)}
    assert not CaseForm(kind.case_type, "si", case).has_errors
    listed = kind.run(case).boilers
    assert [boiler.duty for boiler in listed] == ["out"] * 2 + ["available"] * 8
    assert "at most 8" in listed[0].source


def test_a_card_approved_after_the_sharing_is_found(owner, pages, api, de_25):
    site = de_25.boiler.site
    study = studies.save(studies.new_study(site, "load-dispatch"), owner, start(site, "load-dispatch"))
    assert staleness.warnings(study) == []
    approvals.approve(de_25, owner, reason="As published")
    assert ["card No. 1" in notice.message.en for notice in staleness.warnings(study)] == [True]
    for url in (f"/studies/{study.pk}/", f"/studies/{study.pk}/print/"):
        assert "card No. 1" in pages.get(url).text
    assert [w["code"] for w in api.get(f"/api/v1/studies/{study.pk}/").json()["warnings"]] == ["later_card"]


def test_the_page_keeps_all_of_ten_boilers(pages, de_25):
    site = de_25.boiler.site
    for n in range(2, 11):
        Boiler.objects.create(site=site, name=f"К-{n}", passport={"kind": "hot_water", "nominal_kw": 400})
    saved = submit(pages, reverse("site-study-new", args=[site.pk, "load-dispatch"]))
    assert len(site.studies.get(kind="load-dispatch").result["boilers"]) == 10
    for url in (saved.url, f"{saved.url}print/"):
        assert "Left out of the table" in pages.get(url).text


def house_of(organisation, model, **passport):
    site = Site.objects.create(organisation=organisation, name="Новая")
    Boiler.objects.create(site=site, name="1", model=model, passport={"kind": "hot_water"} | passport)
    return site


@pytest.mark.parametrize(
    ("model", "nominal_kw", "supply_c", "boiler_type"),
    [("универсал 6м", 580, 95, "cast_iron"), ("НИИСТУ-5", 580, 95, "hot_water"), ("КВГМ-10", 11630, 150, "hot_water")],
)
def test_the_schedule_and_the_water_suit_the_boilers(organisation, model, nominal_kw, supply_c, boiler_type):
    site = house_of(organisation, model, nominal_kw=nominal_kw)
    water, scheme = keep(site, "water-treatment"), keep(site, "boiler-house")
    assert (scheme.case["network"]["t_network_supply_c"], water.case["boiler_type"]) == (supply_c, boiler_type)
    assert water.case["makeup_t_h"] == approx(scheme.result["modes"][0]["makeup_t_h"], rel=0.35)


def test_the_schedule_follows_the_tested_rise_of_the_water(dkvr):
    """The published card heats its water by 27 K at 3.8 Gcal/h."""
    rise = 27 * dkvr.boiler.case.nominal_kw / 1163 / 3.8
    assert start(dkvr.boiler.site, "boiler-house")["network"]["t_network_supply_c"] == approx(70 + rise, abs=5)


def test_low_pressure_steam_is_asked_for_no_150_degrees(organisation):
    site = house_of(organisation, "", kind="steam", nominal_steam_t_h=6.5)
    model = templates.example("kpazh-6.5")
    model["point"]["p_drum_mpa_g"] = 0.2
    keep(site.boilers.get(), "thermal", model)
    assert keep(site, "boiler-house").case["network"]["t_network_supply_c"] == 115
    assert start(site, "water-treatment")["boiler_type"] == "smoke_tube"


def test_a_second_calculation_keeps_what_was_typed_for_the_first(de_25):
    site = de_25.boiler.site
    raw = {"residue_mg_kg": 300, "hardness_meq_kg": 3, "alkalinity_meq_kg": 1.5}
    typed = {
        "boiler-house": ("network", {"heating_load_kw": 7000}),
        "water-treatment": ("raw", raw),
        "load-dispatch": ("gas_price_per_m3", 7.5),
    }
    for kind, (key, value) in typed.items():
        first = keep(site, kind, start(site, kind) | {key: value})
        assert start(site, kind)[key] == first.case[key]


def test_assumed_figures_are_marked_until_they_are_edited(pages, de_25):
    def marked(page):
        return {name.removesuffix("?") for name in fields_of(page) if name.endswith("?")}

    url = reverse("site-study-new", args=[de_25.boiler.site_id, "boiler-house"])
    page = pages.get(url)
    assert {"climate.season_days", "network.heating_load_kw"} <= marked(page)
    assert not {"efficiency_pct", "installed_steam_t_h", "steam.p_drum_mpa_g", "fuel.library"} & marked(page)
    assert page.text.count(">Assumed<") == len(marked(page))
    edited = submit(pages, url, {"climate.season_days": "233"}, action="switch:kind", page=page)
    assert marked(page) - marked(edited) == {"climate.season_days"}
