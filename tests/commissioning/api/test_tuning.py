"""Instruments, criteria, checks and tuning over the API."""

import pytest

from calculations.trust.uncertainty import uncertainty
from calculations.tuning.tuning import tune
from commissioning.examples import campaigns as examples
from commissioning.examples import constructed
from tests.records import api_of


def get(api, campaign, part):
    response = api.get(f"/api/v1/campaigns/{campaign.pk}/{part}")
    assert response.status_code == 200, response.json()
    return response.json()


def patch(api, campaign, part, body):
    return api.patch(f"/api/v1/campaigns/{campaign.pk}/{part}/", body, format="json")


def add(api, **body):
    return api.post("/api/v1/instruments/", body, format="json").json()


def test_the_stored_example_gives_what_the_constructed_one_does(api, organisation):
    campaign, plain = examples.load(organisation, "constructed"), constructed.campaign()
    tuned = get(api, campaign, "tuning/")
    assert [s["alpha_edge"] for s in tuned["sweeps"]] == pytest.approx([s.alpha_edge for s in tune(plain).sweeps])
    assert 91.8 < tuned["weighted_efficiency"]["profile_efficiency_pct"] < 93
    last = get(api, campaign, "uncertainty/")["runs"][-1]["figures"]
    assert [f["uncertainty"] for f in last] == pytest.approx(
        [f.uncertainty for f in uncertainty(plain).runs[-1].figures]
    )
    assert {item["state"] for item in get(api, campaign, "checklist/")["items"]} == {"done"}
    assert get(api, campaign, "reconciliation/")["verdict"] == "consistent"
    changes = get(api, campaign, "overlay/")["changes"]
    assert [change["overlay_gain_pct"] > 1 for change in changes] == [True] * 4

    before = tuned["sweeps"][-1]["alpha_recommended"]
    assert (
        patch(api, campaign, "criteria", {"tuning": {"alpha_margin": 0.08}}).json()["limits"]["co_limit_mg_m3"] == 130
    )
    after = get(api, campaign, "tuning/")["sweeps"][-1]
    assert after["alpha_recommended"] == pytest.approx(before + 0.03)
    assert "card_below_recommended" in [warning["code"] for warning in after["warnings"]]

    campaign.delete()
    assert examples.load(organisation, "constructed").boiler.campaigns.count() == 2


def test_error_bars_are_the_uncertainties(api, de_25):
    charts = get(api, de_25, "charts/")["charts"]
    bars = {chart["key"]: [series["error"] for series in chart["series"]] for chart in charts}
    runs = get(api, de_25, "uncertainty/")["runs"]
    for key, address in (("efficiency", "efficiency_pct"), ("excess-air", "alpha")):
        spreads = [f["uncertainty"] for run in runs for f in run["figures"] if f["address"] == address]
        assert pytest.approx(spreads) in filter(None, bars[key])
    # The assumed gas meter: 2 % as a limit, so 2·2/√3 % at k = 2.
    flows = sorted(de_25.rows.get(address="gas_m3_h").readings.values_list("value", flat=True))
    assert bars["gas-flow"][0] == pytest.approx([flow * 0.04 / 3**0.5 for flow in flows], rel=1e-4)
    assert not any(bars["burner-pressures"])


def test_a_campaign_keeps_its_copy_until_it_is_refreshed(api, de_25):
    meter = {"name": "СГ-16", "measures": ["gas_m3_h"], "meter": {"of_reading_pct": 1}, "verified_until": "2001-01-01"}
    made = add(api, channel=meter)
    copy = patch(api, de_25, "instruments", {"assigned": {"gas_m3_h": made["id"]}}).json()["assigned"]["gas_m3_h"]
    api.patch(
        f"/api/v1/instruments/{made['id']}/", {"channel": meter | {"verified_until": "2999-01-01"}}, format="json"
    )
    assert [w["code"] for w in get(api, de_25, "checks/")["warnings"]] == ["verification_expired"]
    assert api.get(f"/api/v1/campaign-instruments/{copy}/").json()["outdated"] is True
    assert api.post(f"/api/v1/campaign-instruments/{copy}/refresh/").json()["outdated"] is False
    api.delete(f"/api/v1/instruments/{made['id']}/")
    assert [use["standing"] for use in get(api, de_25, "instruments/")["used"]] == ["valid"]
    assert patch(api, de_25, "instruments", {"assigned": {"gas_m3_h": None}}).json()["used"] == []
    assert not de_25.instruments.exists()


def test_each_sampling_point_takes_its_own_instrument(api, dkvr):
    first, second = (add(api, preset="analyser-o2")["id"] for _ in range(2))
    points = ("o2_pct@boiler", "o2_pct@economiser")
    assigned = patch(api, dkvr, "instruments", {"assigned": dict.fromkeys(points, first)}).json()["assigned"]
    assert assigned[points[0]] == assigned[points[1]]
    used = patch(api, dkvr, "instruments", {"assigned": {points[1]: second}}).json()["used"]
    assert [use["addresses"] for use in used] == [[points[0]], [points[1]]]


def test_bad_input_names_its_field_and_changes_nothing(api, de_25, dkvr, outsider):
    strangers, barometer = add(api_of(outsider), preset="gas-meter")["id"], add(api, preset="barometer")["id"]
    for key in (strangers, barometer):
        assert list(patch(api, de_25, "instruments", {"assigned": {"gas_m3_h": key}}).json()) == ["assigned.gas_m3_h"]
    assert list(patch(api, de_25, "instruments", {"assigned": {"nothing": None}}).json()) == ["assigned.nothing"]
    assert list(patch(api, de_25, "criteria", {"tuning": {"alpha_margin": -1}}).json()) == ["tuning.alpha_margin"]
    assert patch(api, de_25, "criteria", [1]).status_code == 400
    assert list(add(api, channel={"name": "x", "meter": {"absolute": 1}})["channel"]) == ["measures"]
    assert list(add(api)) == ["channel"]
    for query, field in (
        ("operator-curve/?load_pct=5", "load_pct"),
        ("operator-curve/?load_pct=nan", "load_pct"),
        (f"overlay/?with={dkvr.pk}", "with"),
    ):
        response = api.get(f"/api/v1/campaigns/{de_25.pk}/{query}")
        assert (response.status_code, list(response.json())) == (400, [field])
    assert not de_25.instruments.exists()
    assert get(api, de_25, "criteria/")["tuning"]["alpha_margin"] == 0.05


def test_a_profile_outside_the_tested_loads_says_which_step(api, de_25):
    patch(api, de_25, "criteria", {"profile": [{"load_pct": 5, "profile_hours_h": 100}]})
    tuned = get(api, de_25, "tuning/")
    assert tuned["weighted_efficiency"] is None
    assert ("profile_unavailable", "profile[0].load_pct") in [(w["code"], w["field"]) for w in tuned["warnings"]]
