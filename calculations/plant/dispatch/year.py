"""A year's fuel with the best sharing and with equal sharing."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from calculations.notices import Notice
from calculations.plant.dispatch.case import DispatchCase
from calculations.plant.dispatch.table import Dispatcher
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.sheet import Sheet
from calculations.text import Text

_SEASON_PARTS = 200


@dataclass
class Year:
    """kWh over the hours in which the demand can be carried, and the hours in which it cannot."""

    heat: float = 0
    best: float = 0
    equal: float = 0
    short_h: float = 0
    unsteady_h: float = 0


def spans(case: DispatchCase) -> list[tuple[float, float]]:
    """Demands with their hours."""
    if case.profile:
        return [(span.demand_kw, span.hours_per_year_h) for span in case.profile]
    c, parts = case.climate, pairwise(n / _SEASON_PARTS for n in range(_SEASON_PARTS + 1))
    season = [(case.demand_at(c.mean_between(*part)), c.season_h / _SEASON_PARTS) for part in parts]
    return [*season, (case.summer_load_kw, c.summer_h)]


def year_of(dispatcher: Dispatcher) -> Year:
    year = Year()
    for demand, hours in spans(dispatcher.case):
        if found := dispatcher.compare(demand):
            year.heat += demand * hours
            year.best += found[1] * hours
            year.equal += found[2] * hours
        elif demand > dispatcher.most:
            year.short_h += hours
        elif demand:
            year.unsteady_h += hours
    return year


def figures(case: DispatchCase, year: Year, sheet: Sheet) -> dict[str, float | None]:
    if not year.heat:
        return {}
    best, equal, gas = case.fuel_h(year.best), case.fuel_h(year.equal), case.fuel.kind == "gas"
    unit, names = (
        "m3" if gas else "kg",
        (
            Text("Fuel, equal sharing", "Топливо при равной загрузке"),
            Text("Fuel, best sharing", "Топливо при наилучшем распределении"),
        ),
    )
    sheet.quantity("yearly_output_gcal", "ΣQ·τ/1163", year.heat / KW_PER_GCAL_H, year.heat, numbers="{}/1163")
    for name, symbol, fuel, kwh in zip(names, ("B₁", "B₂"), (equal, best), (year.equal, year.best), strict=True):
        sheet.add(name, symbol, "3600·Σ(Q/η)·τ/Qi", fuel, unit, kwh, case.unit_kj, numbers="3600·{}/{}")
    saved = 100 * (1 - best / equal)
    sheet.quantity("fuel_saved_pct", "100·(1 − B₂/B₁)", saved, best, equal, numbers="100·(1 − {}/{})")
    price = case.gas_price_per_m3 if gas else case.fuel_price_per_t and case.fuel_price_per_t / 1000
    return {
        "yearly_output_gcal": year.heat / KW_PER_GCAL_H,
        **case.yearly(equal, "yearly_gas_before_m3", "yearly_fuel_before_t"),
        **case.yearly(best, "yearly_gas_after_m3", "yearly_fuel_after_t"),
        **case.yearly(equal - best, "gas_saved_m3", "fuel_saved_t"),
        "fuel_saved_pct": saved,
        "yearly_money_saved": None if price is None else price * (equal - best),
    }


def notices(year: Year) -> Iterator[Notice]:
    if year.short_h:
        message = Text(
            "For {hours:.0f} h a year the demand is more than the boilers can give. The year's figures leave them out.",
            "{hours:.0f} ч в году нагрузка выше возможностей котлов. В годовые показатели эти часы не вошли.",
        )
        yield Notice(code="demand_above_capacity", message=message.format(hours=year.short_h), severity="serious")
    if year.unsteady_h:
        message = Text(
            "For {hours:.0f} h a year no set of boilers can hold the demand within its limits. "
            "The year's figures leave them out.",
            "{hours:.0f} ч в году ни один состав котлов не держит нагрузку в своих пределах. "
            "В годовые показатели эти часы не вошли.",
        )
        yield Notice(code="demand_not_steady", message=message.format(hours=year.unsteady_h))
