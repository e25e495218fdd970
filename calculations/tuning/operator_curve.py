"""Settings at any load between the balance runs, by shape-preserving (PCHIP) interpolation."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Annotated

import numpy as np

from calculations import numerics
from calculations.arrays import Array, or_none
from calculations.charts import Axis, Chart, Series
from calculations.notices import InputError, Notice
from calculations.quantities import addresses
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.loads import SAME_LOAD_WITHIN_PCT, by_load

_FOLLOWING = ("steam_t_h", "output_kw", "gas_m3_h", "fuel_kg_h", "o2_pct", "alpha", "t_flue_c", "efficiency_pct")
_RISING = ("p_gas_burner_kpa_g", "p_oil_burner_mpa_g", "p_air_burner_kpa_g", "gas_m3_h", "fuel_kg_h")
_BURNERS = "burners_lit"
# Loads are shown in whole percent, so one that rounds to the end of the range is that end.
_ROUNDING_PCT = 0.5
_TABLE_STEP_PCT = 5


class Setting(Result):
    """In the stored unit of the quantity at `address`; a user's own row has no address."""

    address: str | None
    name: Annotated[Text, Label("Parameter", "Параметр")]
    value: Annotated[float, Label("Value", "Значение")]


class Settings(Result):
    load_pct: float
    settings: Annotated[list[Setting], Label("Settings", "Параметры режима")]

    def value(self, address: str) -> float | None:
        return next((setting.value for setting in self.settings if setting.address == address), None)


class OperatorCurve(Result):
    table: Annotated[list[Settings], Label("Settings by load", "Параметры по нагрузкам")]
    charts: list[Chart]
    warnings: list[Notice]


def _mean(values: Array) -> float:
    return float(np.nanmean(values)) if np.isfinite(values).any() else math.nan


class Curves:
    """Runs of one load are averaged. No curve crosses a change in the number of burners lit."""

    def __init__(self, campaign: Campaign, within_pct: float = SAME_LOAD_WITHIN_PCT) -> None:
        runs, burners = campaign.of_kind("balance"), np.nan_to_num(campaign.column(_BURNERS))
        groups = [
            g
            for lit in set(burners[runs])
            for g in by_load(campaign, [i for i in runs if burners[i] == lit], within_pct)
        ]
        groups.sort(key=lambda group: group.load_pct)
        self.loads = np.array([group.load_pct for group in groups])
        lit = [burners[group.runs[0]] for group in groups]
        self.stretches = [list(places) for _, places in groupby(range(len(groups)), lambda p: lit[p])]
        keys = [a for a in campaign.inputs if addresses.quantity_at(a).group == "setting"] + list(_FOLLOWING)
        columns = {(campaign.address(key), ""): campaign.column(key) for key in keys}
        for name in dict.fromkeys(name for run in campaign.runs for name in run.own):
            columns["", name] = np.array([run.own.get(name, math.nan) for run in campaign.runs])
        means = {row: np.array([_mean(values[g.runs]) for g in groups]) for row, values in columns.items()}
        self.rows = {row: values for row, values in means.items() if np.isfinite(values).any()}

    def interpolate(self, values: Array, loads: Array) -> Array:
        found = np.full(len(loads), math.nan)
        for stretch in self.stretches:
            known = [place for place in stretch if np.isfinite(values[place])]
            if known:
                x, y = self.loads[known], values[known]
                inside = (loads >= x[0] - _ROUNDING_PCT) & (loads <= x[-1] + _ROUNDING_PCT)
                found[inside] = (
                    numerics.PchipInterpolator(x, y)(np.clip(loads[inside], x[0], x[-1])) if len(x) > 1 else y[0]
                )
        return found

    def at(self, loads: Array) -> list[Settings]:
        found = {row: self.interpolate(values, loads) for row, values in self.rows.items()}
        return [
            Settings(
                load_pct=load,
                settings=[
                    Setting(address=row[0] or None, name=_name(row), value=values[place])
                    for row, values in found.items()
                    if np.isfinite(values[place])
                ],
            )
            for place, load in enumerate(loads.tolist())
        ]

    def outside(self) -> Text:
        if not self.stretches:
            return Text("There are no balance runs with a load yet.", "Балансовых опытов с нагрузкой пока нет.")
        tested = ", ".join(f"{self.loads[s[0]]:.0f}–{self.loads[s[-1]]:.0f}" for s in self.stretches)
        return Text(
            "The balance runs give no figures for this load. They cover {tested} %.",
            "Для этой нагрузки балансовые опыты не дают данных. Испытано: {tested} %.",
        ).format(tested=tested)


def _name(row: tuple[str, str]) -> Text:
    return addresses.name_of(row[0]) if row[0] else Text.same(row[1])


def settings_at(campaign: Campaign, load_pct: float, within_pct: float = SAME_LOAD_WITHIN_PCT) -> Settings:
    curves = Curves(campaign, within_pct)
    if not math.isfinite(load_pct) or not (found := curves.at(np.array([load_pct]))[0]).settings:
        raise InputError("load_pct", curves.outside())
    return found


def operator_curve(campaign: Campaign, within_pct: float = SAME_LOAD_WITHIN_PCT) -> OperatorCurve:
    curves = Curves(campaign, within_pct)
    if len(curves.loads) < 2:
        message = Text(
            "The operator's curve needs balance runs at two loads or more.",
            "Для режимного графика нужны балансовые опыты не менее чем на двух нагрузках.",
        )
        return OperatorCurve(
            table=[], charts=[], warnings=[Notice(code="curve_needs_runs", message=message, severity="info")]
        )
    ends = {round(curves.loads[place]) for stretch in curves.stretches for place in (stretch[0], stretch[-1])}
    steps = np.array(sorted(ends | set(range(0, min(max(ends), 200), _TABLE_STEP_PCT))), dtype=float)
    return OperatorCurve(
        table=[row for row in curves.at(steps) if row.settings],
        charts=[*_charts(curves), *_ratio_chart(curves)],
        warnings=list(_notices(curves)),
    )


def _notices(curves: Curves) -> Iterator[Notice]:
    for first, second in pairwise(curves.stretches):
        message = Text(
            "The number of burners changes between {low:.0f} and {high:.0f} % load; no settings are given there.",
            "Между нагрузками {low:.0f} и {high:.0f} % меняется число горелок; параметры там не приводятся.",
        ).format(low=curves.loads[first[-1]], high=curves.loads[second[0]])
        yield Notice(code="curve_burners_change", message=message, severity="info")
    for row, values in curves.rows.items():
        if row[0] in _RISING and any((np.diff(values[stretch]) < 0).any() for stretch in curves.stretches):
            message = Text(
                "{name} falls as the load rises. Check the readings.",
                "{name} падает с ростом нагрузки. Проверьте показания.",
            )
            yield Notice(code="setting_falls_with_load", message=message.format(name=_name(row)), field=row[0])


def _chart(
    key: str, title: Text, axes: tuple[Axis, Axis], points: tuple[Array, Array], line: tuple[Array, Array]
) -> Chart:
    def series(name: Text, x: Array, y: Array) -> Series:
        known = np.isfinite(x)
        return Series(name=name, x=x[known].tolist(), y=[or_none(value) for value in y[known]])

    measured = series(Text("Balance runs", "Балансовые опыты"), *points)
    curve = series(Text("Interpolated", "Интерполяция"), *line).model_copy(update={"style": "line"})
    return Chart(key=key, title=title, x=axes[0], y=axes[1], series=[curve, measured])


def _charts(curves: Curves) -> Iterator[Chart]:
    fine = np.linspace(curves.loads[0], curves.loads[-1], 81)
    for place, (row, values) in enumerate(curves.rows.items()):
        key = addresses.split(row[0])[0]
        if key not in ("steam_t_h", "output_kw", _BURNERS) and np.nanmax(values) > np.nanmin(values):
            axes = Axis(quantity="load_pct"), Axis(quantity=key or None, title=_name(row))
            line = fine, curves.interpolate(values, fine)
            yield _chart(f"curve-{key or place}", _name(row), axes, (curves.loads, values), line)


def _ratio_chart(curves: Curves) -> Iterator[Chart]:
    """Air against fuel pressure, the chart that hangs at the boiler front. One for each number of burners."""
    air = "p_air_burner_kpa_g"
    for fuel in ("p_gas_burner_kpa_g", "p_oil_burner_mpa_g"):
        x, y = curves.rows.get((fuel, "")), curves.rows.get((air, ""))
        for number, stretch in enumerate(s for s in curves.stretches if len(s) > 1):
            if x is not None and y is not None:
                fine = np.linspace(curves.loads[stretch[0]], curves.loads[stretch[-1]], 41)
                title = Text("Air against fuel", "Соотношение «топливо — воздух»")
                if len(curves.stretches) > 1:
                    title = Text.same("{t}, {a:.0f}–{b:.0f} %").format(t=title, a=fine[0], b=fine[-1])
                line = curves.interpolate(x, fine), curves.interpolate(y, fine)
                axes = Axis(quantity=fuel), Axis(quantity=air)
                yield _chart(f"ratio-{fuel}-{number + 1}", title, axes, (x[stretch], y[stretch]), line)
