"""The `fan-drive` calculation: speed control in place of throttling, for a fan or an exhauster."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calculations.charts import Axis, Chart, Series
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.quantities import QUANTITIES
from calculations.savings import fans, money
from calculations.savings.fans import Fan, FanRow, FanSpan
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_TITLE = Text("Speed-controlled fan", "Частотный привод вентилятора")


class FanDriveCase(money.Terms, money.Investment):
    fan: Annotated[Fan, Label("Fan or exhauster", "Вентилятор или дымосос")]
    duty: Annotated[list[FanSpan], Label("Yearly duty", "Годовой график работы"), Field(min_length=1, max_length=100)]

    @model_validator(mode="after")
    def _one_year(self) -> Self:
        fans.within_a_year((span.hours_per_year_h for span in self.duty), "duty")
        return self


class FanDrive(Result):
    fan_full_power_kw: float
    fan_throttled_kwh: float
    fan_controlled_kwh: float
    electricity_saved_kwh: float
    yearly_money_saved: float | None
    payback_years: float | None
    discounted_payback_years: float | None
    net_present_value: float | None
    duty: Annotated[list[FanRow], Label("By flow", "По режимам")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def fan_drive(case: FanDriveCase) -> FanDrive:
    sheet = Sheet()
    rows = fans.fan_year(case.fan, case.duty, sheet)
    kwh = sum(row.electricity_saved_kwh for row in rows)
    appraisal = money.appraise_electricity(kwh, case, case, sheet)
    saved = appraisal.yearly_money_saved
    return FanDrive(
        fan_full_power_kw=case.fan.full_kw,
        fan_throttled_kwh=sum(row.fan_throttled_kw * row.hours_per_year_h for row in rows),
        fan_controlled_kwh=sum(row.fan_controlled_kw * row.hours_per_year_h for row in rows),
        electricity_saved_kwh=kwh,
        **appraisal._asdict(),
        duty=rows,
        charts=[_power_chart(case), *money.cash_flow_charts([(_TITLE, case.capital_cost, saved)], case)],
        warnings=fans.notices(case.fan, case.duty, rows) + money.notices(appraisal, case, "electricity_price_per_kwh"),
        sheet=sheet.steps,
    )


def _power_chart(case: FanDriveCase) -> Chart:
    flows = [float(flow) for flow in range(10, 101, 5)]
    curves = {"fan_throttled_kw": case.fan.throttled_kw, "fan_controlled_kw": case.fan.controlled_kw}
    series = [
        Series(name=QUANTITIES[key].name, x=flows, y=[power(v / 100) for v in flows], style="line", family=family)
        for family, (key, power) in enumerate(curves.items())
    ]
    if measured := [span for span in case.duty if span.fan_throttled_kw]:
        x, y = [span.fan_flow_pct for span in measured], [span.fan_throttled_kw for span in measured]
        series.append(Series(name=Text("Measured", "Замеры"), x=x, y=y))
    return Chart(
        key="fan_power",
        title=Text("Fan power against flow", "Мощность вентилятора в зависимости от подачи"),
        x=Axis(quantity="fan_flow_pct"),
        y=Axis(quantity="fan_throttled_kw", title=Text("Electric power", "Потребляемая мощность")),
        series=series,
    )


KIND = Kind(
    name="fan-drive",
    title=_TITLE,
    summary=Text(
        "Electricity and money saved by speed control in place of a damper or guide vanes, and the payback.",
        "Экономия электроэнергии и окупаемость при замене шибера или направляющего аппарата частотным регулированием.",
    ),
    case_type=FanDriveCase,
    result_type=FanDrive,
    function=fan_drive,
    example={
        "fan": {"control": "guide_vanes", "fan_full_flow_m3_h": 19000, "fan_full_pressure_pa": 3400},
        "duty": [
            {"fan_flow_pct": 45, "hours_per_year_h": 2500},
            {"fan_flow_pct": 65, "hours_per_year_h": 2000},
            {"fan_flow_pct": 85, "hours_per_year_h": 700},
        ],
        "electricity_price_per_kwh": 7.5,
        "capital_cost": 420000,
    },
)
