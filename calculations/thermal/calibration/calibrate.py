"""Fit a boiler model to a campaign's runs, and measure the fit on runs that it has not seen."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import numpy as np

from calculations import progress
from calculations.arrays import Array
from calculations.balance.runs import at_outlet
from calculations.balance.setup import Setup
from calculations.charts import Chart
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.schema import Label, Result
from calculations.sheet import Step
from calculations.text import Text
from calculations.thermal import doubts
from calculations.thermal.calibration import charts, verdicts, working
from calculations.thermal.calibration.calibrated import MOST_RUNS, Calibrated
from calculations.thermal.calibration.figures import FittedFactor, Residual
from calculations.thermal.calibration.fitting import EXPECTED_SPREAD, Fit, Fitter
from calculations.thermal.calibration.prediction import PredictedPoint
from calculations.thermal.calibration.runs import STEAM, TestRun, plant_for, usable_runs
from calculations.thermal.model.boiler import BoilerModel, Factors
from calculations.thermal.model.point import ALTERNATIVES, OperatingPoint, Plant
from calculations.thermal.solver.iteration import Solution, solve

FACTORS = tuple(EXPECTED_SPREAD)


class Calibration(Result):
    """Store `calibrated` to predict later."""

    leading = ("stack_error_k", "worst_stack_error_k")

    factors: Annotated[list[FittedFactor], Label("Fitted factors", "Подобранные поправки")]
    stack_error_k: float
    worst_stack_error_k: float
    residuals: Annotated[list[Residual], Label("Calculation against measurement", "Расчёт и измерения")]
    predicted: Annotated[list[PredictedPoint], Label("Calculated points", "Расчётные режимы")] = []
    calibrated: Calibrated
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def calibrate(
    boiler: BoilerModel,
    setup: Setup,
    runs: Sequence[Mapping[str, float]],
    factors: Sequence[str] = FACTORS,
    outlet: str | None = None,
) -> Calibration:
    """`runs` map addresses to readings, as a campaign holds them. `outlet` says that they are already at plain keys.

    Raises InputError if fewer than two runs can serve.
    """
    if outlet is None:
        outlet, runs = at_outlet(runs)
    plant = plant_for(boiler, setup)
    tests, notices = usable_runs(plant, setup, runs, outlet)
    _enough(tests, notices)
    fitter = Fitter(plant, tests, _present(boiler, factors))
    _solvable(solve(plant, fitter.inputs | dict.fromkeys(fitter.names, 1.0)), tests)
    fit = fitter.fit(np.ones(len(fitter.readings), dtype=bool))
    fitted = dict(zip(fitter.names, np.exp(fit.logs).tolist(), strict=True))
    solution = _solvable(solve(plant, fitter.inputs | fitted), tests)
    residuals = _residuals(fitter, fit, _left_out(fitter, fit), tests, solution)
    errors = [r.left_out_error_k for r in residuals if r.is_stack]
    error = math.sqrt(sum(e * e for e in errors) / len(errors))
    calibrated = _calibrated(plant, fitted, fit, error, _as_tested(tests, solution))
    spreads = np.sqrt(np.diag(fit.covariance)).tolist()
    found = [FittedFactor.of(name, fitted[name], spread) for name, spread in zip(fitted, spreads, strict=True)]
    notices += verdicts.notices(found, residuals, error)
    return Calibration(
        factors=found,
        stack_error_k=error,
        worst_stack_error_k=max(map(abs, errors)),
        residuals=residuals,
        calibrated=calibrated,
        charts=charts.against_load(calibrated, residuals),
        warnings=notices + doubts.notices(solution),
        sheet=working.of_the_fit(found, residuals, error),
    )


def _enough(tests: list[TestRun], left_out: list[Notice]) -> None:
    if not 2 <= len(tests) <= MOST_RUNS:
        message = Text(
            "Calibration takes 2 to {most} complete runs; there are {count}.",
            "Для калибровки нужно от 2 до {most} полных опытов, а их {count}.",
        ).format(most=MOST_RUNS, count=len(tests))
        raise InputError("runs", message, [(notice.field or "runs", notice.message) for notice in left_out])


def _present(boiler: BoilerModel, factors: Sequence[str]) -> list[str]:
    present = {"furnace_factor", *("tail_factor" if surface.is_tail else "bank_factor" for surface in boiler.surfaces)}
    if names := [name for name in FACTORS if name in factors and name in present]:
        return names
    message = Text("Choose a factor that this boiler has.", "Выберите хотя бы одну поправку, которая есть у котла.")
    raise InputError("fit_furnace", message)


def _solvable(solution: Solution, tests: list[TestRun]) -> Solution:
    for index, test in enumerate(tests):
        if problem := solution.problem(index):
            raise InputError(f"runs[{test.number - 1}]", problem[1])
    return solution


def _left_out(fitter: Fitter, fit: Fit) -> Array:
    """Each reading as calculated by a fit that did not see its run."""
    found, count = np.empty(len(fitter.readings)), int(fitter.run_of.max()) + 1
    for run in range(count):
        progress.report((run + 1) / (count + 2))
        own = fitter.run_of == run
        found[own] = fitter.fit(~own, fit.logs).temperatures[own]
    if np.isnan(found).any():
        message = Text("The runs contradict each other. Check the readings.", "Опыты противоречат друг другу.")
        raise InputError("runs", message)
    return found


def _residuals(fitter: Fitter, fit: Fit, left_out: Array, tests: list[TestRun], solution: Solution) -> list[Residual]:
    titles, design = fitter.plant.boiler.titles(), fitter.temperatures(np.zeros_like(fit.logs))[0]
    after = Text("{part}: gas at the outlet", "{part}: газы на выходе")
    return [
        Residual(
            run=tests[run].number,
            load_pct=solution.column("load_pct")[run],
            place=QUANTITIES["t_steam_c"].name if reading.part == STEAM else after.format(part=titles[reading.part]),
            part=reading.part,
            is_stack=reading.is_stack,
            t_measured_c=reading.t_c,
            t_design_c=design[i],
            t_fitted_c=fit.temperatures[i],
            fit_residual_k=fit.temperatures[i] - reading.t_c,
            left_out_error_k=left_out[i] - reading.t_c,
        )
        for i, (reading, run) in enumerate(zip(fitter.readings, fitter.run_of, strict=True))
    ]


def _as_tested(tests: list[TestRun], solution: Solution) -> list[OperatingPoint]:
    alternatives = {name for group in ALTERNATIVES for name in group}
    solved = {key: solution.column(key) for key in ("load_pct", "o2_pct", "water_t_h")}
    points = []
    for index, test in enumerate(tests):
        data = {key: value for key, value in test.point.inputs().items() if key not in alternatives}
        data |= {key: max(float(values[index]), 0) for key, values in solved.items() if np.isfinite(values[index])}
        try:
            points.append(OperatingPoint.parse(data))
        except InputError as error:
            key, cause = error.problems[0]
            raise InputError(f"runs[{test.number - 1}]", Text.join([QUANTITIES[key].name, cause], ". ")) from error
    return points


def _calibrated(
    plant: Plant, fitted: dict[str, float], fit: Fit, error: float, tested: list[OperatingPoint]
) -> Calibrated:
    bounded = {name: min(max(value, QUANTITIES[name].low), QUANTITIES[name].high) for name, value in fitted.items()}
    boiler = plant.boiler.model_copy(update={"factors": Factors(**dict(plant.boiler.factors) | bounded)})
    data: dict[str, Any] = dict(plant) | {"boiler": boiler, "fitted": list(fitted)}
    return Calibrated(**data, covariance=fit.covariance.tolist(), stack_error_k=error, tested=tested)
