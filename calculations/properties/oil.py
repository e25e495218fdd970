"""Fuel oil."""

from typing import TypeVar

from calculations.arrays import Array

_Temperature = TypeVar("_Temperature", float, Array)


def sensible_heat(t_c: _Temperature) -> _Temperature:
    """kJ/kg above 0 °C, with mazut's c = 1.74 + 0.0025·t kJ/(kg·K)."""
    return (1.74 + 0.0025 * t_c) * t_c
