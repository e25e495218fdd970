"""The operators' table: which boilers to run, by demand and by outdoor temperature."""

import math
from typing import Annotated

import numpy as np

from calculations.arrays import Array
from calculations.plant.dispatch.case import DispatchBoiler, DispatchCase
from calculations.plant.dispatch.curves import Curve, fuel_kw
from calculations.plant.dispatch.sharing import Optimum, equal_share
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Label, Result
from calculations.text import Text

_MOST_ROWS = 24
_TOO_MUCH = Text("The boilers cannot carry this", "Мощности котлов не хватает")
_TOO_LITTLE = Text("No steady regime: run with stops", "Устойчивого режима нет: работа с остановами")


class Share(Result):
    """A boiler that stands has no output."""

    name: str
    output_kw: float
    steam_t_h: float | None


class Regime(Result):
    """`shares` has every boiler in service, in the listed order; it is empty where the demand cannot be carried."""

    t_outdoor_c: Annotated[float | None, Label("Outdoors", "Наружный воздух")] = None
    demand_kw: float
    running: Annotated[Text, Label("Boilers in work", "Котлы в работе")]
    running_kw: list[float] = []
    house_fuel_h: float | None = None
    efficiency_pct: Annotated[float | None, Label("Efficiency", "КПД")] = None
    fuel_saved_pct: Annotated[float | None, Label("Saved over equal sharing", "Экономия к равной загрузке")] = None
    shares: list[Share] = []


class OperatorsTable(Result):
    by_demand: Annotated[list[Regime], Label("By demand", "По нагрузке котельной")]
    by_weather: Annotated[list[Regime], Label("By outdoor temperature", "По температуре наружного воздуха")]


class Dispatcher:
    def __init__(self, case: DispatchCase) -> None:
        self.case, self.boilers = case, case.in_service
        self.curves = [Curve.of(boiler) for boiler in self.boilers]
        self.optimum = Optimum(self.curves)
        self.most = sum(curve.most for curve in self.curves)
        self.least = sum(c.least for c in self.curves if c.always) or min(c.least for c in self.curves)

    def compare(self, demand: float) -> tuple[Array, float, float] | None:
        """The best loads, their fuel heat, and that of equal sharing."""
        best = self.optimum.share(demand)
        equal = equal_share(self.curves, demand, fewest=self.case.baseline == "fewest")
        if best is None or equal is None:
            return None
        burnt = fuel_kw(self.curves, best)
        return best, burnt, max(burnt, fuel_kw(self.curves, equal))

    def regime(self, demand: float, t_outdoor_c: float | None = None) -> Regime:
        if (found := self.compare(demand)) is None:
            why = _TOO_MUCH if demand > self.most else _TOO_LITTLE if demand else Text("None", "Нет")
            return Regime(t_outdoor_c=t_outdoor_c, demand_kw=demand, running=why)
        loads, best, equal = found
        shares = [_share(boiler, load) for boiler, load in zip(self.boilers, loads.tolist(), strict=True)]
        return Regime(
            t_outdoor_c=t_outdoor_c,
            demand_kw=demand,
            running=Text.same("; ".join(share.name for share in shares if share.output_kw)),
            running_kw=[share.output_kw for share in shares if share.output_kw],
            house_fuel_h=self.case.fuel_h(best),
            efficiency_pct=100 * demand / best,
            fuel_saved_pct=100 * (1 - best / equal),
            shares=shares,
        )

    def table(self) -> OperatorsTable:
        climate = self.case.climate
        step = 2 if climate.t_season_end_c - climate.t_design_outdoor_c > 22 else 1
        outdoor = [
            *np.arange(climate.t_season_end_c, climate.t_design_outdoor_c, -step).tolist(),
            climate.t_design_outdoor_c,
        ]
        return OperatorsTable(
            by_demand=[self.regime(demand) for demand in sorted(self.case.demand_kw) or self._even_demands()],
            by_weather=[self.regime(self.case.demand_at(t), t) for t in outdoor] if self.case.heating_load_kw else [],
        )

    def _even_demands(self) -> list[float]:
        """Round in Gcal/h, with both ends of the range."""
        if self.most - self.least < 1e-3:
            return [self.most]
        rough = (self.most - self.least) / KW_PER_GCAL_H / _MOST_ROWS
        decade = 10.0 ** math.floor(math.log10(rough))
        step = KW_PER_GCAL_H * next(n * decade for n in (1, 2, 2.5, 5, 10) if n * decade >= rough)
        inner = range(math.ceil(self.least / step + 0.1), math.floor(self.most / step - 0.1) + 1)
        return [self.least, *(n * step for n in inner), self.most]


def _share(boiler: DispatchBoiler, load: float) -> Share:
    steam = None
    if boiler.steams:
        steam = float(np.interp(load, boiler.column("output_kw"), boiler.column("steam_t_h"))) if load else 0.0
    return Share(name=boiler.name, output_kw=load, steam_t_h=steam)
