import pytest

from calculations import kinds
from calculations.fuels.fuel import Fuel
from calculations.thermal import templates
from commissioning.modelling import boilers
from commissioning.models import Boiler, Study
from commissioning.services import studies
from commissioning.starts import offers
from tests.modelling import calibrated, finished, keep, model_for, start


@pytest.mark.parametrize(
    ("name", "passport", "fuel", "expected"),
    [
        ("ДКВР-6,5-13", {"kind": "hot_water", "nominal_kw": 7500}, "gas", "dkvr-6.5-water"),
        ("ДКВр 10/13", {"kind": "steam", "nominal_steam_t_h": 10}, "gas", "dkvr-10"),
        ("ДЕ-25-14ГМ", {"kind": "steam", "nominal_steam_t_h": 25}, "liquid", "de-25"),
        ("КВГМ-20", {"kind": "hot_water", "nominal_kw": 23260}, "gas", "kvgm-20"),
        ("Котёл №1", {"kind": "hot_water", "nominal_kw": 1800}, "gas", "three-pass"),
        ("Котёл №1", {"kind": "hot_water", "nominal_kw": 300}, "solid", "small-grate"),
        ("", {"kind": "steam", "nominal_kw": 2600}, "gas", "de-4"),
    ],
)
def test_a_boiler_finds_its_template(name, passport, fuel, expected):
    assert boilers.template_for(Boiler(model=name, passport=passport), fuel) == expected


def test_a_model_takes_the_passport_and_fuel_and_studies_take_its_calibration(owner, dkvr):
    case = start(dkvr.boiler, "thermal")
    assert (case["boiler"]["q5_nominal_pct"], case["fuel"]) == (0.72, dkvr.setup["fuel"])
    fitted = calibrated(dkvr, owner).typed_result.calibrated.boiler.factors
    sweep = start(dkvr.boiler, "thermal-sweep")
    assert sweep["boiler"]["factors"] == pytest.approx(dict(fitted), abs=1e-4)


@pytest.mark.parametrize("template", ["vv-400", "kpazh-6.5", "small-grate"])
def test_every_suited_study_starts_from_a_valid_case(owner, dkvr, template):
    example = templates.example(template)
    example["boiler"]["furnace"].setdefault("furnace_diameter_m", 1.2 if template == "kpazh-6.5" else None)
    dkvr.boiler.passport["kind"] = templates.TEMPLATES[template].boiler["kind"]
    studies.save(studies.new_study(dkvr.boiler, "thermal"), owner, example)
    for kind in set(offers.on_the_model(dkvr.boiler)) - {"water-circuit", "draught"}:
        case = start(dkvr.boiler, kind)
        unknown = {"grate-position": {"t_ash_softening_c": 1100}}
        parsed = kinds.get(kind).case_type.parse(case | unknown.get(kind, {}))
        assert kind == "furnace-wall" or parsed.boiler.template == template


def test_a_boiler_offers_what_suits_it(owner, dkvr, de_25):
    studies.save(studies.new_study(dkvr.boiler, "thermal"), owner, templates.example("vv-400"))
    for campaign, expected in ((dkvr, {"tube-insert"}), (de_25, {"conversion"})):
        assert {"tube-insert", "grate-position", "conversion"} & set(offers.offered(campaign.boiler)) == expected


def test_a_variant_feeds_savings_from_its_page_and_in_the_api(owner, pages, api, de_25):
    model_for(de_25.boiler, owner)
    study = studies.new_study(de_25.boiler, "thermal-variants")
    study = finished(studies.save(study, owner, start(de_25.boiler, study.kind)))
    assert "Yearly savings: Variant 1" in pages.get(f"/studies/{study.pk}/").text
    assert "5000 h" in pages.post(f"/studies/{study.pk}/savings/", {"variant": "1"}, follow=True).text
    assert not Study.objects.get(kind="savings").in_report

    url = f"/api/v1/studies/{study.pk}/savings/"
    assert api.post(url, {"variant": 2}).status_code == 400
    saved = api.post(url, {"variant": 1, "hours_per_year_h": 1000}).json()["result"]
    assert saved["measures"][0]["gas_saved_m3"] == pytest.approx(
        1000 * study.result["rows"][1]["variant_saving_fuel_h"], rel=0.01
    )


def test_a_fire_tube_boiler_is_offered_no_conversion(de_25):
    keep(de_25.boiler, "thermal", templates.example("kpazh-6.5"))
    assert "conversion" not in offers.offered(de_25.boiler)


def test_a_campaigns_study_takes_its_fuel_and_its_steam_conditions(de_25):
    keep(de_25.boiler, "thermal", templates.example("de-25") | {"fuel": {"library": "diesel"}})
    own, tested = (start(record, "thermal-sweep") for record in (de_25.boiler, de_25))
    assert (own["fuel"]["kind"], own["point"]["t_feed_c"]) == ("liquid", 100)
    assert (tested["fuel"], tested["point"]["t_feed_c"]) == (de_25.setup["fuel"], 102)
    assert kinds.get("thermal-sweep").case_type.parse(tested).boiler.q5_nominal_pct == 0.73


def test_a_two_drum_boiler_on_coal_starts_with_a_grate(dkvr):
    dkvr.setup["fuel"] = Fuel.parse({"library": "kuznetsk-d"}).model_dump(mode="json")
    dkvr.save()
    model = keep(dkvr.boiler, "thermal").typed_case
    assert (model.boiler.furnace.kind, model.fly_ash_share_pct < 50) == ("grate", True)


def test_a_template_of_another_size_is_not_passed_off_as_the_boiler():
    def codes(**boiler):
        case = templates.example("de-10")
        return {w.code for w in kinds.get("thermal").run(case | {"boiler": case["boiler"] | boiler}).warnings}

    assert "template_of_another_size" in codes(nominal_steam_t_h=4)
    assert "template_of_another_size" not in codes() | codes(nominal_steam_t_h=4, passport_checked=True)
