"""The independent measurements of each run's heat output, and how their errors hang together."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from calculations.arrays import Array, as_array
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.propagation import UNSHARED, Propagation

Group = Literal["fuel", "water", "steam", "output", "flue"]
GROUPS: dict[Group, Text] = {
    "fuel": Text("Fuel flow", "Расход топлива"),
    "water": Text("Water side", "Водяная сторона"),
    "steam": Text("Steam side", "Паровая сторона"),
    "output": Text("Stated output", "Указанная производительность"),
    "flue": Text("Flue gas analysis and losses", "Газовый анализ и потери"),
}
# Each witness is a product of these columns.
_FACTORS: dict[Group, tuple[str, ...]] = {
    "fuel": ("fuel_heat_kw", "efficiency_pct"),
    "water": ("water_side_kw",),
    "steam": ("steam_side_kw",),
    "output": ("stated_output_kw",),
}
# Independent meters do not agree this well run after run.
_COPIED_WITHIN = 0.003


@dataclass(frozen=True)
class Witnesses:
    """One entry per measurement. `covariance` is that of ln(heat); `with_efficiency[run]`, of ln(η) with each."""

    runs: np.ndarray
    groups: np.ndarray
    heat_kw: Array
    covariance: Array
    with_efficiency: Array

    @cached_property
    def weights(self) -> Array:
        return as_array(np.linalg.inv(self.covariance))


def _heats(campaign: Campaign) -> dict[Group, Array]:
    heats = {group: np.prod([campaign.column(key) for key in keys], axis=0) for group, keys in _FACTORS.items()}
    heats["fuel"] = heats["fuel"] / 100
    return {group: np.where(heat > 0, heat, np.nan) for group, heat in heats.items()}


def output_copied_from(campaign: Campaign) -> Group | None:
    """The side that the stated output was evidently worked out from."""
    heats = _heats(campaign)
    stated = heats.pop("output")
    for group, heat in heats.items():
        gaps = abs(stated / heat - 1)
        if np.isfinite(gaps).any() and np.nanmax(gaps) < _COPIED_WITHIN:
            return group
    return None


def witnesses_of(campaign: Campaign, repeatability_pct: float, *, with_output: bool) -> Witnesses:
    """Only runs with two witnesses or more have anything to compare."""
    heats = {group: heat for group, heat in _heats(campaign).items() if with_output or group != "output"}
    compared = np.isfinite(list(heats.values())).sum(axis=0) >= 2
    entries = [(run, g) for run in np.flatnonzero(compared) for g, heat in heats.items() if np.isfinite(heat[run])]
    runs = np.array([run for run, _ in entries], dtype=int)
    propagation = Propagation(campaign)

    def relative(key: str) -> Array:
        values = campaign.column(key)
        return propagation.effects(key) / np.where(values > 0, values, np.inf)

    by_group = {group: np.sum([relative(key) for key in _FACTORS[group]], axis=0) for group in heats}
    effects = np.array([by_group[group][:, run] for run, group in entries]).reshape(-1, len(propagation.sources)).T
    across_runs = np.where(propagation.shared, 1 - UNSHARED**2, 0)[:, None]

    def covariance(first: Array, first_runs: np.ndarray) -> Array:
        return np.where(first_runs[:, None] == runs, first.T @ effects, (first * across_runs).T @ effects)

    return Witnesses(
        runs=runs,
        groups=np.array([group for _, group in entries], dtype=str),
        heat_kw=np.array([heats[group][run] for run, group in entries]),
        covariance=covariance(effects, runs) + np.eye(len(runs)) * (repeatability_pct / 100) ** 2,
        with_efficiency=covariance(relative("efficiency_pct"), np.arange(len(campaign.runs))),
    )
