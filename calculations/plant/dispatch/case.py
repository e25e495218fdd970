"""What the sharing of load is given."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import InputError, refuse
from calculations.plant.climate import Climate
from calculations.plant.firing import GROSS_EFFICIENCY, MOST_LISTED, Fired
from calculations.schema import Case, Label
from calculations.text import Text

MOST_IN_SERVICE, MOST_POINTS = 8, 12
Duty = Literal["available", "always", "out"]
DUTIES: dict[Duty, Text] = {
    "available": Text("As needed", "По потребности"),
    "always": Text("Always in work", "Всегда в работе"),
    "out": Text("Out of service", "Выведен из работы"),
}
_BASELINES = {
    "fewest": Text("The fewest boilers, in the listed order", "Наименьшее число, по списку"),
    "all": Text("As many boilers as can run", "Все, какие могут работать"),
}


class LoadPoint(Case):
    output_kw: float
    efficiency_pct: Annotated[float, GROSS_EFFICIENCY]
    steam_t_h: float | None = None


class DispatchBoiler(Case):
    """Without limits, the boiler runs between its lowest and highest given load. One out of service needs no loads."""

    name: Annotated[str, Label("Boiler", "Котёл"), Field(min_length=1, max_length=200)]
    duty: Annotated[Duty, Label("Duty", "Участие", DUTIES)] = "available"
    least_output_kw: Annotated[
        float | None, Label("Not below (blank: first load)", "Не ниже (пусто — первая нагрузка)")
    ] = None
    most_output_kw: Annotated[
        float | None, Label("Not above (blank: last load)", "Не выше (пусто — последняя нагрузка)")
    ] = None
    source: Annotated[str, Label("Source of the figures", "Источник данных"), Field(max_length=400)] = ""
    points: Annotated[list[LoadPoint], Label("Loads", "Нагрузки"), Field(max_length=MOST_POINTS)] = []

    @model_validator(mode="after")
    def _a_curve(self) -> Self:
        if self.duty == "out" and not self.points:
            return self
        if len(self.points) < 2:
            message = Text(
                "Give two or more loads, or put the boiler out of service.",
                "Задайте не меньше двух нагрузок или выведите котёл из работы.",
            )
            raise InputError("points", message)
        refuse([*self._point_problems(), *self._limit_problems()])
        return self

    def _point_problems(self) -> Iterator[tuple[str, Text]]:
        for (_, low), (index, high) in pairwise(sorted(enumerate(self.points), key=lambda pair: pair[1].output_kw)):
            if high.output_kw - low.output_kw < 1e-6 * high.output_kw:
                yield f"points[{index}].output_kw", Text("This load is given twice.", "Эта нагрузка уже задана.")
            elif high.output_kw / high.efficiency_pct <= low.output_kw / low.efficiency_pct:
                message = Text(
                    "By these figures, more load takes less fuel.",
                    "По этим данным большей нагрузке нужно меньше топлива.",
                )
                yield f"points[{index}].efficiency_pct", message
        if self.steams:
            message = Text(
                "Give the steam at every load, or at none.", "Задайте пар для всех нагрузок или ни для одной."
            )
            yield from ((f"points[{i}].steam_t_h", message) for i, p in enumerate(self.points) if p.steam_t_h is None)

    def _limit_problems(self) -> Iterator[tuple[str, Text]]:
        loads = self.column("output_kw")
        untested = Text(
            "The limit must lie within the given loads: efficiency is not extrapolated.",
            "Предел должен лежать внутри заданных нагрузок: КПД не экстраполируется.",
        )
        for name, limit in (("least_output_kw", self.least_output_kw), ("most_output_kw", self.most_output_kw)):
            if limit is not None and not loads[0] * (1 - 1e-9) <= limit <= loads[-1] * (1 + 1e-9):
                yield name, untested
        if self.least > self.most:
            yield "least_output_kw", Text("This is above the upper limit.", "Это больше верхнего предела.")

    def column(self, key: str) -> list[float]:
        """By rising load."""
        return [getattr(point, key) for point in sorted(self.points, key=lambda point: point.output_kw)]

    @property
    def steams(self) -> bool:
        return any(point.steam_t_h for point in self.points)

    @property
    def least(self) -> float:
        return self.least_output_kw or self.column("output_kw")[0]

    @property
    def most(self) -> float:
        return self.most_output_kw or self.column("output_kw")[-1]


class Span(Case):
    demand_kw: float
    hours_per_year_h: float


class _Demand(Case):
    heating_load_kw: Annotated[
        float, Label("Design load of heating and ventilation", "Расчётная нагрузка отопления и вентиляции")
    ]
    base_load_kw: Annotated[
        float, Label("Hot water, process and own needs in winter", "ГВС, производство и собственные нужды зимой")
    ] = 0
    summer_load_kw: float = 0
    baseline: Annotated[
        Literal["fewest", "all"], Label("Equal sharing is between", "Котлы при равной загрузке", _BASELINES)
    ] = "fewest"
    demand_kw: Annotated[
        list[float],
        Label("Demands for the table (blank: even steps)", "Нагрузки для таблицы (пусто — с равным шагом)"),
        Field(max_length=60),
    ] = []
    boilers: Annotated[list[DispatchBoiler], Label("Boilers", "Котлы"), Field(min_length=1, max_length=MOST_LISTED)]
    climate: Annotated[Climate, Label("Climate", "Климат")]
    profile: Annotated[
        list[Span],
        Label("Own yearly profile, in place of the climate's", "Свой годовой график вместо расчёта по климату"),
        Field(max_length=100),
    ] = []


class DispatchCase(Fired, _Demand):
    """Loads are those of the boilers: they include own needs and losses."""

    gas_price_per_m3: float | None = None
    fuel_price_per_t: float | None = None

    folded = ("fuel", "demand_kw")
    only_for = Fired.only_for | {
        "gas_price_per_m3": ("fuel.kind", "gas"),
        "fuel_price_per_t": ("fuel.kind", "liquid", "solid"),
    }

    @model_validator(mode="after")
    def _workable(self) -> Self:
        for index, boiler in enumerate(self.boilers):
            for place, point in enumerate(boiler.points):
                self.check_efficiency(f"boilers[{index}].points[{place}].efficiency_pct", point.efficiency_pct)
            if any(boiler.name == other.name for other in self.boilers[:index]):
                raise InputError(f"boilers[{index}].name", Text("This name is taken.", "Такое название уже есть."))
        if not self.in_service:
            raise InputError("boilers", Text("Every boiler is out of service.", "Все котлы выведены из работы."))
        if len(self.in_service) > MOST_IN_SERVICE:
            message = Text(
                "The load is shared between at most {most} boilers. Put the others out of service.",
                "Нагрузка распределяется не больше чем между {most} котлами. Остальные выведите из работы.",
            )
            raise InputError("boilers", message.format(most=MOST_IN_SERVICE))
        if sum(span.hours_per_year_h for span in self.profile) > 8784:
            raise InputError(
                "profile", Text("The hours add up to more than a year.", "В сумме часов больше, чем в году.")
            )
        return self

    @property
    def in_service(self) -> list[DispatchBoiler]:
        return [boiler for boiler in self.boilers if boiler.duty != "out"]

    def demand_at(self, t_outdoor_c: float) -> float:
        return self.base_load_kw + self.heating_load_kw * self.climate.heating_share(t_outdoor_c)
