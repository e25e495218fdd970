"""Readings that cannot be true. A calculation refuses them; a campaign leaves them out and says so."""

from collections.abc import Iterator

from calculations.arrays import Row
from calculations.balance.excess_air import FRESH_AIR_O2_PCT, dilution_from_co2, o2_problem
from calculations.balance.setup import Setup
from calculations.fuels.products import Products
from calculations.properties import water
from calculations.quantities.addresses import POINTS, join
from calculations.quantities.units import ATMOSPHERE_KPA
from calculations.text import Text

# An analyser's own error, and a fuel that differs a little from its certificate.
_CO2_ALLOWANCE = 1.03


def problems(setup: Setup, products: Products, r: Row) -> Iterator[tuple[str, Text]]:
    """The address of each impossible reading, and why."""
    for point in [*POINTS, ""]:
        yield from _flue_gas(setup, products, r, point)
    if r["t_water_out_c"] <= r["t_water_in_c"]:
        message = Text(
            "The water leaves no warmer than it enters ({t:.1f} °C).",
            "Вода на выходе не горячее, чем на входе ({t:.1f} °C).",
        )
        yield "t_water_out_c", message.format(t=r["t_water_in_c"])
    for key, pressure in (("t_feed_c", "p_drum_mpa_g"), ("t_water_out_c", "p_water_out_mpa_g")):
        if r.has(key, pressure):
            boiling = float(water.saturation_temperature(r[pressure] + r.get("p_baro_kpa", ATMOSPHERE_KPA) / 1000))
            if r[key] > boiling:
                message = Text(
                    "At this pressure water boils at {t:.1f} °C. Check the temperature, and the pressure's unit.",
                    "При таком давлении вода кипит при {t:.1f} °C. Проверьте температуру и единицу давления.",
                )
                yield key, message.format(t=boiling)


def _flue_gas(setup: Setup, products: Products, r: Row, point: str) -> Iterator[tuple[str, Text]]:
    o2, co2, t_flue = (join(key, point) for key in ("o2_pct", "co2_pct", "t_flue_c"))
    if problem := o2_problem(r[o2]):
        yield o2, problem
    if r[t_flue] < r["t_air_c"]:
        message = Text(
            "The flue gas ({flue:.1f} °C) is colder than the air ({air:.1f} °C). Are the two swapped?",
            "Дымовые газы ({flue:.1f} °C) холоднее воздуха ({air:.1f} °C). Не перепутаны ли температуры?",
        )
        yield t_flue, message.format(flue=r[t_flue], air=r["t_air_c"])
    relied_on = setup.alpha_source in ("co2", "nitrogen") or (setup.alpha_source == "auto" and not r.has(o2))
    if r[co2] > _CO2_ALLOWANCE * products.ro2_max_pct + 0.1:
        message = Text(
            "This fuel cannot give more than {most:.1f} % CO₂. Check the reading and the fuel.",
            "Это топливо не может дать больше {most:.1f} % CO₂. Проверьте показание и выбранное топливо.",
        )
        yield co2, message.format(most=products.ro2_max_pct)
    elif relied_on and r.has(co2) and not dilution_from_co2(products.co2_max_pct, r[co2]) > 0:
        message = Text(
            "So little CO₂ means air (O₂ above {o2} %), not flue gas; excess air cannot be found from it.",
            "Так мало CO₂ бывает в воздухе (O₂ выше {o2} %), а не в дымовых газах; избыток воздуха по нему не найти.",
        )
        yield co2, message.format(o2=FRESH_AIR_O2_PCT)
