"""The blowdown that is measured, and the heat that can be won back from it."""

from typing import Annotated, Literal

from calculations.plant import steam
from calculations.plant.treatment.case import Conductivity, TreatmentCase
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Label, Result
from calculations.sheet import Sheet
from calculations.text import Text

Equipment = Literal["periodic", "separator", "separator_and_cooler"]
EQUIPMENT: dict[Equipment, Text] = {
    "periodic": Text("Periodic blowdown", "Периодическая продувка"),
    "separator": Text("Continuous, with a flash separator", "Непрерывная, с сепаратором"),
    "separator_and_cooler": Text("Continuous, with separator and cooler", "Непрерывная, с сепаратором и охладителем"),
}
_CONTINUOUS_ABOVE_PCT, _COOLER_ABOVE_T_H = 2.0, 1.0


class Measured(Result):
    blowdown_pct: float
    blowdown_of_feed_pct: float
    blowdown_t_h: float
    residue_mg_kg: Annotated[
        float, Label("Boiler water's residue at this blowdown", "Сухой остаток котловой воды при такой продувке")
    ]


class Recovery(Result):
    equipment: Annotated[Equipment, Label("Advised", "Рекомендуется", EQUIPMENT)]
    blowdown_t_h: float
    blowdown_heat_kw: float
    flash_share_pct: float
    flash_steam_t_h: float
    t_flash_c: float
    flash_heat_kw: float
    cooler_heat_kw: float
    yearly_recovered_gcal: float


def measured(found: Conductivity, steam_t_h: float, feed_residue: float, sheet: Sheet) -> Measured:
    feed, boiler = found.feed_us_cm, found.boiler_water_us_cm
    p = steam.blowdown_of_steam(feed, boiler)
    name = Text("Measured blowdown, share of steam", "Измеренная продувка, доля паропроизводительности")
    sheet.add(name, "P", "100/(χb/χfw − 1)", 100 * p, "pct", boiler, feed, numbers="100/({}/{} − 1)")
    return Measured(
        blowdown_pct=100 * p,
        blowdown_of_feed_pct=100 * steam.blowdown_of_feed(p),
        blowdown_t_h=p * steam_t_h,
        residue_mg_kg=feed_residue * boiler / feed,
    )


def recovery(case: TreatmentCase, blowdown_pct: float, sheet: Sheet) -> Recovery:
    """Heat is counted above raw water, which replaces whatever goes down the drain."""
    drum, p, output = steam.absolute(case.p_drum_mpa_g or 0), case.p_flash_mpa_abs, case.steam_t_h or 0
    flow, share = blowdown_pct / 100 * output, steam.flash_share(drum, p)
    hot, boiling, vapour = steam.boiling_h(drum), steam.boiling_h(p), steam.steam_h(p)
    cold, drain = steam.water_h(case.raw.t_raw_water_c), steam.water_h(case.t_drain_c)
    whole, flash = flow * (hot - cold) / 3.6, flow * share * (vapour - cold) / 3.6
    cooler = flow * (1 - share) * (boiling - drain) * steam.HEATER_EFFICIENCY / 3.6
    sheet.quantity("blowdown_t_h", "P·D/100", flow, blowdown_pct, output, numbers="{}·{}/100")
    sheet.quantity("blowdown_heat_kw", "Gbd·(h′d − hraw)/3.6", whole, flow, hot, cold, numbers="{}·({} − {})/3.6")
    terms = (hot, boiling, vapour, boiling)
    sheet.quantity(
        "flash_share_pct", "100·(h′d − h′)/(h″ − h′)", 100 * share, *terms, numbers="100·({} − {})/({} − {})"
    )
    terms = (flow, share, vapour, cold)
    sheet.quantity("flash_heat_kw", "Gbd·β·(h″ − hraw)/3.6", flash, *terms, numbers="{}·{}·({} − {})/3.6")
    formula, numbers = "Gbd·(1 − β)·(h′ − hdr)·0.98/3.6", "{}·(1 − {})·({} − {})·0.98/3.6"
    sheet.quantity("cooler_heat_kw", formula, cooler, flow, share, boiling, drain, numbers=numbers)
    equipment: Equipment = "periodic"
    if blowdown_pct > _CONTINUOUS_ABOVE_PCT:
        equipment = "separator_and_cooler" if flow > _COOLER_ABOVE_T_H else "separator"
    won = {"periodic": 0, "separator": flash, "separator_and_cooler": flash + cooler}[equipment]
    return Recovery(
        equipment=equipment,
        blowdown_t_h=flow,
        blowdown_heat_kw=whole,
        flash_share_pct=100 * share,
        flash_steam_t_h=flow * share,
        t_flash_c=steam.boiling_t(p),
        flash_heat_kw=flash,
        cooler_heat_kw=cooler,
        yearly_recovered_gcal=won * case.hours_per_year_h / KW_PER_GCAL_H,
    )
