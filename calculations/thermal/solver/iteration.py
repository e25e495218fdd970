"""Passes down the gas path and back along the water path, until no temperature moves."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calculations.arrays import Array, Columns, as_array, first_known
from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.model.boiler import part_field
from calculations.thermal.model.point import Plant
from calculations.thermal.solver.conditions import Conditions
from calculations.thermal.solver.furnace import FurnaceState
from calculations.thermal.solver.surface import SurfaceState
from calculations.thermal.solver.water_path import WaterPath

SOLVED, NO_OUTPUT = -1, -2
_SETTLED_K = 1e-3
_MOST_PASSES = 150
_LEAST_EFFICIENCY_PCT = 10.0
_MOST_CLOSURE_PCT = 0.01


@dataclass(frozen=True)
class Solution:
    """`whole` and each of `parts` (the furnace first) hold figures by key; `column` gives one at full length.

    `failure` is SOLVED, NO_OUTPUT, or the part that did not settle.
    """

    conditions: Conditions
    furnace: FurnaceState
    surfaces: list[SurfaceState]
    failure: NDArray[np.intp]

    @property
    def whole(self) -> Columns:
        return self.conditions.c

    @property
    def parts(self) -> list[Columns]:
        return [self.furnace.c, *(surface.c for surface in self.surfaces)]

    @property
    def solved(self) -> NDArray[np.bool_]:
        return self.failure == SOLVED

    def column(self, key: str, part: int | None = None) -> Array:
        """Missing where the point failed."""
        return np.where(self.solved, (self.whole if part is None else self.parts[part])[key], np.nan)

    def problem(self, index: int = 0) -> tuple[str, Text] | None:
        """The field and the cause, if that point failed."""
        part = int(self.failure.flat[index])
        if part == SOLVED:
            return None
        if part == NO_OUTPUT:
            return "point", Text(
                "At this load the losses take nearly all the heat. Check the load and the excess air.",
                "При такой нагрузке потери забирают почти всё тепло. Проверьте нагрузку и избыток воздуха.",
            )
        message = Text(
            "{part}: there is no solution at this load. Check its dimensions and the flows through it.",
            "{part}: при такой нагрузке решения нет. Проверьте размеры и расходы через эту поверхность.",
        )
        return part_field(part), message.format(part=self.conditions.boiler.titles()[part])

    def or_refuse(self) -> "Solution":
        if not self.solved.all() and (problem := self.problem(int(np.argmin(self.solved)))):
            raise InputError(*problem)
        return self


def solve(plant: Plant, inputs: Mapping[str, ArrayLike]) -> Solution:
    """`inputs` are an OperatingPoint's fields and any of the Factors, as numbers or as arrays that broadcast.

    NaN marks an alternative that a point does not use. Nothing is checked here. Every point starts from the same
    guess, so its answer depends neither on its neighbours nor on their order.
    """
    with np.errstate(all="ignore"):
        conditions = Conditions(plant, inputs)
        furnace, surfaces = FurnaceState(conditions), list[SurfaceState]()
        for surface in plant.boiler.surfaces:
            surfaces.append(SurfaceState(surface, conditions, (surfaces[-1] if surfaces else furnace).c["alpha_out"]))
        parts = [furnace.c, *(surface.c for surface in surfaces)]
        furnace.c["absorbed_kw"] = as_array(0.0)[()]
        path, demand = WaterPath(conditions, parts), _Demand(conditions)
        demand.advance()
        path.advance()
        for done in range(_MOST_PASSES):
            before = [(part["t_gas_out_c"], part["t_medium_out_c"]) for part in parts]
            gas = furnace.advance()
            for state in surfaces:
                gas = state.advance(gas)
            path.advance()
            moves = [
                abs(part["t_gas_out_c"] - t_gas) + abs(part["t_medium_out_c"] - t_medium)
                for part, (t_gas, t_medium) in zip(parts, before, strict=True)
            ]
            demand.add_flue_loss(gas.enthalpy_kj)
            if done and not (sum(moves[1:], moves[0]) > _SETTLED_K).any():
                break
            demand.advance()
        for state in surfaces:
            state.add_flows()
        _add_totals(conditions, parts, path.media)
        return Solution(conditions, furnace, surfaces, _failures(conditions, parts, moves))


class _Demand:
    """Fuel flow and output from whichever of them is given, by the latest losses."""

    def __init__(self, conditions: Conditions) -> None:
        self.conditions, self.c = conditions, conditions.c
        given, boiler = conditions.given, conditions.boiler
        self.steam, load = boiler.kind == "steam", given["load_pct"] / 100
        self.nominal = ((boiler.nominal_steam_t_h or np.nan) / 3.6 if self.steam else boiler.nominal_kw) or np.nan
        self.fuel_kw = self.c["fuel_heat_kw"]
        self.output_kw = first_known(given["output_kw"], np.nan if self.steam else load * self.nominal)[()]
        self.steam_kg_s = first_known(given["steam_t_h"] / 3.6, load * self.nominal)[()]
        self.c["before_q5_pct"] = self.c["efficiency_pct"] = as_array(88.0)[()]

    def add_flue_loss(self, flue_kj: Array) -> None:
        c = self.c
        c["q2_pct"] = 100 * (flue_kj - c["alpha"] * c["cold_air_kj"]) * c["burnt"] / c["heat_kj"]
        c["before_q5_pct"] = 100 - c["q2_pct"] - c["q3_pct"] - c["q4_pct"] - c["q6_pct"]

    def advance(self) -> None:
        c = self.c
        left = np.maximum(c["before_q5_pct"] - c.get("q5_pct", 0), _LEAST_EFFICIENCY_PCT)
        output = np.fmax(self.output_kw, self.fuel_kw * left / 100)
        if self.steam:
            c["steam_kg_s"] = np.fmax(self.steam_kg_s, (output - c["superheater_kw"]) / c["per_steam_kj_kg"])
            output = c["steam_kg_s"] * c["per_steam_kj_kg"] + c["superheater_kw"]
        c["output_kw"], c["load_pct"] = output, 100 * (c["steam_kg_s"] if self.steam else output) / self.nominal
        c["q5_pct"] = 100 * self.conditions.q5_nominal_pct / c["load_pct"]
        c["efficiency_pct"] = efficiency = np.maximum(c["before_q5_pct"] - c["q5_pct"], _LEAST_EFFICIENCY_PCT)
        c["heat_retention"] = efficiency / (efficiency + c["q5_pct"])
        c["fuel_heat_kw"] = np.where(np.isnan(self.fuel_kw), 100 * output / efficiency, self.fuel_kw)[()]
        c["burnt_per_s"] = c["fuel_heat_kw"] / c["heat_kj"] * c["burnt"]


def _add_totals(conditions: Conditions, parts: list[Columns], media: list[str]) -> None:
    c, furnace = conditions.c, conditions.boiler.furnace
    c["efficiency_pct"] = c["before_q5_pct"] - c["q5_pct"]
    c["absorbed_kw"] = as_array(
        sum(p["absorbed_kw"] for p, medium in zip(parts, media, strict=True) if medium != "air")
    )
    c["closure_pct"] = 100 * (c["output_kw"] - c["absorbed_kw"]) / c["fuel_heat_kw"]
    c[conditions.setup.fuel_flow_key] = c["fuel_heat_kw"] / c["heat_kj"] * conditions.metered_per_fuel
    c["t_flue_c"], c["t_furnace_exit_c"] = parts[-1]["t_gas_out_c"], parts[0]["t_gas_out_c"]
    c["t_adiabatic_c"], c["dew_point_c"] = parts[0]["t_gas_in_c"], conditions.products.dew_point_c(c["alpha"])
    if conditions.boiler.kind == "steam":
        c["steam_t_h"] = 3.6 * c["steam_kg_s"]
    else:
        c["water_t_h"], c["t_water_in_c"], c["t_water_out_c"] = 3.6 * c["water_kg_s"], c["t_inlet_c"], c["t_outlet_c"]
    for part in parts:
        part["medium_flow_t_h"] = 3.6 * part["medium_kg_s"]
        part["absorbed_pct"] = 100 * part["absorbed_kw"] / c["output_kw"]
    parts[0]["grate_release_kw_m2"] = c["fuel_heat_kw"] / (furnace.grate_area_m2 or np.nan)
    parts[0]["wall_flux_kw_m2"] = parts[0]["absorbed_kw"] / furnace.radiant_m2
    outlet = conditions.mixture(c["alpha"])
    c["flue_flow_m3_h"], c["flue_flow_kg_s"] = (
        3600 * c["burnt_per_s"] * outlet.volume_m3,
        c["burnt_per_s"] * outlet.mass_kg,
    )


def _failures(conditions: Conditions, parts: list[Columns], moves: list[Array]) -> NDArray[np.intp]:
    c = conditions.c
    shape = np.broadcast_shapes(*(np.shape(values) for values in conditions.given.values()))
    moved = np.nan_to_num([np.broadcast_to(move, shape) for move in moves], nan=np.inf)
    settled = (moved.sum(axis=0) <= _SETTLED_K) & (abs(c["closure_pct"]) <= _MOST_CLOSURE_PCT)
    failure = np.where(settled, SOLVED, moved.argmax(axis=0))
    # The furnace formula knows nothing of the wall's own temperature, and at a tiny load falls below it.
    failure = np.where(parts[0]["t_gas_out_c"] <= parts[0]["t_medium_out_c"], 0, failure)
    return np.where(c["efficiency_pct"] <= _LEAST_EFFICIENCY_PCT, NO_OUTPUT, failure)
