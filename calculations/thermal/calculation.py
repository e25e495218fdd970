"""The `thermal` calculation: one operating point of a boiler model."""

from typing import Annotated

from calculations.charts import Chart
from calculations.drawings import Drawing
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.schema import Label
from calculations.sheet import Step
from calculations.text import Text
from calculations.thermal import diagrams, doubts, results, scheme, templates
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.results import FurnaceResult, Performance, SurfaceResult
from calculations.thermal.solver.iteration import Solution, solve
from calculations.thermal.working import whole


class Thermal(Performance):
    """`water_path` lists parts as the water meets them: 0 is the furnace, 1 the first of `surfaces`.

    `flue_flow_m3_h` and `flue_flow_kg_s` are at the outlet.
    """

    leading = ("efficiency_pct", "t_flue_c", "output_kw", "gas_m3_h", "fuel_kg_h")
    folded = (
        *("q3_pct", "q4_pct", "q6_pct", "fuel_heat_kw", "heat_retention", "closure_pct", "alpha_furnace"),
        *("t_adiabatic_c", "t_hot_air_c", "t_saturation_c", "flue_flow_m3_h", "flue_flow_kg_s", "furnace"),
    )

    q3_pct: float
    q4_pct: float
    q6_pct: float
    fuel_heat_kw: float
    heat_retention: float
    closure_pct: float
    alpha_furnace: float
    t_adiabatic_c: float
    t_hot_air_c: float
    t_saturation_c: float
    dew_point_c: float | None
    flue_flow_m3_h: float
    flue_flow_kg_s: float
    furnace: Annotated[FurnaceResult, Label("Furnace", "Топка")]
    surfaces: Annotated[list[SurfaceResult], Label("Surfaces along the gas path", "Поверхности нагрева по ходу газов")]
    water_path: list[int]
    drawings: list[Drawing]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def solve_point(case: ThermalCase) -> Solution:
    """Raises InputError that names the part, if there is no solution."""
    return solve(case, case.point.inputs()).or_refuse()


def thermal(case: ThermalCase) -> Thermal:
    solution = solve_point(case)
    furnace, surfaces = results.parts(solution)
    water_path = results.water_path(solution)
    return Thermal(
        **results.figures(Thermal, results.row(solution.whole)),
        furnace=furnace,
        surfaces=surfaces,
        water_path=water_path,
        drawings=[scheme.gas_path([furnace, *surfaces], water_path)],
        charts=[draw(case.boiler, [furnace, *surfaces]) for draw in (diagrams.gas_path, diagrams.heat_diagram)],
        warnings=doubts.notices(solution),
        sheet=whole.steps(solution),
    )


KIND = Kind(
    name="thermal",
    title=Text("Thermal calculation", "Поверочный тепловой расчёт"),
    summary=Text(
        "Temperatures along the gas path, each surface's heat, efficiency and fuel flow of a boiler at any load.",
        "Температуры по газовому тракту, тепловосприятие поверхностей, КПД и расход топлива при любой нагрузке.",
    ),
    case_type=ThermalCase,
    result_type=Thermal,
    function=thermal,
    example=templates.example("de-10"),
    queued=True,
)
