"""The components of a steam plant. Pressures are absolute, MPa; enthalpies kJ/kg; flows in any one unit."""

from functools import lru_cache
from typing import NamedTuple

from calculations.properties import water
from calculations.quantities.units import ATMOSPHERE_KPA
from calculations.text import Text

# What a surface heater passes on of the heat that it is given.
HEATER_EFFICIENCY = 0.98


def absolute(p_mpa_g: float) -> float:
    return p_mpa_g + ATMOSPHERE_KPA / 1000


@lru_cache(maxsize=1024)
def water_h(t_c: float) -> float:
    """On the saturation line: the work of pumps is left out."""
    return float(water.liquid_enthalpy(0, t_c))


def water_t(h: float) -> float:
    """The inverse of `water_h`."""
    t_c = min(h / 4.19, 300)
    for _ in range(12):
        t_c += (h - water_h(t_c)) / (water_h(t_c + 1) - water_h(t_c))
    return t_c


@lru_cache(maxsize=256)
def boiling_t(p: float) -> float:
    return float(water.saturation_temperature(p))


@lru_cache(maxsize=256)
def boiling_h(p: float) -> float:
    return float(water.saturated_enthalpy(p, 0))


@lru_cache(maxsize=256)
def steam_h(p: float, t_c: float | None = None) -> float:
    """Dry saturated steam, unless `t_c` is above boiling."""
    superheated = t_c is not None and t_c > boiling_t(p) + 0.01
    return float(water.enthalpy(p, t_c or 0) if superheated else water.saturated_enthalpy(p, 1))


def boils_at(p: float) -> Text:
    message = Text("At this pressure water boils at {t:.1f} °C.", "При этом давлении вода кипит при {t:.1f} °C.")
    return message.format(t=boiling_t(p))


def flash_share(p_from: float, p_to: float) -> float:
    """The share of boiling water that turns to steam when its pressure falls."""
    return (boiling_h(p_from) - boiling_h(p_to)) / (steam_h(p_to) - boiling_h(p_to))


def throttled_t(h: float, p_to: float) -> float:
    """Throttling keeps the enthalpy."""
    return float(water.temperature(p_to, h))


def blowdown_of_steam(feed: float, boiler_water: float) -> float:
    """From any measure of dissolved salts, the same for both waters."""
    return feed / (boiler_water - feed)


def blowdown_of_feed(of_steam: float) -> float:
    return of_steam / (1 + of_steam)


def boiler_heat(h_steam: float, h_feed: float, p_drum: float, blowdown: float) -> float:
    """Per kg of steam; `blowdown` is a share of the steam."""
    return h_steam - h_feed + blowdown * (boiling_h(p_drum) - h_feed)


class Deaeration(NamedTuple):
    water: float
    steam: float
    vent: float


def deaerate(
    outflow: float, p: float, vent_share: float, h_water: float, h_steam: float, others: tuple[float, float] = (0, 0)
) -> Deaeration:
    """The water and steam that give `outflow` of boiling water; `others` are the mass and heat of fixed inflows.

    Where those bring too much heat, the steam is nil and only the mass balances.
    """
    vent = vent_share * outflow
    mass = outflow + vent - others[0]
    heat = outflow * boiling_h(p) + vent * steam_h(p) - others[1]
    steam = max(0.0, (heat - mass * h_water) / (h_steam - h_water))
    return Deaeration(mass - steam, steam, vent)
