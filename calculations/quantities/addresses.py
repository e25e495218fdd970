"""An address names a quantity and, for flue gas, where it was sampled: `steam_t_h`, `o2_pct@economiser`."""

from collections.abc import Iterable
from functools import lru_cache

from calculations.quantities import GROUPS, QUANTITIES, Quantity
from calculations.text import Text

# In the order of the gas path.
POINTS = {
    "furnace": Text("at the furnace exit", "на выходе из топки"),
    "boiler": Text("after the boiler", "за котлом"),
    "economiser": Text("after the economiser", "за экономайзером"),
    "air_heater": Text("after the air heater", "за воздухоподогревателем"),
    "exhauster": Text("after the exhauster", "за дымососом"),
}
_BALANCE_KEYS = {"t_flue_c", "o2_pct", "co2_pct"}


def join(key: str, point: str = "") -> str:
    return f"{key}@{point}" if point else key


def split(address: str) -> tuple[str, str]:
    key, _, point = address.partition("@")
    return key, point


def quantity_at(address: str) -> Quantity:
    return QUANTITIES[address.partition("@")[0]]


def is_reading(address: str) -> bool:
    key, point = split(address)
    if key not in QUANTITIES or QUANTITIES[key].group not in GROUPS:
        return False
    return address == key or (QUANTITIES[key].group == "flue" and point in POINTS)


def name_of(address: str) -> Text:
    key, point = split(address)
    return Text.join([QUANTITIES[key].name, POINTS[point]], " ") if point else QUANTITIES[key].name


@lru_cache(maxsize=1024)
def sort_key(address: str) -> tuple[int, int, int]:
    """The order of a log sheet: by group, flue gas along its path."""
    key, point = split(address)
    groups = list(GROUPS)
    group = QUANTITIES[key].group
    return (
        groups.index(group) if group in groups else len(groups),
        [*POINTS, ""].index(point),
        list(QUANTITIES).index(key),
    )


def outlet_point(addresses: Iterable[str]) -> str:
    """The sampling point whose readings make the balance: the last with a temperature, O2 or CO2.

    Readings that name no point belong to it too. Where they repeat one of its quantities they were taken
    further on, and the outlet has no name ("").
    """
    keys: dict[str, set[str]] = {}
    for key, point in map(split, addresses):
        if QUANTITIES[key].group == "flue":
            keys.setdefault(point, set()).add(key)
    named = [point for point in POINTS if keys.get(point, set()) & _BALANCE_KEYS]
    return named[-1] if named and not keys[named[-1]] & keys.get("", set()) else ""
