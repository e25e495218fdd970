"""Friction in tubes, and the loss in an orifice."""

import math

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.thermal.transfer.tubes import LAMINAR_BELOW

GRAVITY = 9.80665
TURBULENT_FROM = 4000.0
ROUGHEST = 0.05
ORIFICE_LEAST_REYNOLDS = 1e4


def circle_m2(diameter_mm: float) -> float:
    return math.pi / 4 * (diameter_mm / 1000) ** 2


def darcy(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Array:
    """64/Re to Re 2300, Colebrook's equation from 4000, and a straight blend between."""
    reynolds, rough = np.maximum(as_array(reynolds), 1e-12), as_array(relative_roughness) / 3.7
    viscous = 2.51 / np.maximum(reynolds, TURBULENT_FROM)
    x = -2 * np.log10(rough + 7 * viscous)
    for _ in range(3):
        inner = rough + viscous * x
        x = x - (x + 2 * np.log10(inner)) / (1 + 2 / math.log(10) * viscous / inner)
    share = np.clip((reynolds - LAMINAR_BELOW) / (TURBULENT_FROM - LAMINAR_BELOW), 0, 1)
    return (1 - share) * 64 / reynolds + share / x**2


def orifice_zeta(open_share: float) -> float:
    """Idelchik's thin sharp-edged plate in a tube, on the velocity in the bore: the loss that is not recovered."""
    return (1 + 0.707 * math.sqrt(1 - open_share) - open_share) ** 2
