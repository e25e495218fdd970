"""The water treatment starts from the boilers' type and the thermal scheme."""

from calculations.plant.house.inputs import Network
from calculations.quantities.units import KJ_PER_KCAL
from commissioning.modelling.boilers import design_of, kind_of
from commissioning.models import Boiler
from commissioning.starts.assumed import Assumed, Data, plain
from commissioning.starts.plant.boilers import is_cast_iron, steam_side, steam_t_h
from commissioning.starts.plant.scheme import from_its_loads, house_of, modes_of
from commissioning.starts.records import Records


def _water_boiler_type(boilers: list[Boiler]) -> str:
    if kind_of(boilers[0]) == "hot_water":
        return "cast_iron" if all(map(is_cast_iron, boilers)) else "hot_water"
    if all(boiler.model.upper().startswith("ДКВР") for boiler in boilers):
        return "dkvr"
    cases = map(design_of, boilers)
    smoke_tubes = all(any(s["kind"] == "smoke_tubes" for s in case["boiler"]["surfaces"]) for case in cases)
    return "smoke_tube" if smoke_tubes else "two_drums"


def _usual_makeup(records: Records) -> Assumed:
    """The leaks of the network that a new scheme starts with."""
    network = plain(house_of(records)["network"])
    kw = network["heating_load_kw"] + network["tap_water_load_kw"]
    rise = network["t_network_supply_c"] - network["t_network_return_c"]
    return Assumed(float(f"{3.6 * kw / KJ_PER_KCAL / rise * Network().leak_pct / 100:.2g}"))


def water_treatment(records: Records) -> Data:
    """A second one keeps the first one's water and filters."""
    case, boilers = records.example, records.boilers
    if earlier := records.latest("water-treatment"):
        case |= {key: earlier.case[key] for key in ("raw", "softener", "makeup_t_h", "hours_per_year_h")}
    if boilers:
        case["boiler_type"] = _water_boiler_type(boilers)
    if boilers and kind_of(boilers[0]) == "steam":
        case |= {"steam_t_h": sum(map(steam_t_h, boilers))} | steam_side(records, "p_drum_mpa_g")
    if scheme := records.latest("boiler-house"):
        makeup = max(mode["makeup_t_h"] for mode in modes_of(scheme).values())
        case |= from_its_loads(scheme, {"makeup_t_h": round(makeup, 3)})
        case["hours_per_year_h"] = 24 * scheme.case["climate"]["working_days"]
    elif boilers and not earlier:
        case["makeup_t_h"] = _usual_makeup(records)
    return case
