"""Ideal-gas enthalpy above 0 °C, per m³ at 0 °C and 101.325 kPa.

NASA 7-coefficient polynomials (McBride, Gordon and Reno, NASA TM-4513), valid from 200 to 6000 K.
The Normative Method's table lies within 0.8 % of them.
"""

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.quantities.units import ZERO_C_IN_K

MOLAR_VOLUME_M3 = 22.41397
GAS_CONSTANT = 8.314462
O2_IN_AIR = 0.21
WATER_KG_M3 = 18.015 / MOLAR_VOLUME_M3
AIR_KG_M3 = (O2_IN_AIR * 31.998 + (1 - O2_IN_AIR) * 28.014) / MOLAR_VOLUME_M3

_BREAK_K = 1000.0
# a1…a6 below and above the break.
_NASA = {
    "co2": (
        (2.35677352, 8.98459677e-3, -7.12356269e-6, 2.45919022e-9, -1.43699548e-13, -48371.9697),
        (4.63659493, 2.74131991e-3, -9.95828531e-7, 1.60373011e-10, -9.16103468e-15, -49024.9341),
    ),
    "n2": (
        (3.53100528, -1.23660987e-4, -5.02999437e-7, 2.43530612e-9, -1.40881235e-12, -1046.97628),
        (2.95257626, 1.39690057e-3, -4.92631691e-7, 7.86010367e-11, -4.60755321e-15, -923.948645),
    ),
    "o2": (
        (3.78245636, -2.99673415e-3, 9.847302e-6, -9.68129508e-9, 3.24372836e-12, -1063.94356),
        (3.66096083, 6.56365523e-4, -1.41149485e-7, 2.05797658e-11, -1.29913248e-15, -1215.97725),
    ),
    "h2o": (
        (4.19864056, -2.0364341e-3, 6.52040211e-6, -5.48797062e-9, 1.77197817e-12, -30293.7267),
        (2.67703787, 2.97318329e-3, -7.7376969e-7, 9.44336689e-11, -4.26900959e-15, -29885.8938),
    ),
}


def _enthalpy_polynomials(ranges: tuple[tuple[float, ...], ...]) -> Array:
    """Highest power of T first, in kJ/m³, zero at 0 °C."""
    polynomials = np.array([[a[4] / 5, a[3] / 4, a[2] / 3, a[1] / 2, a[0], a[5]] for a in ranges])
    polynomials[:, -1] -= np.polyval(polynomials[0], ZERO_C_IN_K)
    return polynomials * GAS_CONSTANT / MOLAR_VOLUME_M3


_POLYNOMIALS = {species: _enthalpy_polynomials(ranges) for species, ranges in _NASA.items()}


def _horner(coefficients: Array, x: Array) -> Array:
    total = coefficients[0] * x
    for coefficient in coefficients[1:-1]:
        total += coefficient
        total *= x
    total += coefficients[-1]
    return total


class Gas:
    """Given volumes, m³, of co2, n2, o2 and h2o."""

    def __init__(self, **volumes_m3: float) -> None:
        self.low, self.high = np.sum([_POLYNOMIALS[name] * volume for name, volume in volumes_m3.items()], axis=0)

    def enthalpy(self, t_c: ArrayLike) -> Array:
        """kJ above 0 °C."""
        return enthalpies(t_c, self)[0]


def enthalpies(t_c: ArrayLike, *gases: Gas) -> list[Array]:
    """Of several gases at the same temperatures, as new arrays."""
    kelvin = as_array(t_c) + ZERO_C_IN_K
    found, hot = [_horner(gas.low, kelvin) for gas in gases], kelvin > _BREAK_K
    if hot.any():
        return [np.where(hot, _horner(gas.high, kelvin), cool) for gas, cool in zip(gases, found, strict=True)]
    return found


def vapour_per_air(moisture_g_kg: float) -> float:
    """m³ of water vapour per m³ of dry air."""
    return moisture_g_kg / 1000 * AIR_KG_M3 / WATER_KG_M3


def air(volume_m3: float, moisture_g_kg: float) -> Gas:
    """A volume of dry air with the moisture that comes with it."""
    return Gas(o2=O2_IN_AIR * volume_m3, n2=(1 - O2_IN_AIR) * volume_m3, h2o=vapour_per_air(moisture_g_kg) * volume_m3)
