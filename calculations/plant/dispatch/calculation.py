"""The `load-dispatch` calculation."""

from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from calculations.charts import Axis, Chart, Series
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.plant import climate
from calculations.plant.dispatch import year
from calculations.plant.dispatch.case import DUTIES, DispatchBoiler, DispatchCase, Duty
from calculations.plant.dispatch.table import Dispatcher, OperatorsTable
from calculations.plant.firing import EXAMPLE_FUEL
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_EQUAL = Label("Fuel a year, equal sharing", "Годовой расход топлива при равной загрузке")
_BEST = Label("Fuel a year, by the table", "Годовой расход топлива по таблице")
_SLIGHT_PCT = 0.2


class BoilerRange(Result):
    """The limits are nil for a boiler that is out of service and has no loads."""

    name: Annotated[str, Label("Boiler", "Котёл")]
    duty: Annotated[Duty, Label("Duty", "Участие", DUTIES)]
    least_output_kw: float
    most_output_kw: float
    source: Annotated[str | None, Label("Source of the figures", "Источник данных")]


class Dispatch(Result):
    """The year's figures are None if the demand can never be carried."""

    leading = ("gas_saved_m3", "fuel_saved_t", "fuel_saved_pct", "yearly_money_saved")

    yearly_output_gcal: float | None = None
    yearly_gas_before_m3: Annotated[float | None, _EQUAL] = None
    yearly_fuel_before_t: Annotated[float | None, _EQUAL] = None
    yearly_gas_after_m3: Annotated[float | None, _BEST] = None
    yearly_fuel_after_t: Annotated[float | None, _BEST] = None
    gas_saved_m3: float | None = None
    fuel_saved_t: float | None = None
    fuel_saved_pct: float | None = None
    yearly_money_saved: float | None = None
    boilers: Annotated[list[BoilerRange], Label("Boilers", "Котлы")]
    table: Annotated[OperatorsTable, Label("Operators' table", "Таблица распределения нагрузки для операторов")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def dispatch(case: DispatchCase) -> Dispatch:
    dispatcher, sheet = Dispatcher(case), Sheet()
    whole = year.year_of(dispatcher)
    figures: dict[str, Any] = year.figures(case, whole, sheet)
    return Dispatch(
        boilers=[_range(boiler) for boiler in case.boilers],
        table=dispatcher.table(),
        charts=[_curves_chart(dispatcher), _house_chart(dispatcher)],
        warnings=[*year.notices(whole), *_notices(case, figures.get("fuel_saved_pct"))],
        sheet=sheet.steps,
        **figures,
    )


def _range(b: DispatchBoiler) -> BoilerRange:
    least, most = (b.least, b.most) if b.points else (0, 0)
    return BoilerRange(name=b.name, duty=b.duty, least_output_kw=least, most_output_kw=most, source=b.source or None)


def _notices(case: DispatchCase, saved_pct: float | None) -> Iterator[Notice]:
    if out := [boiler.name for boiler in case.boilers if boiler.duty == "out"]:
        message = Text("Left out of the table: {names}.", "В таблицу не вошли: {names}.")
        yield Notice(code="boilers_left_out", message=message.format(names="; ".join(out)), field="boilers")
    yield from case.climate.notices()
    if not case.profile:
        message = Text(
            "The hours at each outdoor temperature follow an unconfirmed law that keeps the season's mean. For a firm "
            "yearly saving, give your own yearly profile.",
            "Часы стояния температур приняты по неподтверждённой зависимости, сохраняющей среднюю за сезон. Для "
            "надёжной годовой экономии задайте свой годовой график.",
        )
        yield Notice(code="duration_unconfirmed", message=message, severity="info", field="profile")
    if saved_pct is not None and saved_pct < _SLIGHT_PCT:
        message = Text(
            "The saving is within the error of the boilers' tests: equal sharing is about as good.",
            "Экономия лежит в пределах погрешности испытаний котлов: равная загрузка почти не хуже.",
        )
        yield Notice(code="dispatch_gain_slight", message=message, severity="info")
    if len({boiler.steams for boiler in case.in_service}) > 1:
        message = Text(
            "Only some boilers have steam flows. The table assumes that any boiler can take any part of the demand.",
            "Паропроизводительность задана не у всех котлов. Таблица считает, что любой котёл может взять любую "
            "часть нагрузки.",
        )
        yield Notice(code="dispatch_mixed_boilers", message=message, field="boilers")


def _curves_chart(dispatcher: Dispatcher) -> Chart:
    return Chart(
        key="boiler-curves",
        title=Text("Efficiency of each boiler", "КПД котлов"),
        x=Axis(quantity="output_kw"),
        y=Axis(quantity="efficiency_pct", title=Text("Gross efficiency", "КПД брутто")),
        series=[
            Series(
                name=Text.same(b.name), x=c.loads.tolist(), y=(100 * c.loads / c.fuel).tolist(), style="line", family=n
            )
            for n, (b, c) in enumerate(zip(dispatcher.boilers, dispatcher.curves, strict=True))
        ],
    )


def _house_chart(dispatcher: Dispatcher) -> Chart:
    demands = np.linspace(dispatcher.least, dispatcher.most, 120).tolist()
    found = [(demand, dispatcher.compare(demand)) for demand in demands]
    best = [one and 100 * demand / one[1] for demand, one in found]
    equal = [one and 100 * demand / one[2] for demand, one in found]
    return Chart(
        key="house-efficiency",
        title=Text("Efficiency of the boiler house", "КПД котельной"),
        x=Axis(quantity="demand_kw"),
        y=Axis(quantity="efficiency_pct", title=Text("Gross efficiency", "КПД брутто")),
        series=[
            Series(name=Text("By the table", "По таблице"), x=demands, y=best, style="line"),
            Series(name=Text("Equal sharing", "Равная загрузка"), x=demands, y=equal, style="dashed", family=1),
        ],
    )


def _boiler(name: str, gcal_h: list[float], efficiency_pct: list[float]) -> dict[str, Any]:
    points = zip(gcal_h, efficiency_pct, strict=True)
    return {
        "name": name,
        "points": [{"output_kw": round(q * KW_PER_GCAL_H, 1), "efficiency_pct": e} for q, e in points],
    }


KIND = Kind(
    name="load-dispatch",
    title=Text("Sharing the load between boilers", "Распределение нагрузки между котлами"),
    summary=Text(
        "Which boilers to run and at what load, as a table for the operators, and the saving over equal sharing.",
        "Какие котлы и с какой нагрузкой держать в работе: таблица для операторов и экономия против равной загрузки.",
    ),
    case_type=DispatchCase,
    result_type=Dispatch,
    function=dispatch,
    # Constructed curves.
    example={
        "heating_load_kw": 17445,
        "base_load_kw": 2907.5,
        "summer_load_kw": 2093.4,
        "boilers": [
            _boiler("№ 1", [3, 5, 7.5, 10], [90.4, 91.2, 90.6, 89.3]),
            _boiler("№ 2", [3, 5, 7.5, 10], [92.1, 92.9, 92.6, 91.8]),
            _boiler("№ 3", [1.2, 2, 3, 4], [91.5, 92.8, 93.4, 92.7]),
        ],
        "climate": climate.EXAMPLE,
        "fuel": EXAMPLE_FUEL,
    },
)
