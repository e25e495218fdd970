"""Ravich's method: losses from the flue-gas analysis and a few constants of the fuel.

    q2 = 100·(t_flue − t_air)/t_max·[C′ + (h − 1)·B·K]        q3 = 100·h·(30.2·CO + 25.8·H2 + 85.5·CH4)/P

Gases and oils of the usual families take the customary constants, whole. Any other fuel takes constants derived
from its composition, since a solid fuel's depend on its moisture. Natural gas gives the published z table.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.balance.excess_air import Unburnt
from calculations.fuels.families import family_of
from calculations.fuels.products import Products
from calculations.properties import gases
from calculations.quantities.units import KJ_PER_KCAL

HIGHEST_FLUE_C = 1100


@dataclass(frozen=True)
class Constants:
    """`b` is dry over wet stoichiometric products; `p_kcal` is heat per m³ of the dry ones; C′ and K go by `t_c`."""

    t_max_c: float
    b: float
    co2_max_pct: float
    p_kcal: float
    t_c: tuple[float, ...]
    c: tuple[float, ...]
    k: tuple[float, ...]
    customary: bool = True

    def heat_capacity_ratios(self, t_flue_c: ArrayLike) -> tuple[Array, Array]:
        """C′ and K; missing above the method's range."""
        t = as_array(t_flue_c)
        return as_array(np.interp(t, self.t_c, self.c, right=np.nan)), as_array(np.interp(t, self.t_c, self.k))


# The printed tables go by bands of temperature: the first starts at 0 °C and the last ends at 1100 °C.
_T_C = (100, 200, 300, 400, 500, 600, 800, 1000, HIGHEST_FLUE_C)
_C = (0.82, 0.83, 0.84, 0.86, 0.87, 0.88, 0.90, 0.92, 0.92)
_K = (0.78, 0.78, 0.79, 0.80, 0.81, 0.82, 0.83, 0.85, 0.85)
_CUSTOMARY = {
    "natural_gas": Constants(2010, 0.80, 11.8, 1000, (100, 250, *_T_C[2:]), (0.83, *_C[1:]), _K),
    "associated_gas": Constants(2050, 0.84, 13.0, 1000, _T_C, _C, _K),
    "lpg": Constants(2100, 0.85, 14.0, 1000, _T_C, _C, _K),
    "light_oil": Constants(2100, 0.87, 15.5, 975, _T_C, _C, _K),
    "heavy_oil": Constants(2100, 0.88, 16.5, 965, _T_C, _C, _K),
}


def constants_of(products: Products) -> Constants:
    return _CUSTOMARY.get(family_of(products) or "") or derived_constants(products)


def derived_constants(products: Products) -> Constants:
    """From the definitions, for dry air: C′ and K are mean heat capacities to t over the products' to t_max."""
    dry = Products(products.fuel, air_moisture_g_kg=0)
    heat, wet = dry.compressibility * dry.lhv_kj, dry.v_dry + dry.v_h2o
    t_max, t = dry.temperature(heat, 1), as_array(_T_C)
    capacity = heat / wet / t_max
    c = dry.theoretical_products.enthalpy(t) / wet / t / capacity
    k = gases.air(1, 0).enthalpy(t) / t / capacity
    p_kcal = heat / KJ_PER_KCAL / dry.v_dry
    return Constants(t_max, dry.v_dry / wet, dry.co2_max_pct, p_kcal, _T_C, tuple(c), tuple(k), customary=False)


def z_factor(constants: Constants, dilution: ArrayLike, t_flue_c: ArrayLike) -> Array:
    """z in q2 = 0.01·z·(t_flue − t_air)."""
    c, k = constants.heat_capacity_ratios(t_flue_c)
    return 1e4 / constants.t_max_c * (c + (as_array(dilution) - 1) * constants.b * k)


def unburnt_gas_loss(constants: Constants, undiluted: Unburnt) -> Array:
    """q3, %, from concentrations already multiplied by h."""
    return as_array(100 * (30.2 * undiluted.co + 25.8 * undiluted.h2 + 85.5 * undiluted.ch4) / constants.p_kcal)
