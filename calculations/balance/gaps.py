"""What a run lacks, and what was assumed in its place."""

from collections.abc import Iterator

from calculations.arrays import Row
from calculations.balance.setup import Setup
from calculations.balance.solids import GRATE_FLY_ASH_SHARE_PCT
from calculations.notices import Notice
from calculations.quantities import QUANTITIES
from calculations.text import Text

_STEAM_KEYS = ("steam_t_h", "steam_meter_t_h", "p_drum_mpa_g", "t_feed_c")


def _names(keys: list[str]) -> Text:
    def in_sentence(name: str) -> str:
        return name[0].lower() + name[1:] if name[1:2].islower() else name

    return Text.join(Text(in_sentence(QUANTITIES[k].name.en), in_sentence(QUANTITIES[k].name.ru)) for k in keys)


def _absent(r: Row, *needs: tuple[str, ...]) -> list[str]:
    """Each need is met by any one of its keys."""
    return [need[0] for need in needs if not any(map(r.has, need))]


def missing_for_indirect(setup: Setup, r: Row) -> list[str]:
    analysis: dict[str, list[tuple[str, ...]]] = {
        "auto": [("o2_pct", "co2_pct")],
        "o2": [("o2_pct",)],
        "co2": [("co2_pct",)],
        "nitrogen": [("o2_pct",), ("co2_pct",)],
    }
    return _absent(r, *analysis[setup.alpha_source], ("t_flue_c",), ("t_air_c",))


def missing_for_direct(setup: Setup, r: Row) -> list[str]:
    needs: list[tuple[str, ...]] = [(setup.fuel_flow_key,)]
    if setup.fuel.kind == "gas" and setup.gas_meter == "actual":
        needs += [("p_gas_meter_kpa_g",), ("t_gas_c",)]
    if setup.boiler.kind == "steam" if setup.boiler else any(map(r.has, _STEAM_KEYS)):
        needs += [("steam_t_h", "steam_meter_t_h"), ("p_drum_mpa_g", "p_steam_mpa_g"), ("t_feed_c",)]
    else:
        needs += [("water_t_h", "water_m3_h"), ("t_water_in_c",), ("t_water_out_c",)]
    return _absent(r, *needs)


def notices(setup: Setup, r: Row) -> Iterator[Notice]:
    if keys := missing_for_indirect(setup, r):
        message = Text("The indirect balance needs: {names}.", "Для обратного баланса не хватает данных: {names}.")
        yield Notice(code="indirect_incomplete", message=message.format(names=_names(keys)), field=keys[0])
    if not r.has("heat_ratio_pct") and (keys := missing_for_direct(setup, r)):
        message = Text("The direct balance needs: {names}.", "Для прямого баланса не хватает данных: {names}.")
        message = message.format(names=_names(keys))
        yield Notice(code="direct_incomplete", message=message, severity="info", field=keys[0])
    if r.has("q2_pct"):
        yield from _losses(setup, r)
    yield from _assumptions(setup, r)


def _losses(setup: Setup, r: Row) -> Iterator[Notice]:
    if not r.has("q5_pct"):
        message = Text(
            "No efficiency without q₅: give it, or the boiler's nominal q₅ and this run's output.",
            "Без q₅ КПД не рассчитать: задайте q₅ или номинальное q₅ котла и производительность в опыте.",
        )
        yield Notice(code="q5_missing", message=message, field="q5_pct")
    if not r.has("co_undiluted_ppm"):
        message = Text("CO was not measured and is taken as zero in q₃.", "CO не измерен; в q₃ он принят равным нулю.")
        if r.has("co_sampled_ppm"):
            message = Text(
                "CO of {co:.0f} ppm was read where there is no O₂, so it is left out of q₃. Give O₂ at that point.",
                "CO {co:.0f} ppm измерен в точке, где нет O₂, и в q₃ не учтён. Задайте O₂ в этой точке.",
            ).format(co=r["co_sampled_ppm"])
        yield Notice(code="co_missing", message=message, field="co_ppm")
    if setup.fuel.kind != "solid":
        return
    if not r.has("q4_given_pct") and (keys := _absent(r, ("slag_combustibles_pct",), ("fly_ash_combustibles_pct",))):
        message = Text(
            "q₄ is incomplete, so the efficiency is too high, on a grate by several points. Give q₄, or: {names}.",
            "q₄ учтены не полностью, поэтому КПД завышен, для слоевой топки — на несколько процентов. "
            "Введите {names} либо задайте q₄.",
        )
        yield Notice(code="q4_missing", message=message.format(names=_names(keys)), severity="serious", field=keys[0])
    if not r.has("fly_share"):
        message = Text(
            "q₆ is left out: give the boiler's fly ash share or the slag temperature.",
            "q₆ не учтены: задайте долю золы в уносе для котла или температуру шлака.",
        )
        yield Notice(code="q6_missing", message=message, field="t_slag_c")
    elif setup.boiler is None or setup.boiler.fly_ash_share_pct is None:
        message = Text(
            "The fly ash share is not given; {share} %, usual for a grate, is taken.",
            "Доля золы в уносе не задана; принято {share} %, как обычно для слоевой топки.",
        )
        yield Notice(code="fly_ash_share_assumed", message=message.format(share=GRATE_FLY_ASH_SHARE_PCT))


def _assumptions(setup: Setup, r: Row) -> Iterator[Notice]:
    if r.has("steam_side_kw") and not r.has("blowdown_pct"):
        message = Text(
            "Blowdown is not given and is left out of the useful heat, which is allowed below 2 %.",
            "Продувка не задана и в полезном тепле не учтена; это допустимо, если она меньше 2 %.",
        )
        yield Notice(code="blowdown_missing", message=message, severity="info", field="blowdown_pct")
    if r.has("steam_kg_s") and not r.has("steam_t_h") and not r.has("steam_corrected_t_h"):
        message = Text(
            "The steam meter is taken as it reads. For an orifice, give its design pressure in the boiler's data.",
            "Показание паромера принято без поправки. Для диафрагмы укажите её расчётное давление в данных котла.",
        )
        yield Notice(code="steam_meter_uncorrected", message=message, field="steam_meter_t_h")
    if r.has("nox_mg_m3") and not any(key.startswith("nox_ppm") and r.has(key) for key in r):
        message = Text(
            "Only NO was measured; NOx is counted from it alone, as NO₂, and may be a little low.",
            "Измерен только NO; NOx рассчитан по нему в пересчёте на NO₂ и может быть немного занижен.",
        )
        yield Notice(code="nox_from_no", message=message, severity="info", field="no_ppm")
    other_flow = "fuel_kg_h" if setup.fuel.kind == "gas" else "gas_m3_h"
    if r.has(other_flow):
        message = Text(
            "This flow is not used: a gas is metered in m³/h, other fuels in kg/h. Is the right fuel chosen?",
            "Этот расход не использован: газ учитывается в м³/ч, другое топливо — в кг/ч. Верно ли выбрано топливо?",
        )
        yield Notice(code="fuel_flow_unused", message=message, field=other_flow)
