"""Enthalpies of flue gas and water on fine grids: a look-up is quick over arrays and gives the heat capacity too."""

from functools import cache

import numpy as np

from calculations.arrays import Array
from calculations.fuels.products import Products
from calculations.properties import ash, water


class Table:
    """base(t) + x·extra(t), straight between the nodes of an even grid and beyond its ends."""

    def __init__(self, t_c: Array, base: Array, extra: Array) -> None:
        self._start, self._per_k = t_c[0], 1 / (t_c[1] - t_c[0])
        slopes = [np.diff(column) * self._per_k for column in (base, extra)]
        self._slopes = slopes
        self._intercepts = [column[:-1] - slope * t_c[:-1] for column, slope in zip((base, extra), slopes, strict=True)]

    def at(self, t_c: Array, x: Array | float) -> tuple[Array, Array]:
        """The enthalpy and its slope."""
        node = ((t_c - self._start) * self._per_k).astype(np.intp)
        slope = self._slopes[0].take(node, mode="clip") + x * self._slopes[1].take(node, mode="clip")
        intercept = self._intercepts[0].take(node, mode="clip") + x * self._intercepts[1].take(node, mode="clip")
        return intercept + slope * t_c, slope

    def towards(self, enthalpy: Array, x: Array | float, guess_c: Array) -> Array:
        """One Newton step to the temperature of `enthalpy`. The solver's passes repeat it."""
        reached, slope = self.at(guess_c, x)
        return guess_c + (enthalpy - reached) / slope


_GAS_GRID_C = np.arange(-70.0, 3001, 5)


def flue_gas(products: Products, fly_ash_kg: float) -> Table:
    """kJ per unit of fuel; x is α."""
    air = products.theoretical_air.enthalpy(_GAS_GRID_C)
    with_ash = fly_ash_kg * ash.enthalpy(np.clip(_GAS_GRID_C, 0, 2000))
    return Table(_GAS_GRID_C, products.theoretical_products.enthalpy(_GAS_GRID_C) + with_ash - air, air)


def air(products: Products) -> Table:
    """kJ per unit of fuel; x is the air ratio."""
    return Table(_GAS_GRID_C, np.zeros_like(_GAS_GRID_C), products.theoretical_air.enthalpy(_GAS_GRID_C))


@cache
def liquid_water() -> Table:
    """kJ/kg; x is the absolute pressure, MPa."""
    t_c = np.arange(1.0, 366, 1)
    boiling_mpa = water.saturation_pressure(t_c)
    boiling = water.liquid_enthalpy(boiling_mpa, t_c)
    per_mpa = water.liquid_enthalpy(boiling_mpa + 1, t_c) - boiling
    return Table(t_c, boiling - boiling_mpa * per_mpa, per_mpa)
