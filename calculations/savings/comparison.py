"""One way of running the boiler against another: fuel, reference fuel, CO2, blowdown and money."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from calculations.notices import Notice
from calculations.savings import money
from calculations.savings.year import KJ_PER_GCAL, Operation, Year
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

REFERENCE_GCAL_T = 7.0
# With more of the year's heat than this at untested loads, the saving is not to be relied on.
_UNTESTED_SERIOUS_PCT = 25


class LoadRow(Result):
    output_kw: float
    hours_per_year_h: float
    yearly_heat_gcal: float
    efficiency_before_pct: float
    efficiency_after_pct: float
    reference_fuel_saved_t: float
    untested: Annotated[bool, Label("Outside the tested range", "Вне испытанного диапазона")]


class Saving(Result):
    """Yearly figures; a loss is negative. Efficiencies are the year's means. Gas is in m³, other fuels in tonnes."""

    name: Annotated[Text, Label("Measure", "Мероприятие")]
    estimate: Annotated[bool, Label("An estimate", "Оценочно")] = False
    efficiency_before_pct: float | None = None
    efficiency_after_pct: float | None = None
    yearly_gas_before_m3: float | None = None
    yearly_gas_after_m3: float | None = None
    gas_saved_m3: float | None = None
    yearly_fuel_before_t: float | None = None
    yearly_fuel_after_t: float | None = None
    fuel_saved_t: float | None = None
    fuel_saved_pct: float | None = None
    reference_fuel_saved_t: float | None = None
    co2_saved_t: float | None = None
    blowdown_water_saved_t: float | None = None
    blowdown_heat_saved_gcal: float | None = None
    electricity_saved_kwh: float | None = None
    capital_cost: float | None
    yearly_money_saved: float | None
    yearly_money_saved_low: float | None = None
    yearly_money_saved_high: float | None = None
    payback_years: float | None
    discounted_payback_years: float | None
    net_present_value: float | None
    loads: Annotated[list[LoadRow], Label("By load", "По нагрузкам")] = []
    warnings: list[Notice]
    sheet: list[Step]


def compare(year: Year, before: Operation, after: Operation, name: Text, costs: money.Investment) -> Saving:
    untested, case, sheet = before.untested | after.untested, year.case, Sheet()
    if case.untested_loads == "leave_out":
        after = replace(after, efficiency_pct=np.where(untested, before.efficiency_pct, after.efficiency_pct))
    after = replace(after, untested=untested)
    figures, fuel_saved = _fuel(year, before, after, sheet)
    figures |= _blowdown(year, before, after, sheet)
    price, saved = getattr(case, case.price_field), None
    if price is not None:
        water = (figures.get("blowdown_water_saved_t", 0), case.water_price_per_t or 0)
        saved = fuel_saved * price + water[0] * water[1] - costs.yearly_upkeep_cost
        terms = (fuel_saved, price, *water, costs.yearly_upkeep_cost)
        sheet.quantity("yearly_money_saved", "ΔB·c + ΔGbd·cw − U", saved, *terms, numbers="{}·{} + {}·{} − {}")
    appraisal = money.appraise(saved, costs.capital_cost, case, sheet)
    return Saving.model_validate(
        figures
        | appraisal._asdict()
        | {
            "name": name,
            "capital_cost": costs.capital_cost,
            "loads": _rows(year, before, after),
            "warnings": _notices(year, after, fuel_saved) + money.notices(appraisal, case, case.price_field),
            "sheet": sheet.steps,
        }
    )


def _fuel(year: Year, before: Operation, after: Operation, sheet: Sheet) -> tuple[dict[str, float], float]:
    figures: dict[str, float] = {}

    def add(key: str, formula: str, value: float, numbers: str, *terms: float) -> float:
        sheet.quantity(key, formula, value, *terms, numbers=numbers)
        figures[key] = value
        return value

    fuel, unit = ("gas", "m3") if year.gas else ("fuel", "t")
    burnt, heat, q = [], year.total_gcal, year.unit_gcal
    for when, operation in (("before", before), ("after", after)):
        pairs = np.column_stack([year.heat_gcal, operation.efficiency_pct]).ravel().tolist()
        numbers = f"{{}}/({' + '.join(['{}/{}'] * len(year.heat_gcal))})"
        mean = add(f"efficiency_{when}_pct", "Qy/Σ(Qj/ηj)", year.mean_efficiency_pct(operation), numbers, heat, *pairs)
        formula = "100·Qy·(1 + 0.01·P·Δhbd/Δhs)/(q·η)" if operation.blowdown_pct else "100·Qy/(q·η)"
        heats = (heat, year.gross_factor(operation)) if operation.blowdown_pct else (heat,)
        numbers, amount = "100" + "·{}" * len(heats) + "/({}·{})", float(year.fuel_gcal(operation).sum()) / q
        burnt.append(add(f"yearly_{fuel}_{when}_{unit}", formula, amount, numbers, *heats, q, mean))
    saved = burnt[0] - burnt[1]
    # The two totals are close, so the usual five digits of each would not give their difference.
    add(f"{fuel}_saved_{unit}", "B₁ − B₂", saved, f"{burnt[0]:.2f} − {burnt[1]:.2f}")
    add("fuel_saved_pct", "100·ΔB/B₁", 100 * saved / burnt[0], "100·{}/{}", saved, burnt[0])
    add("reference_fuel_saved_t", "ΔB·q/7", saved * q / REFERENCE_GCAL_T, "{}·{}/7", saved, q)
    add("co2_saved_t", "ΔB·e", saved * year.unit_co2_t, "{}·{}", saved, year.unit_co2_t)
    return figures, saved


def _blowdown(year: Year, before: Operation, after: Operation, sheet: Sheet) -> dict[str, float]:
    if before.blowdown_pct is None or after.blowdown_pct is None or year.steam_kj_kg is None:
        return {}
    water = year.blowdown_t(before) - year.blowdown_t(after)
    heat = 1000 * water * year.blowdown_kj_kg / KJ_PER_GCAL
    terms = (year.total_gcal, before.blowdown_pct, after.blowdown_pct, year.steam_kj_kg)
    sheet.quantity("blowdown_water_saved_t", "41.868·Qy·(P₁ − P₂)/Δhs", water, *terms, numbers="41.868·{}·({} − {})/{}")
    key = "blowdown_heat_saved_gcal"
    sheet.quantity(key, "ΔGbd·Δhbd/4186.8", heat, water, year.blowdown_kj_kg, numbers="{}·{}/4186.8")
    return {"blowdown_water_saved_t": water, key: heat}


def _rows(year: Year, before: Operation, after: Operation) -> list[LoadRow]:
    saved = (year.fuel_gcal(before) - year.fuel_gcal(after)) / REFERENCE_GCAL_T
    return [
        LoadRow(
            output_kw=year.loads_kw[i],
            hours_per_year_h=span.hours_per_year_h,
            yearly_heat_gcal=year.heat_gcal[i],
            efficiency_before_pct=before.efficiency_pct[i],
            efficiency_after_pct=after.efficiency_pct[i],
            reference_fuel_saved_t=saved[i],
            untested=bool(after.untested[i]),
        )
        for i, span in enumerate(year.case.profile)
    ]


def _notices(year: Year, after: Operation, fuel_saved: float) -> list[Notice]:
    found = []
    if after.untested.any():
        share = 100 * float(year.heat_gcal[after.untested].sum()) / year.total_gcal
        held = year.case.untested_loads == "nearest"
        treated = (
            Text("The nearest tested load's efficiency is used.", "КПД принят по ближайшей испытанной нагрузке.")
            if held
            else Text("No gain in efficiency is counted there.", "Прирост КПД на них не учтён.")
        )
        message = Text(
            "{share:.1f} % of the year's heat falls on loads outside the tested range (profile rows {rows}). {treated}",
            "{share:.1f} % годового тепла приходится на нагрузки вне испытанного диапазона (строки графика {rows}). "
            "{treated}",
        ).format(share=share, rows=", ".join(str(i + 1) for i in np.flatnonzero(after.untested)), treated=treated)
        serious = held and share > _UNTESTED_SERIOUS_PCT
        found.append(
            Notice(
                code="untested_loads", message=message, severity="serious" if serious else "warning", field="profile"
            )
        )
    if fuel_saved <= 0:
        message = Text("No fuel is saved over the year.", "Экономии топлива за год нет.")
        found.append(Notice(code="no_saving", message=message))
    return found
