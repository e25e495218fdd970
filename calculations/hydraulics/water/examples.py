"""Circuits to start from."""

from typing import Any

# ДЕ-6,5-14ГМ converted to hot water, from the Penza monograph: surface, direction, tubes, length, Σζ, heating surface.
_DE_6_5 = (
    ("screen", "up", 51, 5.32, 2, 27.85),
    ("screen", "down", 37, 3, 2, 6.97),
    ("bank", "up", 47, 2, 1.5, 23.23),
    ("bank", "down", 51, 1.9, 2, 20.884),
    ("bank", "up", 99, 1.9, 2, 39.65),
)
_KEYS = ("surface", "direction", "tube_count", "link_length_m", "local_zeta", "heating_area_m2")


def de_6_5() -> dict[str, Any]:
    """The passes, flow and output are published; the height, pressure, return water and pump are constructed."""
    return {
        "output_kw": 5500,
        "water_m3_h": 235,
        "t_water_in_c": 72.5,
        "p_water_out_mpa_g": 0.6,
        "t_mains_return_c": 55,
        "roughness_mm": 1,
        "links": [dict(zip(_KEYS, row, strict=True), bore_mm=46, pass_height_m=1.9) for row in _DE_6_5],
        "pump": {
            "curve_flow_m3_h": [100, 200, 300, 380],
            "curve_head_m": [56, 54, 49, 43],
            "outer_head_m": 50,
            "outer_flow_m3_h": 235,
        },
    }
