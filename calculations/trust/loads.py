"""Runs grouped by load."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculations.arrays import Array, first_known
from calculations.trust.campaign import Campaign

SAME_LOAD_WITHIN_PCT = 5.0
# A run's load may be read off another reading this far beyond the runs that have both.
_REACH = 0.03
_PROXIES = ("fuel_heat_kw", "p_gas_burner_kpa_g", "p_oil_burner_mpa_g", "gas_damper_pct")


@dataclass(frozen=True)
class LoadGroup:
    load_pct: float
    runs: list[int]


def loads_of(campaign: Campaign) -> Array:
    """% of nominal. A run without an output takes it from runs at a like fuel flow or fuel setting."""
    measured = loads = campaign.column("load_pct")
    burners = first_known(campaign.column("burners_lit"), -1)
    for key in _PROXIES:
        proxy = campaign.column(key)
        for lit in np.unique(burners):
            known = np.isfinite(proxy * measured) & (burners == lit)
            if known.any():
                order = np.argsort(proxy[known])
                x, y = proxy[known][order], measured[known][order]
                near = (burners == lit) & (proxy >= x[0] * (1 - _REACH)) & (proxy <= x[-1] * (1 + _REACH))
                loads = first_known(loads, np.where(near, np.interp(proxy, x, y), np.nan))
    return loads


def by_load(campaign: Campaign, runs: Sequence[int], within_pct: float = SAME_LOAD_WITHIN_PCT) -> list[LoadGroup]:
    """In rising order; runs of unknown load are left out. No group is wider than `within_pct` either way."""
    loads = loads_of(campaign)

    def cut(ordered: list[int]) -> list[list[int]]:
        gaps = np.diff(loads[ordered])
        if not gaps.size or (gaps.max() <= within_pct and gaps.sum() <= 2 * within_pct):
            return [ordered]
        widest = int(gaps.argmax()) + 1
        return cut(ordered[:widest]) + cut(ordered[widest:])

    ordered = sorted((index for index in runs if np.isfinite(loads[index])), key=lambda index: loads[index])
    return [LoadGroup(float(loads[group].mean()), sorted(group)) for group in cut(ordered) if group]
