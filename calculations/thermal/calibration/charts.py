"""The calibrated curves against load, with their band and the measured points."""

from collections.abc import Sequence

import numpy as np

from calculations.arrays import Array, or_none
from calculations.charts import Band, Chart, Series
from calculations.text import Text
from calculations.thermal.calibration.calibrated import Calibrated
from calculations.thermal.calibration.figures import Residual
from calculations.thermal.calibration.prediction import following_the_tests, with_band
from calculations.thermal.diagrams import curves, line

_CALCULATED = Text("Calculated", "Расчёт")
_BAND = Text("Band, about 95 %", "Границы, около 95 %")


def _curve(name: Text, loads: Array, values: Array, family: int = 0) -> Series:
    return line(name, loads.tolist(), map(or_none, values.tolist()), family)


def _banded(loads: Array, values: Array, band: Array) -> list[Series]:
    edges = [_curve(_BAND, loads, values + sign * band) for sign in (1, -1)]
    dashed = [edge.model_copy(update={"style": "dashed", "in_legend": edge is edges[0]}) for edge in edges]
    return [_curve(_CALCULATED, loads, values), *dashed]


def against_load(model: Calibrated, residuals: Sequence[Residual]) -> list[Chart]:
    stack = [residual for residual in residuals if residual.is_stack]
    tested_loads = [residual.load_pct for residual in stack]
    loads = np.linspace(min(20, *tested_loads), max(120, *tested_loads), 51)
    solution = with_band(model, following_the_tests(model, {"load_pct": loads}))
    tested = [Band(name=Text("Tested", "Испытано"), start=min(tested_loads), end=max(tested_loads))]

    flue = _banded(loads, solution.column("t_flue_c"), solution.column("flue_band_k"))
    last, errors = len(model.boiler.surfaces), []
    for number, part in enumerate(dict.fromkeys(residual.part for residual in residuals), start=1):
        here, family = [residual for residual in residuals if residual.part == part], 0 if part == last else number
        at, place = [residual.load_pct for residual in here], here[0].place
        errors.append(line(place, at, (residual.left_out_error_k for residual in here), family, "hollow"))
        if part > 0:
            measured = Text("{place}, measured", "{place}, замер").format(place=place)
            flue.append(line(measured, at, (residual.t_measured_c for residual in here), family, "points"))
        if 0 < part < last:
            flue.append(_curve(place, loads, solution.column("t_gas_out_c", part), family))
    efficiency = _banded(loads, solution.column("efficiency_pct"), solution.column("efficiency_band_pct"))
    return [
        curves("t_flue_c", "load_pct", flue, bands=tested),
        curves("efficiency_pct", "load_pct", efficiency, bands=tested),
        curves("left_out_error_k", "load_pct", errors),
    ]
