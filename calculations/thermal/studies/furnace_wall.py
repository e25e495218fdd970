"""The `furnace-wall` calculation: temperature through and round a flame tube, with scale and soot."""

import math
from collections.abc import Iterator
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.arrays import Array
from calculations.charts import Chart
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal.diagrams import curves, level, line
from calculations.thermal.studies import conduction
from calculations.thermal.studies.wall import Wall, overheated, surface_boiling

LIMIT = Text("The steel's limit", "Предел для стали")
_HOTTEST_SURFACE_C = 1400


class FurnaceWallCase(Wall):
    """Water is at the inlet temperature at the bottom and the outlet's at the top; between them all follows a cosine.

    With `h_top_w_m2k`, `h_medium_w_m2k` is the coefficient at the bottom.
    """

    furnace_diameter_m: float
    wall_flux_kw_m2: Annotated[float, Field(gt=0)]
    top_flux_excess_pct: Annotated[
        float,
        Label("Flux at the top above the mean, %", "Превышение потока вверху над средним, %"),
        Field(ge=-100, le=100),
    ] = 0
    t_water_in_c: float
    t_water_out_c: float | None = None
    p_water_out_mpa_g: float | None = None
    h_top_w_m2k: float | None = None
    soot_mm: float = 0
    soot_w_mk: float = 0.1

    @model_validator(mode="after")
    def _water_warms(self) -> Self:
        if (self.t_water_out_c or math.inf) < self.t_water_in_c:
            raise InputError("t_water_out_c", Text("The outlet is colder than the inlet.", "Выход холоднее входа."))
        return self


class WallPoint(Result):
    perimeter_angle_degree: float
    t_soot_c: float
    t_fire_side_c: float
    t_wall_mean_c: float
    t_water_side_c: float


class FurnaceWall(WallPoint):
    """The plain figures are by conduction, at the hottest angle. `by_formula` is the customary, more cautious estimate.

    The margin is to the hotter of the two.
    """

    leading = ("t_fire_side_c", "t_fire_side_by_formula_c", "steel_margin_k")
    folded = ("series_gap_k", "perimeter")

    t_wall_mean_by_formula_c: float
    t_fire_side_by_formula_c: float
    steel_margin_k: float
    wall_spread_k: float
    series_gap_k: float
    perimeter: Annotated[list[WallPoint], Label("Round the tube", "По периметру трубы")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def _cosine(top: float, bottom: float) -> conduction.RoundTheTube:
    return lambda angles: (top + bottom) / 2 + (top - bottom) / 2 * np.cos(angles)


def ring_of(case: FurnaceWallCase) -> conduction.Ring:
    inner, flux, excess = case.furnace_diameter_m / 2, 1000 * case.wall_flux_kw_m2, case.top_flux_excess_pct / 100
    outer, h_water = (
        inner + case.furnace_wall_mm / 1000,
        _cosine(case.h_top_w_m2k or case.h_medium_w_m2k, case.h_medium_w_m2k),
    )
    return conduction.Ring(
        inner,
        outer,
        case.steel_w_mk,
        flux=_cosine(flux * (1 + excess), flux * (1 - excess)),
        conductance=lambda angles: 1 / np.asarray(case.outside(outer, h_water(angles))),
        t_water=_cosine(case.t_water_out_c or case.t_water_in_c, case.t_water_in_c),
    )


def _by_formula(case: FurnaceWallCase, ring: conduction.Ring, angle: Array, sheet: Sheet) -> tuple[float, float]:
    """The customary formula is written for a tube heated from outside, so here it errs on the safe side."""
    ratio, metal = ring.outer_m / ring.inner_m, case.furnace_wall_mm / 1000 / case.steel_w_mk
    flux, t_water, outside = float(ring.flux(angle)), float(ring.t_water(angle)), float(1 / ring.conductance(angle))
    name = Text("Resistance of scale and water", "Термическое сопротивление накипи и воды")
    sheet.add(name, "R", "δsc/λsc + 1/α₂", outside, "m2k_w")
    found = []
    for key, depth in (("t_wall_mean_by_formula_c", 1), ("t_fire_side_by_formula_c", 2)):
        found.append(t_water + ratio * flux * (metal * depth / (1 + ratio) + outside))
        terms = (t_water, ratio, flux, metal, depth, ratio, outside)
        sheet.quantity(
            key, f"t + β·q·[δ/λ·{depth}/(1 + β) + R]", found[-1], *terms, numbers="{} + {}·{}·[{}·{}/(1 + {}) + {}]"
        )
    return found[0], found[1]


def furnace_wall(case: FurnaceWallCase) -> FurnaceWall:
    ring, degrees = ring_of(case), np.arange(0.0, 181, 10)
    radii, angles = np.linspace(ring.inner_m, ring.outer_m, 11), np.radians(degrees)
    field = conduction.by_series(ring, radii, angles)
    soot = ring.inner_m * -math.log(1 - case.soot_mm / 1000 / ring.inner_m) / case.soot_w_mk
    table = np.column_stack([degrees, field[0] + soot * ring.flux(angles), field[0], field[5], field[-1]])
    perimeter = [WallPoint(**dict(zip(WallPoint.model_fields, row, strict=True))) for row in table.tolist()]
    hottest, sheet = int(field[0].round(6).argmax()), Sheet()
    mean, fire = _by_formula(case, ring, angles[hottest], sheet)
    series = Text(
        "Fourier series in φ; for an even flux t + q·r₁·[ln(r₂/r₁)/λ + R/r₂]",
        "ряд Фурье по φ; при равномерном потоке t + q·r₁·[ln(r₂/r₁)/λ + R/r₂]",
    )
    sheet.quantity("t_fire_side_c", series, float(field[0, hottest]))
    *grid, numerical = conduction.by_finite_volumes(ring)
    margin = case.t_steel_limit_c - max(fire, field[0, hottest])
    wetted = ring.t_water(angles) + (field[-1] - ring.t_water(angles)) * (
        1 - ring.conductance(angles) * case.outside(ring.outer_m, math.inf)
    )
    return FurnaceWall(
        **dict(perimeter[hottest]),
        t_wall_mean_by_formula_c=mean,
        t_fire_side_by_formula_c=fire,
        steel_margin_k=margin,
        wall_spread_k=np.ptp(field[0]),
        series_gap_k=abs(conduction.by_series(ring, *grid) - numerical).max(),
        perimeter=perimeter,
        charts=_charts(case, perimeter, 1000 * (radii - ring.inner_m), field[:, hottest]),
        warnings=list(_notices(case, margin, float(wetted.max()), float(table[:, 1].max()))),
        sheet=sheet.steps,
    )


def _notices(case: FurnaceWallCase, margin_k: float, t_wetted_c: float, t_soot_c: float) -> Iterator[Notice]:
    yield from overheated(margin_k)
    yield from surface_boiling(t_wetted_c, case.p_water_out_mpa_g)
    if t_soot_c > _HOTTEST_SURFACE_C:
        message = Text(
            "This flux would heat the surface to {t:.0f} °C, as hot as the flame. The true flux is lower.",
            "При таком потоке поверхность нагрелась бы до {t:.0f} °C, как факел. На деле поток меньше.",
        )
        yield Notice(
            code="flux_impossible", message=message.format(t=t_soot_c), severity="serious", field="wall_flux_kw_m2"
        )


def _charts(case: FurnaceWallCase, perimeter: list[WallPoint], depths_mm: Array, through: Array) -> list[Chart]:
    degrees, depths = [point.perimeter_angle_degree for point in perimeter], depths_mm.tolist()
    keys = ["t_fire_side_c", "t_wall_mean_c", "t_water_side_c", *["t_soot_c"] * bool(case.soot_mm)]
    rounds = [
        line(QUANTITIES[key].name, degrees, (getattr(p, key) for p in perimeter), i) for i, key in enumerate(keys)
    ]
    across = [line(Text("Metal", "Металл"), depths, through.tolist()), level(LIMIT, depths, case.t_steel_limit_c, 4)]
    rounds.append(level(LIMIT, degrees, case.t_steel_limit_c, 4))
    return [
        curves("t_c", "perimeter_angle_degree", rounds, Text("Round the tube", "По периметру трубы"), name="round"),
        curves(
            "t_c",
            "wall_depth_mm",
            across,
            Text("Through the wall, where hottest", "По толщине в самом горячем месте"),
            name="through",
        ),
    ]


KIND = Kind(
    name="furnace-wall",
    title=Text("Wall of a flame tube", "Стенка жаровой трубы"),
    summary=Text(
        "Metal temperature through and round a flame tube, with scale and soot, against the steel's limit.",
        "Температура металла по толщине и периметру жаровой трубы с накипью и сажей; сравнение с пределом для стали.",
    ),
    case_type=FurnaceWallCase,
    result_type=FurnaceWall,
    function=furnace_wall,
    example={
        "furnace_diameter_m": 0.51,
        "wall_flux_kw_m2": 150,
        "top_flux_excess_pct": 15,
        "t_water_in_c": 70,
        "t_water_out_c": 95,
        "p_water_out_mpa_g": 0.4,
        "h_top_w_m2k": 3000,
        "scale_mm": 1,
        "soot_mm": 0.1,
    },
)
