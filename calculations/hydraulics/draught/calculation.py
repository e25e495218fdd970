"""The `draught` calculation."""

from typing import Annotated, NamedTuple

import numpy as np

from calculations import progress
from calculations.arrays import Array, or_none
from calculations.charts import Chart
from calculations.hydraulics.draught import doubts, examples, gauges, machines, profiles
from calculations.hydraulics.draught.case import EXHAUSTER, FAN, STACK, DraughtCase, Exhauster, Machine, Paths
from calculations.hydraulics.draught.gauges import Gauge
from calculations.hydraulics.draught.machines import LOADS_PCT, Duty
from calculations.hydraulics.draught.paths import Need, Nominal, Traced, total
from calculations.hydraulics.draught.profiles import StretchResult
from calculations.hydraulics.lines import Lines
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts as thermal_doubts
from calculations.thermal.calculation import solve_point
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.solver.iteration import solve


class Draught(Result):
    """A limit is None where it is not known or no load has a reserve; a warning says which.

    In a pressurised boiler the fan drives both paths, and the two limits are one.
    """

    leading = ("air_path_loss_pa", "gas_path_loss_pa", "draught_limit_pct", "air_limit_pct")

    load_pct: float
    air_path_loss_pa: float | None
    gas_path_loss_pa: float
    chimney_draught_pa: float
    t_chimney_mouth_c: float
    draught_reserve_pa: Annotated[float | None, Label("Draught in reserve", "Запас тяги")]
    draught_limit_pct: float | None
    air_limit_pct: float | None
    air_path: Annotated[list[StretchResult], Label("Air path", "Воздушный тракт")]
    gas_path: Annotated[list[StretchResult], Label("Gas path", "Газовый тракт")]
    gauges: Annotated[list[Gauge], Label("Measured and calculated", "Замеры и расчёт")] = []
    fan: Annotated[Duty | None, Label(FAN.en, FAN.ru)]
    exhauster: Annotated[Duty | None, Label(EXHAUSTER.en, EXHAUSTER.ru)]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


class _Supply(NamedTuple):
    """What moves the air, or the gas."""

    title: Text
    duty: Duty | None
    reserve_pa: float | None
    reserves: Array
    limit_pct: float | None
    warnings: list[Notice]


def _supply(key: str, machine: Machine | None, paths: Paths, need: Need, by_load: Need, sheet: Sheet) -> _Supply:
    """Without a machine, the stack does the work, or for the air the furnace's draught."""
    title = {"fan": FAN, "exhauster": EXHAUSTER, "stack": STACK, "air": Text("Air path", "Воздушный тракт")}[key]
    field, duty, reserves = f"paths.{key}", None, machines.reserve(machine, by_load)
    warnings, (limit, is_bound) = (
        list(doubts.about_supply(title, field, machine, need, paths)),
        machines.limit(reserves),
    )
    if machine and need.pressure > 0:
        duty = machines.duty(key, machine, paths, need, by_load, Lines(sheet, title))
        warnings += [doubts.notice("no_operating_point", title, field)] * bool(machine.curve and not duty.drive)
    if is_bound:
        warnings.append(doubts.notice("limit_beyond", title, field, limit))
    spare = or_none(float(machines.reserve(machine, need)))
    return _Supply(title, duty, spare, reserves, None if is_bound else limit, warnings)


def _supplies(traced: Traced, by_load: Traced, sheet: Sheet) -> tuple[_Supply | None, _Supply]:
    paths, air = traced.paths, None
    if traced.air:
        fan = (paths.fan or Machine()) if traced.has_fan else None
        air = _supply("fan" if fan else "air", fan, paths, traced.air_need, by_load.air_need, sheet)
    if air and paths.scheme == "forced":
        return air, air
    exhauster = (paths.exhauster or Exhauster()) if paths.scheme == "balanced" else None
    return air, _supply(
        "exhauster" if exhauster else "stack", exhauster, paths, traced.gas_need, by_load.gas_need, sheet
    )


def over_loads(model: ThermalCase, paths: Paths, nominal: Nominal) -> Traced:
    with np.errstate(all="ignore"):
        return Traced(paths, solve(model, model.point.at_loads(LOADS_PCT)), nominal)


def describe(traced: Traced, by_load: Traced) -> Draught:
    sheet, load = profiles.working(traced), float(traced.solution.whole["load_pct"])
    air, gas = _supplies(traced, by_load, sheet)
    supplies = [gas] if air is None or air is gas else [air, gas]
    air_rows, gas_rows = profiles.air_rows(traced), profiles.gas_rows(traced)
    charts = [
        profiles.pressure_chart(
            "gas_path", Text("Pressure along the gas path", "Давление по газовому тракту"), gas_rows
        )
    ]
    if len(air_rows) > 1:
        title = Text("Pressure along the air path", "Давление по воздушному тракту")
        charts.append(profiles.pressure_chart("air_path", title, air_rows))
    if known := {supply.title: supply.reserves for supply in supplies if np.isfinite(supply.reserves).any()}:
        charts.append(profiles.reserve_chart(known, 10 + max(100, load, *(s.limit_pct or 0 for s in supplies))))
    warnings = [*(notice for supply in supplies for notice in supply.warnings), *doubts.about_paths(traced)]
    warnings += [doubts.TYPICAL_POWER] * any(supply.duty and supply.duty.drive for supply in supplies)
    return Draught(
        load_pct=load,
        air_path_loss_pa=float(total(traced.air, "loss")) if traced.air else None,
        gas_path_loss_pa=float(total(traced.gas, "loss")),
        chimney_draught_pa=float(traced.gas[-2].own_draught),
        t_chimney_mouth_c=float(traced.gas[-1].stream.t_c),
        draught_reserve_pa=gas.reserve_pa,
        draught_limit_pct=gas.limit_pct,
        air_limit_pct=air.limit_pct if air else None,
        air_path=air_rows,
        gas_path=gas_rows,
        fan=air.duty if air else None,
        exhauster=None if gas is air else gas.duty,
        charts=charts,
        warnings=warnings,
        sheet=sheet.steps,
    )


def draught(case: DraughtCase) -> Draught:
    solution, nominal = solve_point(case), Nominal.of(case)
    by_load = over_loads(case, case.paths, nominal)
    progress.report(0.5)
    found, (rows, gaps) = describe(Traced(case.paths, solution, nominal), by_load), gauges.compare(case, nominal)
    charts = found.charts + ([gauges.chart(rows, by_load)] if rows else [])
    warnings = [*found.warnings, *gaps, *thermal_doubts.notices(solution)]
    return found.model_copy(update={"gauges": rows, "charts": charts, "warnings": warnings})


KIND = Kind(
    name="draught",
    title=Text("Draught calculation", "Аэродинамический расчёт"),
    summary=Text(
        "Pressure along the air and gas paths, the duty and power of fan and exhauster, and the load that they allow.",
        "Давление по газовоздушному тракту, подача, напор и мощность вентилятора и дымососа, предельная нагрузка.",
    ),
    case_type=DraughtCase,
    result_type=Draught,
    function=draught,
    example=examples.de_6_5(),
    queued=True,
)
