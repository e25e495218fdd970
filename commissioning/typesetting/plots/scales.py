"""An axis on paper: its limits, its ticks, and where a value falls on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array
from commissioning.typesetting.characters import number

_MOST_STEPS = 7
# A log axis that spans fewer decades is ticked like a plain one.
_DECADES = 0.7


@dataclass(frozen=True)
class Scale:
    """`low` and `high` are logarithms on a log axis."""

    low: float
    high: float
    log: bool

    @classmethod
    def around(cls, values: Array, log: bool, margin: float, edges: Sequence[float] = ()) -> Self:
        """With a margin, as a share of the span, at each end that is not one of the `edges`."""
        known = values[np.isfinite(values)]
        ends = (float(known.min()), float(known.max())) if known.size else (1.0, 1.0)
        low, high = map(math.log10, ends) if log else ends
        # Values that differ only by rounding are a level line, not a trend.
        if high - low <= 1e-6 * max(abs(high), log):
            spare = 0.05 * (1 if log else abs(high) or 1)
            return cls(low - spare, high + spare, log)
        below, above = (margin * (high - low) * (not np.isclose(edges, end).any()) for end in ends)
        return cls(low - below, high + above, log)

    def shares(self, values: ArrayLike) -> Array:
        """From 0 at the low end to 1 at the high."""
        found: Array = ((np.log10(values) if self.log else np.asarray(values)) - self.low) / (self.high - self.low)
        return found

    def holds(self, value: float) -> bool:
        return bool(0 <= self.shares(value) <= 1)

    def ticks(self, *, whole: bool = False) -> dict[float, str]:
        """Their labels, with equal decimals; a minor tick has none. Things that are counted have `whole` ticks."""
        low, high = (10**self.low, 10**self.high) if self.log else (self.low, self.high)
        if self.log and self.high - self.low > _DECADES:
            return by_decades(low, high)
        step = round_step(high - low, 2 * _MOST_STEPS if whole else _MOST_STEPS)
        step = max(step, 1) if whole else step
        decimals = max(0, -math.floor(math.log10(step) + 1e-6))
        return {tick: number(tick, decimals, grouped=True) for tick in multiples(step, low, high)}


def round_step(span: float, most: int) -> float:
    """The least of 1, 2 and 5 times a power of ten that covers the span in `most` steps."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(digit * power for digit in (1, 2, 5, 10) if digit * power * most >= span * (1 - 1e-9))


def multiples(step: float, low: float, high: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def by_decades(low: float, high: float) -> dict[float, str]:
    decades = math.log10(high / low)
    named, every = (1, 2, 5) if decades < 3 else (1,), math.ceil(decades / 12)
    return {
        tick: number(tick, grouped=True) if digit in named and power % every == 0 else ""
        for power in range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
        for digit in range(1, 10)
        if low <= (tick := float(f"{digit}e{power}")) <= high
    }
