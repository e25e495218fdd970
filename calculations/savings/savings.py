"""The `savings` calculation: before against after over a year, and measures side by side."""

from typing import Annotated

from calculations.charts import Axis, Chart, Series
from calculations.fuels import description
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.savings import measures, money
from calculations.savings.case import SavingsCase
from calculations.savings.comparison import Saving, compare
from calculations.savings.year import Year
from calculations.schema import Label, Result
from calculations.sheet import Step
from calculations.text import Text


class Savings(Result):
    """`saving` is before against after. Each of `measures` starts from after, or from before if there is none.

    `warnings` and `sheet` here are about the fuel and the year; each saving has its own.
    """

    leading = tuple(
        f"saving.{key}"
        for key in ("fuel_saved_pct", "gas_saved_m3", "fuel_saved_t", "yearly_money_saved", "payback_years")
    )

    basis: Annotated[Text, Label("Basis", "Основа расчёта")]
    yearly_heat_gcal: float
    saving: Annotated[Saving | None, Label("Before against after", "Эффект наладки")]
    measures: Annotated[list[Saving], Label("Measures side by side", "Сравнение мероприятий")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def savings(case: SavingsCase) -> Savings:
    year, saving = Year(case), None
    base = before = year.operation(case.before, "before")
    if case.after is not None:
        base = year.operation(case.after, "after", before)
        saving = compare(year, before, base, Text("Tuning", "Наладка"), case)
    options = [measures.appraise(year, base, measure, f"measures[{i}]") for i, measure in enumerate(case.measures)]
    flows = [(_marked(s), s.capital_cost, s.yearly_money_saved) for s in [saving, *options] if s]
    return Savings(
        basis=_basis(case),
        yearly_heat_gcal=year.total_gcal,
        saving=saving,
        measures=options,
        charts=[*_efficiency_charts(year, options), *money.cash_flow_charts(flows, case, 1 if saving else 2)],
        warnings=[*year.notices(), *description.notices(year.products)],
        sheet=year.sheet.steps,
    )


def _marked(saving: Saving) -> Text:
    return Text("{name} (estimate)", "{name} (оценка)").format(name=saving.name) if saving.estimate else saving.name


def _basis(case: SavingsCase) -> Text:
    parts = [
        Text(
            "Efficiency is on the net heating value. Prices are constant; the discount rate is {rate} %.",
            "КПД отнесён к низшей теплоте сгорания. Цены постоянные, ставка дисконтирования {rate} %.",
        ).format(rate=float(case.discount_rate_pct)),
        Text("Period of appraisal, years: {n}.", "Расчётный период, лет: {n}.").format(n=case.horizon_years),
    ]
    if case.fuel.kind == "gas":
        gas = Text("Gas is in m³ at {t} °C and 101.325 kPa.", "Объём газа приведён к {t} °C и 101,325 кПа.")
        parts.append(gas.format(t=case.gas_volume_reference_c))
    if case.measures:
        start = Text("after tuning", "после наладки") if case.after else Text("as found", "до наладки")
        each = Text(
            "Each measure is counted alone, from the state {start}; their savings do not add up.",
            "Каждое мероприятие оценено отдельно, от состояния {start}; их эффекты не суммируются.",
        )
        parts.append(each.format(start=start))
    return Text.join(parts, " ")


def _efficiency_charts(year: Year, options: list[Saving]) -> list[Chart]:
    if not year.case.profile:
        return []
    series = []
    states = {"before": Text("Before", "До наладки"), "after": Text("After", "После наладки")}
    for family, (field, name) in enumerate(states.items()):
        if (state := getattr(year.case, field)) is None:
            continue
        efficiencies = year.efficiencies(state, field)
        if state.points[0].given:
            points = sorted(zip((year.kw(point, field) for point in state.points), efficiencies, strict=True))
        else:
            points = [(float(load), efficiencies[0]) for load in (year.loads_kw.min(), year.loads_kw.max())]
        tested = Series(name=name, x=[x for x, _ in points], y=[y for _, y in points], family=family)
        series += [tested.model_copy(update={"style": "line", "in_legend": False}), tested]
    for family, option in enumerate(options, start=2):
        if rows := sorted(option.loads, key=lambda row: row.output_kw):
            x, y = [row.output_kw for row in rows], [row.efficiency_after_pct for row in rows]
            line = Series(name=_marked(option), x=x, y=[*y], style="dashed", family=family, in_legend=False)
            series += [line, line.model_copy(update={"style": "hollow", "in_legend": True})]
    title = Text("Efficiency against load", "КПД в зависимости от нагрузки")
    y_axis = Axis(quantity="efficiency_pct", title=Text("Gross efficiency", "КПД брутто"))
    return [Chart(key="efficiency", title=title, x=Axis(quantity="output_kw"), y=y_axis, series=series)]


def _points(*efficiencies: float) -> list[dict[str, float]]:
    return [{"load_pct": load, "efficiency_pct": e} for load, e in zip((40, 70, 100), efficiencies, strict=True)]


KIND = Kind(
    name="savings",
    title=Text("Savings and payback", "Экономия и окупаемость"),
    summary=Text(
        "Fuel, money and CO₂ saved in a year by tuning, and modernisation measures side by side.",
        "Годовая экономия топлива и средств, снижение выбросов CO₂ от наладки и сравнение мероприятий.",
    ),
    case_type=SavingsCase,
    result_type=Savings,
    function=savings,
    example={
        "fuel": {"kind": "gas", "composition_pct": {"CH4": 98, "N2": 2}},
        "gas_price_per_m3": 8,
        "electricity_price_per_kwh": 7.5,
        "nominal_steam_t_h": 10,
        "steam": {"p_drum_mpa_g": 1.2, "t_feed_c": 100},
        "profile": [
            {"load_pct": 45, "hours_per_year_h": 2500},
            {"load_pct": 70, "hours_per_year_h": 2000},
            {"load_pct": 95, "hours_per_year_h": 700},
        ],
        "before": {"points": _points(87.4, 89.1, 89.3), "blowdown_pct": 6},
        "after": {"points": _points(89.8, 91.2, 90.9), "blowdown_pct": 4},
        "capital_cost": 350000,
        "measures": [
            {
                "zones": [
                    {"load_pct": 40, "efficiency_at_card_pct": 89.8, "efficiency_at_optimum_pct": 90.7},
                    {"load_pct": 100, "efficiency_at_card_pct": 90.9, "efficiency_at_optimum_pct": 91.5},
                ],
                "capital_cost": 600000,
                "yearly_upkeep_cost": 30000,
            },
            {"reported": "short_flame_burner", "capital_cost": 2400000},
            {"fans": [{"control": "guide_vanes", "fan_full_power_kw": 18}], "capital_cost": 300000},
        ],
    },
)
