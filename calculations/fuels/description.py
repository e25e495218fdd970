"""A fuel's figures as a result, with their warnings and calculation sheet."""

from calculations.fuels.fuel import volume_at_zero
from calculations.fuels.library import LIBRARY
from calculations.fuels.products import Products
from calculations.notices import Notice
from calculations.schema import Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_GAP_WARNS_PCT = {"gas": 3, "liquid": 3, "solid": 5}
_GAP_SERIOUS_PCT = 12


class FuelFigures(Result):
    """Per m³ at 0 °C or per kg of fuel."""

    lhv_kj: float
    hhv_kj: float
    lhv_computed_kj: float
    lhv_gap_pct: float | None
    v_air_m3: float
    v_ro2_m3: float
    v_n2_m3: float
    v_h2o_m3: float
    ro2_max_pct: float


def figures(p: Products) -> FuelFigures:
    return FuelFigures(
        lhv_kj=p.lhv_kj,
        hhv_kj=p.hhv_kj,
        lhv_computed_kj=p.lhv_computed_kj,
        lhv_gap_pct=p.lhv_gap_pct,
        v_air_m3=p.v_air,
        v_ro2_m3=p.v_ro2,
        v_n2_m3=p.v_n2,
        v_h2o_m3=p.v_h2o,
        ro2_max_pct=p.ro2_max_pct,
    )


def notices(p: Products) -> list[Notice]:
    found = [_gap_notice(p.lhv_gap_pct, p)] if p.lhv_gap_pct is not None else []
    if p.fuel.lhv_kj is None and p.fuel.kind != "gas":
        message = Text(
            "No heating value is given; Mendeleev's formula estimates it to about 2 %.",
            "Теплота сгорания не задана и оценена по формуле Менделеева с погрешностью около 2 %.",
        )
        found.append(Notice(code="lhv_estimated", message=message, field="fuel.lhv_kj"))
    total = float(sum(p.fuel.composition_pct.values()))
    if abs(total - 100) > 0.05:
        message = Text(
            "The composition sums to {total:.2f} % and is used as it is.",
            "Сумма состава {total:.2f} %; состав принят без пересчёта.",
        ).format(total=total)
        found.append(Notice(code="composition_sum", message=message, severity="info", field="fuel.composition_pct"))
    if p.fuel.library and not LIBRARY[p.fuel.library].confirmed:
        message = Text(
            "The library's figures for this fuel are customary ones. Check them against the certificate.",
            "Справочные данные этого топлива не подтверждены источником. Сверьте их с сертификатом.",
        )
        found.append(Notice(code="fuel_unconfirmed", message=message, severity="info", field="fuel.library"))
    return found


def _gap_notice(gap: float, p: Products) -> Notice:
    message = Text(
        "The given heating value is used. It differs from the composition's by {gap:+.1f} %.",
        "Принята заданная теплота сгорания. От расчётной по составу она отличается на {gap:+.1f} %.",
    ).format(gap=gap)
    if abs(gap) <= _GAP_WARNS_PCT[p.fuel.kind]:
        return Notice(code="lhv_given", message=message, severity="info", field="fuel.lhv_kj")
    advice = Text("Check its unit and the composition.", "Проверьте единицу измерения и состав топлива.")
    if p.fuel.kind == "gas" and p.fuel.lhv_reference_c == 0 and -10 < gap < 0:
        advice = Text(
            "It is taken per m³ at 0 °C, but certificates nearly always give it at 20 °C.",
            "Она принята на м³ при 0 °C, а в паспортах газа её почти всегда дают при 20 °C.",
        )
    return Notice(
        code="lhv_gap",
        message=Text.join([message, advice], " "),
        severity="serious" if abs(gap) > _GAP_SERIOUS_PCT else "warning",
        field="fuel.lhv_kj",
    )


def steps(p: Products) -> list[Step]:
    sheet, heat, volume = Sheet(), p.fuel.heat_unit, p.fuel.volume_unit
    if p.fuel.kind == "gas":
        by_parts = "0.01·Σ Qk·xk"
        air = "0.04762·[0.5·CO + 0.5·H₂ + 1.5·H₂S + Σ(m + n/4)·CmHn − O₂]"
        ro2, n2 = "0.01·[CO₂ + CO + H₂S + Σ m·CmHn]", "0.79·V⁰ + 0.01·N₂"
        h2o = "0.01·[H₂ + H₂S + H₂O + Σ(n/2)·CmHn + 0.1244·dg] + 0.0016·d·V⁰"
    else:
        by_parts = "339·C + 1030·H − 108.8·(O − S) − 25·W"
        air = "0.08886·(C + 0.375·S) + 0.2647·H − 0.03336·O"
        ro2, n2 = "0.01866·(C + 0.375·S)", "0.79·V⁰ + 0.008·N"
        h2o = "0.1112·H + 0.01244·W + 1.244·Gat + 0.0016·d·V⁰"
    sheet.quantity("lhv_computed_kj", by_parts, p.lhv_computed_kj, unit=heat)
    if p.fuel.lhv_kj is None:
        sheet.quantity("lhv_kj", "Qi,calc", p.lhv_kj, unit=heat)
    elif p.fuel.kind == "gas":
        given = Text("as given, brought to 0 °C", "заданная, приведена к 0 °C")
        factor = 1 / volume_at_zero(p.fuel.lhv_reference_c)
        sheet.quantity("lhv_kj", given, p.lhv_kj, p.fuel.lhv_kj, factor, numbers="{}·{}", unit=heat)
    else:
        sheet.quantity("lhv_kj", Text("as given", "заданная"), p.lhv_kj, unit=heat)
    if p.fuel.kind == "gas":
        name = Text("Compressibility of the fuel gas", "Коэффициент сжимаемости газа")
        ideal = p.compressibility * p.lhv_computed_kj
        sheet.add(name, "Z", "Qi,ideal/Qi,calc", p.compressibility, "one", ideal, p.lhv_computed_kj, numbers="{}/{}")
    terms = (p.lhv_kj, p.v_fuel_h2o, p.compressibility)
    sheet.quantity("hhv_kj", "Qi + 1962.5·VH₂O,f/Z", p.hhv_kj, *terms, numbers="{} + 1962.5·{}/{}", unit=heat)
    sheet.quantity("v_air_m3", air, p.v_air, unit=volume)
    sheet.quantity("v_ro2_m3", ro2, p.v_ro2, unit=volume)
    sheet.quantity("v_n2_m3", n2, p.v_n2, p.v_air, p.v_fuel_n2, numbers="0.79·{} + {}", unit=volume)
    sheet.quantity("v_h2o_m3", h2o, p.v_h2o, unit=volume)
    sheet.quantity("ro2_max_pct", "100·VRO₂/(VRO₂ + V⁰N₂)", p.ro2_max_pct, p.v_ro2, p.v_dry, numbers="100·{}/{}")
    return sheet.steps
