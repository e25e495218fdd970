"""A fan's electric power when throttled and under speed control, by the affinity laws.

Flow v, speed n, pressure and power are shares of those with the damper wide open at full speed.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, Self

from pydantic import model_validator

from calculations.notices import InputError, Notice
from calculations.schema import Case, Label, Result
from calculations.sheet import Sheet
from calculations.text import Text

HOURS_IN_LEAP_YEAR = 8784
CONTROLS = {"damper": Text("Damper", "Шибер"), "guide_vanes": Text("Inlet guide vanes", "Направляющий аппарат")}
# Power against flow behind inlet vanes, from the constant term up: the generic curve of EnergyPlus.
_VANES = (0.35071223, 0.30850535, -0.54137364, 0.87198823)
_MEASURED_GAP = 0.25


class Fan(Case):
    """Give the power at full flow, or the flow and pressure. The defaults describe a typical centrifugal fan."""

    control: Annotated[Literal["damper", "guide_vanes"], Label("Present control", "Регулирование сейчас", CONTROLS)]
    fan_full_power_kw: float | None = None
    fan_full_flow_m3_h: float | None = None
    fan_full_pressure_pa: float | None = None
    fan_set_efficiency_pct: float = 65
    fan_drive_efficiency_pct: float = 97
    fan_closed_power_pct: float = 40
    fan_closed_pressure_pct: float = 125
    fan_fixed_pressure_pct: float = 0
    fan_least_speed_pct: float = 30

    @model_validator(mode="after")
    def _sized_once(self) -> Self:
        duty = (self.fan_full_flow_m3_h, self.fan_full_pressure_pa)
        if any(duty) if self.fan_full_power_kw else not all(duty):
            message = Text(
                "Give either the power at full flow, or both the flow and the pressure.",
                "Задайте либо мощность при полной подаче, либо подачу вместе с давлением.",
            )
            raise InputError("fan_full_power_kw", message)
        return self

    @property
    def full_kw(self) -> float:
        air_kw = (self.fan_full_flow_m3_h or 0) * (self.fan_full_pressure_pa or 0) / 3.6e6
        return self.fan_full_power_kw or 100 * air_kw / self.fan_set_efficiency_pct

    @property
    def drive_loss_kw(self) -> float:
        """Held at its full-load value, which offsets the motor's poorer efficiency at low speed."""
        return self.full_kw * (100 / self.fan_drive_efficiency_pct - 1)

    def speed(self, flow: float) -> float:
        """Where the fan's curve a·n² − (a − 1)·v² meets the system's s + (1 − s)·v²."""
        closed, fixed = self.fan_closed_pressure_pct / 100, self.fan_fixed_pressure_pct / 100
        return max(math.sqrt((fixed + (closed - fixed) * flow**2) / closed), self.fan_least_speed_pct / 100)

    def _behind_damper_kw(self, flow: float) -> float:
        closed = self.fan_closed_power_pct / 100
        return self.full_kw * (closed + (1 - closed) * flow)

    def throttled_kw(self, flow: float) -> float:
        if self.control == "damper":
            return self._behind_damper_kw(flow)
        return self.full_kw * sum(c * flow**power for power, c in enumerate(_VANES)) / sum(_VANES)

    def controlled_kw(self, flow: float) -> float:
        """Power goes as n³ from the similar point at full speed. At the lowest speed the present control still acts."""
        speed = self.speed(flow)
        at_floor = speed == self.fan_least_speed_pct / 100
        similar_kw = (self.throttled_kw if at_floor else self._behind_damper_kw)(flow / speed)
        return speed**3 * similar_kw + self.drive_loss_kw


class FanSpan(Case):
    """A measured `fan_throttled_kw` replaces the typical curve at this flow."""

    fan_flow_pct: float
    hours_per_year_h: float
    fan_throttled_kw: float | None = None


class FanRow(Result):
    fan_flow_pct: float
    hours_per_year_h: float
    fan_speed_pct: float
    fan_throttled_kw: float
    fan_controlled_kw: float
    electricity_saved_kwh: float


def within_a_year(hours: Iterable[float], field: str) -> None:
    total = float(sum(hours))
    if total > HOURS_IN_LEAP_YEAR:
        message = Text(
            "The hours sum to {total}, more than a year has.", "Сумма часов {total} больше, чем часов в году."
        )
        raise InputError(field, message.format(total=total))


def fan_year(fan: Fan, duty: Sequence[FanSpan], sheet: Sheet) -> list[FanRow]:
    if fan.fan_full_flow_m3_h and fan.fan_full_pressure_pa:
        terms = (fan.fan_full_flow_m3_h, fan.fan_full_pressure_pa, fan.fan_set_efficiency_pct)
        sheet.quantity("fan_full_power_kw", "V₀·H₀/(36000·ηfm)", fan.full_kw, *terms, numbers="{}·{}/(36000·{})")
    name, loss = Text("Loss in the drive", "Потери в преобразователе"), (fan.full_kw, fan.fan_drive_efficiency_pct)
    sheet.add(name, "ΔN", "N₀·(100/ηvsd − 1)", fan.drive_loss_kw, "kw", *loss, numbers="{}·(100/{} − 1)")
    rows = [_row(fan, span, sheet) for span in duty]
    saved = [row.electricity_saved_kwh for row in rows]
    sheet.quantity("electricity_saved_kwh", "Σ(N₁ − N₂)·τ", sum(saved), *saved, numbers=" + ".join(["{}"] * len(rows)))
    return rows


def _row(fan: Fan, span: FanSpan, sheet: Sheet) -> FanRow:
    flow = span.fan_flow_pct / 100
    speed, after = fan.speed(flow), fan.controlled_kw(flow)
    before = span.fan_throttled_kw or fan.throttled_kw(flow)
    at = Text(" at {flow:.0f} % flow", " при подаче {flow:.0f} %").format(flow=float(span.fan_flow_pct))
    names = [("Speed", "Частота вращения"), ("Throttled", "Мощность до"), ("Speed-controlled", "Мощность после")]
    of_speed, of_before, of_after = (Text.join([Text(*name), at], "") for name in names)
    a, s, k = fan.fan_closed_pressure_pct / 100, fan.fan_fixed_pressure_pct / 100, fan.fan_closed_power_pct / 100
    terms = (s, a, s, flow, a, fan.fan_least_speed_pct / 100)
    formula = "max(√((s + (a − s)·v²)/a); nmin)"
    sheet.add(of_speed, "n", formula, speed, "one", *terms, numbers="max(√(({} + ({} − {})·{}²)/{}); {})")
    if span.fan_throttled_kw:
        sheet.add(of_before, "N₁", Text("measured", "измерена"), before, "kw")
    elif fan.control == "damper":
        line = (fan.full_kw, k, k, flow)
        sheet.add(of_before, "N₁", "N₀·(k + (1 − k)·v)", before, "kw", *line, numbers="{}·({} + (1 − {})·{})")
    else:
        formula = "N₀·(0.3543 + 0.3117·v − 0.5469·v² + 0.8809·v³)"
        sheet.add(of_before, "N₁", formula, before, "kw", fan.full_kw, before / fan.full_kw, numbers="{}·{}")
    similar = (speed, (after - fan.drive_loss_kw) / speed**3, fan.drive_loss_kw)
    sheet.add(of_after, "N₂", "n³·N(v/n) + ΔN", after, "kw", *similar, numbers="{}³·{} + {}")
    return FanRow(
        fan_flow_pct=span.fan_flow_pct,
        hours_per_year_h=span.hours_per_year_h,
        fan_speed_pct=100 * speed,
        fan_throttled_kw=before,
        fan_controlled_kw=after,
        electricity_saved_kwh=(before - after) * span.hours_per_year_h,
    )


def notices(fan: Fan, duty: Sequence[FanSpan], rows: Sequence[FanRow]) -> list[Notice]:
    message = Text(
        "An estimate from typical fan curves. Check it against the fan's own curve and measured power.",
        "Оценка по типовым характеристикам. Сверьте её с характеристикой вентилятора и замерами мощности.",
    )
    found = [Notice(code="fan_typical_curves", message=message, severity="info")]
    if any(fan.speed(span.fan_flow_pct / 100) == fan.fan_least_speed_pct / 100 for span in duty):
        message = Text(
            "At the lowest flows the fan stays at its lowest speed and is still throttled.",
            "При малых подачах вентилятор работает на наименьшей частоте и по-прежнему дросселируется.",
        )
        found.append(Notice(code="fan_least_speed", message=message, severity="info"))
    for span in duty:
        typical = fan.throttled_kw(span.fan_flow_pct / 100)
        if span.fan_throttled_kw and abs(span.fan_throttled_kw / typical - 1) > _MEASURED_GAP:
            message = Text(
                "At {flow} % flow {measured} kW was measured, but the fan's data give {typical:.1f} kW. Check them.",
                "При подаче {flow} % измерено {measured} кВт, а по данным вентилятора выходит {typical:.1f} кВт. "
                "Проверьте их.",
            ).format(flow=span.fan_flow_pct, measured=span.fan_throttled_kw, typical=typical)
            found.append(Notice(code="fan_measured_gap", message=message))
    if sum(row.electricity_saved_kwh for row in rows) <= 0:
        message = Text(
            "At this duty the drive loses more than speed control saves.",
            "При таком графике потери в преобразователе больше экономии от регулирования.",
        )
        found.append(Notice(code="no_saving", message=message))
    return found
