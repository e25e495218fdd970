"""The cheapest sharing of a demand, exact for curves of any shape, and the equal sharing that it is compared with.

Two boilers that are both between corners of their curves can trade load, at no loss, until one reaches a corner.
So some optimum has every boiler but one on a corner, and it is enough to try each boiler as that one.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from calculations.arrays import Array
from calculations.plant.dispatch.curves import SLACK_KW, Curve, fuel_kw

# Of boilers that are equally good, the one listed first is started first.
_PREFERENCE = 1e-10
_MOST_RIVALS = 400


class _States(NamedTuple):
    """Ways to put some of the boilers on corners: each boiler's load, the sum, and the fuel."""

    loads: Array
    total: Array
    fuel: Array


class Optimum:
    def __init__(self, curves: list[Curve]) -> None:
        self.curves = curves
        self._biased = [Curve(c.loads, c.fuel * (1 + _PREFERENCE * i), c.always) for i, c in enumerate(curves)]
        self._others = [self._states_without(free) for free in range(len(curves))]

    def _states_without(self, free: int) -> _States:
        states = _States(np.zeros((1, len(self.curves))), np.zeros(1), np.zeros(1))
        for index in range(len(self.curves)):
            if index != free:
                states = self._joined(states, index)
        return states

    def _joined(self, states: _States, index: int) -> _States:
        """A state is dropped if the same boilers give the same total for less: no optimum can contain it."""
        curve = self._biased[index]
        corners, burnt = curve.corners()
        total, fuel = (states.total[:, None] + corners).ravel(), (states.fuel[:, None] + burnt).ravel()
        order = np.lexsort((fuel, total.round(7)))
        kept = order[np.append(True, np.diff(total.round(7)[order]) > 0)]
        for rival in range(0, len(states.total), 1 + len(states.total) // _MOST_RIVALS):
            cost = states.fuel[rival] + curve.running_at(total[kept] - states.total[rival])
            kept = kept[fuel[kept] <= cost + 2 * SLACK_KW]
        loads = states.loads[kept // len(corners)]
        loads[:, index] = corners[kept % len(corners)]
        return _States(loads, total[kept], fuel[kept])

    def share(self, demand: float) -> Array | None:
        """Each boiler's load; None if no set of boilers can carry the demand."""
        best, least = None, np.inf
        for free, (curve, states) in enumerate(zip(self._biased, self._others, strict=True)):
            fuel = states.fuel + curve.running_at(demand - states.total)
            if fuel[found := int(fuel.argmin())] < least:
                best, least = states.loads[found].copy(), fuel[found]
                best[free] = np.clip(demand - states.total[found], curve.least, curve.most)
        if best is None:
            return None
        # Where it costs the same, even loads are easier to keep.
        even = in_proportion(self.curves, tuple(np.flatnonzero(best)), demand)
        return even if even is not None and fuel_kw(self.curves, even) <= least * (1 + 1e-9) else best


def in_proportion(curves: list[Curve], running: tuple[int, ...], demand: float) -> Array | None:
    """The same share of each running boiler's highest load, but none below its lowest."""
    least, most = (np.array([getattr(curves[i], end) for i in running]) for end in ("least", "most"))
    if not least.sum() - SLACK_KW <= demand <= most.sum() + SLACK_KW:
        return None
    shares = np.unique([*(least / most), 1.0])
    share = np.interp(demand, np.maximum(shares[:, None] * most, least).sum(axis=1), shares)
    loads = np.zeros(len(curves))
    loads[list(running)] = np.maximum(share * most, least)
    return loads


def equal_share(curves: list[Curve], demand: float, *, fewest: bool) -> Array | None:
    """Between the fewest boilers that can carry the demand, or the most; those listed first go first."""
    counts, needed = range(1, len(curves) + 1), {index for index, curve in enumerate(curves) if curve.always}
    for count in counts if fewest else reversed(counts):
        for running in combinations(range(len(curves)), count):
            if needed <= set(running) and (loads := in_proportion(curves, running, demand)) is not None:
                return loads
    return None
