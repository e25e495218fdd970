"""What the sharing of load is given."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import InputError, refuse
from calculations.plant.climate import Climate
from calculations.plant.firing import Fired
from calculations.schema import Case, Label
from calculations.text import Text

MOST_BOILERS, MOST_POINTS = 8, 12
Duty = Literal["available", "always", "out"]
DUTIES: dict[Duty, Text] = {
    "available": Text("As needed", "По потребности"),
    "always": Text("Always in work", "Всегда в работе"),
    "out": Text("Out of service", "Выведен из работы"),
}
_BASELINES = {
    "fewest": Text("The fewest boilers, in the listed order", "Наименьшее число котлов по порядку списка"),
    "all": Text("As many boilers as can run", "Все котлы, какие могут работать"),
}


class DispatchBoiler(Case):
    """The lists go load by load. Without limits, the boiler runs between its lowest and highest given load."""

    name: Annotated[str, Label("Boiler", "Котёл"), Field(min_length=1, max_length=200)]
    duty: Annotated[Duty, Label("Duty", "Участие", DUTIES)] = "available"
    least_output_kw: Annotated[
        float | None, Label("Not below (blank: first load)", "Не ниже (пусто — первая нагрузка)")
    ] = None
    most_output_kw: Annotated[
        float | None, Label("Not above (blank: last load)", "Не выше (пусто — последняя нагрузка)")
    ] = None
    output_kw: Annotated[list[float], Label("Loads", "Нагрузки"), Field(min_length=2, max_length=MOST_POINTS)]
    efficiency_pct: Annotated[
        list[float],
        Label("Gross efficiency at these loads", "КПД брутто при этих нагрузках"),
        Field(max_length=MOST_POINTS),
    ]
    steam_t_h: Annotated[
        list[float],
        Label("Steam at these loads, for a steam boiler", "Паропроизводительность при них, для парового котла"),
        Field(max_length=MOST_POINTS),
    ] = []
    source: Annotated[str, Label("Source of the figures", "Источник данных"), Field(max_length=400)] = ""

    @model_validator(mode="after")
    def _a_curve(self) -> Self:
        count = Text(
            "Give one value for each of the {n} loads.", "Нужно по одному значению на каждую из нагрузок ({n})."
        )
        lists = {"efficiency_pct": self.efficiency_pct, "steam_t_h": self.steam_t_h or self.output_kw}
        size = len(self.output_kw)
        refuse((name, count.format(n=size)) for name, values in lists.items() if len(values) != size)
        refuse(self._problems())
        return self

    def _problems(self) -> Iterator[tuple[str, Text]]:
        points = sorted(zip(self.output_kw, self.efficiency_pct, strict=True))
        if any(high - low < 1e-6 * high for (low, _), (high, _) in pairwise(points)):
            yield "output_kw", Text("A load is given twice.", "Одна из нагрузок задана дважды.")
        elif any(high / at_high <= low / at_low for (low, at_low), (high, at_high) in pairwise(points)):
            message = Text(
                "By these figures, more load takes less fuel.", "По этим данным большей нагрузке нужно меньше топлива."
            )
            yield "efficiency_pct", message
        untested = Text(
            "The limit must lie within the given loads: efficiency is not extrapolated.",
            "Предел должен лежать внутри заданных нагрузок: КПД не экстраполируется.",
        )
        for name, limit in (("least_output_kw", self.least_output_kw), ("most_output_kw", self.most_output_kw)):
            if limit is not None and not points[0][0] * (1 - 1e-9) <= limit <= points[-1][0] * (1 + 1e-9):
                yield name, untested
        if self.least > self.most:
            yield "least_output_kw", Text("This is above the upper limit.", "Это больше верхнего предела.")

    @property
    def least(self) -> float:
        return self.least_output_kw or min(self.output_kw)

    @property
    def most(self) -> float:
        return self.most_output_kw or max(self.output_kw)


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
        Literal["fewest", "all"], Label("Equal sharing is between", "Сравнить с равной загрузкой", _BASELINES)
    ] = "fewest"
    demand_kw: Annotated[
        list[float],
        Label("Demands for the table (blank: even steps)", "Нагрузки для таблицы (пусто — с равным шагом)"),
        Field(max_length=60),
    ] = []
    boilers: Annotated[list[DispatchBoiler], Label("Boilers", "Котлы"), Field(min_length=1, max_length=MOST_BOILERS)]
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

    only_for = Fired.only_for | {
        "gas_price_per_m3": ("fuel.kind", "gas"),
        "fuel_price_per_t": ("fuel.kind", "liquid", "solid"),
    }

    @model_validator(mode="after")
    def _workable(self) -> Self:
        for index, boiler in enumerate(self.boilers):
            for value in boiler.efficiency_pct:
                self.check_efficiency(f"boilers[{index}].efficiency_pct", value)
            if any(boiler.name == other.name for other in self.boilers[:index]):
                raise InputError(f"boilers[{index}].name", Text("This name is taken.", "Такое название уже есть."))
        if not self.in_service:
            raise InputError("boilers", Text("Every boiler is out of service.", "Все котлы выведены из работы."))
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
