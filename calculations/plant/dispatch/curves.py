"""A boiler's fuel heat against its output: straight between the given loads, and nil when it stands."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.plant.dispatch.case import DispatchBoiler

SLACK_KW = 1e-6


@dataclass(frozen=True, eq=False)
class Curve:
    """`loads` rise from the lower limit to the upper; kW."""

    loads: Array
    fuel: Array
    always: bool = False

    @classmethod
    def of(cls, boiler: DispatchBoiler) -> "Curve":
        loads, efficiency = as_array(boiler.column("output_kw")), as_array(boiler.column("efficiency_pct"))
        within = np.unique(np.clip(loads, boiler.least, boiler.most))
        return cls(within, np.interp(within, loads, 100 * loads / efficiency), boiler.duty == "always")

    @property
    def least(self) -> float:
        return float(self.loads[0])

    @property
    def most(self) -> float:
        return float(self.loads[-1])

    def running_at(self, load: ArrayLike) -> Array:
        """Infinite outside the limits."""
        load = as_array(load)
        inside = (load >= self.least - SLACK_KW) & (load <= self.most + SLACK_KW)
        return np.where(inside, np.interp(load, self.loads, self.fuel), np.inf)

    def corners(self) -> tuple[Array, Array]:
        """Loads and fuel where the curve bends or ends, standing still among them."""
        bends = np.ones(len(self.loads), dtype=bool)
        bends[1:-1] = abs(np.diff(np.diff(self.fuel) / np.diff(self.loads))) > 1e-12
        still = [] if self.always else [0.0]
        return np.append(still, self.loads[bends]), np.append(still, self.fuel[bends])


def fuel_kw(curves: list[Curve], loads: Array) -> float:
    return sum(float(curve.running_at(load)) for curve, load in zip(curves, loads, strict=True) if load)
