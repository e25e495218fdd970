"""The calculation sheet of a calibration."""

from collections.abc import Sequence

from calculations.quantities import QUANTITIES
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal.calibration.calibrated import Calibrated
from calculations.thermal.calibration.figures import FittedFactor, Residual
from calculations.thermal.calibration.prediction import PredictedPoint, least_band
from calculations.thermal.working.lines import Lines

_LEAST_SQUARES = Text("least squares over the measured temperatures", "наименьшие квадраты по измеренным температурам")
_LEFT_OUT = Text("t calculated without this run − t measured", "t по расчёту без этого опыта − t измеренная")
_WIDENED = Text(
    "Δ₀, widened by the factors' uncertainty and by the distance from the tests",
    "Δ₀ с добавками на неопределённость поправок и на удаление от опытов",
)


def of_the_fit(factors: Sequence[FittedFactor], residuals: Sequence[Residual], error_k: float) -> list[Step]:
    sheet, stack = Sheet(), [residual for residual in residuals if residual.is_stack]
    for factor in factors:
        sheet.quantity(factor.key, _LEAST_SQUARES, factor.fitted_factor)
    for r in stack:
        lines, miss = Lines(sheet, Text("Run {n}", "Опыт {n}").format(n=r.run)), r.left_out_error_k
        lines.quantity("left_out_error_k", _LEFT_OUT, miss, "{} − {}", r.t_measured_c + miss, r.t_measured_c)
    squares = sum(r.left_out_error_k**2 for r in stack)
    sheet.quantity("stack_error_k", "√(ΣΔ²/n)", error_k, squares, len(stack), numbers="√({}/{})")
    return sheet.steps


def of_the_band(model: Calibrated, points: Sequence[PredictedPoint]) -> list[Step]:
    sheet, (student, error) = Sheet(), least_band(model)
    name, unit = Text("The narrowest band", "Наименьшая погрешность"), QUANTITIES["flue_band_k"].unit
    sheet.add(name, "Δ₀", "t₉₅·max(σ; 1.5)", student * error, unit, student, error, numbers="{}·{}")
    for point in points:
        lines = Lines(sheet, Text("Load {load:.0f} %", "Нагрузка {load:.0f} %").format(load=point.load_pct))
        band, share = point.flue_band_k, point.efficiency_band_pct
        lines.quantity("flue_band_k", _WIDENED, band)
        lines.quantity("efficiency_band_pct", "Δt·∂q₂/∂t", share, "{}·{}", band, share / band)
    return sheet.steps
