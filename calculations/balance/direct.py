"""The direct balance: heat taken by water or steam over heat of the fuel."""

import numpy as np

from calculations.arrays import MISSING, Array, Columns, first_known
from calculations.balance.setup import Boiler, Setup
from calculations.fuels.fuel import volume_at_zero
from calculations.fuels.products import Products
from calculations.properties import water
from calculations.quantities.units import ATMOSPHERE_KPA, ZERO_C_IN_K

# A thermometer in saturated steam reads within this of the saturation temperature.
SATURATION_BAND_K = 3.0
# Stands in for an unread water pressure; the heat taken changes by under 0.1 % per MPa.
USUAL_WATER_MPA = 0.6


def absolute_mpa(gauge_mpa: Array | float, c: Columns) -> Array:
    return gauge_mpa + c["pressure_kpa"] / 1000


def add_fuel_heat(setup: Setup, products: Products, c: Columns) -> None:
    """`fuel_per_h` is in kg, or in m³ at 0 °C."""
    flow = c[setup.fuel_flow_key]
    if setup.fuel.kind == "gas":
        shrink = volume_at_zero(setup.flow_reference_c)
        if setup.gas_meter == "actual":
            kpa, kelvin = c["p_gas_meter_kpa_g"] + c["pressure_kpa"], c["t_gas_c"] + ZERO_C_IN_K
            flow = flow * kpa / ATMOSPHERE_KPA * ZERO_C_IN_K / kelvin / shrink
        c["gas_corrected_m3_h"] = flow
        flow = flow * shrink
    c["fuel_per_h"] = flow
    c["fuel_heat_kw"] = flow / 3600 * c["heat_kj"] / products.compressibility


def _steam_heat(boiler: Boiler | None, c: Columns) -> Array:
    """Q = D·[(h_steam − h_feed) + P·(h_boiling − h_feed)]"""
    drum = absolute_mpa(first_known(c["p_drum_mpa_g"], c["p_steam_mpa_g"]), c)
    outlet = absolute_mpa(first_known(c["p_steam_mpa_g"], c["p_drum_mpa_g"]), c)
    c["drum_mpa"], c["steam_mpa"] = drum, outlet
    c["t_saturation_c"] = water.saturation_temperature(drum)
    c["superheat_k"] = c["t_steam_c"] - water.saturation_temperature(outlet)
    c["superheated_c"] = np.where(c["superheat_k"] > SATURATION_BAND_K, c["t_steam_c"], np.nan)
    c["dryness"] = 1 - first_known(c["steam_moisture_pct"], 0) / 100
    c["h_steam_kj_kg"] = first_known(
        water.enthalpy(outlet, c["superheated_c"]), water.saturated_enthalpy(outlet, c["dryness"])
    )
    c["h_feed_kj_kg"] = water.liquid_enthalpy(drum, c["t_feed_c"])
    c["h_boiling_kj_kg"] = water.saturated_enthalpy(drum, 0)

    metered = c["steam_meter_t_h"]
    if boiler is not None and boiler.orifice_p_mpa_g is not None:
        design_mpa = boiler.orifice_p_mpa_g + ATMOSPHERE_KPA / 1000
        c["design_kg_m3"] = water.steam_density(design_mpa, boiler.orifice_t_c or np.nan)
        c["steam_kg_m3"] = water.steam_density(outlet, c["superheated_c"])
        c["steam_corrected_t_h"] = metered = metered * np.sqrt(c["steam_kg_m3"] / c["design_kg_m3"])
    c["steam_kg_s"] = first_known(c["steam_t_h"], metered) / 3.6
    c["blowdown"] = first_known(c["blowdown_pct"], 0) / 100
    feed = c["h_feed_kj_kg"]
    return c["steam_kg_s"] * (c["h_steam_kj_kg"] - feed + c["blowdown"] * (c["h_boiling_kj_kg"] - feed))


def _water_heat(c: Columns) -> Array:
    """Q = G·(h″ − h′). A flow by volume is metered at the inlet."""
    p_in, p_out = c["p_water_in_mpa_g"], c["p_water_out_mpa_g"]
    inlet = first_known(absolute_mpa(first_known(p_in, p_out), c), USUAL_WATER_MPA)
    outlet = first_known(absolute_mpa(first_known(p_out, p_in), c), USUAL_WATER_MPA)
    c["water_kg_m3"] = water.liquid_density(inlet, c["t_water_in_c"])
    c["water_kg_s"] = first_known(c["water_t_h"] / 3.6, c["water_m3_h"] * c["water_kg_m3"] / 3600)
    c["h_in_kj_kg"] = water.liquid_enthalpy(inlet, c["t_water_in_c"])
    c["h_out_kj_kg"] = water.liquid_enthalpy(outlet, c["t_water_out_c"])
    c["t_saturation_c"] = first_known(c["t_saturation_c"], water.saturation_temperature(absolute_mpa(p_out, c)))
    return c["water_kg_s"] * (c["h_out_kj_kg"] - c["h_in_kj_kg"])


def add_direct_balance(setup: Setup, products: Products, c: Columns) -> None:
    """An efficiency above what the fuel can give is left out, and so is the useful heat behind it.

    Without a water or steam side, a stated output takes its place.
    """
    boiler = setup.boiler
    kind = boiler.kind if boiler else None
    c["steam_side_kw"] = _steam_heat(boiler, c) if kind != "hot_water" else MISSING
    c["water_side_kw"] = _water_heat(c) if kind != "steam" else MISSING
    c["measured_heat_kw"] = measured = first_known(c["steam_side_kw"], c["water_side_kw"])
    c["heat_ratio_pct"] = ratio = 100 * first_known(measured, c["output_kw"]) / c["fuel_heat_kw"]

    whole_latent_pct = 100 * (products.hhv_kj / products.lhv_kj - 1) if boiler and boiler.condensing else 0.0
    c["highest_efficiency_pct"] = 100 + np.fmax(c["condensation_pct"], whole_latent_pct)
    impossible = (ratio > c["highest_efficiency_pct"]) | (measured <= 0)
    c["direct_efficiency_pct"] = np.where(impossible, np.nan, ratio)
    c["useful_heat_kw"] = np.where(impossible, np.nan, measured)
