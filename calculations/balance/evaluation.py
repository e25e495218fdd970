"""The whole heat balance over arrays."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, Columns, as_array, first_known
from calculations.balance import analysis, direct, flue_gas, ravich, siegert, solids, surroundings
from calculations.balance.setup import METHODS, Setup
from calculations.fuels.products import Products
from calculations.properties import ash, oil
from calculations.properties.gases import WATER_KG_M3
from calculations.quantities.units import ATMOSPHERE_KPA

# kg of 7000 kcal/kg reference fuel per Gcal, times the efficiency in %.
REFERENCE_FUEL = 1e8 / 7000


def evaluate(setup: Setup, readings: Mapping[str, ArrayLike]) -> Columns:
    """Readings by address in, the same with every result and intermediate figure out. NaN marks what is missing.

    Plain flue-gas keys are the outlet; `key@point` lies upstream of it. Each method's figures are at
    `q2_pct:ravich` and so on, and the chosen method's at the plain keys. Nothing is checked here: see `runs`.
    """
    products = setup.products
    c = Columns({address: as_array(values) for address, values in readings.items()})
    c["pressure_kpa"] = first_known(c["p_baro_kpa"], ATMOSPHERE_KPA)
    t_oil = first_known(c["t_fuel_c"], 0) * (setup.fuel.kind == "liquid")
    c["fuel_sensible_kj"] = oil.sensible_heat(t_oil)
    c["heat_kj"] = products.compressibility * products.lhv_kj + c["fuel_sensible_kj"]

    analysis.add_excess_air(setup, products, c)
    analysis.add_concentrations(setup, c)
    solids.add_solid_losses(setup, products, c)
    _add_flue_losses(products, c)
    _add_condensation(products, c)
    direct.add_fuel_heat(setup, products, c)
    direct.add_direct_balance(setup, products, c)
    analysis.add_emission_rates(products, c)
    surroundings.add_q5(setup.boiler, c, _before_q5(c, setup.method))
    _add_efficiencies(setup, products, c)
    return c


def _add_flue_losses(products: Products, c: Columns) -> None:
    alpha, t_flue, t_air, burnt = c["alpha"], c["t_flue_c"], c["t_air_c"], c["burnt"]
    undiluted = analysis.undiluted_combustibles(c)
    analysed = np.where(np.isnan(alpha), np.nan, burnt)
    q3 = flue_gas.unburnt_gas_loss(products, undiluted, c["heat_kj"]) * analysed

    c["enthalpy_flue_kj"] = products.enthalpy(t_flue, alpha) + c["fly_ash_kg"] * ash.enthalpy(t_flue)
    for method in ("normative", "ambient"):
        entering = flue_gas.entering_enthalpy(products, alpha, t_air, ambient=method == "ambient")
        c[f"entering_kj:{method}"] = entering
        c[f"q2_pct:{method}"] = 100 * (c["enthalpy_flue_kj"] - entering) * burnt / c["heat_kj"]
        c[f"q3_pct:{method}"] = q3

    constants = ravich.constants_of(products)
    own_co2_max = constants.co2_max_pct / (products.co2_max_pct or np.nan)
    c["dilution:ravich"] = c["dilution"] * np.where(c["from_co2"] == 1, own_co2_max, 1)
    c["ravich_z"] = ravich.z_factor(constants, c["dilution:ravich"], t_flue)
    c["q2_pct:ravich"] = 0.01 * c["ravich_z"] * (t_flue - t_air) * burnt
    c["q3_pct:ravich"] = ravich.unburnt_gas_loss(constants, undiluted) * analysed

    c["q2_pct:siegert"] = siegert.flue_gas_loss(products, c["dilution"], t_flue - t_air) * burnt
    c["q3_pct:siegert"] = q3


def _add_condensation(products: Products, c: Columns) -> None:
    alpha = c["alpha"]
    c["dew_point_c"] = products.dew_point_c(alpha, c["pressure_kpa"])
    c["condensate_kg"] = condensate = flue_gas.condensate_kg(products, alpha, c["t_flue_c"], c["pressure_kpa"])
    c["condensed_pct"] = 100 * condensate / np.fmax(WATER_KG_M3 * products.vapour_volume(alpha), 1e-12)
    c["condensation_pct"] = flue_gas.condensation_credit(condensate, c["t_flue_c"], c["heat_kj"]) * c["burnt"]


def _before_q5(c: Columns, method: str) -> Array:
    return 100 - c[f"q2_pct:{method}"] - c[f"q3_pct:{method}"] - c["q4_pct"] - c["q6_pct"] + c["condensation_pct"]


def _positive(values: Array) -> Array:
    return np.where(values > 0, values, np.nan)


def _add_efficiencies(setup: Setup, products: Products, c: Columns) -> None:
    for method in METHODS:
        c[f"efficiency_pct:{method}"] = _positive(_before_q5(c, method) - c["q5_pct"])
    for key in ("q2_pct", "q3_pct", "efficiency_pct"):
        c[key] = c[f"{key}:{setup.method}"]
    efficiency = c["efficiency_pct"]
    c["fuel_use_pct"] = _positive(100 - c["q2_pct"] - c["q3_pct"])
    c["reference_fuel_kg_gcal"] = REFERENCE_FUEL / efficiency

    c["stated_output_kw"] = c["output_kw"]
    c["output_kw"] = first_known(c["output_kw"], c["useful_heat_kw"], c["fuel_heat_kw"] * efficiency / 100)
    c["own_needs_kw"] = first_known(c["own_heat_kw"] + c["own_power_kw"], c["own_heat_kw"], c["own_power_kw"])
    c["input_kw"] = first_known(c["fuel_heat_kw"], 100 * c["output_kw"] / efficiency)
    c["efficiency_net_pct"] = _positive(efficiency - 100 * c["own_needs_kw"] / c["input_kw"])

    latent = products.compressibility * (products.hhv_kj - products.lhv_kj)
    c["net_over_gross"] = c["heat_kj"] / (c["heat_kj"] + latent)
    c["efficiency_hhv_pct"] = efficiency * c["net_over_gross"]
    c["efficiency_net_hhv_pct"] = c["efficiency_net_pct"] * c["net_over_gross"]
