"""The `thermal-sweep` calculation: the boiler against any one of its inputs."""

from collections.abc import Iterator
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations import progress
from calculations.arrays import Array
from calculations.charts import Axis, Chart
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.quantities.units import UNITS
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.thermal import doubts, results, templates
from calculations.thermal.diagrams import curves, line
from calculations.thermal.model.point import StudyCase, ThermalCase
from calculations.thermal.solver.iteration import Solution, solve
from calculations.thermal.studies.changes import PARAMETERS, Parameter, as_data, explained

MOST_POINTS, MOST_GEOMETRIES = 20_000, 200
_MOST_DRAWN = 400
_AIR_RISES_BELOW_PCT = 80


class SweepCase(Parameter, StudyCase):
    """`start` and `end` are in the stored unit of the input, the one its key ends in."""

    quantity_from = dict.fromkeys(["start", "end"], "parameter")
    presets = StudyCase.presets | {"parameter": lambda *_: {"start": None, "end": None}}
    only_for = StudyCase.only_for | Parameter.only_for | {"alpha_rise": ("parameter", "point.load_pct")}

    start: Annotated[float, Label("From", "От")]
    end: Annotated[float, Label("To", "До")]
    steps: Annotated[int, Label("Number of points", "Число точек"), Field(ge=2, le=MOST_POINTS)] = 11
    alpha_rise: Annotated[
        float,
        Label("Rise of α for each 10 % of load below 80 %", "Рост α на каждые 10 % нагрузки ниже 80 %"),
        Field(ge=0, le=0.3),
    ] = 0

    @property
    def over_arrays(self) -> bool:
        return self.holder in ("point", "factors")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        self.check(len(self.boiler.surfaces))
        if self.start == self.end:
            raise InputError("end", Text("The two ends are the same.", "Начало и конец совпадают."))
        if not self.over_arrays and self.steps > MOST_GEOMETRIES:
            message = Text("For a dimension, at most {most} points.", "Для размеров — не больше {most} точек.")
            raise InputError("steps", message.format(most=MOST_GEOMETRIES))
        if self.alpha_rise and (self.parameter != "point.load_pct" or self.point.alpha_furnace is None):
            message = Text(
                "This serves a sweep of the load in %, with α given at the furnace exit.",
                "Это поле нужно только при изменении нагрузки в % и заданном α на выходе из топки.",
            )
            raise InputError("alpha_rise", message)
        return self


class _Swept(Result):
    quantity_from = {"value": "parameter"}

    parameter: str
    value: Annotated[float, Label("The input that changes", "Изменяемая величина")]


class SweepRow(results.Performance, _Swept):
    folded = ("load_pct", "output_kw", "steam_t_h", "o2_pct", "water_t_h", "t_water_out_c", "q2_pct", "q5_pct")


class Sweep(Result):
    """A point without a solution has no row; a warning names it and the part that fails."""

    parameter: Annotated[str, Label("The input that changes", "Изменяемая величина", PARAMETERS)]
    rows: Annotated[list[SweepRow], Label("Points", "Режимы")]
    charts: list[Chart]
    warnings: list[Notice]


def _with_unit(case: SweepCase, value: float) -> Text:
    unit = UNITS[QUANTITIES[case.key].unit].label
    return Text.join(filter(None, [Text.same("{value:.6g}").format(value=float(value)), unit]), " ")


def _at(case: SweepCase, value: float, field: str) -> ThermalCase:
    data = as_data(case)
    case.put(data, value)
    try:
        return ThermalCase.parse(data)
    except InputError as error:
        raise explained(error, field, Text("At {at}", "При {at}").format(at=_with_unit(case, value))) from error


def _solutions(case: SweepCase) -> Iterator[tuple[Array, Solution]]:
    first, _ = _at(case, case.start, "start"), _at(case, case.end, "end")
    values = np.linspace(case.start, case.end, case.steps)
    if case.over_arrays:
        inputs: dict[str, Array | float] = {**first.point.inputs(), case.key: values}
        if case.alpha_rise:
            inputs["alpha_furnace"] += case.alpha_rise * np.maximum(_AIR_RISES_BELOW_PCT - values, 0) / 10
        yield values, solve(first, inputs)
        return
    listed = list(dict.fromkeys((values.round() if case.is_whole else values).tolist()))
    for done, value in enumerate(listed):
        progress.report(done / len(listed))
        changed = _at(case, value, "start")
        yield np.array([value]), solve(changed, changed.point.inputs())


def sweep(case: SweepCase) -> Sweep:
    rows, notices = [], []
    failed: list[tuple[float, tuple[str, Text]]] = []
    progress.report(0)
    for values, solution in _solutions(case):
        notices += doubts.about_points(solution)
        for index, (value, figures) in enumerate(zip(values.tolist(), results.performances(solution), strict=True)):
            if figures:
                rows.append(SweepRow(parameter=case.parameter, value=value, **figures))
            elif not failed:
                failed.append((value, solution.problem(index) or ("", Text.same(""))))
    if not rows:
        raise InputError(*failed[0][1])
    message = Text("Some points have no solution, the first at {at}.", "Часть режимов не решена, первый — при {at}.")
    unsolved = [
        Notice(
            code="points_unsolved",
            message=Text.join([message.format(at=_with_unit(case, value)), cause], " "),
            field=field,
        )
        for value, (field, cause) in failed
    ]
    warnings = unsolved + doubts.distinct(notices) + doubts.about_plant(case)
    return Sweep(parameter=case.parameter, rows=rows, charts=_charts(case, rows), warnings=warnings)


def _charts(case: SweepCase, rows: list[SweepRow]) -> list[Chart]:
    drawn = [rows[i] for i in np.linspace(0, len(rows) - 1, min(len(rows), _MOST_DRAWN)).round().astype(int)]
    x, axis = [row.value for row in drawn], Axis(quantity=case.key)
    keys = ["efficiency_pct", "t_flue_c", "t_furnace_exit_c", case.setup.fuel_flow_key]
    keys += ["t_steam_c"] * any(surface.kind == "superheater" for surface in case.boiler.surfaces)
    return [
        curves(key, axis, [line(QUANTITIES[key].name, x, (getattr(row, key) for row in drawn))])
        for key in keys
        if key != case.key
    ]


KIND = Kind(
    name="thermal-sweep",
    title=Text("Sweep of an input", "Влияние параметра"),
    summary=Text(
        "Efficiency, temperatures and fuel flow against load, air, water or any dimension of the boiler.",
        "КПД, температуры и расход топлива в зависимости от нагрузки, воздуха, воды или любого размера котла.",
    ),
    case_type=SweepCase,
    result_type=Sweep,
    function=sweep,
    example=templates.example("de-10") | {"parameter": "point.load_pct", "start": 20, "end": 120, "steps": 11},
    queued=True,
)
