"""Water and steam by IAPWS-IF97, over arrays. Pressures are absolute, MPa. A state out of range is missing.

The only module that calls seuif97, which answers with codes such as −2100 in place of raising.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
import seuif97
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array

_ERROR_CODES_BELOW = -1000.0
# Keeps a state on the intended side of the saturation line.
_MARGIN_K = 1e-6


def _over_arrays(function: Callable[[float, float], float]) -> Callable[[ArrayLike, ArrayLike], Array]:
    def apply(first: ArrayLike, second: ArrayLike) -> Array:
        a, b = np.broadcast_arrays(as_array(first), as_array(second))
        known = np.isfinite(a) & np.isfinite(b)
        values = np.full(a.shape, math.nan)
        values[known] = list(map(function, a[known].tolist(), b[known].tolist()))
        return np.where(values > _ERROR_CODES_BELOW, values, math.nan)

    return apply


enthalpy = _over_arrays(seuif97.pt2h)
specific_volume = _over_arrays(seuif97.pt2v)
entropy = _over_arrays(seuif97.pt2s)
temperature = _over_arrays(seuif97.ph2t)
# Of (p, t), by seuif97's property numbers: Pa·s, W/(m·K) and kJ/(kg·K).
viscosity = _over_arrays(lambda p, t: seuif97.pt(p, t, 24))
conductivity = _over_arrays(lambda p, t: seuif97.pt(p, t, 26))
heat_capacity = _over_arrays(lambda p, t: seuif97.pt(p, t, 8))
_enthalpy_px = _over_arrays(seuif97.px2h)
_enthalpy_tx = _over_arrays(seuif97.tx2h)
_temperature_px = _over_arrays(seuif97.px2t)
_pressure_tx = _over_arrays(seuif97.tx2p)


def saturation_temperature(p_mpa: ArrayLike) -> Array:
    return _temperature_px(p_mpa, 0)


def saturation_pressure(t_c: ArrayLike) -> Array:
    return _pressure_tx(t_c, 0)


def saturated_enthalpy(p_mpa: ArrayLike, quality: ArrayLike) -> Array:
    """kJ/kg; quality 0 is boiling water and 1 is dry steam."""
    return _enthalpy_px(p_mpa, quality)


def _liquid_pressure(p_mpa: ArrayLike, t_c: ArrayLike) -> Array:
    return np.maximum(as_array(p_mpa), saturation_pressure(as_array(t_c) + _MARGIN_K))


def liquid_enthalpy(p_mpa: ArrayLike, t_c: ArrayLike) -> Array:
    """kJ/kg. Always the liquid's: below the boiling pressure, that of boiling water."""
    return enthalpy(_liquid_pressure(p_mpa, t_c), t_c)


def liquid_density(p_mpa: ArrayLike, t_c: ArrayLike) -> Array:
    return 1 / specific_volume(_liquid_pressure(p_mpa, t_c), t_c)


def steam_density(p_mpa: ArrayLike, t_c: ArrayLike) -> Array:
    """kg/m³. Always the vapour's: dry saturated steam where t_c is missing or below boiling."""
    return 1 / specific_volume(p_mpa, np.fmax(as_array(t_c), saturation_temperature(p_mpa) + _MARGIN_K))


@cache
def _condensing_range() -> tuple[Array, Array, Array]:
    """Temperature, ln(kPa) and latent heat on a grid fine enough to interpolate to 0.001 K."""
    t_c = np.linspace(0.01, 110, 441)
    return t_c, np.log(1000 * saturation_pressure(t_c)), _enthalpy_tx(t_c, 1) - _enthalpy_tx(t_c, 0)


def dew_point(vapour_kpa: ArrayLike) -> Array:
    """°C; missing below the triple point."""
    t_c, ln_kpa, _ = _condensing_range()
    with np.errstate(divide="ignore", invalid="ignore"):
        return as_array(np.interp(np.log(as_array(vapour_kpa)), ln_kpa, t_c, left=np.nan, right=np.nan))


def vapour_pressure_kpa(t_c: ArrayLike) -> Array:
    """Over liquid water, to 110 °C."""
    grid, ln_kpa, _ = _condensing_range()
    return np.exp(np.interp(as_array(t_c), grid, ln_kpa, left=np.nan, right=np.nan))


def latent_heat(t_c: ArrayLike) -> Array:
    """kJ/kg, to 110 °C."""
    grid, _, latent = _condensing_range()
    return as_array(np.interp(as_array(t_c), grid, latent, left=np.nan, right=np.nan))
