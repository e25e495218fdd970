from datetime import timedelta

import pytest

from calculations.trust.campaign import Campaign
from calculations.trust.programme import Programme, checklist
from commissioning.examples import constructed

RUNS = constructed.runs()


def left(runs, programme=None):
    items = checklist(Campaign(constructed.SETUP, runs, constructed.instruments()), programme).items
    return {i.code.removeprefix("programme_"): [text.en for text in i.details] for i in items if i.state == "to_do"}


def test_the_example_meets_the_programme():
    assert {item.state for item in checklist(constructed.campaign()).items} == {"done"}


def test_a_missing_balance_run_is_named_by_its_load():
    assert left(RUNS[:-1]) == {"balance_runs": ["At 99 %: 1 more."]}


def test_the_lowest_load_is_asked_for():
    assert left([run for run in RUNS if run.readings["steam_t_h"] > 5])["loads"] == [
        "Test at 40 %.",
        "Loads tested: 3.",
    ]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"end": RUNS[-1].start + timedelta(hours=1)}, "balance_length"),
        ({"start": RUNS[-1].start - timedelta(minutes=20)}, "pauses"),
        ({"deviations": {"steam_t_h": 0.2}}, "steadiness"),
    ],
)
def test_a_broken_rule_names_the_run(change, code):
    found = left([*RUNS[:-1], RUNS[-1].model_copy(update=change)])
    assert list(found) == [code]
    assert "Б-4" in found[code][0]


def test_a_stricter_accuracy_fails_at_low_load():
    assert len(left(RUNS, Programme(efficiency_within_pct=1.5))["accuracy"]) == 1


def test_what_cannot_be_judged_is_not_called_done(one_run):
    campaign = one_run({"t_water_in_c": 50, "t_water_out_c": 70})
    states = {item.code: item.state for item in checklist(campaign, Programme(type_test=True)).items}
    assert {states[f"programme_{code}"] for code in ("balance_length", "pauses", "steadiness", "verification")} == {
        "unknown"
    }
    assert states["programme_type_test"] == "to_do"
