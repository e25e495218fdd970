"""Payback and net present value. Money is spent at the start and saved at the end of each year."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, NamedTuple

from pydantic import Field, field_validator

from calculations.charts import Axis, Chart, Series
from calculations.notices import Notice
from calculations.schema import Case, Label
from calculations.sheet import Sheet
from calculations.text import Text

CURRENCY = Label("Currency", "Валюта")
LONGEST_CURRENCY = 12


class Investment(Case):
    capital_cost: float | None = None
    yearly_upkeep_cost: float = 0


class Terms(Case):
    """Prices stay as they are today, so the rate is net of inflation. `currency` only names the money."""

    currency: Annotated[str, CURRENCY, Field(max_length=LONGEST_CURRENCY)] = ""
    electricity_price_per_kwh: float | None = None
    discount_rate_pct: float = 10
    horizon_years: int = 10

    @field_validator("currency")
    @classmethod
    def _on_one_line(cls, name: str) -> str:
        return " ".join(name.split())


class Appraisal(NamedTuple):
    yearly_money_saved: float | None = None
    payback_years: float | None = None
    discounted_payback_years: float | None = None
    net_present_value: float | None = None


def cash_flow(capital: float, saved: float, terms: Terms) -> list[float]:
    """The discounted running total at the end of years 0 to n."""
    totals = [-capital]
    for year in range(1, terms.horizon_years + 1):
        totals.append(totals[-1] + saved / (1 + terms.discount_rate_pct / 100) ** year)
    return totals


def appraise(saved: float | None, capital: float | None, terms: Terms, sheet: Sheet) -> Appraisal:
    """Without a price there is no money; without a capital cost, no payback."""
    if saved is None or capital is None:
        return Appraisal(saved)
    totals = cash_flow(capital, saved, terms)
    payback = discounted = None
    # Less than a hundredth of a currency unit a year is rounding, not a saving.
    if saved >= 0.01:
        payback = capital / saved
        sheet.quantity("payback_years", "K/S", payback, capital, saved, numbers="{}/{}")
        for year, (start, end) in enumerate(pairwise(totals)):
            if start <= 0 <= end and start < end:
                discounted = year - start / (end - start)
                formula, parts = "m − NPVm/(NPVm+1 − NPVm)", (year, start, end, start)
                sheet.quantity("discounted_payback_years", formula, discounted, *parts, numbers="{} − {}/({} − {})")
                break
    rate, years = terms.discount_rate_pct / 100, terms.horizon_years
    if rate:
        formula, numbers = "S·(1 − (1 + r)^−n)/r − K", "{}·(1 − (1 + {})^−{})/{} − {}"
        sheet.quantity("net_present_value", formula, totals[-1], saved, rate, years, rate, capital, numbers=numbers)
    else:
        sheet.quantity("net_present_value", "S·n − K", totals[-1], saved, years, capital, numbers="{}·{} − {}")
    return Appraisal(saved, payback, discounted, totals[-1])


def appraise_electricity(kwh: float, costs: Investment, terms: Terms, sheet: Sheet) -> Appraisal:
    price = terms.electricity_price_per_kwh
    if price is None:
        return Appraisal()
    saved = kwh * price - costs.yearly_upkeep_cost
    sheet.quantity("yearly_money_saved", "ΔW·ce − U", saved, kwh, price, costs.yearly_upkeep_cost, numbers="{}·{} − {}")
    return appraise(saved, costs.capital_cost, terms, sheet)


def notices(found: Appraisal, terms: Terms, price_field: str) -> list[Notice]:
    if found.yearly_money_saved is None:
        message = Text(
            "No price is given, so money and payback are not worked out.",
            "Цена не задана, поэтому эффект в деньгах и окупаемость не рассчитаны.",
        )
        return [Notice(code="no_price", message=message, severity="info", field=price_field)]
    if found.net_present_value is not None and found.net_present_value < 0:
        message = Text(
            "The cost is not recovered in the period of appraisal (years: {years}; discount rate {rate} %).",
            "Затраты не окупаются за расчётный период (лет: {years}; ставка дисконтирования {rate} %).",
        ).format(years=terms.horizon_years, rate=float(terms.discount_rate_pct))
        return [Notice(code="no_payback", message=message)]
    return []


def cash_flow_charts(
    options: Sequence[tuple[Text, float | None, float | None]], terms: Terms, first_family: int = 0
) -> list[Chart]:
    """One line for each (name, capital cost, money saved a year) that has both figures."""
    years = [float(year) for year in range(terms.horizon_years + 1)]
    series = [
        Series(name=name, x=years, y=[*cash_flow(capital, saved, terms)], style="line", family=family)
        for family, (name, capital, saved) in enumerate(options, start=first_family)
        if capital is not None and saved is not None
    ]
    total = Text("Running total", "Накопленный доход")
    named = Axis(title=Text.join([total, Text.same(terms.currency)]))
    chart = Chart(
        key="cash_flow",
        title=Text("Discounted cash flow", "Накопленный дисконтированный доход"),
        x=Axis(quantity="horizon_years", title=Text("Time", "Время")),
        y=named if terms.currency else Axis(quantity="net_present_value", title=total),
        series=series,
    )
    return [chart] if series else []
