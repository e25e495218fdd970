"""The `calibration` calculation."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.balance.heat_balance import RunReadings
from calculations.balance.setup import ALPHA_SOURCES
from calculations.fuels.fuel import Fuel
from calculations.kind import Kind
from calculations.notices import InputError
from calculations.quantities.addresses import POINTS
from calculations.schema import Label
from calculations.text import Text
from calculations.thermal import templates
from calculations.thermal.calibration import trend, working
from calculations.thermal.calibration.calibrate import FACTORS, Calibration, calibrate
from calculations.thermal.calibration.calibrated import MOST_RUNS
from calculations.thermal.calibration.prediction import MOST_PREDICTIONS, Wanted, predict
from calculations.thermal.model.point import Plant

PREDICT = Label("Points to calculate", "Рассчитать режимы")
OtherFuel = Annotated[Fuel | None, Label("Calculate them on another fuel", "Рассчитать на другом топливе")]
FitFurnace = Annotated[bool, Label("Fit the furnace", "Подбирать поправку для топки")]
FitBanks = Annotated[bool, Label("Fit banks and smoke tubes", "Подбирать поправку для пучков и труб")]
FitTail = Annotated[bool, Label("Fit the tail surfaces", "Подбирать поправку для хвостовых поверхностей")]


class CalibrationCase(Plant):
    """Gas flows are at reference conditions. Give `year` and `earlier` to see the factors' trend.

    The runs' plain keys were read at `outlet`; left out, behind the last surface.
    """

    folded = (*Plant.folded, "outlet", "alpha_source", "year")

    outlet: Annotated[
        Literal["furnace", "boiler", "economiser", "air_heater", "exhauster"] | None,
        Label("Last sampling point", "Последняя точка отбора газов", POINTS),
    ] = None
    alpha_source: Annotated[
        Literal["auto", "o2", "co2", "nitrogen"], Label("Excess air from", "Избыток воздуха", ALPHA_SOURCES)
    ] = "auto"
    runs: Annotated[list[RunReadings], Label("Runs", "Опыты"), Field(min_length=2, max_length=MOST_RUNS)]
    fit_furnace: FitFurnace = True
    fit_banks: FitBanks = True
    fit_tail: FitTail = True
    predict: Annotated[list[Wanted], PREDICT, Field(max_length=MOST_PREDICTIONS)] = []
    predict_fuel: OtherFuel = None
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
    setup = case.setup.model_copy(update={"alpha_source": case.alpha_source})
    found = calibrate(case.boiler, setup, [run.by_address() for run in case.runs], chosen, outlet=case.outlet or "")
    predicted = predict(found.calibrated, case.predict, case.predict_fuel)
    sheet = found.sheet + working.of_the_band(found.calibrated, predicted)
    found = found.model_copy(update={"predicted": predicted, "sheet": sheet})
    if case.earlier and case.year is not None:
        now = trend.DatedFactors(year=case.year, **dict(found.calibrated.boiler.factors))
        return with_trend(found, [*case.earlier, now])
    return found


def with_trend(found: Calibration, history: Sequence[trend.DatedFactors]) -> Calibration:
    """`history` includes this calibration. A factor that the readings do not determine has no rate of change."""
    factors = [
        factor.model_copy(update={"factor_change_per_year": trend.change_per_year(history, factor.key)})
        if factor.determined
        else factor
        for factor in found.factors
    ]
    charts = [*(c for c in found.charts if c.key != "trend"), trend.chart(history, found.factors)]
    return found.model_copy(update={"factors": factors, "charts": charts})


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
        "A boiler model's factors from its tests, the fouling of its surfaces, and the loads that were not tested.",
        "Поправки к модели котла по испытаниям, загрязнение поверхностей и режимы на неиспытанных нагрузках.",
    ),
    case_type=CalibrationCase,
    result_type=Calibration,
    function=calibration,
    example=_de_25_card(),
    queued=True,
)
