"""How often reconciliation finds one 15 % fault, names it, and cries wolf, on seeded constructed campaigns.

The errors here are not those that the detector assumes: meters have a normal gain error and a bow, each campaign has
its own level of heavy-tailed noise, readings are rounded, and blowdown goes unrecorded. No instrument is assigned.
"""

import json
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from calculations.arrays import Array
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.trust.campaign import Campaign, Run
from calculations.trust.reconciliation import reconcile

FAULT = 0.15
_FUELS = ("urengoy-uzhgorod", "bukhara-ural", "mazut-40", "diesel")
_DECIMALS = {"steam_t_h": 2, "p_drum_mpa_g": 2, "t_flue_c": 0, "t_air_c": 0, "t_feed_c": 0}
_GAIN_ERRORS = {"gas_m3_h": 0.012, "fuel_kg_h": 0.012, "water_t_h": 0.015, "steam_t_h": 0.018, "output_kw": 0.02}
_OFFSETS = {"t_water_in_c": 0.35, "t_water_out_c": 0.35, "t_feed_c": 1, "t_flue_c": 3, "t_air_c": 1.5, "o2_pct": 0.2}


@dataclass
class Constructed:
    setup: Setup
    readings: dict[str, Array]

    def campaign(self) -> Campaign:
        columns = {key: values.round(_DECIMALS.get(key, 1)).tolist() for key, values in self.readings.items()}
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        return Campaign(self.setup, [Run(name=str(number), readings=row) for number, row in enumerate(rows, 1)])


def _truth(random: np.random.Generator) -> Constructed:
    count, steam, nominal_kw = int(random.integers(3, 9)), random.random() < 0.5, random.uniform(2000, 20000)
    load = np.linspace(random.uniform(0.3, 0.5), random.uniform(0.85, 1), count)
    boiler: dict[str, Any] = (
        {"kind": "steam", "nominal_steam_t_h": nominal_kw / 660} if steam else {"kind": "hot_water"}
    )
    boiler |= {"nominal_kw": nominal_kw, "q5_nominal_pct": random.uniform(0.5, 2)}
    setup = Setup.parse({"fuel": {"library": str(random.choice(_FUELS))}, "boiler": boiler})
    true: dict[str, Any] = {
        "o2_pct": random.uniform(2, 5) + 3 * (1 - load),
        "t_flue_c": random.uniform(80, 140) + 70 * load,
        "t_air_c": 20,
    }
    if steam:
        true |= {"steam_t_h": load * nominal_kw / 660, "p_drum_mpa_g": random.uniform(0.6, 1.3), "t_feed_c": 100}
        true["blowdown_pct"] = random.uniform(0, 5)
    else:
        rise = random.uniform(20, 80)
        true |= {"water_t_h": nominal_kw / 1.165 / rise, "t_water_in_c": 65, "t_water_out_c": 65 + rise * load}
    c = evaluate(setup, true)
    efficiency = c["efficiency_pct"] - c["q5_pct"] * random.normal(0, 0.3)
    heat_per_flow = evaluate(setup, {setup.fuel_flow_key: 1})["fuel_heat_kw"] * random.normal(1, 0.01)
    true[setup.fuel_flow_key] = 100 * c["measured_heat_kw"] / efficiency / heat_per_flow
    if random.random() < 0.5:
        true["output_kw"] = c["measured_heat_kw"]
    true.pop("blowdown_pct", None)
    return Constructed(setup, {key: np.broadcast_to(values, count).astype(float) for key, values in true.items()})


def constructed(random: np.random.Generator) -> Constructed:
    """Steam or hot water, gas or oil, three to eight runs; half the campaigns have a heat meter."""
    made, noise = _truth(random), random.uniform(0.3, 1)
    for key, values in made.readings.items():
        jitter, bow = noise * random.standard_t(5, len(values)), np.linspace(-1, 1, len(values)) ** 2 - 0.5
        if key in _GAIN_ERRORS:
            values *= 1 + random.normal(0, _GAIN_ERRORS[key]) + random.normal(0, 0.01) * bow + 0.008 * jitter
        elif key in _OFFSETS:
            values += _OFFSETS[key] * (random.normal() + 0.4 * jitter)
    return made


def spoil(made: Constructed, key: str, factor: float) -> None:
    """A fault of the outlet thermometer is an offset of that share of the mean rise."""
    readings = made.readings
    if key == "t_water_out_c":
        readings[key] += (factor - 1) * (readings[key] - readings["t_water_in_c"]).mean()
    else:
        readings[key] *= factor


def measure(campaigns: int = 600, seed: int = 2024) -> dict[str, float]:
    """Shares from 0 to 1. A group is named rightly only if it is named alone; with two witnesses none can be."""
    groups = {"gas_m3_h": "fuel", "fuel_kg_h": "fuel", "steam_t_h": "steam", "output_kw": "output"}
    groups |= {"water_t_h": "water", "t_water_out_c": "water"}
    random, seen = np.random.default_rng(seed), defaultdict(list)
    for _ in range(campaigns):
        seen["false_alarm_rate"].append(reconcile(constructed(random).campaign()).alarm)
        made = constructed(random)
        key = str(random.choice([key for key in groups if key in made.readings]))
        spoil(made, key, 1 + FAULT * random.choice([-1, 1]))
        found = reconcile(made.campaign())
        named = [suspect.group for suspect in found.findings[0].suspects] if found.findings else []
        alone = found.verdict == "suspect"
        seen["detection_rate"].append(found.alarm)
        seen["right_group_rate"].append(alone and named == [groups[key]])
        seen["among_suspects_rate"].append(groups[key] in named)
        seen["wrong_group_rate"].append(alone and named != [groups[key]])
        if "output_kw" in made.readings:
            seen["right_group_rate_with_heat_meter"].append(alone and named == [groups[key]])
    for _ in range(campaigns // 4):
        made = constructed(random)
        spoil(made, str(random.choice(["o2_pct", "t_flue_c"])), 1 + FAULT * random.choice([-1, 1]))
        seen["flue_fault_detection_rate"].append(reconcile(made.campaign()).alarm)
    return {f"reconciliation_{name}": round(float(np.mean(hits)), 3) for name, hits in seen.items()}


if __name__ == "__main__":
    print(json.dumps(measure(), indent=1))
