"""Campaigns are checked while they are being typed in, so any part of one may be missing or wrong."""

import random

from hypothesis import given
from hypothesis import strategies as st

from calculations.balance.setup import Setup
from calculations.trust.campaign import RUN_KINDS, Campaign, Run
from calculations.trust.checks import check
from calculations.trust.programme import checklist
from calculations.trust.reconciliation import reconcile
from calculations.trust.uncertainty import uncertainty
from calculations.tuning.tuning import tune
from commissioning.examples import constructed

RUNS = constructed.runs()
WATER = {"water_t_h": 150, "t_water_in_c": 70, "t_water_out_c": 95, "output_kw": 4500, "fuel_kg_h": 600}
SETUPS = [
    constructed.SETUP,
    Setup.parse({"fuel": {"library": "mazut-40"}, "boiler": {"kind": "hot_water", "nominal_kw": 6500}}),
    Setup.parse({"fuel": {"library": "kuznetsk-d"}, "method": "ravich"}),
]


def numbers(value):
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from numbers(item)
    elif isinstance(value, float):
        yield value


def damaged(seed, count, harm):
    dice, runs = random.Random(seed), []
    for run in dice.sample(RUNS, count):
        kept = {a: v for a, v in (run.readings | WATER).items() if dice.random() > harm}
        readings = {a: v * dice.choice([0, 0.1, 0.8, 1.3, 10]) if dice.random() < harm else v for a, v in kept.items()}
        kind = dice.choice(list(RUN_KINDS)) if dice.random() < harm else run.kind
        runs.append(Run(**dict(run) | {"readings": readings, "kind": kind}))
    return Campaign(dice.choice(SETUPS), runs)


@given(st.integers(0, 10**6), st.sampled_from([0, 1, 2, 6, 14, 28]), st.sampled_from([0, 0.05, 0.2, 0.6, 1]))
def test_every_result_is_finite(seed, count, harm):
    campaign = damaged(seed, count, harm)
    for calculate in (uncertainty, reconcile, check, checklist, tune):
        result = calculate(campaign)
        assert all(abs(number) < 1e300 for number in numbers(result.model_dump()))
        assert " nan" not in result.model_dump_json()
