"""Viscosity, conductivity and Prandtl number of flue gas and air, from the Normative Method's tables.

Its correlations were fitted with these values. A modern library's conductivity is 11-20 % lower and must not
take their place. Beyond the tables (0-1600 °C for gas, 0-1000 °C for air) the end values hold.
"""

from typing import NamedTuple

import numpy as np

from calculations.arrays import Array

HOTTEST_GAS_C = 1600.0
_T_C = np.arange(0.0, 1601, 100)
# fmt: off
_GAS = (
    1e-6 * np.array([11.9, 20.8, 31.6, 43.9, 57.8, 73, 89.4, 107, 126, 146, 167, 188, 211, 234, 258, 282, 307]),
    1e-2 * np.array([2.27, 3.12, 4, 4.82, 5.68, 6.54, 7.4, 8.25, 9.13, 9.99, 10.87, 11.72, 12.53, 13.46, 14.38, 15.31,
                     16.24]),
    np.array([0.74, 0.7, 0.67, 0.65, 0.64, 0.62, 0.61, 0.6, 0.59, 0.58, 0.58, 0.57, 0.56, 0.55, 0.54, 0.53, 0.52]),
)
_AIR = (
    1e-6 * np.array([13.6, 23.5, 35.3, 48.9, 63.8, 80, 98, 116, 136, 157, 179]),
    1e-2 * np.array([2.42, 3.18, 3.89, 4.47, 5.03, 5.6, 6.14, 6.65, 7.12, 7.59, 8.03]),
    np.array([0.7, 0.69, 0.69, 0.69, 0.7, 0.7, 0.71, 0.71, 0.72, 0.72, 0.72]),
)
_VAPOUR_SHARE = (0.05, 0.11, 0.15, 0.20, 0.25)
# Multipliers at 400 °C and at 1000 °C.
_FOR_VAPOUR = (
    ((0.98, 1, 1.005, 1.01, 1.005), (0.97, 1, 1.015, 1.03, 1.038)),
    ((0.95, 1, 1.02, 1.045, 1.065), (0.935, 1, 1.03, 1.066, 1.09)),
    ((0.965, 1, 1.025, 1.055, 1.09), (0.965, 1, 1.025, 1.055, 1.09)),
)
# fmt: on


class Transport(NamedTuple):
    viscosity_m2_s: Array
    conductivity_w_mk: Array
    prandtl: Array


class FlueGas:
    """Flue gas with a given share of water vapour by volume."""

    def __init__(self, vapour_share: Array | float) -> None:
        pairs = [[np.interp(vapour_share, _VAPOUR_SHARE, row) for row in pair] for pair in _FOR_VAPOUR]
        self._multipliers = [(cool, hot - cool) for cool, hot in pairs]

    def at(self, t_c: Array) -> Transport:
        hotness = np.minimum(np.maximum((t_c - 400) / 600, 0), 1)
        return Transport(
            *(
                np.interp(t_c, _T_C, column) * (cool + rise * hotness)
                for column, (cool, rise) in zip(_GAS, self._multipliers, strict=True)
            )
        )


def air(t_c: Array) -> Transport:
    return Transport(*(np.interp(t_c, _T_C[: len(column)], column) for column in _AIR))
