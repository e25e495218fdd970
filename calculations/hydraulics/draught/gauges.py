"""Measured draughts against calculated ones, each run at its own load, excess air and furnace draught."""

from typing import Annotated

import numpy as np

from calculations.arrays import Array, as_array, or_none
from calculations.charts import Axis, Chart, Series
from calculations.hydraulics.choices import about
from calculations.hydraulics.draught.case import DraughtCase, Measured
from calculations.hydraulics.draught.machines import LOADS_PCT
from calculations.hydraulics.draught.paths import Nominal, Traced, total
from calculations.notices import InputError, Notice
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.thermal.model.point import EXCESS_AIR
from calculations.thermal.solver.iteration import solve

_AIR = "p_air_burner_kpa_g"
# A gap is told if it exceeds both.
_GAP_SHARE, _GAP_PA = 0.25, 30.0
_GAP = Text(
    "measured and calculated differ by more than a quarter in {count} of {runs} runs. Look for fouling, leaks, "
    "a closed damper or a broken baffle, and check the dimensions.",
    "замер расходится с расчётом больше чем на четверть (опытов: {count} из {runs}). Проверьте размеры, "
    "загрязнение, присосы, положение шиберов и целость перегородок.",
)
_NO_PLACE = Text("the paths have no such place to compare.", "в тракте нет такого места, сравнить не с чем.")


class Gauge(Result):
    """A draught is positive below the atmosphere, an air pressure above it. `reading` is a field of Measured."""

    reading: str
    title: Annotated[Text, Label("Reading", "Величина")]
    load_pct: float
    gauge_measured_pa: float
    gauge_calculated_pa: float
    gauge_gap_pa: float


def _readings(traced: Traced) -> dict[str, Array]:
    """What each gauge would show, in Pa."""
    behind = {stretch.part: pressure for stretch, pressure in zip(traced.gas, traced.gas_pressures(), strict=True)}
    found = {f"draught_{point}_pa": -behind[part] for point, part in traced.boiler.sampling_points().items() if part}
    if traced.paths.scheme == "forced":
        found["furnace_draught_pa"] = -traced.furnace_pa
    if traced.paths.scheme == "balanced":
        found["draught_exhauster_pa"] = -total(traced.discharge)
    for stretch, pressure in zip(traced.air, traced.air_pressures(), strict=True):
        if stretch.is_burner:
            found.setdefault(_AIR, pressure + stretch.drop)
    return found


def _traced(case: DraughtCase, nominal: Nominal) -> Traced:
    def column(name: str) -> Array:
        return as_array([np.nan if getattr(run, name) is None else getattr(run, name) for run in case.measured])

    inputs, o2 = case.point.at_loads(column("load_pct")), column("o2_pct")
    for key in EXCESS_AIR:
        inputs[key] = np.where(np.isnan(o2), inputs.get(key, np.nan), o2 if key == "o2_pct" else np.nan)
    solution = solve(case, inputs)
    for n in range(len(case.measured)):
        if problem := solution.problem(n):
            raise InputError(f"measured[{n}].load_pct", problem[1])
    return Traced(case.paths, solution, nominal, column("furnace_draught_pa"))


def compare(case: DraughtCase, nominal: Nominal) -> tuple[list[Gauge], list[Notice]]:
    if not case.measured:
        return [], []
    calculated, rows, notices = _readings(_traced(case, nominal)), [], []
    for name in (name for name in Measured.model_fields if name.endswith(("_pa", "_kpa_g"))):
        title, scale = Measured.label(name) or Text.same(name), 1000 if name == _AIR else 1
        runs = [
            (n, run.load_pct, scale * v) for n, run in enumerate(case.measured) if (v := getattr(run, name)) is not None
        ]
        if name not in calculated:
            if runs and name != "furnace_draught_pa":
                notices.append(Notice(code="gauge_unplaced", message=about(title, _NO_PLACE), field="measured"))
            continue
        found = [
            Gauge(
                reading=name,
                title=title,
                load_pct=load,
                gauge_measured_pa=value,
                gauge_calculated_pa=calculated[name][n],
                gauge_gap_pa=value - calculated[name][n],
            )
            for n, load, value in runs
        ]
        if count := sum(abs(g.gauge_gap_pa) > max(_GAP_SHARE * abs(g.gauge_calculated_pa), _GAP_PA) for g in found):
            message = about(title, _GAP, count=count, runs=len(found))
            notices.append(Notice(code="draught_gap", message=message, field="measured"))
        rows += found
    return rows, notices


def chart(rows: list[Gauge], by_load: Traced) -> Chart:
    shown, lines, series = max(110, *(row.load_pct for row in rows)) >= LOADS_PCT, _readings(by_load), []
    for family, name in enumerate(dict.fromkeys(row.reading for row in rows)):
        own = [row for row in rows if row.reading == name]
        loads, values = [row.load_pct for row in own], [row.gauge_measured_pa for row in own]
        points = Series(name=own[0].title, x=loads, y=[*values], family=family)
        line = {"x": LOADS_PCT[shown].tolist(), "y": [or_none(value) for value in lines[name][shown]]}
        series += [points, points.model_copy(update=line | {"style": "line", "in_legend": False})]
    return Chart(
        key="gauges",
        title=Text("Measured and calculated", "Замеры и расчёт"),
        x=Axis(quantity="load_pct"),
        y=Axis(quantity="gauge_measured_pa", title=Text("Draught, air pressure", "Разрежение, давление воздуха")),
        series=series,
        note=Text(
            "Points are measured. Lines are calculated at the operating point's excess air.",
            "Точки — замеры, линии — расчёт при избытке воздуха расчётного режима.",
        ),
    )
