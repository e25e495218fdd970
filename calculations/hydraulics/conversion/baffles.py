"""Where to put baffles: of all the ways to cut the rows into passes that are fast enough, the one of least loss.

Passes go up and down by turns, and the last goes up. Dynamic programming over the rows makes the search exact.
If no way is fast enough, it gives the one that falls least short.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from calculations.arrays import Array
from calculations.hydraulics.conversion.case import Service, TubeGroup
from calculations.hydraulics.friction import circle_m2, darcy
from calculations.hydraulics.water.case import Limits
from calculations.hydraulics.water.liquid import liquid_at

Way = Literal["up", "down"]
_WAYS: tuple[Way, Way] = ("up", "down")
# Pa for each m/s lacking, so that velocity always comes first; a pass that lacks only its reserve costs less.
_TOO_SLOW_PA, _NO_RESERVE_PA = 1e13, 1e9


class Cut(NamedTuple):
    """A pass: rows `first` to `last` of a group, counted from 1."""

    group: int
    first: int
    last: int
    direction: Way

    @property
    def rows(self) -> int:
        return self.last - self.first + 1


def costs(group: TubeGroup, way: Way, flow_kg_s: float, service: Service, limits: Limits) -> Array:
    """Of a pass of 1, 2, … rows, on inlet water, which is the slowest."""
    liquid = liquid_at(service.p_water_out_mpa_g)
    h, bore = liquid.enthalpy(service.t_water_in_c), group.bore_mm / 1000
    sections = np.arange(1, group.row_count + 1) * group.row_tubes * circle_m2(group.bore_mm)
    velocity = flow_kg_s / (liquid.density(h) * sections)
    friction = darcy(flow_kg_s / sections * bore / liquid.viscosity(h), min(service.roughness_mm / group.bore_mm, 0.5))
    loss = (friction * group.link_length_m / bore + group.local_zeta) * liquid.density(h) * velocity**2 / 2
    least = limits.velocity(group.surface, way)
    wanted = least * (1 + service.velocity_reserve_pct / 100)
    return loss + _TOO_SLOW_PA * np.maximum(least - velocity, 0) + _NO_RESERVE_PA * np.maximum(wanted - velocity, 0)


def propose(groups: Sequence[TubeGroup], flow_kg_s: float, service: Service, limits: Limits) -> list[Cut]:
    """Empty if the feed's side leaves no way at all."""
    # By the way that the next pass goes: the least cost so far, and the passes that give it.
    spent = [np.inf if service.feed == "upper" else 0, np.inf if service.feed == "lower" else 0]
    cuts: list[list[Cut]] = [[], []]
    for number, group in enumerate(groups):
        cost = [costs(group, way, flow_kg_s, service, limits) for way in _WAYS]
        best, chosen = np.full((2, group.row_count + 1), np.inf), [[cuts[0]], [cuts[1]]]
        best[:, 0] = spent
        for done in range(1, group.row_count + 1):
            for side, way in enumerate(_WAYS):
                totals = best[side, :done] + cost[side][:done][::-1]
                start = int(totals.argmin())
                best[1 - side, done] = totals[start]
                chosen[1 - side].append([*chosen[side][start], Cut(number, start + 1, done, way)])
        spent, cuts = best[:, -1].tolist(), [chosen[0][-1], chosen[1][-1]]
    return cuts[1] if np.isfinite(spent[1]) else []
