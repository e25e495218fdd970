"""Paths to start from. They are constructed: sized by the usual velocities, not taken from a drawing."""

import math
from typing import Any

from calculations.hydraulics.draught.paths import Nominal
from calculations.thermal import templates
from calculations.thermal.model.point import ThermalCase

Data = dict[str, Any]


def _side_mm(m3_h: float, velocity_m_s: float) -> float:
    return max(50 * round(20 * math.sqrt(m3_h / 3600 / velocity_m_s)), 100)


def usual_paths(model: ThermalCase) -> Data:
    """Short ducts at about 10 m/s and a steel stack. The machines' curves are left for the user."""
    nominal, boiler = Nominal.of(model), model.boiler
    air, gas = _side_mm(1.1 * nominal.air, 10), _side_mm(1.6 * nominal.gas[-1], 10)
    flue, forced = {"duct_width_mm": gas, "duct_height_mm": gas}, boiler.furnace.is_tube
    return {
        "scheme": "forced" if forced else "balanced",
        "air": [
            {"kind": "duct", "duct_width_mm": air, "duct_height_mm": air, "link_length_m": 6},
            {"kind": "burner", "rated_loss_pa": 1100},
        ][forced:],
        "bank_turns": [{"turn_degree": 180}] * (boiler.surfaces[0].kind == "bank"),
        "flue": [{"kind": "turn", **flue, "turn_degree": 90}, {"kind": "damper", **flue}],
        "discharge": [{"kind": "duct", **flue, "link_length_m": 10}, {"kind": "turn", **flue, "turn_degree": 90}],
        "stack": {"chimney_height_m": 15 if forced else 30, "chimney_mouth_mm": gas + 50},
    }


def de_6_5_paths() -> Data:
    """Round a ДЕ-6,5-14ГМ, with a fan and an exhauster of about the sizes that it is supplied with."""
    flue = {"duct_width_mm": 500, "duct_height_mm": 600}
    return {
        "air": [
            {"kind": "duct", "duct_width_mm": 400, "duct_height_mm": 400, "link_length_m": 6},
            {"kind": "turn", "duct_width_mm": 400, "duct_height_mm": 400, "turn_degree": 90},
            {"kind": "burner", "name": "ГМ-4,5", "rated_loss_pa": 900},
        ],
        "fan": {"curve_flow_m3_h": [2000, 5000, 7000, 9000], "curve_pressure_pa": [2250, 2200, 1950, 1450]},
        "bank_turns": [{"turn_degree": 180}],
        "flue": [
            {"kind": "turn", "duct_width_mm": 600, "duct_height_mm": 700, "turn_degree": 90, "after_surface": 1},
            {"kind": "damper", **flue},
        ],
        "exhauster": {"curve_flow_m3_h": [5000, 10000, 14000, 18000], "curve_pressure_pa": [1750, 1700, 1500, 1100]},
        "discharge": [{"kind": "duct", **flue, "link_length_m": 12}, {"kind": "turn", **flue, "turn_degree": 90}],
        "stack": {"chimney_height_m": 30, "chimney_mouth_mm": 600},
    }


def de_6_5() -> Data:
    measured = [
        {"load_pct": 50, "furnace_draught_pa": 20, "draught_boiler_pa": 190, "draught_economiser_pa": 250},
        {"load_pct": 95, "furnace_draught_pa": 25, "draught_boiler_pa": 690, "draught_economiser_pa": 930},
    ]
    return templates.example("de-6.5") | {"paths": de_6_5_paths(), "measured": measured}
