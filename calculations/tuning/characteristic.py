"""The `fuel-characteristic` calculation: the economic load, and fuel flow against output as two straight lines."""

from collections.abc import Iterator
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.arrays import Array, first_known, or_none
from calculations.charts import Axis, Band, Chart, Series
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Case, Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_FLAT_WITHIN_PCT, _DISAGREE_BEYOND_PCT, _POOR_FIT_PCT = 0.3, 4.0, 6.0


class LoadPoint(Case):
    output_kw: float
    point_fuel_h: float | None = None
    efficiency_pct: float | None = None


class CharacteristicCase(Case):
    """Each point needs a fuel flow, or an efficiency and `lhv_kj`. Flows and `lhv_kj` refer to the same m³ or kg."""

    points: Annotated[
        list[LoadPoint], Label("Tested loads", "Испытанные нагрузки"), Field(min_length=2, max_length=200)
    ]
    lhv_kj: float | None = None
    low_load_factor: Annotated[
        float,
        Label("Factor on the fuel flow at the lowest load", "Коэффициент к расходу при наименьшей нагрузке"),
        Field(ge=1, le=1.2),
    ] = 1.05

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for index, point in enumerate(self.points):
            if point.point_fuel_h is None and (point.efficiency_pct is None or self.lhv_kj is None):
                message = Text(
                    "Give the fuel flow, or the efficiency and the heating value.",
                    "Задайте расход топлива либо КПД и теплоту сгорания.",
                )
                raise InputError(f"points[{index}].point_fuel_h", message)
            if any(point.output_kw == other.output_kw for other in self.points[:index]):
                raise InputError(
                    f"points[{index}].output_kw", Text("This load is given twice.", "Эта нагрузка уже задана.")
                )
        return self


class FittedPoint(Result):
    output_kw: float
    efficiency_pct: float | None
    point_fuel_h: float
    characteristic_fuel_h: float
    gap_pct: Annotated[float, Label("Characteristic above the point, %", "Отклонение характеристики, %")]


class Characteristic(Result):
    """B = B_idle + b1·Q + (b2 − b1)·max(0, Q − Q_e), with Q in Gcal/h. With one line the slopes are equal."""

    economic_load_kw: float
    two_lines: Annotated[bool, Label("Efficiency peaks inside the range", "Максимум КПД внутри диапазона")]
    idle_fuel_h: float
    slope_below: float
    slope_above: float
    points: Annotated[list[FittedPoint], Label("Tested loads", "Испытанные нагрузки")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]

    def fuel_at(self, output_kw: float) -> float:
        """Holds within the tested range."""
        above = (self.slope_above - self.slope_below) * max(0, output_kw - self.economic_load_kw)
        return self.idle_fuel_h + (self.slope_below * output_kw + above) / KW_PER_GCAL_H


def characteristic(case: CharacteristicCase) -> Characteristic:
    order = sorted(range(len(case.points)), key=lambda index: case.points[index].output_kw)
    kw, flow, given = (
        np.array([getattr(case.points[i], k) for i in order], dtype=float) for k in LoadPoint.model_fields
    )
    at_full_efficiency = 3600 * kw / (case.lhv_kj or np.nan)
    fuel = first_known(flow, 100 * at_full_efficiency / given)
    for place in np.flatnonzero(np.diff(fuel) <= 0):
        message = Text("The fuel flow must rise with the load.", "Расход топлива должен расти с нагрузкой.")
        raise InputError(f"points[{order[place + 1]}].point_fuel_h", message)
    direct = 100 * at_full_efficiency / fuel
    efficiency = first_known(given, direct)
    # Stated and direct efficiencies differ by more than the peak is high, so the two are never mixed.
    merit = given if np.isfinite(given).all() else kw / fuel
    peak = int(merit.argmax())
    idle, below, above, steps = _lines(kw / KW_PER_GCAL_H, fuel, peak, case.low_load_factor)
    fitted = idle + (below * kw + (above - below) * np.fmax(0, kw - kw[peak])) / KW_PER_GCAL_H
    gaps = 100 * (fitted / fuel - 1)
    points = [
        FittedPoint(
            output_kw=q, efficiency_pct=or_none(eta), point_fuel_h=b, characteristic_fuel_h=line, gap_pct=round(gap, 1)
        )
        for q, eta, b, line, gap in zip(kw, efficiency, fuel, fitted, gaps, strict=True)
    ]
    return Characteristic(
        economic_load_kw=kw[peak],
        two_lines=0 < peak < len(kw) - 1,
        idle_fuel_h=idle,
        slope_below=below,
        slope_above=above,
        points=points,
        charts=_charts(points, kw[peak]),
        warnings=[*_shape_notices(merit, peak, gaps, below, case.low_load_factor), *_data_notices(given, direct)],
        sheet=steps,
    )


def _lines(q: Array, fuel: Array, peak: int, factor: float) -> tuple[float, float, float, list[Step]]:
    """A peak at the lowest load leaves only the upper line, which takes no factor."""
    sheet, last, factor = Sheet(), len(q) - 1, factor if peak else 1.0
    below = above = np.nan
    if peak:
        below = (fuel[peak] - factor * fuel[0]) / (q[peak] - q[0])
        name = Text("Slope up to the economic load", "Прирост расхода до экономической нагрузки")
        terms = (fuel[peak], factor, fuel[0], q[peak], q[0])
        sheet.add(name, "b₁", "(Be − k·Bmin)/(Qe − Qmin)", below, "fuel_gcal", *terms, numbers="({} − {}·{})/({} − {})")
    if peak < last:
        above = (fuel[last] - fuel[peak]) / (q[last] - q[peak])
        name = Text("Slope above the economic load", "Прирост расхода выше экономической нагрузки")
        ends = (fuel[last], fuel[peak], q[last], q[peak])
        sheet.add(name, "b₂", "(Bmax − Be)/(Qmax − Qe)", above, "fuel_gcal", *ends, numbers="({} − {})/({} − {})")
    below, above = float(first_known(below, above)), float(first_known(above, below))
    idle = factor * fuel[0] - below * q[0]
    sheet.quantity("idle_fuel_h", "k·Bmin − b₁·Qmin", idle, factor, fuel[0], below, q[0], numbers="{}·{} − {}·{}")
    return idle, below, above, sheet.steps


def _shape_notices(merit: Array, peak: int, gaps: Array, below: float, factor: float) -> Iterator[Notice]:
    if peak in (0, len(merit) - 1):
        message = Text(
            "Efficiency is highest at an end of the tested range, so the characteristic is one line "
            "and the economic load may lie beyond it.",
            "КПД наибольший на краю испытанного диапазона, поэтому характеристика — одна прямая, "
            "а экономическая нагрузка может лежать за ним.",
        )
        yield Notice(code="characteristic_one_line", message=message, severity="info")
    if (100 * (1 - np.delete(merit, peak) / merit[peak]) < _FLAT_WITHIN_PCT).any():
        message = Text(
            "Another load is within {within} % of the best efficiency, so the economic load is not sharply defined.",
            "На другой нагрузке КПД ниже наибольшего менее чем на {within} %: экономическая нагрузка выражена слабо.",
        )
        yield Notice(code="economic_load_flat", message=message.format(within=_FLAT_WITHIN_PCT), severity="info")
    if peak and factor > 1:
        message = Text(
            "By the method, the line starts {extra:.3g} % above the fuel flow at the lowest load.",
            "По методике характеристика начинается на {extra:.3g} % выше расхода при наименьшей нагрузке.",
        ).format(extra=100 * (factor - 1))
        yield Notice(code="low_load_factor_applied", message=message, severity="info", field="low_load_factor")
    if below <= 0 or abs(gaps).max() > max(_POOR_FIT_PCT, 100.1 * (factor - 1)):
        message = Text(
            "Straight lines do not describe these points. Check them, or set the low-load factor to 1.",
            "Прямые не описывают эти точки. Проверьте их или примите коэффициент к наименьшему расходу равным 1.",
        )
        yield Notice(code="characteristic_fit_poor", message=message, severity="serious")


def _data_notices(given: Array, direct: Array) -> Iterator[Notice]:
    if (abs(given - direct) > _DISAGREE_BEYOND_PCT).any() or (np.isnan(given) & (direct > 100)).any():
        message = Text(
            "Output, fuel flow and heating value give an efficiency of {low:.0f} to {high:.0f} %. Check them.",
            "Производительность, расход и теплота сгорания дают КПД от {low:.0f} до {high:.0f} %. Проверьте их.",
        ).format(low=direct.min(), high=direct.max())
        yield Notice(code="characteristic_data_disagree", message=message, severity="serious")


def _charts(points: list[FittedPoint], economic_kw: float) -> list[Chart]:
    x, measured = [point.output_kw for point in points], Text("Tested loads", "Испытанные нагрузки")
    title = Text("Fuel characteristic", "Расходная характеристика")
    line = Series(name=title, x=x, y=[point.characteristic_fuel_h for point in points], style="line")
    fuel = Chart(
        key="fuel-characteristic",
        title=title,
        x=Axis(quantity="output_kw"),
        y=Axis(quantity="point_fuel_h"),
        series=[line, Series(name=measured, x=x, y=[point.point_fuel_h for point in points])],
        bands=[Band(name=QUANTITIES["economic_load_kw"].name, start=economic_kw, end=economic_kw)],
    )
    efficiency = {
        "key": "economic-load",
        "title": Text("Efficiency against output", "Зависимость КПД от нагрузки"),
        "y": Axis(quantity="efficiency_pct", title=Text("Gross efficiency", "КПД брутто")),
        "series": [Series(name=measured, x=x, y=[point.efficiency_pct for point in points])],
    }
    return [fuel, fuel.model_copy(update=efficiency)] if any(point.efficiency_pct for point in points) else [fuel]


KIND = Kind(
    name="fuel-characteristic",
    title=Text("Fuel characteristic", "Расходная характеристика"),
    summary=Text(
        "The economic load, and the fuel flow at any output as two straight lines.",
        "Экономическая нагрузка и расход топлива при любой производительности в виде двух прямых.",
    ),
    case_type=CharacteristicCase,
    result_type=Characteristic,
    function=characteristic,
    example={
        "lhv_kj": 33500,
        "points": [
            {"output_kw": 2300, "efficiency_pct": 91.2},
            {"output_kw": 3800, "efficiency_pct": 92.4},
            {"output_kw": 5300, "efficiency_pct": 92.9},
            {"output_kw": 6500, "efficiency_pct": 92.5},
            {"output_kw": 7560, "efficiency_pct": 91.7},
        ],
    },
)
