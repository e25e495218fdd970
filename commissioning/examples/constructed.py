"""A constructed campaign on a 10 t/h gas steam boiler. Nothing here was measured.

The boiler follows the simple laws below. Its gas flow closes the heat balance, and then each meter adds a small error.
"""

import math
from dataclasses import dataclass
from datetime import date, datetime, timedelta

import numpy as np

from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.text import Text
from calculations.trust.campaign import Campaign, Run, RunKind
from calculations.trust.instruments import Instrument
from calculations.trust.limits import Limits
from calculations.trust.presets import PRESETS
from calculations.tuning.load_profile import ProfileStep

TITLE = Text(
    "Constructed example: tuning a 10 t/h steam boiler", "Учебный пример (данные условные): наладка котла 10 т/ч"
)
EARLIER_TITLE = Text("Constructed example: three years before", "Учебный пример (данные условные): три года назад")
BOILER = Text("Constructed 10 t/h boiler", "Условный котёл 10 т/ч")
NOTE = Text(
    "Constructed data: nothing here was measured. Do not run a boiler by it.",
    "Данные условные, замеры не проводились. Для эксплуатации котла не применять.",
)
SETUP = Setup.parse(
    {
        "fuel": {"library": "urengoy-uzhgorod", "lhv_kj": 33400, "lhv_reference_c": 20},
        "boiler": {"kind": "steam", "nominal_steam_t_h": 10, "q5_nominal_pct": 1.2},
    }
)
LIMITS = Limits(co_limit_mg_m3=130, nox_limit_mg_m3=150)
PRICES = {"gas_price_per_m3": 8, "capital_cost": 300_000}
PROFILE = [
    ProfileStep(load_pct=load, profile_hours_h=hours) for load, hours in ((45, 1800), (60, 2400), (80, 1500), (95, 500))
]
# α after the boiler at which CO reaches 100 ppm undiluted. At 40 % the runs stop short of it.
TRUE_EDGE = {40: 1.16, 60: 1.115, 80: 1.08, 100: 1.06}
_AS_FOUND = {40: 1.62, 60: 1.48, 80: 1.39, 100: 1.33}
_TUNING = {
    40: (1.50, 1.40, 1.32, 1.26),
    60: (1.36, 1.25, 1.15, 1.10, 1.075),
    80: (1.30, 1.20, 1.115, 1.065, 1.04),
    100: (1.26, 1.17, 1.095, 1.05, 1.025),
}
_CARD = {40: 1.27, 60: 1.175, 80: 1.14, 100: 1.12}
_MINUTES: dict[RunKind, int] = {"as_found": 60, "trial": 45, "tuning": 90, "balance": 180}
_LETTERS: dict[RunKind, str] = {"as_found": "Ф", "trial": "П", "tuning": "Н", "balance": "Б"}
_METERS = "analyser-o2 analyser-co2 analyser-co analyser-nox thermocouple air-thermometer gas-meter steam-meter"
# Standard deviations within a logged run, as shares of the mean.
_LOGGED = {"steam_t_h": 0.005, "gas_m3_h": 0.004, "p_drum_mpa_g": 0.005, "t_flue_c@economiser": 0.004}


@dataclass(frozen=True)
class _Step:
    kind: RunKind
    load: int
    alpha: float


def leakage(load_pct: float) -> float:
    """Across the economiser."""
    return 0.06 * math.sqrt(100 / load_pct)


def _true_state(step: _Step, fouling_k: float) -> dict[str, float]:
    share, alpha, products = step.load / 100, step.alpha, SETUP.products
    co = 8 + 92 * math.exp((TRUE_EDGE[step.load] - alpha) / 0.02)
    nox = (48 + 28 * share) * (1 + 0.9 * (alpha - 1.1) - 0.8 * (alpha - 1.1) ** 2)
    state = {
        "steam_t_h": 10 * share,
        "p_drum_mpa_g": 1.1 + 0.15 * share,
        "t_feed_c": 102,
        "blowdown_pct": 3,
        "t_air_c": 24,
    }
    for point, here in (("@boiler", alpha), ("", alpha + leakage(step.load))):
        dilution = float(products.dry_volume(here)) / products.v_dry
        state[f"o2_pct{point}"] = float(products.o2_pct(here)) + 0.5e-4 * co / dilution
        state[f"co2_pct{point}"] = (products.co2_max_pct - 1e-4 * co) / dilution
    state |= {"co_ppm": co / dilution, "nox_ppm": nox / dilution}
    state["t_flue_c@boiler"] = 195 + 85 * share + 55 * (alpha - 1.1) + 2 * fouling_k
    state["t_flue_c"] = 92 + 42 * share + 14 * share**2 + 38 * (alpha - 1.1) + fouling_k
    trial = evaluate(SETUP, state | {"gas_m3_h": 1000})
    gas = 1000 * float(trial["heat_ratio_pct"] / trial["efficiency_pct"])
    air = alpha * gas / 860
    return state | {
        "gas_m3_h": gas,
        "burners_lit": 1,
        "p_gas_burner_kpa_g": 24 * (gas / 770) ** 2,
        "p_air_burner_kpa_g": 1.25 * air**2,
        "fan_hz": 41 * air,
        "furnace_draught_pa": 25,
    }


def _as_read(state: dict[str, float], random: np.random.Generator) -> dict[str, float]:
    # Decimals, standard deviation, and the meter's own factor.
    meters = {
        "steam_t_h": (2, 0.003 * state["steam_t_h"], 0.992),
        "gas_m3_h": (0, 0.003 * state["gas_m3_h"], 1.006),
        "o2_pct": (1, 0.02, 1),
        "co2_pct": (1, 0.03, 1),
        "t_flue_c": (0, 0.5, 1),
        "t_air_c": (0, 0.7, 1),
        "co_ppm": (0, 0.5, 1),
        "nox_ppm": (0, 0.6, 1),
        "fan_hz": (1, 0, 1),
    }
    readings = {}
    for address, value in state.items():
        decimals, noise, factor = meters.get(address.partition("@")[0], (2, 0, 1))
        at_outlet = address in ("o2_pct", "co2_pct", "co_ppm", "nox_ppm", "t_flue_c")
        readings[address + "@economiser" * at_outlet] = round(float(factor * value + random.normal(0, noise)), decimals)
    return readings


def _runs(days: list[list[_Step]], first_day: datetime, fouling_k: float, seed: int) -> list[Run]:
    random = np.random.default_rng(seed)
    found: list[Run] = []
    for day, steps in enumerate(days):
        start = first_day + timedelta(days=day)
        for step in steps:
            readings, minutes = _as_read(_true_state(step, fouling_k), random), _MINUTES[step.kind]
            logged = _LOGGED | {"o2_pct@economiser": 0.03} if step.kind in ("tuning", "balance") else {}
            found.append(
                Run(
                    name=f"{_LETTERS[step.kind]}-{1 + sum(run.kind == step.kind for run in found)}",
                    kind=step.kind,
                    start=start,
                    end=start + timedelta(minutes=minutes),
                    readings=readings,
                    deviations={address: round(share * readings[address], 4) for address, share in logged.items()},
                    counts=dict.fromkeys(logged, minutes),
                )
            )
            start += timedelta(minutes=minutes + 30)
    return found


def runs() -> list[Run]:
    """Four as found, a trial, nineteen tuning and four balance runs, in the order of time."""
    days = [[_Step("as_found", load, alpha) for load, alpha in _AS_FOUND.items()] + [_Step("trial", 100, 1.3)]]
    days += [[_Step("tuning", load, alpha) for alpha in alphas] for load, alphas in _TUNING.items()]
    card = [_Step("balance", load, alpha) for load, alpha in _CARD.items()]
    return _runs([*days, card[:2], card[2:]], datetime(2025, 10, 13, 8), 0, seed=1)


def earlier_runs() -> list[Run]:
    """The balance runs of three years before, with more air and fouled tubes, to lay over this year's."""
    days = [[_Step("balance", load, alpha + 0.1)] for load, alpha in _CARD.items()]
    return _runs(days, datetime(2022, 10, 10, 8), 14, seed=2)


def instruments() -> list[Instrument]:
    """Named in the current language."""
    keys = [*_METERS.split(), "resistance-thermometer", "pressure-gauge"]
    return [PRESETS[key].instrument(verified_until=date(2026, 6, 30)) for key in keys]


def campaign() -> Campaign:
    return Campaign(SETUP, runs(), instruments())
