"""Siegert's formula as flue-gas analysers compute it: q2 = (t_flue − t_air)·(A2/(21 − O2) + B)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.balance.excess_air import AIR_O2_PCT
from calculations.fuels.families import family_of
from calculations.fuels.products import Products

HIGHEST_FLUE_C = 400

_COEFFICIENTS = {
    "natural_gas": (0.66, 0.009),
    "light_oil": (0.68, 0.007),
    "lpg": (0.63, 0.008),
    "coke_oven_gas": (0.60, 0.011),
    "wood": (0.765, 0.0),
    "lignite": (0.955, 0.0),
    "anthracite": (0.758, 0.0),
}
_NEAREST = {"associated_gas": "natural_gas", "heavy_oil": "light_oil", "hard_coal": "anthracite"}


class Coefficients(NamedTuple):
    a2: float
    b: float
    family: str
    borrowed: bool


def coefficients_of(products: Products) -> Coefficients | None:
    own = family_of(products)
    if own is None:
        return None
    family = _NEAREST.get(own, own)
    return Coefficients(*_COEFFICIENTS[family], family, borrowed=family != own)


def flue_gas_loss(products: Products, dilution: ArrayLike, rise_k: ArrayLike) -> Array:
    """Missing for a fuel that has no coefficients. 21 − O2 is written as 21/h, so that CO2 serves as well."""
    found = coefficients_of(products)
    a2, b = (found.a2, found.b) if found else (np.nan, np.nan)
    return as_array(rise_k) * (a2 * as_array(dilution) / AIR_O2_PCT + b)
