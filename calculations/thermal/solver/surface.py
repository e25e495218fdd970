"""One pass over a convective surface.

Half of its in-leakage joins the gas ahead of the tubes and half behind, so the tubes see the mean excess air.
"""

import numpy as np

from calculations.arrays import Array, Columns, as_array
from calculations.quantities.units import ZERO_C_IN_K
from calculations.thermal.model.surface import Surface
from calculations.thermal.solver.coefficients import Coefficients
from calculations.thermal.solver.conditions import Conditions, Gas
from calculations.thermal.transfer import exchangers

# Below this drop a chord of the enthalpy curve is mostly rounding, and the tangent takes its place.
_LEAST_CHORD_K = 0.5


class SurfaceState:
    """`c` holds the latest pass's figures. The water path sets the medium's temperatures and `rise_k_per_kw`."""

    def __init__(self, surface: Surface, conditions: Conditions, alpha_in: Array) -> None:
        self.surface, self.conditions, self.area_m2 = surface, conditions, surface.area_m2
        leakage = surface.air_leakage * conditions.c["leakage_share"]
        self.alpha, self.half_leak_kj = alpha_in + leakage / 2, leakage / 2 * conditions.c["cold_air_kj"]
        self.through = 1 - surface.gas_bypass_pct / 100
        self.mixture = conditions.mixture(self.alpha)
        self.coefficients = Coefficients(surface, conditions, self.mixture)
        zero = as_array(0.0)[()]
        self.c = Columns(alpha_out=alpha_in + leakage, air_leakage=leakage, absorbed_kw=zero)
        self._shift_in = self._shift_out = zero
        self._mean_share = zero + 0.4
        self._capacity_kj_k = conditions.gas.at(zero + 400, self.alpha)[1]

    def advance(self, gas: Gas) -> Gas:
        c, whole, table, surface = self.c, self.conditions.c, self.conditions.gas, self.surface
        c["t_gas_in_c"], c["enthalpy_in_kj"] = gas
        ahead_kj, t_ahead = gas.enthalpy_kj + self.half_leak_kj, gas.t_c
        if surface.air_leakage:
            t_ahead = table.towards(ahead_kj, self.alpha, gas.t_c + self._shift_in)
            self._shift_in = t_ahead - gas.t_c

        t_medium, head = (c["t_medium_in_c"] + c["t_medium_out_c"]) / 2, t_ahead - c["t_medium_in_c"]
        c["t_gas_mean_c"] = t_medium + self._mean_share * head
        fuel = whole["burnt_per_s"] * self.through
        self.coefficients.add(c, fuel, t_medium)
        # Air returns its heat to the furnace, where φ applies to it; taking φ here too would count the loss twice.
        rate = fuel if surface.kind == "air_heater" else fuel * whole["heat_retention"]
        gas_kw_k = rate * self._capacity_kj_k
        units = c["k_w_m2k"] * (self.area_m2 / 1000) / gas_kw_k
        cooled = self._effectiveness(units, gas_kw_k * c["rise_k_per_kw"])
        self._mean_share = cooled / units
        c["mean_difference_k"] = self._mean_share * head

        drop = cooled * head
        t_behind = t_ahead - drop
        behind_kj, tangent = table.at(t_behind, self.alpha)
        chord = (ahead_kj - behind_kj) / drop
        usable = (abs(drop) > _LEAST_CHORD_K) & (abs(chord - tangent) < tangent)
        self._capacity_kj_k = np.where(usable, chord, tangent)[()]
        c["t_ahead_c"], c["t_behind_c"], c["absorbed_kw"] = t_ahead, t_behind, rate * (ahead_kj - behind_kj)

        c["t_gas_out_c"], c["enthalpy_out_kj"] = t_behind, behind_kj
        if surface.air_leakage or surface.gas_bypass_pct:
            c["enthalpy_out_kj"] = ahead_kj - self.through * (ahead_kj - behind_kj) + self.half_leak_kj
            c["t_gas_out_c"] = table.towards(c["enthalpy_out_kj"], c["alpha_out"], t_behind + self._shift_out)
            self._shift_out = c["t_gas_out_c"] - t_behind
        return Gas(c["t_gas_out_c"], c["enthalpy_out_kj"])

    def _effectiveness(self, units: Array, ratio: Array) -> Array:
        if self.surface.air_passes:
            return exchangers.cross_flow(units, ratio, self.surface.air_passes)
        return (exchangers.counterflow if self.surface.flow == "counter" else exchangers.parallel_flow)(units, ratio)

    def add_flows(self) -> None:
        """What a draught calculation needs; worked out once, after the last pass."""
        c, surface, mixture = self.c, self.surface, self.mixture
        fuel = self.conditions.c["burnt_per_s"] * self.through
        c["flue_flow_m3_h"], c["flue_flow_kg_s"] = 3600 * fuel * mixture.volume_m3, fuel * mixture.mass_kg
        c["flue_density_kg_m3"] = mixture.mass_kg / mixture.volume_m3 / (1 + c["t_gas_mean_c"] / ZERO_C_IN_K)
        c["flue_viscosity_m2_s"] = self.coefficients.flue_gas.at(c["t_gas_mean_c"]).viscosity_m2_s
        c["thermal_efficiency"] = as_array(self.coefficients.efficiency)
        if surface.gas_inside:
            c["tube_friction"] = surface.insert.friction(c["flue_reynolds"], surface.bore_mm)
            head = c["flue_density_kg_m3"] * c["flue_velocity_m_s"] ** 2 / 2
            c["tube_friction_pa"] = c["tube_friction"] * (surface.tube_length_m or np.nan) / surface.diameter_m * head
