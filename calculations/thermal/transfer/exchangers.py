"""How far the gas cools, as a share of the difference between the two inlet temperatures.

`units` is kH over the gas's heat capacity rate, and `ratio` that rate over the heated medium's. The result is
the same as by the logarithmic mean difference, but it has a value at every load.
"""

import numpy as np

from calculations.arrays import Array

_TINY = 1e-7


def _off_zero(values: Array) -> Array:
    return values + 2 * _TINY * (abs(values) < _TINY)


def counterflow(units: Array, ratio: Array) -> Array:
    exponent = _off_zero(np.maximum(units * (1 - ratio), -50))
    gain = -units * np.expm1(-exponent) / exponent
    return gain / (1 + ratio * gain)


def parallel_flow(units: Array, ratio: Array) -> Array:
    return -np.expm1(-units * (1 + ratio)) / (1 + ratio)


def cross_flow(units: Array, ratio: Array, passes: int) -> Array:
    """The gas unmixed and the medium mixed within a pass; the passes run against the gas."""
    ratio = _off_zero(1 + _off_zero(ratio - 1))
    one = np.minimum(-np.expm1(ratio * np.expm1(-units / passes)) / ratio, 1 - _TINY)
    growth = ((1 - ratio * one) / (1 - one)) ** passes
    return (growth - 1) / (growth - ratio)
