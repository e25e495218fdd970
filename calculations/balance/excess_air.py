"""Excess air from a dry flue-gas analysis, by the fuel's own material balance.

The dilution h is dry flue gas over dry stoichiometric products. It is what analysers print as λ, and it is not α.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.fuels.products import Products
from calculations.text import Text

AIR_O2_PCT = 21.0
FRESH_AIR_O2_PCT = 20.5


@dataclass(frozen=True)
class Unburnt:
    """Combustibles in the dry gas, % by volume."""

    co: Array | float = 0.0
    h2: Array | float = 0.0
    ch4: Array | float = 0.0

    @property
    def o2_owed(self) -> Array | float:
        """The oxygen that burning them would take."""
        return 0.5 * self.co + 0.5 * self.h2 + 2 * self.ch4

    @property
    def shrinkage(self) -> Array | float:
        """The dry volume that burning them would remove."""
        return 0.5 * self.co + 1.5 * self.h2 + 2 * self.ch4


NONE_UNBURNT = Unburnt()


def dilution_from_o2(o2_pct: ArrayLike, unburnt: Unburnt = NONE_UNBURNT) -> Array:
    """h = 21/(21 − O2) after complete combustion. Missing for fresh air."""
    o2 = as_array(o2_pct)
    rest = AIR_O2_PCT + unburnt.o2_owed - AIR_O2_PCT / 100 * unburnt.shrinkage - o2
    burning = (o2 < FRESH_AIR_O2_PCT) & (rest > 0)
    return AIR_O2_PCT / (rest if burning.all() else np.where(burning, rest, np.nan))


def dilution_from_co2(co2_max_pct: float, co2_pct: ArrayLike, unburnt: Unburnt = NONE_UNBURNT) -> Array:
    """h = CO2max/(CO2 + CO + CH4). Missing for fresh air, and for a fuel without carbon."""
    carbon = as_array(co2_pct) + unburnt.co + unburnt.ch4
    least = co2_max_pct * (1 - FRESH_AIR_O2_PCT / AIR_O2_PCT)
    return co2_max_pct / np.where((carbon > least) & (co2_max_pct > 0), carbon, np.nan)


def alpha_from_dilution(products: Products, dilution: ArrayLike, unburnt: Unburnt = NONE_UNBURNT) -> Array:
    """α = 1 + (h − 1)·V⁰dry/V⁰ after complete combustion. At 3 % O2: 1.149 for methane, 1.384 for blast-furnace gas."""
    return 1 + (as_array(dilution) * (1 - unburnt.shrinkage / 100) - 1) * (products.v_dry / products.v_air)


def dilution_from_alpha(products: Products, alpha: ArrayLike, unburnt: Unburnt = NONE_UNBURNT) -> Array:
    return products.dry_volume(alpha) / products.v_dry / (1 - unburnt.shrinkage / 100)


def alpha_by_nitrogen(o2_pct: ArrayLike, co2_pct: ArrayLike, unburnt: Unburnt = NONE_UNBURNT) -> Array:
    """α = N2/(N2 − 3.76·(O2 − 0.5·CO − 0.5·H2 − 2·CH4)). Only for fuels low in nitrogen."""
    o2 = as_array(o2_pct)
    n2 = 100 - o2 - as_array(co2_pct) - unburnt.co - unburnt.h2 - unburnt.ch4
    from_air_used = n2 - (100 - AIR_O2_PCT) / AIR_O2_PCT * (o2 - unburnt.o2_owed)
    return n2 / np.where((from_air_used > 0) & (o2 < FRESH_AIR_O2_PCT), from_air_used, np.nan)


def o2_problem(o2_pct: float) -> Text | None:
    if not o2_pct >= FRESH_AIR_O2_PCT:
        return None
    return Text(
        "O₂ of {o2:.1f} % is air, not flue gas. Check that the probe is in the flue and the burner is lit.",
        "O₂ {o2:.1f} % — это воздух, а не дымовые газы. Проверьте, что зонд в газоходе, а горелка работает.",
    ).format(o2=float(o2_pct))
