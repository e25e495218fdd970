"""Enthalpy of ash and slag. Customary values; only 560 kJ/kg at 600 °C is confirmed."""

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array

_T_C = np.arange(0, 2001, 100)
_KJ_KG = (
    0,
    81,
    169,
    264,
    360,
    458,
    560,
    662,
    767,
    875,
    984,
    1097,
    1206,
    1361,
    1583,
    1758,
    1876,
    2064,
    2186,
    2387,
    2512,
)


def enthalpy(t_c: ArrayLike) -> Array:
    """kJ/kg above 0 °C; missing outside 0-2000 °C."""
    return as_array(np.interp(as_array(t_c), _T_C, _KJ_KG, left=np.nan, right=np.nan))
