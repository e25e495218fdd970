import copy
import math

import pytest

from calculations.balance.setup import Setup
from calculations.trust.campaign import Campaign, Run
from calculations.trust.reconciliation import Reconciling, reconcile
from commissioning.examples import constructed
from commissioning.examples.cards import DE_25, DKVR_6_5
from commissioning.validation.check import published


def from_card(card):
    dataset = card.dataset()
    columns = dataset.readings()
    rows = [{a: v[i] for a, v in columns.items() if math.isfinite(v[i])} for i in range(dataset.count)]
    return Campaign(card.setup, [Run(name=str(i + 1), readings=row | card.assumed) for i, row in enumerate(rows)])


def spoiled(factors, *, heat_meter=True, only=None):
    sound, runs = constructed.campaign(), []
    for place, index in enumerate(sound.of_kind("as_found", "balance")):
        readings = dict(sound.runs[index].readings)
        if heat_meter:
            readings["output_kw"] = sound.rows[index]["useful_heat_kw"] * (1.01 + 0.004 * (-1) ** place)
        if only in (None, place):
            readings |= {key: readings[key] * factor for key, factor in factors.items()}
        runs.append(Run(name=f"r{place}", readings=readings))
    return Campaign(sound.setup, runs)


def named(found):
    return [suspect.group for suspect in found.findings[0].suspects]


def test_the_dkvr_card_points_at_the_water_side():
    found = reconcile(from_card(DKVR_6_5))
    assert (found.verdict, named(found)) == ("suspect", ["water"])
    # The card's water side is 127 to 147 % of the fuel's heat, at an efficiency of 95 %.
    assert 33 < found.findings[0].suspects[0].bias_pct < 55
    assert "water side" in found.message.en
    assert "тепло по воде" in found.message.ru


def test_without_its_stated_output_the_dkvr_card_cannot_tell_water_from_gas():
    found = reconcile(from_card(DKVR_6_5), Reconciling(output_measured=False))
    assert (found.verdict, set(named(found))) == ("ambiguous", {"water", "fuel"})
    assert all(run.reconciled_output_kw is None for run in found.runs)


def test_the_de_25_card_raises_no_alarm():
    assert reconcile(from_card(DE_25)).verdict == "consistent"


@pytest.mark.parametrize(("number", "alarm"), [(1, True), (2, False)])
def test_184_percent_is_an_alarm_and_102_on_a_small_rise_is_not(number, alarm):
    run = published("vv-400-tests")["runs"][number]
    readings = {key: run[key] for key in ("water_t_h", "fuel_kg_h", "co2_pct", "t_flue_c")}
    readings |= {"t_water_in_c": run["t_in_c"], "t_water_out_c": run["t_out_c"], "t_air_c": 18, "q5_pct": 0.5}
    campaign = Campaign(Setup.parse({"fuel": {"library": "diesel"}}), [Run(name="1", readings=readings)])
    assert reconcile(campaign).alarm is alarm


@pytest.mark.parametrize(("key", "group"), [("gas_m3_h", "fuel"), ("steam_t_h", "steam"), ("output_kw", "output")])
@pytest.mark.parametrize("bias", [-15, 15])
def test_a_fault_is_named_and_sized(key, group, bias):
    campaign = spoiled({key: 1 + bias / 100})
    before = copy.deepcopy([run.readings for run in campaign.runs])
    found = reconcile(campaign)
    assert (found.verdict, named(found)) == ("suspect", [group])
    assert found.findings[0].suspects[0].bias_pct == pytest.approx(bias, abs=2.5)
    assert [run.readings for run in campaign.runs] == before
    sound = spoiled({}).rows[-1]
    assert found.runs[-1].reconciled_fuel_h == pytest.approx(sound["gas_m3_h"], rel=0.02)
    assert found.runs[-1].reconciled_output_kw == pytest.approx(sound["useful_heat_kw"], rel=0.02)


def test_a_slip_in_one_run_names_that_run():
    found = reconcile(spoiled({"gas_m3_h": 1.1}, only=5))
    assert [(finding.run, len(finding.suspects)) for finding in found.findings] == [(5, 1)]
    assert "Run r5" in found.message.en


def test_two_faults_leave_no_measurement_trusted():
    found = reconcile(spoiled({"gas_m3_h": 1.3, "steam_t_h": 0.8}))
    assert (found.verdict, found.findings) == ("ambiguous", [])
    assert found.runs[0].reconciled_output_kw is None


def test_an_output_worked_out_from_a_faulty_gas_meter_does_not_blame_the_steam():
    campaign = spoiled({"gas_m3_h": 1.15}, heat_meter=False)
    runs = [
        Run(name=run.name, readings=run.readings | {"output_kw": r["fuel_heat_kw"] * r["efficiency_pct"] / 100})
        for run, r in zip(campaign.runs, campaign.rows, strict=True)
    ]
    found = reconcile(Campaign(campaign.setup, runs))
    assert found.verdict == "ambiguous"
    assert "output_not_independent" in [notice.code for notice in found.warnings]


def test_reconciled_figures_close_the_balance_and_are_surer_than_any_witness():
    campaign = spoiled({})
    for run, row in zip(reconcile(campaign).runs, campaign.rows, strict=True):
        fuel_kw = row["fuel_heat_kw"] * run.reconciled_fuel_h / row["gas_m3_h"]
        assert fuel_kw * run.reconciled_efficiency_pct / 100 == pytest.approx(run.reconciled_output_kw)
        assert run.reconciled_spread_pct < min(witness.uncertainty_pct for witness in run.witnesses)


def test_one_witness_is_not_enough(one_run):
    assert reconcile(one_run()).verdict == "insufficient"
