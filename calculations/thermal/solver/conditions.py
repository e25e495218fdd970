"""What stays fixed while the temperatures are sought: the fuel's heat, the excess air and the known losses."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, Columns, as_array, first_known
from calculations.balance import excess_air, flue_gas
from calculations.balance.evaluation import evaluate
from calculations.balance.excess_air import AIR_O2_PCT, Unburnt
from calculations.balance.surroundings import nominal_q5
from calculations.fuels.fuel import volume_at_zero
from calculations.properties import gases
from calculations.thermal.model.point import Plant
from calculations.thermal.solver import tables

# In-leakage is cut back where it would leave the furnace with less air than this.
LEAST_FURNACE_ALPHA = 1.02
_BY_THE_BALANCE = ("t_fuel_c", "q4_pct", "gas_m3_h", "fuel_kg_h")
_KG_M3 = {"co2": 44.009 / gases.MOLAR_VOLUME_M3, "n2": 28.014 / gases.MOLAR_VOLUME_M3}


class Mixture(NamedTuple):
    """The flue gas at one excess air, per unit of fuel burnt."""

    volume_m3: Array
    mass_kg: Array
    vapour_share: Array
    triatomic_share: Array
    ash_kg_kg: Array


class Gas(NamedTuple):
    """The flue gas between two parts."""

    t_c: Array
    enthalpy_kj: Array


class Conditions:
    """`given` holds the inputs. `c` holds the whole boiler's figures; the solver adds to it.

    Fuel is counted in ideal m³ at 0 °C or in kg, as the volumes of the products are.
    """

    def __init__(self, plant: Plant, inputs: Mapping[str, ArrayLike]) -> None:
        self.plant, self.boiler, self.setup = plant, plant.boiler, plant.setup
        self.products = products = self.setup.products
        # [()] makes one point a NumPy scalar, which computes several times faster than an array of one.
        self.given = given = Columns(
            {k: as_array(v)[()] for k, v in (dict(self.boiler.factors) | dict(inputs)).items()}
        )
        self.q5_nominal_pct = nominal_q5(self.setup.boiler)
        known = evaluate(self.setup, {key: given[key] for key in _BY_THE_BALANCE})
        self.c = c = Columns({key: known[key][()] for key in ("heat_kj", "burnt", "q4_pct", "q6_pct", "fuel_heat_kw")})
        c["q3_pct"], c["t_air_c"] = first_known(given["q3_pct"], 0)[()], given["t_air_c"]
        c["t_hot_air_c"] = c["t_air_c"]
        self.gas, self.air = tables.flue_gas(products, float(known["fly_ash_kg"].max())), tables.air(products)
        c["cold_air_kj"] = self.air.at(c["t_air_c"], 1)[0]
        self._add_excess_air()

    def _add_excess_air(self) -> None:
        """q3 stands for CO, so that O2 and CO as readings give the same α and q3."""
        c, products = self.c, self.products
        undiluted_co = c["q3_pct"] / c["burnt"] / flue_gas.unburnt_gas_loss(products, Unburnt(1.0), c["heat_kj"])
        leakage = sum(surface.air_leakage for surface in self.boiler.surfaces)
        by_alpha = self.given["alpha_furnace"] + leakage
        unburnt = Unburnt()
        for _ in range(4 if undiluted_co.any() else 1):
            by_o2 = excess_air.dilution_from_o2(self.given["o2_pct"], unburnt)
            dilution = first_known(excess_air.dilution_from_alpha(products, by_alpha, unburnt), by_o2)
            unburnt = Unburnt(undiluted_co / dilution)
        c["alpha"] = first_known(by_alpha, excess_air.alpha_from_dilution(products, dilution, unburnt))[()]
        c["o2_pct"] = AIR_O2_PCT * (1 - 1 / dilution - unburnt.shrinkage / 100) + unburnt.o2_owed
        c["co_ppm"] = 1e4 * as_array(unburnt.co)
        c["co2_pct"] = products.co2_max_pct / dilution - unburnt.co
        room = np.clip((c["alpha"] - LEAST_FURNACE_ALPHA) / (leakage or np.nan), 0, 1)
        c["leakage_share"] = np.where(np.isnan(by_alpha), first_known(room, 1), 1)[()]
        c["alpha_furnace"] = c["alpha"] - leakage * c["leakage_share"]
        c["burner_air"] = np.maximum(c["alpha_furnace"] - self.boiler.furnace.air_leakage, 0.1)

    def mixture(self, alpha: Array) -> Mixture:
        products = self.products
        volume, vapour = products.flue_volume(alpha), products.vapour_volume(alpha)
        mass = _KG_M3["co2"] * products.v_ro2 + _KG_M3["n2"] * products.v_n2 + gases.WATER_KG_M3 * vapour
        mass = mass + gases.AIR_KG_M3 * (alpha - 1) * products.v_air
        fly_ash = products.ash_pct * (self.plant.fly_ash_share_pct or 0) / 1e4 * (self.plant.fuel.kind == "solid")
        return Mixture(volume, mass, vapour / volume, (vapour + products.v_ro2) / volume, fly_ash / mass)

    @property
    def metered_per_fuel(self) -> float:
        """What the meter shows, per hour, for one unit of fuel a second."""
        if self.plant.fuel.kind != "gas":
            return 3600
        return 3600 * self.products.compressibility / volume_at_zero(self.setup.flow_reference_c)
