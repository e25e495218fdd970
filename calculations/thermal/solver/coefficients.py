"""A surface's heat transfer coefficient at given temperatures and flows."""

import numpy as np

from calculations.arrays import Array, Columns, as_array
from calculations.properties import water
from calculations.quantities.units import ZERO_C_IN_K
from calculations.thermal.model.surface import Surface
from calculations.thermal.solver import customary
from calculations.thermal.solver.conditions import Conditions, Mixture
from calculations.thermal.transfer import banks, radiation, transport, tubes


class Coefficients:
    """k = c·ψ/(1/α₁ + ε + 1/α₂), α₁ = ξ·(αc + αr); c is the calibration factor. Water's own resistance is left out."""

    def __init__(self, surface: Surface, conditions: Conditions, mixture: Mixture) -> None:
        self.surface, self.conditions, self.mixture = surface, conditions, mixture
        self.fuel_kind, self.furnace = conditions.plant.fuel.kind, conditions.boiler.furnace
        self.efficiency = customary.thermal_efficiency(surface, self.furnace, self.fuel_kind)
        self.factor = conditions.given["tail_factor" if surface.is_tail else "bank_factor"]
        self.flue_gas = transport.FlueGas(mixture.vapour_share)
        self.section_m2, self.diameter_m, self.beam_m = surface.section_m2, surface.diameter_m, surface.beam_m
        self.dusty = self.fuel_kind == "solid" and self.furnace.kind != "grate"
        self.cross_flow = None
        if surface.kind == "air_heater" or (surface.pitch_across_mm and surface.layout != "lengthwise"):
            correlation = banks.staggered if surface.is_staggered else banks.in_line
            self.cross_flow = correlation(*surface.pitch_ratios, surface.rows)

    def add(self, c: Columns, fuel_per_s: Array, t_medium_c: Array) -> None:
        """`fuel_per_s` is the fuel whose gas passes through the surface."""
        surface, kelvin = self.surface, c["t_gas_mean_c"] + ZERO_C_IN_K
        c["flue_velocity_m_s"] = fuel_per_s * self.mixture.volume_m3 * kelvin / (ZERO_C_IN_K * self.section_m2)
        if surface.kind == "cast_iron_economiser":
            gas_side = c["h_convection_w_m2k"] = banks.cast_iron_coefficient(c["flue_velocity_m_s"])
        else:
            wall_kelvin = t_medium_c + (ZERO_C_IN_K + customary.DEPOSIT_RISE_K[self.fuel_kind])
            gas_side = self._convection(c, kelvin, wall_kelvin)
            if surface.kind != "air_heater":
                gas_side = gas_side + self._radiation(c, kelvin, wall_kelvin)
        resistance = 1 / (surface.washing_factor * gas_side) + (surface.fouling_m2k_w or 0)
        if surface.kind in ("superheater", "air_heater"):
            side = self._steam_side if surface.kind == "superheater" else self._air_side
            c["h_medium_w_m2k"] = side(c, t_medium_c)
            resistance = resistance + 1 / c["h_medium_w_m2k"]
        c["k_w_m2k"] = self.factor * self.efficiency / resistance

    def _convection(self, c: Columns, kelvin: Array, wall_kelvin: Array) -> Array:
        surface, diameter = self.surface, self.diameter_m
        viscosity, c["conductivity_w_mk"], prandtl = self.flue_gas.at(c["t_gas_mean_c"])
        c["flue_reynolds"] = reynolds = c["flue_velocity_m_s"] * diameter / viscosity
        if surface.gas_inside:
            nusselt = surface.insert.nusselt(reynolds, prandtl, 1000 * diameter, surface.tube_length_m or np.nan)
            if surface.insert.kind == "tape":
                nusselt = nusselt * (kelvin / wall_kelvin) ** 0.15
        elif self.cross_flow:
            nusselt = self.cross_flow.nusselt(reynolds, prandtl)
        else:
            nusselt = tubes.plain_nusselt(reynolds, prandtl, surface.area_m2 / self.section_m2 / 4)
        c["prandtl"], c["nusselt"] = prandtl, nusselt
        c["h_convection_w_m2k"] = nusselt * c["conductivity_w_mk"] / diameter
        return c["h_convection_w_m2k"]

    def _radiation(self, c: Columns, kelvin: Array, wall_kelvin: Array) -> Array:
        surface, mixture, furnace = self.surface, self.mixture, self.furnace
        absorption = radiation.triatomic_absorption(mixture.vapour_share, mixture.triatomic_share, self.beam_m, kelvin)
        if self.dusty:
            absorption += radiation.ash_absorption_1973(mixture.ash_kg_kg, customary.ash_particle_um(furnace), kelvin)
        c["emissivity"], c["wall_kelvin"] = radiation.emissivity(absorption, self.beam_m), wall_kelvin
        found = radiation.coefficient(c["emissivity"], kelvin, wall_kelvin, dusty=self.dusty)
        if surface.cavity_depth_m:
            constant = customary.CAVITY_CONSTANT[furnace.coal_rank] if self.fuel_kind == "solid" else 0.3
            depths = surface.cavity_depth_m / (surface.rows * surface.pitch_ratios[1] * surface.outer_m)
            c["cavity_gain"] = 1 + constant * depths**0.07 * ((c["t_gas_in_c"] + ZERO_C_IN_K) / 1000) ** 0.25
            found = found * c["cavity_gain"]
        c["h_radiation_w_m2k"] = found
        return found

    def _steam_side(self, c: Columns, t_steam_c: Array) -> Array:
        """Referred to the outer surface."""
        whole, bore = self.conditions.c, self.surface.bore_mm / 1000
        state = whole["pressure_mpa"], np.clip(t_steam_c, whole["t_saturation_c"] + 1, 800)
        viscosity, conductivity = water.viscosity(*state), water.conductivity(*state)
        reynolds = c["medium_kg_s"] / (self.surface.medium_section_m2 or np.nan) * bore / viscosity
        prandtl = 1000 * water.heat_capacity(*state) * viscosity / conductivity
        return tubes.turbulent_nusselt(reynolds, prandtl) * conductivity / self.surface.outer_m

    def _air_side(self, c: Columns, t_air_c: Array) -> Array:
        whole, surface = self.conditions.c, self.surface
        flow = whole["burnt_per_s"] * whole["burner_air"] * self.conditions.products.v_air
        c["air_velocity_m_s"] = flow * (1 + t_air_c / ZERO_C_IN_K) / (surface.medium_section_m2 or np.nan)
        air = transport.air(t_air_c)
        c["air_reynolds"] = c["air_velocity_m_s"] * surface.outer_m / air.viscosity_m2_s
        nusselt = self.cross_flow.nusselt(c["air_reynolds"], air.prandtl) if self.cross_flow else as_array(np.nan)
        return nusselt * air.conductivity_w_mk / surface.outer_m
