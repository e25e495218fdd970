"""Checks of the flue-gas readings against each other."""

import math
from collections.abc import Iterator
from itertools import pairwise

from calculations.arrays import Row
from calculations.balance.analysis import COMBUSTIBLES
from calculations.balance.excess_air import AIR_O2_PCT, Unburnt, dilution_from_o2
from calculations.notices import Notice
from calculations.quantities.addresses import POINTS, join
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.limits import Limits

_PATH = [*POINTS, ""]
# The fuel burnt differs a little from its analysis.
_CO2_MAX_ERROR = 0.02
_EXHAUSTER_HEATING_K = 3.0


def notices(campaign: Campaign, r: Row, limits: Limits) -> Iterator[Notice]:
    yield from contradictions(campaign, r)
    yield from _leakage(campaign, r, limits)
    yield from _outlet(campaign, r)


def contradictions(campaign: Campaign, r: Row) -> Iterator[Notice]:
    for point in _PATH:
        yield from _o2_against_co2(campaign, r, point)
    yield from _order(campaign, r)


def _outlet(campaign: Campaign, r: Row) -> Iterator[Notice]:
    """q2 needs the temperature and the excess air of one point, past all the heating surfaces."""
    if not r.has("q2_pct"):
        return
    analysis = campaign.address("co2_pct" if r["from_co2"] else "o2_pct")
    if campaign.outlet == "furnace":
        message = Text(
            "The balance rests on readings at the furnace exit, so the efficiency is not the boiler's. "
            "Measure the temperature and O₂ after the last heating surface.",
            "Баланс сведён по замерам на выходе из топки, поэтому это не КПД котла. "
            "Измерьте температуру и O₂ за последней поверхностью нагрева.",
        )
        yield Notice(code="outlet_at_furnace", message=message, severity="serious", field=analysis)
    elif campaign.outlet == "boiler" and ("@" in analysis) != ("@" in campaign.address("t_flue_c")):
        message = Text(
            "Of the flue gas temperature and the analysis, only one names its point; both are taken as after the "
            "boiler. If an economiser stands between them, q₂ is wrong: take both after it.",
            "Точка отбора указана либо для температуры газов, либо для анализа; оба замера отнесены к точке за котлом. "
            "Если между ними стоит экономайзер, q₂ неверны: выполните оба замера за ним.",
        )
        yield Notice(code="outlet_assumed", message=message, field=analysis)


def _where(campaign: Campaign, point: str) -> Text:
    return POINTS.get(point or campaign.outlet, Text("at the outlet", "на выходе"))


def _stretches(r: Row, key: str) -> Iterator[tuple[str, str]]:
    return pairwise(point for point in _PATH if r.has(join(key, point)))


def _o2_against_co2(campaign: Campaign, r: Row, point: str) -> Iterator[Notice]:
    o2, co2, most = join("o2_pct", point), join("co2_pct", point), campaign.products.co2_max_pct
    if not r.has(o2, co2):
        return
    read = [join(f"{gas}_ppm", point) for gas in COMBUSTIBLES]
    unburnt = Unburnt(*(1e-4 * r[address] if r.has(address) else 0.0 for address in read))
    expected = float(most / dilution_from_o2(r[o2], unburnt) - unburnt.co - unburnt.ch4)
    errors = (campaign.limit(co2, r[co2]), campaign.limit(o2, r[o2]) * most / AIR_O2_PCT, _CO2_MAX_ERROR * expected)
    if not abs(r[co2] - expected) > math.hypot(*errors):
        return
    opening = Text(
        "CO₂ {where} is {co2:.1f} %, but O₂ of {o2:.1f} % implies {expected:.1f} % for this fuel.",
        "CO₂ {where} — {co2:.1f} %, а при O₂ {o2:.1f} % для этого топлива должно быть {expected:.1f} %.",
    ).format(where=_where(campaign, point), co2=r[co2], o2=r[o2], expected=expected)
    code, advice = (
        "co2_above_o2",
        Text(
            "The analysis is faulty: check the analyser in fresh air, and the fuel chosen in it.",
            "Анализ неверен: проверьте газоанализатор на свежем воздухе и выбранное в нём топливо.",
        ),
    )
    if r[co2] < expected:
        code, advice = (
            "co2_below_o2",
            Text(
                "Look for unburnt gas (CO, H₂, CH₄), and check the analyser and the fuel.",
                "Проверьте, нет ли недожога (CO, H₂, CH₄), исправен ли газоанализатор и то ли выбрано топливо.",
            ),
        )
    yield Notice(code=code, message=Text.join([opening, advice], " "), field=campaign.address(co2))


def _order(campaign: Campaign, r: Row) -> Iterator[Notice]:
    falls = Text(
        "O₂ falls from {a:.1f} % {first} to {b:.1f} % {second}, though air can only leak in. "
        "Check the probe's seal at the first point, and whether fuel still burns between the two.",
        "O₂ падает с {a:.1f} % {first} до {b:.1f} % {second}, хотя воздух может только подсасываться. "
        "Проверьте уплотнение зонда в первой точке и нет ли догорания между точками.",
    )
    rises = Text(
        "The gas warms from {a:.0f} °C {first} to {b:.0f} °C {second}. "
        "Check that the readings are not swapped and that the probe reaches the core of the flow.",
        "Газы нагреваются с {a:.0f} °C {first} до {b:.0f} °C {second}. "
        "Проверьте, не перепутаны ли показания и достаёт ли зонд до ядра потока.",
    )
    for key, sign, code, message in (("o2_pct", -1, "o2_falls", falls), ("t_flue_c", 1, "flue_gas_warms", rises)):
        for first, second in _stretches(r, key):
            a, b = join(key, first), join(key, second)
            allowed = math.hypot(campaign.limit(a, r[a]), campaign.limit(b, r[b]))
            if key == "t_flue_c" and (second or campaign.outlet) == "exhauster":
                allowed += _EXHAUSTER_HEATING_K
            if sign * (r[b] - r[a]) > allowed:
                words = message.format(a=r[a], b=r[b], first=_where(campaign, first), second=_where(campaign, second))
                yield Notice(code=code, message=words, field=campaign.address(b))


def _leakage(campaign: Campaign, r: Row, limits: Limits) -> Iterator[Notice]:
    """The same gaps let in relatively more air at part load: Δα = Δα_nom·√(nominal/load)."""
    for first, second in _stretches(r, "alpha"):
        last = second or campaign.outlet or "exhauster"
        crossed = _PATH[_PATH.index(first) + 1 : _PATH.index(last) + 1] or ["exhauster"]
        # Few boilers have an air heater, so it counts only where it is sampled.
        allowed = sum(getattr(limits.leakage, part) for part in crossed if part != "air_heater" or part == last)
        allowed *= math.sqrt(100 / r["load_pct"]) if r["load_pct"] < 100 else 1
        leak = r[join("air_leakage", second)]
        if round(leak, 2) > round(allowed, 2):
            message = Text(
                "Air in-leakage between the points {first} and {second} is {leak:.2f}; {allowed:.2f} is allowed at "
                "this load. Seal the casing, hatches and flue joints.",
                "Присосы между точками {first} и {second} — {leak:.2f} при допустимых на этой нагрузке {allowed:.2f}. "
                "Уплотните обмуровку, лазы и стыки газоходов.",
            ).format(first=_where(campaign, first), second=_where(campaign, second), leak=leak, allowed=float(allowed))
            yield Notice(code="air_leakage_high", message=message, field=campaign.address(join("o2_pct", second)))
