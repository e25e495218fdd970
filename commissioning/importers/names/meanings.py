"""Which reading a name stands for. A rule fits only if it accounts for every notion in the name."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from calculations.quantities import QUANTITIES, READINGS, addresses
from calculations.quantities.units import UNITS
from commissioning.importers.dataset import Role
from commissioning.importers.names.spelling import fold, pattern, phrase
from commissioning.importers.names.vocabulary import notions_of


@dataclass(frozen=True)
class Meaning:
    """`guessed`: the name has words that are not known. `negated`: a pressure where we keep a draught."""

    role: Role = "unknown"
    address: str | None = None
    guessed: bool = False
    absolute: bool | None = None
    negated: bool = False


PLACES = frozenset({"in", "out", *addresses.POINTS})
_ON_GAS_PATH = "flue gas " + " ".join(PLACES)
# Key, the notions that are needed, the notions that may be there too.
_RULES = [
    *((f"{gas}_pct", gas, _ON_GAS_PATH) for gas in ("o2", "co2")),
    *((f"{gas}_ppm", gas, _ON_GAS_PATH) for gas in ("co", "no", "nox", "so2", "h2", "ch4")),
    ("t_flue_c", "temperature flue", _ON_GAS_PATH),
    *(("t_flue_c", f"temperature {place}", _ON_GAS_PATH) for place in ("furnace", "exhauster")),
    *(("t_flue_c", f"temperature gas {place}", _ON_GAS_PATH) for place in ("out", "economiser", "air_heater")),
    ("t_outdoor_c", "temperature outdoor", "air room"),
    ("t_air_c", "temperature air", "room in burner fan"),
    ("t_air_c", "temperature room", ""),
    ("t_feed_c", "temperature feed", "water in economiser"),
    ("t_water_in_c", "temperature water in", ""),
    ("t_water_out_c", "temperature water out", ""),
    ("t_steam_c", "temperature steam", "superheated out"),
    ("t_gas_c", "temperature gas", "fuel meter in burner supply"),
    ("t_fuel_c", "temperature oil", "fuel in burner"),
    ("furnace_draught_pa", "draught furnace", "flue out pressure"),
    ("draught_pa", "draught", f"pressure {_ON_GAS_PATH}"),
    ("-furnace_draught_pa", "pressure furnace", "flue"),
    ("-draught_pa", "pressure flue", _ON_GAS_PATH),
    ("p_baro_kpa", "baro", "pressure room air"),
    ("p_baro_kpa", "pressure room", ""),
    ("p_steam_mpa_g", "pressure superheated", "steam out"),
    ("p_drum_mpa_g", "pressure drum", "steam"),
    ("p_drum_mpa_g", "pressure steam", "out"),
    ("p_water_in_mpa_g", "pressure water in", ""),
    ("p_water_out_mpa_g", "pressure water out", ""),
    ("p_gas_burner_kpa_g", "pressure gas burner", "in fuel"),
    ("p_gas_meter_kpa_g", "pressure gas meter", "in out fuel"),
    ("p_gas_supply_kpa_g", "pressure gas supply", "out fuel"),
    ("p_gas_supply_kpa_g", "pressure gas in", "fuel"),
    ("?p_gas_burner_kpa_g", "pressure gas", "fuel"),
    ("p_oil_burner_mpa_g", "pressure oil", "in burner fuel"),
    ("p_air_burner_kpa_g", "pressure air burner", "in"),
    ("?p_air_burner_kpa_g", "pressure air", ""),
    ("steam_meter_t_h", "flow steam meter", ""),
    ("steam_t_h", "flow steam", "output out superheated"),
    ("steam_t_h", "output steam", ""),
    ("water_t_h", "flow water", "in out meter"),
    ("gas_m3_h", "flow gas", "fuel meter in burner"),
    ("fuel_kg_h", "flow oil", "fuel meter"),
    ("fuel_kg_h", "flow fuel", "meter"),
    ("output_kw", "output", "heat"),
    ("burners_lit", "count burner", ""),
    ("gas_damper_pct", "damper gas", ""),
    ("air_damper_pct", "damper air", "fan"),
    ("air_damper_pct", "damper fan", ""),
    ("exhauster_hz", "frequency exhauster", ""),
    ("fan_hz", "frequency fan", "air"),
    ("blowdown_pct", "blowdown", ""),
    ("slag_combustibles_pct", "combustibles slag", ""),
    ("fly_ash_combustibles_pct", "combustibles fly_ash", ""),
]
_SETS = [(key, frozenset(needed.split()), frozenset(allowed.split())) for key, needed, allowed in _RULES]
# The unit tells these apart.
_BY_DIMENSION = {
    ("water_t_h", "volume_flow"): "water_m3_h",
    ("water_m3_h", "mass_flow"): "water_t_h",
    ("output_kw", "mass_flow"): "steam_t_h",
}
_IMPLIED = {"temperature": "temperature", "pressure": "pressure", "volume_flow": "flow", "mass_flow": "flow"}
_IMPLIED |= {"hz": "frequency", "count": "count"}
_MEASURES = {"temperature", "pressure", "draught", "flow", "output", "frequency", "count"}
_GASES = {"o2", "co2", "co", "no", "nox", "so2"}
# So on analysers' printouts; elsewhere they may be the fuel gas and the water.
_SHORT_NAMES = {
    fold(n): key for key, names in {"t_flue_c": "тг tg tf", "t_air_c": "тв та"}.items() for n in names.split()
}
# The customary symbols, which mean something only with their unit.
_SYMBOLS = {
    (fold(symbol), dimension): key
    for key, dimension, symbols in (
        ("output_kw", "power", "q qк"),
        ("steam_t_h", "mass_flow", "d dп"),
        ("gas_m3_h", "volume_flow", "b bг qг vг"),
    )
    for symbol in symbols.split()
}
_BEFORE = {"boiler": "furnace", "economiser": "boiler", "air_heater": "economiser", "exhauster": "economiser"}
_AT_BASE_O2 = pattern(
    r"(?:при|at|@|bei|\() *\d+(?:[.,]\d+)? *% *(?:o2|o\?)|(?:при|at|@|bei) *(?:o2|α|a|λ) *=? *\d|@ *\d"
    r"|(?:co|nox?|so2) ?\((?:\d+(?:[.,]\d+)? ?%?|o)\)"
)
_BOILER_AS_PLACE = pattern(r"\b(?:за|после|перед|до|из|after|before|behind|nach|hinter|vor) (?:the |dem )?"
                           r"(?:котл|boiler|kessel)|\b(?:boiler|kessel) (?:\d+ )?(?:out|exit|austritt)")  # fmt: skip

ADDRESSES = [
    addresses.join(q.key, point) for q in READINGS for point in (["", *addresses.POINTS] if q.group == "flue" else [""])
]
_OWN_NAMES = {phrase(name): a for a in ADDRESSES for name in (addresses.name_of(a).en, addresses.name_of(a).ru)}
_OWN_NAMES |= {
    phrase(re.sub(r"\(.*\)", "", name)): a for a in ADDRESSES for name in vars(addresses.name_of(a)).values()
}


@lru_cache(maxsize=4096)
def meaning_of(name: str, unit: str | None = None) -> Meaning:
    """`name` is without its unit; `unit` is a key of UNITS."""
    dimension = UNITS[unit].dimension if unit else ""
    meaning = _meaning(name, dimension)
    if other := _BY_DIMENSION.get((meaning.address or "", dimension)):
        return replace(meaning, address=other)
    if meaning.address == "fuel_kg_h" and dimension == "volume_flow":
        is_gas = unit in ("m3_h", "k_m3_h") and "oil" not in notions_of(name)[0]
        return replace(meaning, address="gas_m3_h") if is_gas else meaning
    return Meaning("computed") if meaning.address == "output_kw" and dimension == "share" else meaning


def _meaning(name: str, dimension: str) -> Meaning:
    notions, strange = notions_of(name)
    absolute = True if "absolute" in notions else False if "gauge" in notions else None
    if address := _OWN_NAMES.get(phrase(name)):
        return Meaning("reading", address, absolute=absolute)
    if {"flow", "gas"} <= notions:
        notions -= {"referred"}
    if notions & _GASES and ("referred" in notions or _AT_BASE_O2.search(fold(name))):
        return Meaning("referred")
    if notions & {"computed", "referred"}:
        return Meaning("computed")
    short = phrase(name).replace(" ", "")
    if address := _SHORT_NAMES.get(short) or _SYMBOLS.get((short, dimension)):
        return Meaning("reading", address, guessed=True)
    if "setpoint" in notions or re.search("[<>≤≥] ?=? ?[0-9]", name):
        return Meaning("setpoint")
    notions = _tidied(notions, name, dimension)
    for key, needed, allowed in _SETS:
        if needed <= notions and notions - needed <= allowed | {"boiler"}:
            if key == "no_ppm" and not dimension and (strange or re.search(r"\b[Nn]o\b", name)):
                break  # "No." numbers the rows
            point = _point(notions) if QUANTITIES[key.lstrip("-?")].group == "flue" else ""
            unsure = strange or key[0] == "?" or {"in", "exhauster"} <= notions
            return Meaning("reading", addresses.join(key.lstrip("-?"), point), unsure, absolute, key[0] == "-")
    return Meaning()


def _tidied(notions: frozenset[str], name: str, dimension: str) -> frozenset[str]:
    found = set(notions) - {"absolute", "gauge", "into", "leaving"}
    if not found & _MEASURES and dimension in _IMPLIED:
        found.add(_IMPLIED[dimension])
    if "leaving" in notions:
        found |= {"supply"} if "gas" in found else set() if "air" in found else {"water", "out"}
    if "into" in notions and not found & {"in", "out"} and found <= {"water", "temperature", "pressure", "boiler"}:
        found.add("in")
    if found - {"boiler"} in ({"temperature", "in"}, {"temperature", "out"}) and "boiler" not in found:
        found.add("water")
    if not _BOILER_AS_PLACE.search(phrase(name)):
        found.discard("boiler")
    return frozenset(found)


def _point(notions: frozenset[str]) -> str:
    place = next((point for point in reversed(addresses.POINTS) if point in notions), "")
    return _BEFORE.get(place, place) if "in" in notions and "out" not in notions else place
