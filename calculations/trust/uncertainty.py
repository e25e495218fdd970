"""The uncertainty of every result of every run, with a ranked budget."""

import math
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from calculations.arrays import Array
from calculations.balance.runs import FIGURES
from calculations.charts import Axis, Chart, Series
from calculations.notices import Notice
from calculations.quantities import addresses
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS, Campaign
from calculations.trust.loads import loads_of
from calculations.trust.propagation import COVERAGE, Propagation
from calculations.trust.sources import ORIGINS, Origin, Source, assumption_notices

_LEAST_SHARE_PCT = 0.01
_NOISE = 1e-9
_WITH_SHEETS = ("efficiency_pct", "heat_ratio_pct")
ERROR_BARS = Text("Bars show the uncertainty at about 95 %.", "Отрезки — неопределённость при вероятности около 95 %.")


class Contribution(Result):
    """`amount` is expanded, in the result's unit; the amounts add in squares."""

    address: str
    source: Annotated[Text, Label("Source", "Источник")]
    origin: Annotated[Origin, Label("Origin", "Происхождение", ORIGINS)]
    amount: Annotated[float, Label("Contribution, ±", "Вклад, ±")]
    share_pct: Annotated[float, Label("Share of the variance, %", "Доля дисперсии, %")]


class Uncertain(Result):
    """In the stored unit of the quantity at `address`."""

    address: str
    name: Annotated[Text, Label("Result", "Величина")]
    value: Annotated[float, Label("Value", "Значение")]
    uncertainty: Annotated[float, Label("Uncertainty, ± (k = 2)", "Неопределённость, ± (k = 2)")]
    budget: Annotated[list[Contribution], Label("Budget", "Бюджет неопределённости")]


class RunUncertainty(Result):
    name: Annotated[str, Label("Run", "Опыт")]
    figures: Annotated[list[Uncertain], Label("Results", "Результаты")]
    sheet: list[Step]

    def figure(self, address: str) -> Uncertain | None:
        return next((figure for figure in self.figures if figure.address == address), None)


class Uncertainty(Result):
    runs: Annotated[list[RunUncertainty], Label("Runs", "Опыты")]
    charts: list[Chart]
    warnings: list[Notice]


def uncertainty(campaign: Campaign) -> Uncertainty:
    propagation = Propagation(campaign)
    upstream = [addresses.join(key, point) for point in addresses.POINTS for key in ("alpha", "air_leakage")]
    effects = {key: propagation.effects(key) for key in [*FIGURES, *upstream]}
    runs = []
    for index, (run, row) in enumerate(zip(campaign.runs, campaign.rows, strict=True)):
        figures = [
            _uncertain(campaign, k, row[k], propagation.sources, e[:, index]) for k, e in effects.items() if row.has(k)
        ]
        runs.append(RunUncertainty(name=run.name, figures=figures, sheet=_steps(figures)))
    return Uncertainty(runs=runs, charts=_charts(propagation), warnings=list(assumption_notices(campaign)))


def _uncertain(campaign: Campaign, address: str, value: float, sources: list[Source], effects: Array) -> Uncertain:
    amounts = COVERAGE * np.where(abs(effects) > _NOISE * abs(value), abs(effects), 0)
    total = math.hypot(*amounts)
    budget = [
        Contribution(address=s.address, source=s.name, origin=s.origin, amount=amount, share_pct=share)
        for s, amount in zip(sources, amounts.tolist(), strict=True)
        if amount and (share := 100 * (amount / total) ** 2) >= _LEAST_SHARE_PCT
    ]
    budget.sort(key=lambda entry: -entry.amount)
    name = addresses.name_of(addresses.join(address, campaign.outlet) if address == "alpha" else address)
    return Uncertain(address=address, name=name, value=value, uncertainty=total, budget=budget)


def _steps(figures: list[Uncertain]) -> list[Step]:
    sheet = Sheet()
    for figure in (figure for figure in figures if figure.address in _WITH_SHEETS):
        symbol, amounts = addresses.quantity_at(figure.address).symbol, [entry.amount for entry in figure.budget]
        for entry in figure.budget:
            name = Text.same("{source}: {origin}").format(source=entry.source, origin=ORIGINS[entry.origin])
            formula = "2·|∂y/∂x|·t·s/√n" if entry.origin == "scatter" else "2·|∂y/∂x|·Δ/√3"
            sheet.add(name, f"Ui({symbol})", formula, entry.amount, "pct")
        name = Text("Uncertainty: {name}", "Неопределённость: {name}").format(name=figure.name)
        numbers = "√(" + " + ".join(["{}²"] * len(amounts)) + ")"
        sheet.add(name, f"U({symbol})", "√ΣUi²", figure.uncertainty, "pct", *amounts, numbers=numbers)
    return sheet.steps


def against_load(propagation: Propagation, key: str, runs: Sequence[int], name: Text, family: int = 0) -> Series:
    """A result of the chosen runs against load, with error bars."""
    campaign = propagation.campaign
    loads, values, errors = loads_of(campaign), campaign.column(key), propagation.expanded(key)
    shown = sorted((index for index in runs if np.isfinite(loads[index] * values[index])), key=lambda i: loads[i])
    return Series(
        name=name,
        x=loads[shown].tolist(),
        y=values[shown].tolist(),
        error=errors[shown].tolist(),
        labels=[campaign.runs[index].name for index in shown],
        family=family,
    )


def _charts(propagation: Propagation) -> list[Chart]:
    campaign = propagation.campaign
    runs = campaign.of_kind("balance") or campaign.of_kind(*RUN_KINDS)
    names = {
        "efficiency_pct": Text("Indirect balance", "Обратный баланс"),
        "heat_ratio_pct": Text("Direct balance, as measured", "Прямой баланс по измерениям"),
    }
    series = [against_load(propagation, key, runs, names[key], family) for family, key in enumerate(names)]
    chart = Chart(
        key="efficiency-uncertainty",
        title=Text("Efficiency and its uncertainty", "КПД и его неопределённость"),
        x=Axis(quantity="load_pct"),
        y=Axis(quantity="efficiency_pct", title=Text("Gross efficiency", "КПД брутто")),
        series=[found for found in series if found.x],
        note=ERROR_BARS,
    )
    return [chart] if chart.series else []
