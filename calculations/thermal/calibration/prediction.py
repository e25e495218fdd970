"""Points that were not tested, each with a band that widens away from the data.

The band (about 95 %) joins in quadrature the leave-one-out error times Student's t, and twice the uncertainty that
the factors carry to the point. Beyond the tests it adds a share of whatever change rests on the model alone.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from calculations import numerics
from calculations.arrays import Array, as_array, first_known
from calculations.fuels.fuel import Fuel
from calculations.notices import InputError, Notice, refuse
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal import doubts, results
from calculations.thermal.calibration.calibrated import Calibrated
from calculations.thermal.calibration.fitting import LOG_STEP
from calculations.thermal.calibration.runs import stacked
from calculations.thermal.model.point import OperatingPoint
from calculations.thermal.solver.iteration import Solution, solve

MOST_PREDICTIONS = 200
# The share of an extrapolated change that may be wrong, set on constructed boilers; for a change of fuel, a judgement.
_BEYOND_THE_TESTS, _OTHER_FUEL = 0.4, 0.5
_THERMOMETER_K = 1.5
_OF_THE_FUEL = ("t_fuel_c", "q3_pct", "q4_pct")
# An input that strays from the tested range by no more than this is taken as tested.
_TESTED_WITHIN = 0.5


class Wanted(Case):
    """A point to predict. What is left blank follows the tests' trend with load, held level beyond them."""

    only_for = {name: rule for name, rule in OperatingPoint.only_for.items() if rule[0] == "boiler.kind"} | {
        "t_fuel_c": ("predict_fuel.kind or fuel.kind", "liquid"),
        "q4_pct": ("predict_fuel.kind or fuel.kind", "liquid", "solid"),
    }

    load_pct: Annotated[float, Field(ge=1)]
    o2_pct: float | None = None
    t_air_c: float | None = None
    t_feed_c: float | None = None
    p_drum_mpa_g: float | None = None
    t_water_in_c: float | None = None
    t_water_out_c: float | None = None
    water_t_h: float | None = None
    t_fuel_c: float | None = None
    q4_pct: float | None = None
    on_card: Annotated[bool, Label("On the campaign's card", "В режимную карту")] = True


class PredictedPoint(results.Performance):
    """`readings` go to the heat balance as a run's do: by address, the outlet under plain keys."""

    folded = ("t_furnace_exit_c", "q2_pct", "q5_pct", "water_t_h")

    calculated: Literal[True] = True
    flue_band_k: float
    efficiency_band_pct: float
    extrapolated: Annotated[bool, Label("Beyond what was tested", "Вне условий испытаний")]
    readings: dict[str, float]
    warnings: list[Notice]


def following_the_tests(
    model: Calibrated, given: Mapping[str, ArrayLike], fuel: Fuel | None = None
) -> dict[str, Array]:
    """The solver's inputs for Wanted's fields as arrays; NaN is a blank."""
    tested = stacked([point.inputs() for point in model.tested])
    loads, inputs = tested.pop("load_pct"), {key: as_array(values) for key, values in given.items()}
    if fuel is not None and fuel.kind != model.fuel.kind:
        tested = {key: values for key, values in tested.items() if key not in _OF_THE_FUEL}
    for key, values in tested.items():
        inputs[key] = first_known(inputs.get(key, np.nan), _trend(loads, values, inputs["load_pct"]))
    if "t_water_out_c" in inputs and "water_t_h" in inputs:
        by_outlet = np.isfinite(inputs["t_water_out_c"]) & np.isnan(as_array(given.get("water_t_h", np.nan)))
        inputs["water_t_h"] = np.where(by_outlet, np.nan, inputs["water_t_h"])
    return inputs


def _trend(loads: Array, values: Array, wanted: Array) -> Array:
    loads, values = loads[np.isfinite(values)], values[np.isfinite(values)]
    slope = np.polyfit(loads, values, 1)[0] if np.ptp(loads) > 5 else 0
    along = values.mean() + slope * (np.clip(wanted, loads.min(), loads.max()) - loads.mean())
    return np.clip(along, values.min(), values.max())


def least_band(model: Calibrated) -> tuple[float, float]:
    """Student's t and the error, K, whose product is the band before anything widens it."""
    return float(numerics.stdtrit(len(model.tested), 0.975)), max(model.stack_error_k, _THERMOMETER_K)


def with_band(model: Calibrated, inputs: Mapping[str, Array], fuel: Fuel | None = None) -> Solution:
    """Solves arrays of points, and adds `flue_band_k`, `efficiency_band_pct` and `extrapolated` (1 or 0) to `whole`."""
    plant = model if fuel is None else model.model_copy(update={"fuel": fuel})
    solution = solve(plant, inputs)
    c, t_flue = solution.whole, solution.column("t_flue_c")

    def change(changed: Mapping[str, ArrayLike], base: Calibrated = plant) -> Array:
        return np.nan_to_num(solve(base, {**inputs, **changed}).column("t_flue_c") - t_flue)

    factors = dict(model.boiler.factors)
    slopes = np.stack([change({name: factors[name] * np.exp(LOG_STEP)}) / LOG_STEP for name in model.fitted], axis=-1)
    variance = math.prod(least_band(model)) ** 2 + 4 * np.einsum(
        "...i,ij,...j", slopes, np.array(model.covariance), slopes
    )
    extrapolated, untested = np.full(t_flue.shape, plant.fuel != model.fuel), np.zeros(t_flue.shape)
    for key, values in stacked([point.inputs() for point in model.tested]).items():
        asked = first_known(inputs.get(key, np.nan), c[key])
        nearest = np.clip(asked, np.nanmin(values), np.nanmax(values))
        if (abs(asked - nearest) > 1e-9).any():
            beyond = change({key: nearest})
            untested = np.hypot(untested, _BEYOND_THE_TESTS * beyond)
            extrapolated = extrapolated | (abs(asked - nearest) > _TESTED_WITHIN) | (abs(beyond) > 1)
    if plant.fuel != model.fuel:
        untested = np.hypot(untested, _OTHER_FUEL * change({}, model))
    c["flue_band_k"], c["extrapolated"] = np.sqrt(variance) + untested, extrapolated.astype(float)
    fuel_per_k = solution.conditions.gas.at(np.nan_to_num(t_flue), np.nan_to_num(c["alpha"]))[1]
    c["efficiency_band_pct"] = 100 * c["flue_band_k"] * fuel_per_k * c["burnt"] / c["heat_kj"]
    return solution


def predict(model: Calibrated, wanted: Sequence[Wanted], fuel: Fuel | None = None) -> list[PredictedPoint]:
    """On the tested fuel, or on `fuel`. Raises InputError at `predict[i]` for a point that cannot be."""
    if not wanted:
        return []
    given = stacked([point.model_dump(exclude_none=True, exclude={"on_card"}) for point in wanted])
    inputs = following_the_tests(model, given, fuel)
    refuse(
        (f"predict[{index}].{name}", message)
        for index in range(len(wanted))
        for name, message in OperatingPoint(**_at(inputs, index)).problems(model.boiler.kind, (fuel or model.fuel).kind)
    )
    solution = with_band(model, inputs, fuel)
    readings, warnings = results.readings(solution), doubts.point_by_point(solution)
    extra = {key: solution.column(key) for key in ("flue_band_k", "efficiency_band_pct", "extrapolated")}
    points = []
    for index, figures in enumerate(results.performances(solution)):
        if figures is None:
            raise InputError(f"predict[{index}]", (solution.problem(index) or ("", Text.same("")))[1])
        notices = warnings[index] + [_OTHER_FUEL_NOTICE] * ((fuel or model.fuel).kind != model.fuel.kind)
        figures |= _at(extra, index)
        points.append(PredictedPoint(**figures, readings=_at(readings, index), warnings=notices))
    return points


def _at(columns: Mapping[str, Array], index: int) -> dict[str, float]:
    return {key: float(values[index]) for key, values in columns.items() if np.isfinite(values[index])}


_OTHER_FUEL_NOTICE = Notice(
    code="other_kind_of_fuel",
    message=Text(
        "The model was fitted on another kind of fuel. Fouling is the customary one for this fuel, and the excess air, "
        "unless given, is that of the tests.",
        "Модель откалибрована на другом виде топлива. Загрязнение принято обычным для этого топлива, а избыток "
        "воздуха, если он не задан, — по испытаниям.",
    ),
    field="predict_fuel",
)
