"""Warnings on a solution: limits of the boiler, and formulas used outside their ranges."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculations.fuels import description
from calculations.notices import Notice
from calculations.quantities.units import ZERO_C_IN_K, quoted
from calculations.text import Text
from calculations.thermal import passport
from calculations.thermal.messages import MESSAGES, SEVERITY, UNITS_OF
from calculations.thermal.model.boiler import part_field
from calculations.thermal.model.point import Plant
from calculations.thermal.solver import customary
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.solver.surface import SurfaceState
from calculations.thermal.solver.water_path import media
from calculations.thermal.transfer import banks, transport, tubes

LEAST_SUBCOOLING_K = 20.0
USUAL_LOAD_PCT = (20.0, 120.0)
_HOTTEST_STEAM_C = 570.0

_REYNOLDS = Text("The Reynolds number", "Число Рейнольдса")


class Doubt(NamedTuple):
    """`where` marks the points that it concerns; `part` is None for the whole boiler."""

    code: str
    part: int | None
    where: ArrayLike
    value: ArrayLike = 0.0
    limit: ArrayLike = 0.0
    low: float = 0.0
    what: Text = _REYNOLDS


def _outside(part: int, what: Text, value: ArrayLike, limits: tuple[float, float]) -> Doubt:
    beyond = np.less(value, limits[0] * (1 - 1e-9)) | np.greater(value, limits[1] * (1 + 1e-9))
    return Doubt("correlation_out_of_range", part, beyond, value, limits[1], limits[0], what)


def _about_boiler(solution: Solution) -> Iterator[Doubt]:
    c, plant = solution.whole, solution.conditions.plant
    load = c["load_pct"]
    yield Doubt("load_unusual", None, (load < USUAL_LOAD_PCT[0] - 0.5) | (load > USUAL_LOAD_PCT[1] + 0.5), load)
    yield Doubt("leakage_reduced", None, c["leakage_share"] < 0.995, 100 * c["leakage_share"])
    yield Doubt("below_dew_point", None, c["t_flue_c"] < c["dew_point_c"], c["dew_point_c"])
    if plant.fuel.kind == "solid":
        yield Doubt("q4_not_given", None, c["q4_pct"] == 0)
        yield Doubt("fly_ash_assumed", None, plant.boiler.fly_ash_share_pct is None, plant.fly_ash_share_pct or 0)


def _about_furnace(solution: Solution) -> Iterator[Doubt]:
    c, plant = solution.furnace.c, solution.conditions.plant
    furnace, ratio = plant.boiler.furnace, (c["t_gas_out_c"] + ZERO_C_IN_K) / (c["t_gas_in_c"] + ZERO_C_IN_K)
    yield Doubt("fire_tube_extrapolated", 0, furnace.is_tube)
    yield Doubt("furnace_out_of_range", 0, ratio > 0.9, ratio)
    limit = customary.volume_release_limit(furnace, plant.fuel.kind)
    yield Doubt("volume_release_high", 0, c["volume_release_kw_m3"] > limit, c["volume_release_kw_m3"], limit)
    limit = customary.grate_release_limit(furnace)
    yield Doubt("grate_release_high", 0, c["grate_release_kw_m2"] > limit, c["grate_release_kw_m2"], limit)


def _about_media(solution: Solution) -> Iterator[Doubt]:
    whole, boiler = solution.whole, solution.conditions.boiler
    heated = media(boiler)
    shell = [part for part, medium in enumerate(heated) if medium == "shell"]
    for part, (c, medium) in enumerate(zip(solution.parts, heated, strict=True)):
        yield Doubt("heat_reversed", part, c["absorbed_pct"] < -0.01)
        if medium == "steam":
            yield Doubt("steam_too_hot", part, c["t_medium_out_c"] > _HOTTEST_STEAM_C, c["t_medium_out_c"])
        if medium == "water" or [part] == shell[:1]:
            subcooling, t_in = whole["t_saturation_c"] - c["t_water_leaving_c"], c["t_medium_in_c"]
            yield Doubt("water_boils", part, subcooling < 0.01, whole["t_saturation_c"])
            yield Doubt("near_boiling", part, (subcooling >= 0.01) & (subcooling < LEAST_SUBCOOLING_K), subcooling)
            yield Doubt("water_below_dew_point", part, t_in < whole["dew_point_c"], t_in, whole["dew_point_c"])


def _about_surface(part: int, state: SurfaceState) -> Iterator[Doubt]:
    c, surface = state.c, state.surface
    if surface.kind == "cast_iron_economiser":
        velocity = Text("The gas velocity, m/s,", "Скорость газов, м/с")
        yield _outside(part, velocity, c["flue_velocity_m_s"], banks.CAST_IRON_RANGE_M_S)
        return
    temperature = Text("The mean gas temperature, °C,", "Средняя температура газов, °C")
    yield _outside(part, temperature, c["t_gas_mean_c"], (0, transport.HOTTEST_GAS_C))
    yield _outside(
        part, Text("The share of water vapour", "Доля водяных паров"), state.mixture.vapour_share, (0.03, 0.3)
    )
    if surface.kind == "air_heater":
        what = Text("The air's Reynolds number", "Число Рейнольдса для воздуха")
        yield _outside(part, what, c["air_reynolds"], banks.REYNOLDS_RANGE)
    if surface.pitch_across_mm and surface.is_staggered:
        what = Text("The ratio of the gaps across and on the diagonal", "Отношение поперечного зазора к диагональному")
        yield _outside(part, what, banks.stagger(*surface.pitch_ratios), banks.STAGGER_RANGE)
    if not surface.gas_inside and surface.layout != "lengthwise":
        yield _outside(part, _REYNOLDS, c["flue_reynolds"], banks.REYNOLDS_RANGE)
        return
    insert, in_bores = surface.insert, Text("The insert's pitch in bores", "Шаг турбулизатора в диаметрах трубы")
    pitch, thickness = insert.ratios(surface.bore_mm)
    coil = insert.kind == "coil"
    yield _outside(
        part, _REYNOLDS, c["flue_reynolds"], tubes.COIL_REYNOLDS_RANGE if coil else tubes.PLAIN_REYNOLDS_RANGE
    )
    if insert.kind != "plain":
        yield _outside(part, in_bores, pitch, tubes.COIL_PITCH_RANGE if coil else tubes.TAPE_TWIST_RANGE)
    if coil:
        what = Text("The wire's diameter in bores", "Диаметр проволоки в диаметрах трубы")
        yield _outside(part, what, thickness, tubes.COIL_WIRE_RANGE)


def _notice(solution: Solution, doubt: Doubt, first: int, count: int = 0) -> Notice:
    shape, total = solution.failure.shape, solution.failure.size
    value, limit = (float(np.broadcast_to(x, shape).flat[first]) for x in (doubt.value, doubt.limit))
    if doubt.code == "correlation_out_of_range":
        value = float(f"{value:.3g}")
    units = UNITS_OF.get(doubt.code)
    figures = {name: quoted(x, *units) if units else x for name, x in {"value": value, "limit": limit}.items()}
    parts = [MESSAGES[doubt.code].format(**figures, low=float(doubt.low), what=doubt.what)]
    if doubt.part is not None:
        parts.insert(0, Text.same("{title}.").format(title=solution.conditions.boiler.titles()[doubt.part]))
    if count and total > 1 and np.ndim(doubt.where):
        share = Text("Points concerned: {count} of {total}.", "Число таких режимов: {count} из {total}.")
        parts.append(share.format(count=count, total=total))
    field = "point" if doubt.part is None else part_field(doubt.part)
    severity = SEVERITY.get(doubt.code, "warning")
    return Notice(code=doubt.code, message=Text.join(parts, " "), severity=severity, field=field)


def _concerned(solution: Solution) -> list[tuple[Doubt, list[int]]]:
    doubts = [*_about_boiler(solution), *_about_furnace(solution), *_about_media(solution)]
    doubts += [doubt for part, state in enumerate(solution.surfaces, start=1) for doubt in _about_surface(part, state)]
    solved = solution.solved
    return [(doubt, np.flatnonzero(np.logical_and(doubt.where, solved)).tolist()) for doubt in doubts]


def about_points(solution: Solution) -> list[Notice]:
    """Over several points each doubt is told once, with the figures of the first point that it concerns."""
    return [_notice(solution, doubt, points[0], len(points)) for doubt, points in _concerned(solution) if points]


def point_by_point(solution: Solution) -> list[list[Notice]]:
    found: list[list[Notice]] = [[] for _ in range(solution.failure.size)]
    for doubt, points in _concerned(solution):
        for point in points:
            found[point].append(_notice(solution, doubt, point))
    return found


def about_plant(plant: Plant) -> list[Notice]:
    return [*passport.notices(plant.boiler), *description.notices(plant.setup.products)]


def notices(solution: Solution) -> list[Notice]:
    return [*about_points(solution), *about_plant(solution.conditions.plant)]


def distinct(found: Iterable[Notice]) -> list[Notice]:
    """Of many solutions' notices, the first of each code for each field."""
    firsts: dict[tuple[str, str | None], Notice] = {}
    for notice in found:
        firsts.setdefault((notice.code, notice.field), notice)
    return list(firsts.values())
