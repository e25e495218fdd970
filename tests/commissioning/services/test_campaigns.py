"""The two published cards as campaigns, and what editing does to them."""

import pytest

from calculations.notices import InputError
from commissioning import importers
from commissioning.models import Reading
from commissioning.services import balances, campaigns, cards, readings, run_import
from commissioning.services.charts import campaign_charts
from commissioning.services.readings import Entry
from commissioning.validation.check import published


def card_lines(campaign, system="technical"):
    return {line.address: line for line in cards.card(balances.balance(campaign), system).table.lines}


def values(line):
    return [cell.value for cell in line.cells]


@pytest.mark.parametrize(("fixture", "case"), [("de_25", "de-25-card"), ("dkvr", "dkvr-6.5-card")])
def test_the_card_gives_the_published_efficiency(request, fixture, case):
    lines = card_lines(request.getfixturevalue(fixture))
    assert values(lines["efficiency_pct"]) == pytest.approx(published(case)["published"]["efficiency_pct"], abs=0.15)


def test_the_dkvr_card_keeps_its_range_and_blames_its_water_side(dkvr):
    campaigns.update_campaign(dkvr, card_rows=["furnace_draught_pa", "direct_efficiency_pct", "water_m3_h"])
    card = cards.card(balances.balance(dkvr), "si")
    draught, direct, water = card.table.lines
    assert (draught.cells[0].text, str(draught.unit)) == ("2.5…5.0", "kgf/m²")
    assert values(direct) == [None] * 5
    assert water.cells[0].doubt.code == "direct_efficiency_impossible"
    assert "141 / 147 / 127 / 131 / 133 %" in card.warnings[0].message.en


def test_everything_follows_an_edit(de_25):
    before = values(card_lines(de_25)["efficiency_pct"])
    readings.write(de_25, [Entry(de_25.runs.first(), "t_flue_c@economiser", "200")])
    after = values(card_lines(de_25)["efficiency_pct"])
    assert after[0] == pytest.approx(before[0] - 0.01 * 4.9 * 60, abs=0.03)  # Ravich's z is 4.9 at 9.44 % CO2
    assert after[1:] == before[1:]
    assert campaign_charts(balances.balance(de_25))[0].series[0].y == after


def test_the_card_has_balance_runs_only_by_rising_load(de_25):
    first, second, *_ = de_25.runs.all()
    campaigns.update_run(second, kind="tuning")
    readings.write(de_25, [Entry(first, "steam_t_h", "24")])
    assert values(card_lines(de_25)["steam_t_h"]) == [19.93, 21.69, 24]


@pytest.mark.parametrize("text", ["21", "25", "abc", "3-4"])
def test_a_bad_reading_is_kept_named_and_harms_no_other_run(de_25, text):
    run = de_25.runs.first()
    readings.write(de_25, [Entry(run, "o2_pct@economiser", text)])
    first, *others = balances.balance(de_25).runs
    assert first.cells["o2_pct@economiser"].text == text
    assert [w.field for w in first.balance.warnings if w.severity == "serious"] == ["o2_pct@economiser"]
    assert first.values["alpha"] == pytest.approx(1.22, abs=0.01)  # from CO2
    assert all("efficiency_pct" in other.values for other in others)


def test_a_campaign_keeps_its_own_copy_of_the_boiler(de_25):
    before = values(card_lines(de_25)["q5_pct"])
    de_25.boiler.passport["q5_nominal_pct"] = 3
    de_25.boiler.save()
    de_25.refresh_from_db()
    assert values(card_lines(de_25)["q5_pct"]) == before


def test_a_table_that_fails_adds_nothing(de_25, monkeypatch):
    monkeypatch.setattr(campaigns, "MOST_RUNS", 5)
    before = Reading.objects.count()
    with pytest.raises(InputError):
        run_import.add_runs(de_25, importers.read("O2;%;3;4\nТемпература уходящих газов;°C;150;160".encode(), "a.csv"))
    assert (de_25.runs.count(), Reading.objects.count()) == (4, before)


def test_empty_economiser_rows_put_a_warning_on_the_card(dkvr):
    assert "outlet_unmeasured" not in {w.code for w in cards.card(balances.balance(dkvr), "si").warnings}
    Reading.objects.filter(row__address__endswith="@economiser").delete()
    assert "outlet_unmeasured" in {w.code for w in cards.card(balances.balance(dkvr), "si").warnings}
