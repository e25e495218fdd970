"""Least squares for the factors, on their logarithms, with a pull towards the design value of 1.

The pull settles what the readings cannot: with the stack temperature alone, it shares the misfit among the factors.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations import numerics
from calculations.arrays import Array
from calculations.quantities import QUANTITIES
from calculations.thermal.calibration.runs import STEAM, Reading, TestRun, stacked
from calculations.thermal.model.point import Plant
from calculations.thermal.solver.iteration import solve

# How far from design each factor is expected to lie: a standard deviation of its logarithm.
EXPECTED_SPREAD = {"furnace_factor": 0.2, "bank_factor": 0.4, "tail_factor": 0.4}
LOG_STEP = 0.01
# What a reading is good to, K. Hot gas is stratified, and a bare thermocouple in a furnace reads low.
_STACK_K, _UPSTREAM_K, _FURNACE_K = 2.0, 4.0, 50.0
_UNSOLVED_K = 1000.0


def _tolerance_k(reading: Reading) -> float:
    return _STACK_K if reading.is_stack else _FURNACE_K if reading.part == 0 else _UPSTREAM_K


@dataclass(frozen=True)
class Fit:
    """`temperatures` are the calculated ones for every reading, used or not."""

    logs: Array
    covariance: Array
    temperatures: Array


class Fitter:
    """Factors that are not among `names` stay as the model has them."""

    def __init__(self, plant: Plant, runs: Sequence[TestRun], names: Sequence[str]) -> None:
        self.plant, self.names, self.inputs = plant, list(names), stacked([run.point.inputs() for run in runs])
        self.readings = [reading for run in runs for reading in run.readings]
        self.run_of = np.array([index for index, run in enumerate(runs) for _ in run.readings])
        self.measured = np.array([reading.t_c for reading in self.readings])
        self._tolerances = np.array([_tolerance_k(reading) for reading in self.readings])
        self._spreads = np.array([EXPECTED_SPREAD[name] for name in names])
        self._bounds = np.log([[QUANTITIES[name].low for name in names], [QUANTITIES[name].high for name in names]])

    def temperatures(self, logs: Array) -> tuple[Array, Array]:
        """Each reading as calculated, and its slope against each logarithm, from one call of the solver."""
        trials = np.exp(logs + LOG_STEP * np.eye(len(logs) + 1, len(logs), -1))
        solution = solve(self.plant, self.inputs | {name: trials[:, [i]] for i, name in enumerate(self.names)})
        by_part = {part: solution.column("t_gas_out_c", part) for part in range(len(solution.parts))}
        by_part[STEAM] = solution.column("t_steam_c")
        found = np.array([by_part[r.part][:, run] for r, run in zip(self.readings, self.run_of, strict=True)])
        return found[:, 0], (found[:, 1:] - found[:, :1]) / LOG_STEP

    def fit(self, used: NDArray[np.bool_], start: Array | None = None) -> Fit:
        latest: dict[bytes, tuple[Array, Array]] = {}
        weights = 1 / self._tolerances[used]

        def at(logs: Array) -> tuple[Array, Array]:
            if logs.tobytes() not in latest:
                latest[logs.tobytes()] = self.temperatures(logs)
            return latest[logs.tobytes()]

        def misfit(logs: Array) -> Array:
            errors = np.nan_to_num(at(logs)[0] - self.measured, nan=_UNSOLVED_K)
            return np.concatenate([errors[used] * weights, logs / self._spreads])

        def slopes(logs: Array) -> Array:
            return np.vstack([np.nan_to_num(at(logs)[1][used]) * weights[:, None], np.diag(1 / self._spreads)])

        first = np.zeros(len(self.names)) if start is None else start
        found = numerics.least_squares(misfit, first, slopes, bounds=self._bounds, xtol=1e-4, ftol=1e-5, max_nfev=40)
        # Scatter beyond the readings' tolerances widens the uncertainty; less scatter does not shrink it.
        scatter = max(float(np.mean(found.fun[: len(weights)] ** 2)), 1)
        data = found.jac[: len(weights)]
        covariance = np.linalg.inv(data.T @ data / scatter + np.diag(self._spreads**-2.0))
        return Fit(found.x, covariance, at(found.x)[0])
