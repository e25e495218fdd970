"""A boiler, a deaerator, a flash tank, a reducing valve, blowdown, and the properties of water and steam."""

from collections.abc import Callable

from calculations.plant import steam
from calculations.properties import water
from calculations.quantities.units import ZERO_C_IN_K
from commissioning.validation.check import Check, published

CASE = "steam-components"
Figures = dict[str, float]


def _h(given: Figures, of: str) -> float:
    return float(water.enthalpy(given[f"{of}_MPa_abs"], given[f"{of}_K"] - ZERO_C_IN_K))


def _boiler(given: Figures) -> Figures:
    drum, of_feed = given["steam_MPa_abs"], given["blowdown_pct_of_FEEDWATER"] / 100
    heat = steam.boiler_heat(
        steam.steam_h(drum), steam.boiling_h(given["deaerator_MPa_abs"]), drum, of_feed / (1 - of_feed)
    )
    return {"fuel_kJ_h": 100 * given["steam_kg_h"] * heat / given["efficiency_pct"]}


def _deaerator(given: Figures) -> Figures:
    feed, p = given["feedwater_kg_h"], given["deaerator_MPa_abs"]
    found = steam.deaerate(feed, p, given["vent_pct_of_feedwater"] / 100, _h(given, "water"), _h(given, "steam"))
    flows = {"vent_kg_h": found.vent, "water_kg_h": found.water, "steam_kg_h": found.steam}
    return flows | {"feedwater_kJ_h": feed * steam.boiling_h(p)}


def _flash_tank(given: Figures) -> Figures:
    vapour = given["inlet_kg_h"] * steam.flash_share(given["inlet_MPa_abs"], given["tank_MPa_abs"])
    return {"vapour_kg_h": vapour, "liquid_kg_h": given["inlet_kg_h"] - vapour}


def _reducing_valve(given: Figures) -> Figures:
    h = steam.steam_h(given["inlet_MPa_abs"], given["inlet_K"] - ZERO_C_IN_K)
    return {"energy_kJ_h": given["kg_h"] * h, "outlet_K": steam.throttled_t(h, given["outlet_MPa_abs"]) + ZERO_C_IN_K}


def _properties(given: Figures) -> Figures:
    functions = {
        "v_m3_kg": water.specific_volume,
        "h_kJ_kg": water.enthalpy,
        "s_kJ_kgK": water.entropy,
        "cp_kJ_kgK": water.heat_capacity,
    }
    return {name: float(function(given["MPa_abs"], given["K"] - ZERO_C_IN_K)) for name, function in functions.items()}


def _blowdown(given: Figures) -> Figures:
    share = steam.blowdown_of_steam(given["feedwater_uS_cm"], given["boiler_water_uS_cm"])
    return {"pct_of_steam": 100 * share, "pct_of_feedwater": 100 * steam.blowdown_of_feed(share)}


_COMPONENTS: dict[str, Callable[[Figures], Figures]] = {
    "boiler": _boiler,
    "deaerator": _deaerator,
    "flash tank": _flash_tank,
    "reducing valve": _reducing_valve,
    "water": _properties,
    "steam": _properties,
    "saturation": lambda given: {"K": steam.boiling_t(given["MPa_abs"]) + ZERO_C_IN_K},
    "blowdown": _blowdown,
}


def checks() -> list[Check]:
    data, found = published(CASE), []
    for case in data["cases"]:
        what = case["what"].partition(";")[0]
        computed = _COMPONENTS[what](case["given"])
        found += [
            Check(CASE, f"{what}: {name}", figure, computed[name], figure * data["tolerance"]["relative"])
            for name, figure in case["published"].items()
        ]
    return found
