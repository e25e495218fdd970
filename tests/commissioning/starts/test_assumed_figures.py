"""A figure that a start assumed is named in the saved result until it is changed or confirmed."""

import pytest
from django.urls import reverse

from commissioning.documents import studies as printed
from commissioning.jobs import tasks
from commissioning.models import Boiler, Study
from commissioning.services import assumptions, studies
from commissioning.starts.cases import start_of
from tests.frontend.forms import fields_of, submit

LOAD = "network.heating_load_kw"


def named(study):
    return " ".join(w.message.ru for w in study.typed_result.warnings if w.code == "figures_assumed")


@pytest.fixture
def scheme(pages, de_25):
    submit(pages, reverse("site-study-new", args=[de_25.boiler.site_id, "boiler-house"]), {})
    return Study.objects.get(kind="boiler-house")


def resaved(pages, study, changes):
    submit(pages, reverse("study", args=[study.pk]), changes)
    return Study.objects.get(pk=study.pk)


def test_a_kept_load_is_named_on_the_page_and_in_the_report(pages, scheme):
    assert "тепловая сеть — расчётная нагрузка отопления" in named(scheme)
    assert "климат" not in named(scheme), "the example's own warning names it"
    page = pages.get(reverse("study", args=[scheme.pk]))
    assert "Assumed, not taken from" in page.text
    assert {f"{LOAD}?", "climate.season_days?"} <= set(fields_of(page))
    assert "Приняты условно" in repr(list(printed.study(scheme, "technical")))


def test_changing_clears_one_figure_and_confirming_clears_all(pages, scheme):
    changed = named(resaved(pages, scheme, {LOAD: "5,5"}))
    assert ("нагрузка отопления" in changed, "нагрузка ГВС" in changed) == (False, True)
    confirmed = resaved(pages, scheme, {"confirm_assumed": "on"})
    assert (named(confirmed), assumptions.fields_of(confirmed)) == ("", [])


@pytest.mark.parametrize(
    ("kind", "field"), [("boiler-house", LOAD), ("load-dispatch", "heating_load_kw"), ("water-treatment", "makeup_t_h")]
)
def test_what_is_started_from_an_assumed_load_is_assumed(pages, scheme, kind, field):
    assert field in start_of(studies.new_study(scheme.site, kind)).assumed
    resaved(pages, scheme, {"confirm_assumed": "on"})
    assert field not in start_of(studies.new_study(scheme.site, kind)).assumed


def test_a_queued_calculation_names_them_too(pages, de_25):
    submit(pages, reverse("campaign-study-new", args=[de_25.pk, "draught"]), {})
    study = Study.objects.get(kind="draught")
    assert "paths.stack.chimney_height_m" in assumptions.fields_of(study)
    tasks.execute(study.job_id)
    study.refresh_from_db()
    assert "дымовая труба" in named(study)


def test_the_api_keeps_and_confirms_them(api, de_25):
    made = api.post("/api/v1/studies/", {"site": de_25.boiler.site_id, "kind": "boiler-house"}, format="json").json()
    url, case = f"/api/v1/studies/{made['id']}/", made["case"]
    assert LOAD in made["result"]["warnings"][0]["fields"]
    case["network"]["heating_load_kw"] = 7000
    fields = api.patch(url, {"case": case}, format="json").json()["result"]["warnings"][0]["fields"]
    assert (LOAD in fields, "network.tap_water_load_kw" in fields) == (False, True)
    confirmed = api.patch(url, {"confirm_assumed": True}, format="json").json()
    assert "figures_assumed" not in [warning["code"] for warning in confirmed["result"]["warnings"]]


@pytest.mark.parametrize(
    ("system", "shown"), [("technical", [6, 1.5, 2, 13, 760]), ("si", [0.6, 150, 20, 1.3, 101.325])]
)
def test_typical_pressures_are_round_in_the_users_units(pages, owner, de_25, system, shown):
    owner.units = system
    owner.save()
    boiler = Boiler.objects.create(site=de_25.boiler.site, name="2", model="ДЕ-25", passport=de_25.boiler.passport)
    form = fields_of(pages.get(reverse("boiler-study-new", args=[boiler.pk, "conversion"])))
    names = "service.p_water_out_mpa_g service.allowed_loss_kpa paths.furnace_draught_pa point.p_drum_mpa_g"
    assert [float(form[name]) for name in [*names.split(), "paths.p_baro_kpa"]] == shown
