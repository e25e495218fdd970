"""The `calibration` calculation."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calculations.balance.heat_balance import RunReadings
from calculations.fuels.fuel import Fuel
from calculations.kind import Kind
from calculations.notices import InputError
from calculations.schema import Label
from calculations.text import Text
from calculations.thermal import templates
from calculations.thermal.calibration import trend
from calculations.thermal.calibration.calibrate import FACTORS, Calibration, calibrate
from calculations.thermal.calibration.calibrated import MOST_RUNS
from calculations.thermal.calibration.prediction import MOST_PREDICTIONS, Wanted, predict
from calculations.thermal.model.point import Plant


class CalibrationCase(Plant):
    """Gas flows are at reference conditions. Give `year` and `earlier` to see the factors' trend."""

    runs: Annotated[list[RunReadings], Label("Runs", "Опыты"), Field(min_length=2, max_length=MOST_RUNS)]
    fit_furnace: Annotated[bool, Label("Fit the furnace", "Подбирать поправку для топки")] = True
    fit_banks: Annotated[bool, Label("Fit banks and smoke tubes", "Подбирать поправку для пучков и труб")] = True
    fit_tail: Annotated[bool, Label("Fit the tail surfaces", "Подбирать поправку для хвостовых поверхностей")] = True
    predict: Annotated[
        list[Wanted], Label("Points to calculate", "Рассчитать режимы"), Field(max_length=MOST_PREDICTIONS)
    ] = []
    predict_fuel: Annotated[Fuel | None, Label("Calculate them on another fuel", "Другое топливо для них")] = None
    year: Annotated[float | None, Label("Year of these tests", "Год этих испытаний"), Field(ge=1950, le=2200)] = None
    earlier: Annotated[
        list[trend.DatedFactors], Label("Earlier calibrations", "Прежние калибровки"), Field(max_length=50)
    ] = []

    @model_validator(mode="after")
    def _dated(self) -> Self:
        if self.earlier and self.year is None:
            raise InputError("year", Text("The trend needs this year too.", "Для тренда нужен и год этих испытаний."))
        return self


def calibration(case: CalibrationCase) -> Calibration:
    chosen = [name for name, fit in zip(FACTORS, (case.fit_furnace, case.fit_banks, case.fit_tail), strict=True) if fit]
    found = calibrate(case.boiler, case.setup, [run.by_address() for run in case.runs], chosen, outlet="")
    update: dict[str, object] = {"predicted": predict(found.calibrated, case.predict, case.predict_fuel)}
    if case.earlier and case.year is not None:
        history = [*case.earlier, trend.DatedFactors(year=case.year, **dict(found.calibrated.boiler.factors))]
        update["charts"] = [*found.charts, trend.chart(history, found.calibrated.fitted)]
        update["factors"] = [
            factor.model_copy(update={"factor_change_per_year": trend.change_per_year(history, factor.key)})
            for factor in found.factors
        ]
    return found.model_copy(update=update)


def _de_25_card() -> dict:
    """A published regime card."""
    runs = zip(
        (853, 1120, 1520, 1660), (0.981, 0.981, 1.079, 1.128), (140, 157, 180, 190), (4.2, 3.6, 2.5, 2.3), strict=True
    )
    keys = ("gas_m3_h", "p_drum_mpa_g", "t_flue_c", "o2_pct")
    return {
        "boiler": templates.example("de-25")["boiler"] | {"q5_nominal_pct": 0.73},
        "fuel": {"library": "urengoy-uzhgorod", "lhv_kj": 33494.4, "lhv_reference_c": 20},
        "runs": [dict(zip(keys, run, strict=True)) | {"t_feed_c": 102, "t_air_c": 25} for run in runs],
        "predict": [{"load_pct": 30}, {"load_pct": 100}],
    }


KIND = Kind(
    name="calibration",
    title=Text("Calibration and prediction", "Калибровка модели и прогноз"),
    summary=Text(
        "Fits a boiler model to its tests, shows the fouling, and calculates the loads that were not tested.",
        "Подгоняет модель котла под испытания, показывает загрязнение и рассчитывает неиспытанные нагрузки.",
    ),
    case_type=CalibrationCase,
    result_type=Calibration,
    function=calibration,
    example=_de_25_card(),
    queued=True,
)
