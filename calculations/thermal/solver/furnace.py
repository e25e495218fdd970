"""The furnace's exit temperature by the Normative Method, in its 1973 or 1998 form."""

import numpy as np

from calculations.arrays import Array, Columns, as_array
from calculations.quantities.units import ZERO_C_IN_K
from calculations.thermal.solver import customary
from calculations.thermal.solver.conditions import Conditions, Gas
from calculations.thermal.transfer import radiation


class FurnaceState:
    """`c` holds the latest pass's figures."""

    def __init__(self, conditions: Conditions) -> None:
        self.conditions, self.furnace = conditions, conditions.boiler.furnace
        furnace, fuel = self.furnace, conditions.plant.fuel
        self.fuel_kind, self.carbon_to_hydrogen = fuel.kind, customary.carbon_to_hydrogen(fuel)
        self.alpha, self.beam_m, self.volume_m3 = conditions.c["alpha_furnace"], furnace.beam_m, furnace.volume_m3
        self.grate_share = furnace.grate_share
        self.mixture = conditions.mixture(self.alpha)
        fouling = customary.screen_fouling(furnace, fuel.kind)
        absorbing = np.minimum(furnace.absorbing_m2(fouling) * conditions.given["furnace_factor"], furnace.radiant_m2)
        self.c = Columns(
            screen_fouling=as_array(fouling),
            absorbing_m2=absorbing,
            thermal_efficiency=absorbing / (furnace.walls_m2 * (1 - self.grate_share)),
            flame_parameter=self._flame_parameter(),
            alpha_out=self.alpha,
            t_gas_in_c=as_array(1800.0)[()],
            t_gas_out_c=as_array(1000.0)[()],
        )
        self.c["enthalpy_out_kj"] = conditions.gas.at(self.c["t_gas_out_c"], self.alpha)[0]

    def _flame_parameter(self) -> Array:
        furnace = self.furnace
        if furnace.flame_parameter or furnace.edition == 1973:
            return as_array(furnace.flame_parameter or customary.flame_parameter_1973(furnace, self.fuel_kind))[()]
        ballast = self.mixture.volume_m3 / self.conditions.products.v_dry
        return customary.flame_parameter_1998(furnace, self.fuel_kind) * np.cbrt(ballast)

    def advance(self) -> Gas:
        c, whole, table = self.c, self.conditions.c, self.conditions.gas
        hot_air = self.conditions.air.at(whole["t_hot_air_c"], whole["burner_air"])[0]
        c["air_heat_kj"] = hot_air + (self.alpha - whole["burner_air"]) * whole["cold_air_kj"]
        released = 1 - (whole["q3_pct"] + whole["q4_pct"] + whole["q6_pct"]) / 100
        c["enthalpy_in_kj"] = heat = whole["heat_kj"] * released / whole["burnt"] + c["air_heat_kj"]
        c["t_gas_in_c"] = adiabatic = table.towards(heat, self.alpha, c["t_gas_in_c"])
        c["volume_release_kw_m3"] = whole["fuel_heat_kw"] / self.volume_m3

        rate, kelvin = whole["heat_retention"] * whole["burnt_per_s"], adiabatic + ZERO_C_IN_K
        c["heat_capacity_kj_k"] = capacity = abs((heat - c["enthalpy_out_kj"]) / (adiabatic - c["t_gas_out_c"]))
        black = radiation.STEFAN_BOLTZMANN / 1000 * c["absorbing_m2"] * kelvin * kelvin * kelvin
        c["boltzmann"] = rate * capacity / black
        radiating = self._radiating(c["t_gas_out_c"] + ZERO_C_IN_K)
        c["t_gas_out_c"] = kelvin / (1 + c["flame_parameter"] * radiating * c["boltzmann"] ** -0.6) - ZERO_C_IN_K
        c["enthalpy_out_kj"] = table.at(c["t_gas_out_c"], self.alpha)[0]
        c["absorbed_kw"] = rate * (heat - c["enthalpy_out_kj"])
        return Gas(c["t_gas_out_c"], c["enthalpy_out_kj"])

    def _radiating(self, kelvin: Array) -> Array:
        """at^0.6 in the 1973 form, B̃u^0.3 in the 1998 form."""
        c, mixture, beam = self.c, self.mixture, self.beam_m
        c["gas_absorption"] = gas = radiation.triatomic_absorption(
            mixture.vapour_share, mixture.triatomic_share, beam, kelvin
        )
        c["particle_absorption"], c["luminous_share"] = particles, share = self._particles(kelvin)
        c["absorption_per_m_mpa"] = gas + share * particles
        if self.furnace.edition == 1998:
            c["flame_emissivity"] = radiation.emissivity(c["absorption_per_m_mpa"], beam)
            c["bouguer"] = radiation.effective_bouguer(c["absorption_per_m_mpa"] * radiation.PRESSURE_MPA * beam)
            return c["bouguer"] ** 0.3
        flame = share * radiation.emissivity(gas + particles, beam) + (1 - share) * radiation.emissivity(gas, beam)
        c["flame_emissivity"], clear, grate = flame, 1 - flame, self.grate_share
        c["furnace_emissivity"] = (flame + clear * grate) / (1 - clear * (1 - c["thermal_efficiency"]) * (1 - grate))
        return c["furnace_emissivity"] ** 0.6

    def _particles(self, kelvin: Array) -> tuple[Array, Array]:
        """Absorption by soot, or by ash and coke, and the share of the furnace that they fill."""
        furnace, ash = self.furnace, self.mixture.ash_kg_kg
        if self.fuel_kind == "solid":
            if furnace.edition == 1973:
                by_ash = radiation.ash_absorption_1973(ash, customary.ash_particle_um(furnace), kelvin)
            else:
                constant = customary.ASH_CONSTANT_1998[furnace.coal_rank]
                by_ash = radiation.ash_absorption_1998(ash, constant, self.beam_m, kelvin)
            return by_ash + customary.coke_absorption(furnace), as_array(1.0)
        soot = radiation.soot_absorption(furnace.edition, self.alpha, self.carbon_to_hydrogen, kelvin)
        if furnace.edition == 1998:
            return soot, as_array(customary.luminous_share_1998(furnace, self.fuel_kind))
        shares = customary.LUMINOUS_SHARE_1973[self.fuel_kind]
        return soot, np.interp(self.c["volume_release_kw_m3"], customary.LUMINOUS_RANGE_KW_M3, shares)
