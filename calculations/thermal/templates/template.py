"""One template: plain data for a boiler model, its usual fuel and its nominal point."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from calculations.fuels.library import LIBRARY
from calculations.text import Text

Data = dict[str, Any]


@dataclass(frozen=True)
class Template:
    """`published` names the dimensions that come from a publication; all others are to be checked."""

    name: Text
    boiler: Data
    point: Data
    fuel: str = "urengoy-uzhgorod"
    published: tuple[str, ...] = ()

    def case(self, key: str) -> Data:
        case = {"boiler": {"template": key, **self.boiler}, "fuel": {"library": self.fuel}, "point": self.point}
        return deepcopy(case | ({"gas_volume_reference_c": 20} if LIBRARY[self.fuel].data["kind"] == "gas" else {}))


def steam_point(p_drum_mpa_g: float, alpha: float = 1.1) -> Data:
    point = {"load_pct": 100, "alpha_furnace": alpha, "t_air_c": 30}
    return point | {"p_drum_mpa_g": p_drum_mpa_g, "t_feed_c": 100, "blowdown_pct": 3}


def water_point(nominal_kw: float, t_in_c: float, t_out_c: float, p_mpa_g: float, alpha: float = 1.1) -> Data:
    """The flow that gives the nominal rise at nominal load; it stays the same at part load."""
    flow = float(f"{3.6 * nominal_kw / 4.21 / (t_out_c - t_in_c):.3g}")
    point = {"load_pct": 100, "alpha_furnace": alpha, "t_air_c": 20}
    return point | {"p_water_out_mpa_g": p_mpa_g, "t_water_in_c": t_in_c, "water_t_h": flow}
