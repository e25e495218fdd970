"""Heating values, and the air and products of complete combustion, per m³ at 0 °C or per kg of fuel."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array
from calculations.fuels.components import GAS_COMPONENTS
from calculations.fuels.fuel import Fuel, volume_at_zero
from calculations.properties import gases, water
from calculations.quantities.units import ATMOSPHERE_KPA

LATENT_AT_25_C_KJ_KG = 2441.7


@dataclass(frozen=True)
class Products:
    """Volumes are ideal-gas m³ at 0 °C, as in the Normative Method; the `v_` attributes are at α = 1."""

    fuel: Fuel
    air_moisture_g_kg: float = 10
    atomising_steam_kg_kg: float = 0

    @cached_property
    def _atoms(self) -> dict[str, float]:
        return self.fuel.atoms_m3

    @cached_property
    def v_air(self) -> float:
        return self.fuel.oxygen_demand_m3 / gases.O2_IN_AIR

    @property
    def v_co2(self) -> float:
        return self._atoms["c"]

    @property
    def v_ro2(self) -> float:
        return self._atoms["c"] + self._atoms["s"]

    @property
    def v_fuel_n2(self) -> float:
        return self._atoms["n"] / 2

    @property
    def v_n2(self) -> float:
        return (1 - gases.O2_IN_AIR) * self.v_air + self.v_fuel_n2

    @property
    def v_fuel_h2o(self) -> float:
        return self._atoms["h"] / 2

    @property
    def vapour_per_air(self) -> float:
        return gases.vapour_per_air(self.air_moisture_g_kg)

    @property
    def v_h2o(self) -> float:
        return self.v_fuel_h2o + self.vapour_per_air * self.v_air + self.atomising_steam_kg_kg / gases.WATER_KG_M3

    @property
    def v_dry(self) -> float:
        return self.v_ro2 + self.v_n2

    @property
    def ro2_max_pct(self) -> float:
        return 100 * self.v_ro2 / self.v_dry

    @property
    def co2_max_pct(self) -> float:
        return 100 * self.v_co2 / self.v_dry

    @property
    def ash_pct(self) -> float:
        return self.fuel.composition_pct.get("A", 0)

    @cached_property
    def lhv_computed_kj(self) -> float:
        return self.fuel.lhv_computed_kj

    @cached_property
    def lhv_kj(self) -> float:
        if self.fuel.lhv_kj is None:
            return self.lhv_computed_kj
        return self.fuel.lhv_kj / (volume_at_zero(self.fuel.lhv_reference_c) if self.fuel.kind == "gas" else 1)

    @property
    def lhv_gap_pct(self) -> float | None:
        return None if self.fuel.lhv_kj is None else 100 * (self.lhv_kj / self.lhv_computed_kj - 1)

    @cached_property
    def compressibility(self) -> float:
        """Z: a real m³ of fuel gas holds 1/Z ideal m³. 0.998 for methane, 0.978 for propane, 1 for other fuels.

        Heating values and meters count real m³ and product volumes ideal ones, so losses are referred to Z·Q.
        """
        if self.fuel.kind != "gas":
            return 1.0
        ideal = sum(GAS_COMPONENTS[name].ideal_lhv_kj_m3 * share for name, share in self.fuel.composition_pct.items())
        return ideal / 100 / self.lhv_computed_kj

    @property
    def hhv_kj(self) -> float:
        return self.lhv_kj + LATENT_AT_25_C_KJ_KG * gases.WATER_KG_M3 * self.v_fuel_h2o / self.compressibility

    @cached_property
    def theoretical_air(self) -> gases.Gas:
        return gases.air(self.v_air, self.air_moisture_g_kg)

    @cached_property
    def theoretical_products(self) -> gases.Gas:
        """SO2 counts as CO2."""
        return gases.Gas(co2=self.v_ro2, n2=self.v_n2, h2o=self.v_h2o)

    def enthalpy(self, t_c: ArrayLike, alpha: ArrayLike) -> Array:
        """I = I⁰g + (α − 1)·I⁰a, kJ above 0 °C."""
        products, air = gases.enthalpies(t_c, self.theoretical_products, self.theoretical_air)
        return products + (as_array(alpha) - 1) * air

    def temperature(self, enthalpy_kj: float, alpha: float) -> float:
        """The inverse of `enthalpy`; missing outside −70…4000 °C."""
        grid = np.arange(-70.0, 4001.0, 5)
        return float(np.interp(enthalpy_kj, self.enthalpy(grid, alpha), grid, left=np.nan, right=np.nan))

    def dry_volume(self, alpha: ArrayLike) -> Array:
        return self.v_dry + (as_array(alpha) - 1) * self.v_air

    def vapour_volume(self, alpha: ArrayLike) -> Array:
        return self.v_h2o + (as_array(alpha) - 1) * self.v_air * self.vapour_per_air

    def flue_volume(self, alpha: ArrayLike) -> Array:
        return self.dry_volume(alpha) + self.vapour_volume(alpha)

    def o2_pct(self, alpha: ArrayLike) -> Array:
        """In dry gas after complete combustion."""
        return 100 * gases.O2_IN_AIR * (1 - self.v_dry / self.dry_volume(alpha))

    def dew_point_c(self, alpha: ArrayLike, pressure_kpa: ArrayLike = ATMOSPHERE_KPA) -> Array:
        return water.dew_point(as_array(pressure_kpa) * self.vapour_volume(alpha) / self.flue_volume(alpha))
