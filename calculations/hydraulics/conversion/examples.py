"""Conversions to start from. The rows are constructed from a model's surfaces: count them on the boiler."""

import math
from typing import Any

from calculations.hydraulics.draught.examples import de_6_5_paths
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.thermal import templates
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.model.point import ThermalCase

Data = dict[str, Any]
# Per t/h of steam: about 0.65 MW as a steam boiler, and 30 % more as a hot-water one.
_KW_PER_T_H = 845
_TUBE_M, _SCREEN_TUBE_M, HEIGHT_M = 2.2, 5.3, 1.9


def usual_groups(boiler: BoilerModel) -> list[Data]:
    """As many tubes of 51 mm as make up the model's screens and banks."""
    bank = sum(surface.area_m2 for surface in boiler.surfaces if surface.kind == "bank") / (math.pi * 0.051 * _TUBE_M)
    across, screen = max(round(math.sqrt(bank / 4)), 1), boiler.furnace.radiant_m2 / (0.055 * _SCREEN_TUBE_M)
    return [
        {
            "surface": "screen",
            "row_count": min(math.ceil(screen), 300),
            "row_tubes": 1,
            "link_length_m": _SCREEN_TUBE_M,
        },
        {"surface": "bank", "row_count": max(round(bank / across), 1), "row_tubes": across, "link_length_m": _TUBE_M},
    ]


def usual_coils(boiler: BoilerModel, flow_t_h: float) -> Data | None:
    """Of cast-iron tubes, 1.475 m² to the metre."""
    area, count = sum(surface.area_m2 for surface in boiler.surfaces if surface.is_economiser), math.ceil(flow_t_h / 70)
    length = math.ceil(area / 1.475 / count)
    sizes = {"tube_count": count, "bore_mm": 60, "link_length_m": length, "local_zeta": round(length / 2)}
    return (
        sizes | {"wanted_share_pct": 12, "bypass_bore_mm": 50 * math.ceil(0.3 * math.sqrt(flow_t_h))} if area else None
    )


def usual_conversion(model: ThermalCase) -> Data:
    """All but the model and its paths."""
    output = KW_PER_GCAL_H * float(f"{_KW_PER_T_H * (model.boiler.nominal_steam_t_h or 0) / KW_PER_GCAL_H:.2g}")
    return {
        "pass_height_m": HEIGHT_M,
        "service": {"output_kw": output, "t_water_in_c": 70, "t_water_out_c": 95, "p_water_out_mpa_g": 0.6},
        "groups": usual_groups(model.boiler),
        "economiser": usual_coils(model.boiler, 3.6 * output / 4.2 / 25),
    }


def de_6_5() -> Data:
    """The output, the flow and the numbers of tubes are near those of the published conversion of a ДЕ-6,5-14ГМ."""
    screen = {"surface": "screen", "row_count": 88, "row_tubes": 1, "link_length_m": 5.32}
    bank = {"surface": "bank", "row_count": 28, "row_tubes": 7, "link_length_m": 1.9}
    coils = {"wanted_share_pct": 10, "tube_count": 3, "link_length_m": 32, "local_zeta": 16, "bypass_bore_mm": 207}
    return templates.example("de-6.5") | {
        "pass_height_m": HEIGHT_M,
        "service": {"output_kw": 5500, "t_water_in_c": 70, "water_t_h": 228, "p_water_out_mpa_g": 0.6},
        "groups": [screen, bank],
        "economiser": coils,
        "paths": de_6_5_paths(),
    }
