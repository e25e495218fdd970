import pytest

from calculations.text import for_storage
from calculations.thermal import templates
from commissioning.services import studies
from commissioning.starts.hydraulics import STARTS
from frontend.forms.case import CaseForm


def start(owner, kind):
    return STARTS[kind](studies.new_study(owner, kind))


def keep(owner, kind, case=None):
    study = studies.new_study(owner, kind)
    study.case = study.entry.case_type.parse(case or start(owner, kind)).model_dump(mode="json")
    study.result = for_storage(study.entry.run(study.case))
    study.save()
    return study


def test_draught_starts_from_the_template_and_the_campaign(de_25):
    case = start(de_25.boiler, "draught")
    assert (case["boiler"]["template"], case["point"]["t_feed_c"]) == ("de-25", 102)
    assert case["fuel"] == de_25.setup["fuel"]
    assert [run["p_air_burner_kpa_g"] for run in case["measured"]] == pytest.approx([0.8, 1.4, 2.3, 2.5])
    assert len(keep(de_25.boiler, "draught").result["gauges"]) == 4


def test_a_saved_thermal_model_comes_before_the_template(de_25):
    saved = keep(de_25.boiler, "thermal", templates.example("de-16"))
    assert start(de_25, "draught")["boiler"] == saved.case["boiler"]


def test_a_conversion_hands_on_its_circuit_and_that_its_orifice(de_25):
    converted = keep(de_25.boiler, "conversion").result
    assert keep(de_25.boiler, "water-circuit").result["circuit_loss_kpa"] == pytest.approx(
        converted["circuit_loss_kpa"]
    )
    assert keep(de_25.boiler, "orifice").result["orifice_bore_mm"] == pytest.approx(
        converted["orifice_bore_mm"], rel=1e-3
    )


def test_a_converted_boiler_starts_at_its_tested_flow(dkvr):
    found = keep(dkvr.boiler, "water-circuit")
    assert found.result["water_t_h"] == pytest.approx(198 * 0.9825, rel=1e-3)
    assert all("check" in link["name"] for link in found.case["links"])


def test_the_fan_drive_takes_the_exhauster_of_the_draught_study(de_25):
    exhauster = keep(de_25.boiler, "draught").result["exhauster"]
    case = start(de_25.boiler, "fan-drive")
    assert case["fan"]["fan_full_flow_m3_h"] == exhauster["fan_full_flow_m3_h"]
    assert case["duty"][-1] == {"fan_flow_pct": round(exhauster["fan_nominal_flow_pct"])}


@pytest.mark.parametrize("kind", STARTS)
@pytest.mark.parametrize("model", ["", "Vitomax 200", "КВГМ-10"])
def test_any_boiler_gets_a_form(dkvr, kind, model):
    dkvr.boiler.model = model
    study = studies.new_study(dkvr.boiler, kind)
    case = STARTS[kind](study)
    assert not CaseForm(study.entry.case_type, "si", case).has_errors
    assert kind != "draught" or study.entry.run(case).gas_path_loss_pa > 0
