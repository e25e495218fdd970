"""Predicted points as the campaign's card and charts take them."""

from dataclasses import dataclass, field
from typing import cast

from calculations.balance.runs import balance_runs
from calculations.quantities import addresses
from calculations.text import Text
from calculations.thermal.calibration.calculation import CalibrationCase
from calculations.thermal.calibration.calibrate import Calibration
from calculations.thermal.calibration.prediction import PredictedPoint, Wanted
from commissioning.modelling import calibrations
from commissioning.services.balances import BalancedCampaign

BANDS = {"t_flue_c": "flue_band_k", "efficiency_pct": "efficiency_band_pct"}
# The model does not predict emissions or burner settings, and has no band for the gas between the surfaces.
# fmt: off
_READINGS = (
    "output_kw", "steam_t_h", "p_drum_mpa_g", "t_steam_c", "t_feed_c", "blowdown_pct", "t_water_in_c", "t_water_out_c",
    "p_water_out_mpa_g", "fuel_kg_h", "t_fuel_c", "t_air_c",
)
_RESULTS = (
    "load_pct", "alpha", "dew_point_c", "q2_pct", "q3_pct", "q4_pct", "q5_pct", "q6_pct", "efficiency_pct",
    "efficiency_hhv_pct", "reference_fuel_kg_gcal", "gas_corrected_m3_h",
)
# fmt: on
_OFF_THE_CARD = Text("The calculated points stay off the card: {why}", "Расчётные режимы не вошли в карту: {why}")
_UNBALANCED = Text("The campaign's method gives it no efficiency.", "Выбранный метод баланса не даёт для него КПД.")
_POINT_OFF = Text("The point at {load:.0f} % stays off the card. {why}", "Режим {load:.0f} % не вошёл в карту. {why}")


@dataclass(frozen=True)
class Point:
    """`values` go by the grid's addresses, with the two bands, and are balanced by the campaign's own method."""

    name: Text
    values: dict[str, float]


@dataclass(frozen=True)
class Calculated:
    """By rising load. `withheld` says why points that were asked for are not among them."""

    points: list[Point] = field(default_factory=list)
    withheld: list[Text] = field(default_factory=list)
    stack_error_k: float = 0


def _refusal(b: BalancedCampaign, case: CalibrationCase, result: Calibration) -> Text | None:
    last = len(case.boiler.surfaces)
    reasons = {
        Text("they are for another fuel.", "они рассчитаны на другое топливо."): case.predict_fuel is not None,
        Text("there are under two balance runs.", "балансовых опытов меньше двух."): len(b.card_runs) < 2,
        Text("the model fits the runs badly.", "модель плохо описывает опыты."): any(
            warning.code in ("poor_fit", "factor_at_bound") for warning in result.warnings
        ),
        Text(
            "the model has surfaces behind the last sampling point.",
            "в модели есть поверхности за последней точкой отбора газов.",
        ): case.boiler.sampling_points().get(b.outlet, last) != last,
    }
    return next((_OFF_THE_CARD.format(why=why) for why, holds in reasons.items() if holds), None)


def _values(b: BalancedCampaign, wanted: Wanted, point: PredictedPoint) -> dict[str, float]:
    readings = {key: value for key, value in point.readings.items() if "@" not in key}
    setup = b.setup.model_copy(update={"gas_meter": "corrected", "alpha_source": "o2"})
    [balanced] = balance_runs(setup, [readings], sheets=False).runs
    # The model's water flow follows from the temperatures, and may be far from what the meter showed in the tests.
    keys = [*_READINGS, *["water_t_h"] * bool(wanted.water_t_h), *["gas_m3_h"] * (b.setup.gas_meter == "corrected")]
    values = {key: readings[key] for key in keys if key in readings}
    for key in ("t_flue_c", "o2_pct", "co2_pct"):
        values[next((row.address for row in b.rows if row.address == addresses.join(key, b.outlet)), key)] = readings[
            key
        ]
    values |= {key: value for key in _RESULTS if (value := balanced.figure(key)) is not None}
    return values | {band: getattr(point, band) for band in BANDS.values()}


def calculated(b: BalancedCampaign) -> Calculated:
    """None of them while the calibration is out of date."""
    now = calibrations.standing(b)
    if now.study is None or not any(point.get("on_card") for point in now.study.case["predict"]):
        return Calculated()
    if now.result is None:
        return Calculated(withheld=[now.outdated] if now.outdated else [])
    case = cast(CalibrationCase, now.study.typed_case)
    if why := _refusal(b, case, now.result):
        return Calculated(withheld=[why])
    points: list[Point] = []
    withheld = []
    asked = [pair for pair in zip(case.predict, now.result.predicted, strict=True) if pair[0].on_card]
    for wanted, point in sorted(asked, key=lambda pair: pair[1].load_pct)[: calibrations.MOST_WANTED]:
        values = _values(b, wanted, point)
        serious = [warning.message for warning in point.warnings if warning.severity == "serious"]
        if serious := serious + [_UNBALANCED] * (not {"load_pct", "alpha", "efficiency_pct"} <= set(values)):
            withheld.append(_POINT_OFF.format(load=point.load_pct, why=serious[0]))
        else:
            points.append(Point(Text("C{n}", "Р{n}").format(n=len(points) + 1), values))
    return Calculated(points, withheld, now.result.stack_error_k)
