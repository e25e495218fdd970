"""Convection across tube banks by the Normative Method. σ₁ and σ₂ are the pitches across and along, in diameters."""

import math
from typing import NamedTuple

from calculations.arrays import Array

REYNOLDS_RANGE = (1.5e3, 1e5)
STAGGER_RANGE = (0.1, 4.5)
CAST_IRON_RANGE_M_S = (4.0, 12.0)


class CrossFlow(NamedTuple):
    """Nu = constant·Cs·Cz·Reⁿ·Pr^0.33"""

    constant: float
    for_pitch: float
    for_rows: float
    exponent: float

    def nusselt(self, reynolds: Array, prandtl: Array) -> Array:
        return self.constant * self.for_pitch * self.for_rows * reynolds**self.exponent * prandtl**0.33


def in_line(across: float, along: float, rows: float) -> CrossFlow:
    for_pitch = 1.0 if across <= 1.5 or along >= 2 else (1 + (2 * min(across, 3) - 3) * (1 - along / 2) ** 3) ** -2
    return CrossFlow(0.2, for_pitch, 0.91 + 0.0125 * (rows - 2) if rows < 10 else 1, 0.65)


def stagger(across: float, along: float) -> float:
    """The gap across over the gap on the diagonal."""
    return (across - 1) / (math.hypot(across / 2, along) - 1)


def staggered(across: float, along: float, rows: float) -> CrossFlow:
    gaps = stagger(across, along)
    for_pitch = 0.77 * gaps**0.5 if gaps > 1.7 and across < 3 else 0.95 * gaps**0.1
    few_rows = 3.12 * rows**0.05 - 2.5 if across < 3 else 4 * rows**0.02 - 3.2
    return CrossFlow(0.36, for_pitch, few_rows if rows < 10 else 1, 0.6)


def cast_iron_coefficient(velocity_m_s: Array) -> Array:
    """W/(m²·K) of ВТИ finned tubes. A rough fit to the method's chart, unconfirmed and good to about 20 %."""
    return 5.0 * velocity_m_s**0.65
