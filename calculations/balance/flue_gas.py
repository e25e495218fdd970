"""Losses carried by the flue gas, by enthalpy. All are % of `heat_kj`, before the allowance for unburnt solid fuel."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array, first_known
from calculations.balance.excess_air import Unburnt, alpha_from_dilution, dilution_from_o2
from calculations.fuels.components import GAS_COMPONENTS
from calculations.fuels.products import Products
from calculations.properties import water
from calculations.properties.gases import WATER_KG_M3

# Small enough for the intermediate arrays to stay in the processor's cache.
_BLOCK = 32768


def entering_enthalpy(products: Products, alpha: ArrayLike, t_air_c: ArrayLike, *, ambient: bool) -> Array:
    """What q2 is counted from: the air's enthalpy (normative), or the products' at the air temperature (ambient)."""
    if ambient:
        return products.enthalpy(t_air_c, alpha)
    return as_array(alpha) * products.theoretical_air.enthalpy(t_air_c)


def unburnt_gas_loss(products: Products, undiluted: Unburnt, heat_kj: ArrayLike) -> Array:
    """q3 from concentrations already multiplied by the dilution."""
    co, h2, ch4 = (GAS_COMPONENTS[name].ideal_lhv_kj_m3 for name in ("CO", "H2", "CH4"))
    return products.v_dry * (co * undiluted.co + h2 * undiluted.h2 + ch4 * undiluted.ch4) / as_array(heat_kj)


def condensate_kg(products: Products, alpha: ArrayLike, t_flue_c: ArrayLike, pressure_kpa: ArrayLike) -> Array:
    """Water that cannot stay in gas saturated at the flue temperature; 0 above the dew point."""
    vapour_kpa = water.vapour_pressure_kpa(t_flue_c)
    dry_kpa = as_array(pressure_kpa) - vapour_kpa
    can_hold = products.dry_volume(alpha) * vapour_kpa / np.where(dry_kpa > 0, dry_kpa, np.nan)
    surplus = np.fmax(products.vapour_volume(alpha) - can_hold, 0)
    return np.where(np.isnan(as_array(alpha) + as_array(t_flue_c)), np.nan, WATER_KG_M3 * surplus)


def condensation_credit(condensate: Array, t_flue_c: ArrayLike, heat_kj: ArrayLike) -> Array:
    return 100 * condensate * first_known(water.latent_heat(t_flue_c), 0) / as_array(heat_kj)


class FlueLosses(NamedTuple):
    alpha: Array
    q2_pct: Array
    q3_pct: Array


def flue_losses(
    products: Products,
    o2_pct: ArrayLike,
    t_flue_c: ArrayLike,
    t_air_c: ArrayLike,
    co_ppm: ArrayLike = 0,
    *,
    ambient: bool = False,
) -> FlueLosses:
    """α, q2 and q3 alone, for long series of analyser readings. Missing where O2 is that of fresh air."""
    given = np.broadcast_arrays(*map(as_array, (o2_pct, t_flue_c, t_air_c, co_ppm)))
    flat = [column.reshape(-1) for column in given]
    with_co = as_array(co_ppm).any()
    found, heat = np.empty((3, flat[0].size)), products.compressibility * products.lhv_kj
    for start in range(0, flat[0].size, _BLOCK):
        block = slice(start, start + _BLOCK)
        o2, t_flue, t_air, co = (column[block] for column in flat)
        unburnt = Unburnt(co * 1e-4 if with_co else 0.0)
        dilution = dilution_from_o2(o2, unburnt)
        found[0, block] = alpha = alpha_from_dilution(products, dilution, unburnt)
        carried = products.enthalpy(t_flue, alpha) - entering_enthalpy(products, alpha, t_air, ambient=ambient)
        np.multiply(carried, 100 / heat, out=found[1, block])
        np.multiply(dilution, unburnt_gas_loss(products, unburnt, heat), out=found[2, block])
    return FlueLosses(*(row.reshape(given[0].shape) for row in found))
