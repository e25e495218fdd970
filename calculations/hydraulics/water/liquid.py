"""Liquid water at one pressure, by enthalpy. Past boiling it stays liquid, so that a solution exists to be judged."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.properties import water
from calculations.quantities.units import ATMOSPHERE_KPA

ATMOSPHERE_MPA = ATMOSPHERE_KPA / 1000
_T_C = np.arange(0.5, 345, 0.5)


def boiling_c(p_mpa_g: ArrayLike) -> Array:
    """Held within the saturation line's ends; a pressure beyond them is reported by whoever finds it."""
    return water.saturation_temperature(np.clip(as_array(p_mpa_g) + ATMOSPHERE_MPA, 0.001, 22))


class Liquid:
    def __init__(self, p_mpa_g: float) -> None:
        state = np.maximum(p_mpa_g + ATMOSPHERE_MPA, water.saturation_pressure(_T_C + 0.01)), _T_C
        self._h, self._density = water.enthalpy(*state), 1 / water.specific_volume(*state)
        self._viscosity, self._conductivity = water.viscosity(*state), water.conductivity(*state)
        self._prandtl = 1000 * water.heat_capacity(*state) * self._viscosity / self._conductivity

    def enthalpy(self, t_c: float) -> float:
        return float(np.interp(t_c, _T_C, self._h))

    def _at(self, h: ArrayLike, column: Array) -> Array:
        return as_array(np.interp(as_array(h), self._h, column))

    def temperature(self, h: ArrayLike) -> Array:
        return self._at(h, _T_C)

    def density(self, h: ArrayLike) -> Array:
        return self._at(h, self._density)

    def viscosity(self, h: ArrayLike) -> Array:
        return self._at(h, self._viscosity)

    def conductivity(self, h: ArrayLike) -> Array:
        return self._at(h, self._conductivity)

    def prandtl(self, h: ArrayLike) -> Array:
        return self._at(h, self._prandtl)


@lru_cache(maxsize=16)
def liquid_at(p_mpa_g: float) -> Liquid:
    return Liquid(p_mpa_g)
