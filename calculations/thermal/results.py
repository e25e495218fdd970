"""A solved point as typed results."""

from typing import Annotated, Any, Literal

import numpy as np

from calculations.arrays import Array, Row, or_none
from calculations.quantities import QUANTITIES, addresses
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.thermal.model.furnace import FURNACE_KINDS
from calculations.thermal.model.surface import SURFACE_KINDS, SurfaceKind
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.solver.water_path import media, water_order

Medium = Literal["water", "shell", "boiling", "steam", "air"]
MEDIA = {
    "water": Text("Water", "Вода"),
    "shell": Text("Water in the shell", "Вода в корпусе"),
    "boiling": Text("Boiling water", "Кипящая вода"),
    "steam": Text("Steam", "Пар"),
    "air": Text("Air", "Воздух"),
}
Title = Annotated[Text, Label("Name", "Наименование")]


class Performance(Result):
    """What a card would show of a point."""

    load_pct: float
    output_kw: float
    steam_t_h: float | None
    gas_m3_h: float | None
    fuel_kg_h: float | None
    alpha: float
    o2_pct: float
    t_furnace_exit_c: float
    t_flue_c: float
    t_steam_c: float | None
    water_t_h: float | None
    t_water_out_c: float | None
    q2_pct: float
    q5_pct: float
    efficiency_pct: float


class PartResult(Result):
    """The furnace's inlet temperature is the adiabatic one."""

    folded = (
        *("kind", "medium_flow_t_h", "gas_section_m2", "t_gas_mean_c", "flue_flow_m3_h", "flue_flow_kg_s"),
        *("flue_density_kg_m3", "flue_viscosity_m2_s", "flue_reynolds", "h_medium_w_m2k"),
    )

    title: Title
    medium: Annotated[Medium, Label("Heated medium", "Нагреваемая среда", MEDIA)]
    t_gas_in_c: float
    t_gas_out_c: float
    t_medium_in_c: float
    t_medium_out_c: float
    medium_flow_t_h: float | None
    absorbed_kw: float
    absorbed_pct: float
    alpha_out: float


class FurnaceResult(PartResult):
    kind: Annotated[str, Label("Kind of furnace", "Тип топки", FURNACE_KINDS)]
    radiant_area_m2: float
    beam_length_m: float
    thermal_efficiency: float
    flame_parameter: float
    flame_emissivity: float
    furnace_emissivity: float | None
    bouguer: float | None
    boltzmann: float
    volume_release_kw_m3: float
    grate_release_kw_m2: float | None
    wall_flux_kw_m2: float


class SurfaceResult(PartResult):
    """Flows, density, viscosity and velocity are those among the tubes, at the mean temperature and excess air."""

    kind: Annotated[SurfaceKind, Label("Kind of surface", "Тип поверхности", SURFACE_KINDS)]
    heating_area_m2: float
    gas_section_m2: float
    t_gas_mean_c: float
    flue_flow_m3_h: float
    flue_flow_kg_s: float
    flue_density_kg_m3: float
    flue_viscosity_m2_s: float
    flue_velocity_m_s: float
    flue_reynolds: float | None
    h_convection_w_m2k: float
    h_radiation_w_m2k: float | None
    h_medium_w_m2k: float | None
    k_w_m2k: float
    mean_difference_k: float
    tube_friction_pa: float | None


def row(columns: dict[str, Array]) -> Row:
    """The figures of a solution of one point."""
    return Row({key: float(value) for key, value in columns.items()})


def figures(model: type[Result], known: Row) -> dict[str, Any]:
    """The fields of `model` that are quantities."""
    return {name: or_none(known[name]) for name in model.model_fields if name in QUANTITIES}


def performances(solution: Solution) -> list[dict[str, Any] | None]:
    """Performance's fields for each point; None where it failed."""
    names = list(Performance.model_fields)
    table = np.stack([solution.column(name).ravel() for name in names], axis=1)
    rows = np.where(np.isnan(table), np.asarray(None), table).tolist()
    return [dict(zip(names, values, strict=True)) if values[0] is not None else None for values in rows]


def performance(solution: Solution) -> dict[str, Any]:
    return figures(Performance, row(solution.whole))


def parts(solution: Solution) -> tuple[FurnaceResult, list[SurfaceResult]]:
    boiler = solution.conditions.boiler
    named: list[dict[str, Any]] = [
        {"title": title, "medium": medium, "kind": part.kind}
        for title, medium, part in zip(boiler.titles(), media(boiler), boiler.parts, strict=True)
    ]
    known = row(solution.furnace.c)
    known.update(radiant_area_m2=boiler.furnace.radiant_m2, beam_length_m=boiler.furnace.beam_m)
    furnace, surfaces = FurnaceResult(**named[0], **figures(FurnaceResult, known)), []
    for names, state in zip(named[1:], solution.surfaces, strict=True):
        known = row(state.c)
        known.update(heating_area_m2=state.area_m2, gas_section_m2=state.surface.section_m2)
        surfaces.append(SurfaceResult(**names, **figures(SurfaceResult, known)))
    return furnace, surfaces


def water_path(solution: Solution) -> list[int]:
    """The parts that the water passes, in order, ending with those in which it boils."""
    heated = media(solution.conditions.boiler)
    order = water_order(solution.conditions.boiler)
    return [p for group in (("water", "shell"), ("boiling",)) for p in order if heated[p] in group]


def readings(solution: Solution) -> dict[str, Array]:
    """What instruments would show, as the heat balance takes it: by address, the outlet under plain keys."""
    conditions = solution.conditions
    keys = ["output_kw", conditions.setup.fuel_flow_key, "t_air_c", "t_flue_c", "o2_pct", "co2_pct", "co_ppm", "q4_pct"]
    if conditions.boiler.kind == "steam":
        keys += ["steam_t_h", "t_steam_c"]
    else:
        keys += ["water_t_h", "t_water_in_c", "t_water_out_c"]
    found = {key: solution.column(key) for key in keys}
    for key in ("t_fuel_c", "p_drum_mpa_g", "t_feed_c", "blowdown_pct", "p_water_out_mpa_g"):
        found[key] = np.where(solution.solved, conditions.given[key], np.nan)
    for point, part in conditions.boiler.sampling_points().items():
        if 0 < part < len(solution.surfaces):
            found[addresses.join("t_flue_c", point)] = solution.column("t_gas_out_c", part)
            found[addresses.join("o2_pct", point)] = conditions.products.o2_pct(solution.column("alpha_out", part))
    return {address: values for address, values in found.items() if np.isfinite(values).any()}
