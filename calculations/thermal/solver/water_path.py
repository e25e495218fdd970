"""The heated side: water in its own order through the parts, steam through superheaters, air through air heaters.

A steam boiler's economisers feed the drum; its furnace, banks and smoke tubes boil. A hot-water boiler's parts are
in series, except that smoke tubes and a flame tube lie in one shell of water at its mean temperature.
"""

from collections.abc import Sequence

import numpy as np

from calculations.arrays import Array, Columns, as_array, first_known
from calculations.properties import gases, water
from calculations.quantities.units import ATMOSPHERE_KPA
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.solver import tables
from calculations.thermal.solver.conditions import Conditions

_ZERO = as_array(0.0)[()]
_LEAST_KW = 1e-3
# IAPWS-IF97's region of superheated steam ends at 800 °C.
_HOTTEST_STEAM_C = 800.0


def water_order(boiler: BoilerModel) -> list[int]:
    """Parts (0 is the furnace) as the water meets them: numbered ones first, then the rest against the gas."""
    places = [part.water_order or 100 for part in boiler.parts]
    return sorted(range(len(places)), key=lambda part: (places[part], -part))


def media(boiler: BoilerModel) -> list[str]:
    """What each part heats: `water`, `shell`, `boiling`, `steam` or `air`."""
    steam = boiler.kind == "steam"
    water, shell = ("boiling", "boiling") if steam else ("water", "shell")
    by_kind = {"bank": water, "smoke_tubes": shell, "superheater": "steam", "air_heater": "air"}
    return [shell if boiler.furnace.is_tube else water, *(by_kind.get(s.kind, "water") for s in boiler.surfaces)]


class WaterPath:
    def __init__(self, conditions: Conditions, parts: Sequence[Columns]) -> None:
        self.conditions, self.parts, self.table = conditions, parts, tables.liquid_water()
        boiler, c, given = conditions.boiler, conditions.c, conditions.given
        self.steam, self.media = boiler.kind == "steam", media(boiler)
        self.through = [1.0, *(1 - surface.water_bypass_pct / 100 for surface in boiler.surfaces)]
        order = water_order(boiler)
        self.shell, self.superheaters, self.air_heaters, self.boiling = (
            [part for part in order if self.media[part] == medium] for medium in ("shell", "steam", "air", "boiling")
        )
        self.liquid = [part for part in order if self.media[part] == "water" or [part] == self.shell[:1]]

        c["pressure_mpa"] = p = given["p_drum_mpa_g" if self.steam else "p_water_out_mpa_g"] + ATMOSPHERE_KPA / 1000
        c["t_saturation_c"] = water.saturation_temperature(p)[()]
        c["t_inlet_c"] = given["t_feed_c" if self.steam else "t_water_in_c"]
        c["h_inlet_kj_kg"] = self.table.at(c["t_inlet_c"], p)[0]
        c["h_boiling_kj_kg"], c["superheater_kw"] = water.saturated_enthalpy(p, 0)[()], _ZERO
        if self.steam:
            c["h_dry_kj_kg"], c["blowdown"] = (
                water.saturated_enthalpy(p, 1)[()],
                first_known(given["blowdown_pct"], 0) / 100,
            )
            drained = c["blowdown"] * (c["h_boiling_kj_kg"] - c["h_inlet_kj_kg"])
            c["per_steam_kj_kg"] = c["h_dry_kj_kg"] - c["h_inlet_kj_kg"] + drained
        else:
            c["wanted_rise_kj_kg"] = self.table.at(given["t_water_out_c"], p)[0] - c["h_inlet_kj_kg"]
        for part in self.boiling:
            self._set(parts[part], c["t_saturation_c"], c["t_saturation_c"], _ZERO)

    def advance(self) -> None:
        """Carry the latest heats along each path."""
        self._water()
        if self.steam:
            self._steam()
        self._air()

    @staticmethod
    def _set(part: Columns, t_in: Array, t_out: Array, rise_k_per_kw: Array) -> None:
        part["t_medium_in_c"], part["t_medium_out_c"], part["rise_k_per_kw"] = t_in, t_out, rise_k_per_kw

    def _heated(self, part: Columns, t_in: Array, t_out: Array, kw_per_k: Array) -> None:
        """`kw_per_k` stands in for the true heat capacity rate until there is heat to measure it by."""
        heat = part["absorbed_kw"]
        rise = np.where(abs(heat) > _LEAST_KW, (t_out - t_in) / heat, 1 / kw_per_k)
        self._set(part, t_in, t_out, np.minimum(np.maximum(rise, 0), 2 / kw_per_k))

    def _liquid_c(self, enthalpy: Array, t_near: Array, h_near: Array) -> Array:
        c = self.conditions.c
        t = np.minimum(t_near + (enthalpy - h_near) / 4.25, c["t_saturation_c"])
        for _ in range(2):
            t = np.minimum(self.table.towards(enthalpy, c["pressure_mpa"], t), c["t_saturation_c"])
        return t

    def _water(self) -> None:
        c = self.conditions.c
        if self.steam:
            flow = c["steam_kg_s"] * (1 + c["blowdown"])
        else:
            heat = sum(self.parts[part]["absorbed_kw"] for part, medium in enumerate(self.media) if medium != "air")
            needed = np.where(heat > 0, heat, c["output_kw"]) / c["wanted_rise_kj_kg"]
            flow = first_known(self.conditions.given["water_t_h"] / 3.6, needed)[()]
        t, h = c["t_inlet_c"], c["h_inlet_kj_kg"]
        for index in self.liquid:
            sharing = [self.parts[part] for part in (self.shell if index in self.shell else [index])]
            gain, through = sum(part["absorbed_kw"] for part in sharing) / flow, self.through[index]
            t_mixed = self._liquid_c(h + gain, t, h)
            t_own = t_mixed if through == 1 else self._liquid_c(h + gain / through, t, h)
            for part in sharing:
                part["medium_kg_s"], part["t_water_leaving_c"] = flow * through, t_own
                if index in self.shell:
                    self._set(part, (t + t_own) / 2, (t + t_own) / 2, _ZERO)
                else:
                    self._heated(part, t, t_own, 4.2 * part["medium_kg_s"])
            t, h = t_mixed, h + gain
        c["water_kg_s"], c["t_outlet_c"] = flow, t

    def _steam(self) -> None:
        c = self.conditions.c
        t, h, p = c["t_saturation_c"], c["h_dry_kj_kg"], c["pressure_mpa"]
        for part in (self.parts[index] for index in self.superheaters):
            h, part["medium_kg_s"] = h + part["absorbed_kw"] / c["steam_kg_s"], c["steam_kg_s"]
            t_out = np.fmin(water.temperature(p, h), _HOTTEST_STEAM_C)
            self._heated(part, t, t_out, 2.3 * c["steam_kg_s"])
            t = t_out
        c["t_steam_c"], c["h_steam_kj_kg"] = t, h
        c["superheater_kw"] = (h - c["h_dry_kj_kg"]) * c["steam_kg_s"]

    def _air(self) -> None:
        c, table = self.conditions.c, self.conditions.air
        t, h = c["t_air_c"], c["cold_air_kj"] * c["burner_air"]
        for part in (self.parts[index] for index in self.air_heaters):
            h, t_out = h + part["absorbed_kw"] / c["burnt_per_s"], t
            for _ in range(3):
                t_out = table.towards(h, c["burner_air"], t_out)
            moist = gases.AIR_KG_M3 * (1 + self.conditions.plant.air_moisture_g_kg / 1000)
            part["medium_kg_s"] = c["burnt_per_s"] * c["burner_air"] * self.conditions.products.v_air * moist
            self._heated(part, t, t_out, part["medium_kg_s"])
            t = t_out
        c["t_hot_air_c"] = t
