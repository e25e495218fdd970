"""Modernisation measures, each on its own against the same starting state."""

from dataclasses import replace

from calculations.notices import InputError, Notice
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.savings import fans, money
from calculations.savings.case import Measure
from calculations.savings.comparison import Saving, compare
from calculations.savings.reported import REPORTED, Reported
from calculations.savings.year import Operation, Year
from calculations.sheet import Sheet
from calculations.text import Text

# A boiler that does not condense seldom does better.
_BELIEVABLE_PCT = 96.0


def appraise(year: Year, base: Operation, measure: Measure, field: str) -> Saving:
    if measure.after is not None:
        after = year.operation(measure.after, f"{field}.after", base)
        return compare(year, base, after, _name(measure, Text("Modernisation", "Модернизация")), measure)
    if measure.zones:
        return _o2_trim(year, base, measure, f"{field}.zones")
    if measure.fans:
        return _fans(year, measure, f"{field}.fans")
    if measure.reported:
        return _estimate(year, base, measure, REPORTED[measure.reported], f"{field}.reported")
    points = measure.expected_gain_pct or 0.0
    expected = Reported(Text("Expected gain", "Ожидаемый прирост КПД"), points, points)
    return _estimate(year, base, measure, expected, f"{field}.expected_gain_pct")


def _name(measure: Measure, usual: Text) -> Text:
    return Text.same(measure.name) if measure.name.strip() else usual


def _checked(year: Year, after: Operation, field: str) -> Operation:
    for efficiency in (after.efficiency_pct.min(), after.efficiency_pct.max()):
        year.possible(float(efficiency), field)
    return after


def _o2_trim(year: Year, base: Operation, measure: Measure, field: str) -> Saving:
    """Trim closes the margin between the card's excess air and the optimum; that gain is added to the base."""
    gains = [zone.efficiency_at_optimum_pct - zone.efficiency_at_card_pct for zone in measure.zones]
    for index in (i for i, gain in enumerate(gains) if gain < 0):
        message = Text(
            "The optimum cannot be below the card's efficiency.", "КПД в оптимуме не может быть ниже, чем по карте."
        )
        raise InputError(f"{field}[{index}].efficiency_at_optimum_pct", message)
    gain, untested = year.along(measure.zones, gains, field)
    after = _checked(year, replace(base.gaining(gain), untested=untested), field)
    return compare(year, base, after, _name(measure, REPORTED["o2_trim"].name), measure)


def _estimate(year: Year, base: Operation, measure: Measure, gain: Reported, field: str) -> Saving:
    """The figures are for the middle of the reported range; money is given for its ends too."""

    def improved(by: float) -> Operation:
        return base.gaining(base.efficiency_pct * by / (100 - by) if gain.of_fuel else by)

    name, middle = _name(measure, gain.name), _checked(year, improved((gain.low + gain.high) / 2), field)
    saving = compare(year, base, middle, name, measure)
    warnings = [*_estimate_notices(year, gain, middle, field), *saving.warnings]
    update: dict[str, object] = {"estimate": True, "warnings": warnings}
    if gain.low < gain.high:
        for end, by in (("low", gain.low), ("high", gain.high)):
            update[f"yearly_money_saved_{end}"] = compare(year, base, improved(by), name, measure).yearly_money_saved
    return saving.model_copy(update=update)


def _estimate_notices(year: Year, gain: Reported, after: Operation, field: str) -> list[Notice]:
    size = Text("{low}–{high}, taken as {middle}", "{low}–{high}, принято {middle}")
    message = Text(
        "An estimate, not measured on this boiler. {what}: {size}.",
        "Оценка, не подтверждённая замерами на этом котле. {what}: {size}.",
    ).format(
        what=Text("Fuel saved, %", "Экономия топлива, %")
        if gain.of_fuel
        else Text("Gain in efficiency, points", "Прирост КПД, пунктов"),
        size=(size if gain.low < gain.high else Text.same("{low}")).format(
            low=float(gain.low), high=float(gain.high), middle=(gain.low + gain.high) / 2
        ),
    )
    found = [Notice(code="estimated_gain", message=message, field=field)]
    reached, limit = float(after.efficiency_pct.max()), gain.reached_pct or _BELIEVABLE_PCT
    if reached > limit + 1e-9:
        message = Text(
            "The gain would take the efficiency to {reached:.1f} %; more than {limit} % is not to be expected of it.",
            "С таким приростом КПД достиг бы {reached:.1f} %; ожидать от мероприятия более {limit} % нет оснований.",
        ).format(reached=reached, limit=limit)
        found.append(Notice(code="gain_unlikely", message=message, severity="serious", field=field))
    size_kw = year.nominal_kw or float(year.loads_kw.max(initial=0))
    if size_kw and not gain.gcal_h[0] <= size_kw / KW_PER_GCAL_H <= gain.gcal_h[1]:
        message = Text(
            "The gain was reported for boilers of another size; this one gives {size:.2f} Gcal/h.",
            "Эффект получен на котлах другой мощности; у этого котла {size:.2f} Гкал/ч.",
        ).format(size=size_kw / KW_PER_GCAL_H)
        found.append(Notice(code="gain_other_size", message=message, severity="serious", field=field))
    return found


def _fans(year: Year, measure: Measure, field: str) -> Saving:
    case, sheet, kwh, warnings = year.case, Sheet(), [], []
    if not case.profile:
        raise InputError("profile", Text("Fans need a yearly load profile.", "Для вентиляторов нужен график нагрузки."))
    for index, fan in enumerate(measure.fans):
        flows = (fan.fan_nominal_flow_pct * year.loads_kw / year.required_nominal_kw()).round(9)
        if not 0.1 <= flows.min() <= flows.max() <= 100:
            message = Text(
                "The profile asks {low:.1f} to {high:.1f} % of the fan's full flow; it can give 0.1 to 100 %.",
                "По графику нужно от {low:.1f} до {high:.1f} % полной подачи, а возможно от 0,1 до 100 %.",
            ).format(low=float(flows.min()), high=float(flows.max()))
            raise InputError(f"{field}[{index}].fan_nominal_flow_pct", message)
        duty = [
            fans.FanSpan(fan_flow_pct=flow, hours_per_year_h=span.hours_per_year_h)
            for flow, span in zip(flows.tolist(), case.profile, strict=True)
        ]
        rows = fans.fan_year(fan, duty, sheet)
        kwh.append(sum(row.electricity_saved_kwh for row in rows))
        warnings += fans.notices(fan, duty, rows)
    appraisal = money.appraise_electricity(sum(kwh), measure, case, sheet)
    return Saving(
        name=_name(measure, Text("Speed-controlled fans", "Частотный привод тягодутьевых машин")),
        estimate=True,
        electricity_saved_kwh=sum(kwh),
        capital_cost=measure.capital_cost,
        **appraisal._asdict(),
        warnings=[*dict.fromkeys(warnings), *money.notices(appraisal, case, "electricity_price_per_kwh")],
        sheet=sheet.steps,
    )
