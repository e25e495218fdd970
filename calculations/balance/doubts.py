"""Warnings about a balance: doubtful readings, formulas outside their range, results that disagree."""

import math
from collections.abc import Iterator

from calculations.arrays import Row
from calculations.balance import ravich, siegert
from calculations.balance.direct import SATURATION_BAND_K
from calculations.balance.setup import Setup
from calculations.balance.surroundings import nominal_q5
from calculations.fuels.families import FAMILIES
from calculations.fuels.products import Products
from calculations.notices import Notice, Severity
from calculations.quantities.addresses import split
from calculations.text import Text

NEARLY_AIR_DILUTION = 7.0  # 18 % O2
# A category II test is good to 2 points by the indirect balance, and the direct one to about 3.
BALANCES_AGREE_WITHIN = 4.0
BALANCES_CONFLICT_BEYOND = 10.0
USUAL_LOAD_PCT = (10, 130)
HOTTEST_USUAL_FLUE_C = 400
METHODS_AGREE_WITHIN = 1.5
# Two thermometers' errors, and air that leaks in after the last surface.
_COLDER_THAN_WATER_K = 5


def about_setup(setup: Setup, products: Products) -> Iterator[Notice]:
    boiler = setup.boiler
    if boiler and boiler.q5_nominal_pct is None and math.isfinite(q5 := nominal_q5(boiler)):
        message = Text(
            "The nominal q₅, {q5:.2f} %, is a customary figure for this size; modern boilers lose much less. "
            "Give the boiler's own.",
            "Номинальное q₅ = {q5:.2f} % взято по таблице для такой мощности; у современных котлов оно заметно меньше. "
            "Укажите паспортное.",
        )
        yield Notice(code="q5_from_table", message=message.format(q5=q5), field="boiler.q5_nominal_pct")
    if setup.alpha_source == "nitrogen" and products.v_fuel_n2 > 0.02 * products.v_n2:
        message = Text(
            "The nitrogen formula does not hold for a fuel so rich in nitrogen. Find excess air from O₂.",
            "Азотная формула непригодна для топлива с таким содержанием азота. Определяйте избыток воздуха по O₂.",
        )
        yield Notice(code="nitrogen_formula_range", message=message, severity="serious", field="alpha_source")
    if setup.method == "siegert":
        yield from _siegert(products)


def _siegert(products: Products) -> Iterator[Notice]:
    found = siegert.coefficients_of(products)
    if found is None:
        message = Text(
            "Siegert's formula has no coefficients for this fuel. Choose another method.",
            "Для этого топлива нет коэффициентов формулы Зигерта. Выберите другой метод.",
        )
        yield Notice(code="siegert_unavailable", message=message, severity="serious", field="method")
    elif found.borrowed or products.fuel.kind == "solid":
        message = Text(
            "Siegert's coefficients are those for {family} and only approximate this fuel.",
            "Коэффициенты Зигерта взяты для топлива «{family}» и подходят лишь приближённо.",
        )
        yield Notice(code="siegert_approximate", message=message.format(family=FAMILIES[found.family]), field="method")


def about_run(setup: Setup, r: Row) -> Iterator[Notice]:
    yield from _analysis(r)
    yield from _flue_temperature(setup, r)
    yield from _ranges(setup, r)
    yield from _direct(r)


def _analysis(r: Row) -> Iterator[Notice]:
    for address, value in r.items():
        if split(address)[0] == "o2_pct" and 0 < value <= 0.21:
            message = Text(
                "O₂ of {o2} % is almost no excess air. If this is a fraction, enter {meant:.3g}.",
                "При O₂ {o2} % избытка воздуха почти нет. Если это доля, а не проценты, введите {meant:.3g}.",
            ).format(o2=value, meant=100 * value)
            yield Notice(code="o2_looks_like_fraction", message=message, severity="serious", field=address)
    field = "co2_pct" if r["from_co2"] else "o2_pct"
    if r["dilution"] >= NEARLY_AIR_DILUTION:
        message = Text(
            "The sample is nearly air (α = {alpha:.1f}), so the losses are unreliable. Check the probe and its seal.",
            "Проба — почти воздух (α = {alpha:.1f}), потери недостоверны. Проверьте зонд и его уплотнение.",
        )
        yield Notice(code="nearly_air", message=message.format(alpha=r["alpha"]), severity="serious", field=field)
    if r["alpha"] < 0.9995:
        message = Text(
            "α = {alpha:.3f}: too little air for complete combustion. H₂ and soot add to the loss.",
            "α = {alpha:.3f}: воздуха не хватает для полного сгорания. К потерям добавляются H₂ и сажа.",
        )
        yield Notice(code="air_deficit", message=message.format(alpha=r["alpha"]), severity="serious", field=field)
    if r["condensate_kg"] > 0:
        message = Text(
            "The flue gas is below its dew point of {dew:.1f} °C: {share:.0f} % of the water condenses, "
            "which adds {credit:.2f} points to the efficiency.",
            "Газы охлаждены ниже точки росы {dew:.1f} °C: конденсируется {share:.0f} % влаги, "
            "что добавляет к КПД {credit:.2f} %.",
        ).format(dew=r["dew_point_c"], share=r["condensed_pct"], credit=r["condensation_pct"])
        yield Notice(code="condensing", message=message, severity="info", field="t_flue_c")


def _flue_temperature(setup: Setup, r: Row) -> Iterator[Notice]:
    boiler, t_flue, credited = setup.boiler, r["t_flue_c"], r["condensate_kg"] > 0
    water = r["t_water_in_c"] if r.has("t_water_in_c") else r["t_feed_c"]
    # Feed water is often hotter than a stack behind an air heater, so against it only condensation is doubted.
    if t_flue < water - _COLDER_THAN_WATER_K and (credited or r.has("t_water_in_c")):
        message = Text(
            "The flue gas ({flue:.0f} °C) is colder than the water that cools it ({water:.0f} °C), so the efficiency "
            "may be too high. Check that the probe reaches the core of the flow.",
            "Уходящие газы ({flue:.0f} °C) холоднее охлаждающей их воды ({water:.0f} °C), КПД может быть завышен. "
            "Проверьте, достаёт ли зонд до ядра потока.",
        ).format(flue=t_flue, water=water)
        severity: Severity = "serious" if credited else "warning"
        yield Notice(code="flue_colder_than_water", message=message, severity=severity, field="t_flue_c")
    elif credited and boiler and not boiler.condensing:
        message = Text(
            "The efficiency includes the heat of condensation, but this is not a condensing boiler. "
            "Check the flue gas temperature.",
            "В КПД учтена теплота конденсации, но котёл не конденсационный. Проверьте температуру уходящих газов.",
        )
        yield Notice(code="condensing_unexpected", message=message, field="t_flue_c")
    if t_flue > HOTTEST_USUAL_FLUE_C:
        message = Text(
            "{t:.0f} °C is very hot for gas leaving a boiler. Check the unit, and that it is the last sampling point.",
            "{t:.0f} °C — очень много для уходящих газов. Проверьте единицу и то, что это последняя точка отбора.",
        )
        yield Notice(code="flue_gas_hot", message=message.format(t=t_flue), field="t_flue_c")


def _ranges(setup: Setup, r: Row) -> Iterator[Notice]:
    highest = {"ravich": ravich.HIGHEST_FLUE_C, "siegert": siegert.HIGHEST_FLUE_C}.get(setup.method, math.inf)
    if r["t_flue_c"] > highest:
        message = Text("This method holds up to {t} °C.", "Этот метод применим до {t} °C.").format(t=highest)
        yield Notice(code="method_range", message=message, severity="serious", field="t_flue_c")
    if setup.method != "ambient" and abs(r["q2_pct"] - r["q2_pct:normative"]) > METHODS_AGREE_WITHIN:
        message = Text(
            "This method gives q₂ = {own:.1f} %, but the fuel's composition gives {exact:.1f} %. "
            "The Normative Method suits this fuel and run better.",
            "Этот метод даёт q₂ = {own:.1f} %, а расчёт по составу топлива — {exact:.1f} %. "
            "Для такого топлива и режима лучше подходит нормативный метод.",
        ).format(own=r["q2_pct"], exact=r["q2_pct:normative"])
        yield Notice(code="methods_disagree", message=message)
    if r["q4_pct"] >= 100 or (r.has("q2_pct", "q5_pct") and not r.has("efficiency_pct")):
        message = Text(
            "The losses add up to more than the fuel's heat, so no efficiency is given.",
            "Сумма потерь больше тепла топлива, поэтому КПД не приводится.",
        )
        yield Notice(code="losses_exceed_fuel", message=message, severity="serious")
    if r.has("own_needs_kw", "efficiency_pct", "input_kw") and not r.has("efficiency_net_pct"):
        message = Text("Own needs exceed the output.", "Собственные нужды больше производительности.")
        yield Notice(code="own_needs_exceed_output", message=message, severity="serious", field="own_heat_kw")
    if r["load_pct"] < USUAL_LOAD_PCT[0] or r["load_pct"] > USUAL_LOAD_PCT[1]:
        message = Text(
            "The load is {load:.3g} % of nominal. Check the units of the output, and the boiler's rating.",
            "Нагрузка {load:.3g} % от номинальной. Проверьте единицы производительности и номинал котла.",
        )
        yield Notice(code="load_unusual", message=message.format(load=r["load_pct"]), severity="serious")
    if r["superheat_k"] < -SATURATION_BAND_K:
        message = Text(
            "The steam reads {gap:.0f} K below boiling at its pressure and is taken as saturated. Check both gauges.",
            "Температура пара на {gap:.0f} К ниже насыщения при этом давлении; пар принят насыщенным. "
            "Проверьте приборы.",
        )
        yield Notice(code="steam_below_saturation", message=message.format(gap=-r["superheat_k"]), field="t_steam_c")
    if setup.gas_meter == "actual" and r["p_gas_meter_kpa_g"] > 300:
        message = Text(
            "The meter correction treats the gas as ideal, and understates the flow by about 0.2 % per 100 kPa.",
            "Поправка счётчика не учитывает сжимаемость и занижает расход примерно на 0,2 % на каждые 100 кПа.",
        )
        yield Notice(code="gas_meter_pressure_high", message=message, field="p_gas_meter_kpa_g")


def _direct(r: Row) -> Iterator[Notice]:
    if r.has("heat_ratio_pct") and not r.has("direct_efficiency_pct"):
        side, field = Text("the stated output", "указанную производительность"), "output_kw"
        if r.has("steam_side_kw"):
            side, field = (
                Text("the steam flow", "расход пара"),
                "steam_t_h" if r.has("steam_t_h") else "steam_meter_t_h",
            )
        elif r.has("water_side_kw"):
            side = Text("the water flow and temperatures", "расход и температуры воды")
            field = "water_t_h" if r.has("water_t_h") else "water_m3_h"
        message = Text(
            "The direct balance is impossible: the useful heat comes to {ratio:.0f} % of the fuel's. "
            "Check {side}, and the fuel flow.",
            "Прямой баланс невозможен: полезное тепло составляет {ratio:.0f} % от тепла топлива. "
            "Проверьте {side}, а также расход топлива.",
        ).format(ratio=r["heat_ratio_pct"], side=side)
        yield Notice(code="direct_efficiency_impossible", message=message, severity="serious", field=field)
    gap = abs(r["direct_efficiency_pct"] - r["efficiency_pct"])
    if gap > BALANCES_AGREE_WITHIN:
        message = Text(
            "The direct balance ({direct:.1f} %) and the indirect one ({indirect:.1f} %) disagree. Check the meters.",
            "Прямой ({direct:.1f} %) и обратный ({indirect:.1f} %) балансы расходятся. Проверьте расходомеры.",
        ).format(direct=r["direct_efficiency_pct"], indirect=r["efficiency_pct"])
        serious = gap > BALANCES_CONFLICT_BEYOND
        yield Notice(code="balances_disagree", message=message, severity="serious" if serious else "warning")
    stated = 100 * r["stated_output_kw"] / r["fuel_heat_kw"]
    if r.has("measured_heat_kw") and abs(stated - r["efficiency_pct"]) > BALANCES_CONFLICT_BEYOND:
        message = Text(
            "The stated output is {ratio:.0f} % of the fuel's heat, far from the efficiency. "
            "Check it and the fuel flow.",
            "Указанная производительность — {ratio:.0f} % от тепла топлива, что далеко от КПД. "
            "Проверьте её и расход топлива.",
        )
        yield Notice(
            code="output_disagrees", message=message.format(ratio=stated), severity="serious", field="output_kw"
        )
