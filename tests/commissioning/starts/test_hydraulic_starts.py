import pytest

from calculations.thermal import templates
from commissioning.modelling import conversions
from commissioning.models import Reading
from commissioning.services import studies
from commissioning.services.balances import balance
from commissioning.starts.hydraulics import STARTS
from frontend.forms.case import CaseForm
from tests.modelling import keep, start


def test_draught_starts_from_the_template_and_the_campaign(de_25):
    case = start(de_25.boiler, "draught")
    assert (case["boiler"]["template"], case["point"]["t_feed_c"]) == ("de-25", 102)
    assert case["fuel"] == de_25.setup["fuel"]
    assert [run["p_air_burner_kpa_g"] for run in case["measured"]] == pytest.approx([0.8, 1.4, 2.3, 2.5])
    assert len(keep(de_25.boiler, "draught").result["gauges"]) == 4


def test_draught_starts_at_the_tested_excess_air(de_25):
    tests, point = balance(de_25), start(de_25, "draught")["point"]
    assert (point["alpha_furnace"], point["o2_pct"]) == (None, tests.card_runs[-1].values[f"o2_pct@{tests.outlet}"])


def test_a_saved_thermal_model_comes_before_the_template(de_25):
    saved = keep(de_25.boiler, "thermal", templates.example("de-16"))
    assert start(de_25.boiler, "draught")["boiler"] == saved.case["boiler"]
    assert start(de_25, "draught")["boiler"]["surfaces"] == saved.case["boiler"]["surfaces"]


def test_a_conversion_hands_on_its_circuit_and_that_its_orifice(de_25):
    converted = keep(de_25.boiler, "conversion").result
    assert keep(de_25.boiler, "water-circuit").result["circuit_loss_kpa"] == pytest.approx(
        converted["circuit_loss_kpa"]
    )
    assert keep(de_25.boiler, "orifice").result["orifice_bore_mm"] == pytest.approx(
        converted["orifice_bore_mm"], rel=1e-3
    )


@pytest.mark.parametrize(("meter_m3_h", "flow_t_h"), [(198, 3800 / 27), (130, 130 * 0.9825)])
def test_a_converted_boiler_starts_at_its_tested_flow_unless_the_heat_denies_it(dkvr, meter_m3_h, flow_t_h):
    """The published card takes up 3.8 Gcal/h over 27 K, which its 198 m³/h cannot be."""
    Reading.objects.filter(row__address="water_m3_h").update(value=meter_m3_h)
    found = keep(dkvr.boiler, "water-circuit")
    assert found.result["water_t_h"] == pytest.approx(flow_t_h, rel=5e-3)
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
    case = start(dkvr.boiler, kind)
    assert not CaseForm(study.entry.case_type, "si", case).has_errors
    assert kind != "draught" or study.entry.run(case).gas_path_loss_pa > 0


@pytest.mark.parametrize("template", ["de-25", "dkvr-10-superheated"])
def test_the_burner_and_the_ducts_outlive_the_conversion(de_25, owner, template):
    """The draught study must find what the conversion found, though the nominal flows have grown."""
    keep(de_25.boiler, "thermal", templates.example(template))
    case = start(de_25.boiler, "conversion")
    case["paths"]["air"][-1]["rated_loss_pa"] = 777
    case["paths"]["flue"].append({"kind": "known", "rated_loss_pa": 150, "after_surface": 2})
    conversion = keep(de_25.boiler, "conversion", case)
    conversions.adopt(conversion, owner)
    de_25.boiler.refresh_from_db()
    draught = keep(de_25.boiler, "draught")
    assert (draught.case["paths"]["air"][-1]["rated_loss_pa"], draught.case["measured"]) == (777, [])
    for key in ("air_path_loss_pa", "gas_path_loss_pa"):
        assert draught.result[key] == pytest.approx(conversion.result["draught"][key], rel=1e-3)
    assert "points" not in start(de_25.boiler.site, "load-dispatch")["boilers"][0]


def test_passes_cut_from_typical_rows_say_so(de_25):
    case = start(de_25.boiler, "conversion")
    case["groups"][0]["name"] = "Side screen"
    keep(de_25.boiler, "conversion", case)
    names = [link["name"] for link in start(de_25.boiler, "water-circuit")["links"]]
    assert (names[2], names[-1].endswith("(typical: check)")) == ("Pass 1", True)
    assert start(de_25.boiler, "conversion")["groups"][0]["name"] == "Side screen"
