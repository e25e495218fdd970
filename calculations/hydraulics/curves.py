"""A pump's or a fan's curve, through points read from its passport."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from calculations import numerics
from calculations.arrays import Array, as_array
from calculations.text import Text

MOST_POINTS = 30
OPERATING_POINT = Text("Operating point", "Рабочая точка")
SYSTEM_CURVE = Text("Resistance of the system", "Характеристика сети")


def curve_problems(flows: Sequence[float], heads: Sequence[float], heads_field: str) -> Iterator[tuple[str, Text]]:
    if len(flows) != len(heads):
        yield heads_field, Text("Give one value for each flow.", "Задайте по одному значению на каждую подачу.")
    elif len(flows) < 2 or any(b - a < 1e-3 for a, b in pairwise(flows)):
        yield "curve_flow_m3_h", Text("Give two or more rising flows.", "Задайте не меньше двух подач по возрастанию.")
    elif heads[-1] >= max(heads):
        yield heads_field, Text("The curve must fall towards its end.", "К концу характеристика должна снижаться.")


class Curve:
    """Smooth between its points, level before the first, and missing beyond the last."""

    def __init__(self, flows: Sequence[float], heads: Sequence[float]) -> None:
        self.first, self.last = flows[0], flows[-1]
        self._between = numerics.PchipInterpolator(flows, heads, extrapolate=False)

    def at(self, flow: ArrayLike) -> Array:
        return as_array(self._between(np.maximum(flow, self.first)))

    def flows(self, count: int = 25) -> list[float]:
        return [float(flow) for flow in np.linspace(self.first or self.last / 100, self.last, count)]

    def meets(self, needed: Callable[[float], float]) -> float | None:
        """The greatest flow at which it gives what is needed: the stable point. None if that is off the curve."""

        def spare(flow: float) -> float:
            return float(self.at(flow)) - needed(flow)

        if spare(self.last) > 0:
            return None
        for high, low in pairwise(reversed(self.flows(9))):
            if spare(low) >= 0:
                return float(numerics.brentq(spare, low, high, rtol=1e-7))
        return None
