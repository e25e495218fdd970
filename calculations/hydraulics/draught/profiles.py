"""The paths at one load as tables and charts."""

from collections.abc import Sequence

from calculations.arrays import Array, or_none
from calculations.charts import Axis, Chart, Series
from calculations.hydraulics.choices import Title
from calculations.hydraulics.draught.case import EXHAUSTER, FAN
from calculations.hydraulics.draught.machines import LOADS_PCT
from calculations.hydraulics.draught.paths import Traced, total
from calculations.hydraulics.draught.streams import Stretch
from calculations.hydraulics.lines import Lines
from calculations.schema import Result
from calculations.sheet import Sheet
from calculations.text import Text
from calculations.thermal.model.furnace import FURNACE


class StretchResult(Result):
    """The furnace and the machines have only the pressure behind them. `normal_m3_h` is the flow at 0 °C."""

    title: Title
    t_c: float | None = None
    normal_m3_h: float | None = None
    path_velocity_m_s: float | None = None
    zeta: float | None = None
    path_loss_pa: float | None = None
    own_draught_pa: float | None = None
    path_pressure_pa: float


def _rows(stretches: Sequence[Stretch], pressures: Sequence[Array]) -> list[StretchResult]:
    return [
        StretchResult(
            title=stretch.title,
            t_c=float(stretch.stream.t_c),
            normal_m3_h=float(stretch.stream.normal_m3_h),
            path_velocity_m_s=or_none(stretch.velocity),
            zeta=or_none(stretch.zeta),
            path_loss_pa=float(stretch.loss),
            own_draught_pa=float(stretch.own_draught) or None,
            path_pressure_pa=float(pressure),
        )
        for stretch, pressure in zip(stretches, pressures, strict=True)
    ]


def air_rows(traced: Traced) -> list[StretchResult]:
    fan = [StretchResult(title=FAN, path_pressure_pa=float(traced.air_need.pressure))] * traced.has_fan
    return fan + _rows(traced.air, traced.air_pressures())


def gas_rows(traced: Traced) -> list[StretchResult]:
    rows, scheme = _rows(traced.gas, traced.gas_pressures()), traced.paths.scheme
    if scheme != "forced":
        natural = Text("Surplus draught, throttled", "Избыток тяги, гасится шибером")
        if traced.gas_need.pressure > 0:
            natural = Text("Draught lacking", "Недостаток тяги")
        step = StretchResult(
            title=EXHAUSTER if scheme == "balanced" else natural, path_pressure_pa=float(total(traced.discharge))
        )
        rows.insert(len(traced.flue), step)
    return [StretchResult(title=FURNACE, path_pressure_pa=float(traced.furnace_pa)), *rows]


def working(traced: Traced) -> Sheet:
    sheet = Sheet()
    for stretch in [*traced.air, *traced.gas]:
        for key, formula, value, numbers, terms in stretch.lines:
            Lines(sheet, stretch.title).add(key, formula, float(value), numbers, *map(float, terms))
    sides = [(FAN, traced.air, traced.air_need, 1)] * traced.has_fan
    sides += [(EXHAUSTER, traced.gas, traced.gas_need, -1)] * (traced.paths.scheme == "balanced")
    for title, stretches, need, sign in sides:
        sums = (float(total(stretches, "loss")), float(total(stretches, "own_draught")), float(traced.furnace_pa))
        joint = "+" if sign > 0 else "−"
        Lines(sheet, title).add(
            "duty_pressure_pa", f"ΣΔh − Σhs {joint} pf", float(need.pressure), f"{{}} − {{}} {joint} {{}}", *sums
        )
    return sheet


def pressure_chart(key: str, title: Text, rows: Sequence[StretchResult]) -> Chart:
    numbers, pressures = [float(n) for n in range(1, len(rows) + 1)], [row.path_pressure_pa for row in rows]
    line = Series(name=title, x=numbers, y=[*pressures], style="line", in_legend=False)
    return Chart(
        key=key,
        title=title,
        x=Axis(categories=[row.title for row in rows]),
        y=Axis(quantity="path_pressure_pa", title=Text("Pressure behind", "Давление за участком")),
        series=[line, line.model_copy(update={"style": "hollow"})],
    )


def reserve_chart(reserves: dict[Text, Array], up_to_pct: float) -> Chart:
    shown = up_to_pct >= LOADS_PCT
    series = [
        Series(name=name, x=LOADS_PCT[shown].tolist(), y=[or_none(v) for v in spare[shown]], style="line", family=n)
        for n, (name, spare) in enumerate(reserves.items())
    ]
    title = Text("Pressure in reserve against load", "Запас тяги и дутья по нагрузке")
    return Chart(
        key="reserve", title=title, x=Axis(quantity="load_pct"), y=Axis(quantity="draught_reserve_pa"), series=series
    )
