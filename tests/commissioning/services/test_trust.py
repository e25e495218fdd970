import pytest

from calculations.trust.presets import PRESETS
from commissioning.models.instruments import CampaignInstrument
from commissioning.services import balances, campaigns, trust, tuning


def test_the_published_cards_get_their_verdicts(de_25, dkvr):
    assert trust.serious_remarks(balances.balance(de_25)) == []
    b = balances.balance(dkvr)
    assert trust.assess(b).reconciliation.findings[0].suspects[0].group == "water"
    codes = [remark.code for remark in trust.serious_remarks(b)]
    assert codes[0] == "reconciliation_suspect"
    assert {w.code for run in b.card_runs for w in run.balance.warnings if w.severity == "serious"} <= set(codes)


@pytest.mark.parametrize(("until", "standing"), [("2020-05-01", "valid"), ("2020-04-30", "expired"), (None, "unknown")])
def test_an_undated_run_is_of_the_campaigns_date(de_25, until, standing):
    campaigns.update_campaign(de_25, date="2020-05-01").refresh_from_db()
    for preset in ("analyser-o2", "water-meter"):
        data = PRESETS[preset].instrument(verified_until=until).model_dump(mode="json")
        CampaignInstrument.objects.create(campaign=de_25, data=data)
    (used,) = trust.assess(balances.balance(de_25)).instruments
    assert (used.standing, used.error.ru, used.range.en) == (standing, "±0,2 %", "0…21 %")


def test_an_empty_campaign_is_assessed_and_tuned(de_25):
    de_25.runs.all().delete()
    b = balances.balance(de_25)
    found = trust.assess(b)
    assert found.reconciliation.verdict == "insufficient"
    assert found.uncertainty.runs == found.checks.runs == found.instruments == trust.serious_remarks(b) == []
    assert found.checklist.items[0].state == "to_do"
    assert tuning.tune(b).sweeps == []
