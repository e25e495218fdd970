"""Fire-tube boilers. ВВ-400, КВа and КПАж are from the Almaty thesis; the three-pass and grate boilers are constructed.

Where the thesis gives a surface and no tube length, the length is the one that makes that surface.
It does not say what the tubes of the КВа hold; they are given the coil of the ВВ-400.
"""

from calculations.text import Text
from calculations.thermal.templates.template import Data, Template, steam_point, water_point

_PUBLISHED = ("furnace_volume_m3", "radiant_area_m2", "tube_count", "tube_outer_mm", "tube_wall_mm")
# The burner is on the axis, at half the furnace's height.
_ON_AXIS = {"burner_level": 0.5}


def _tubes(count: int, length_m: float, outer_mm: float, wall_mm: float, **more: object) -> Data:
    sizes = {"tube_count": count, "tube_length_m": length_m, "tube_outer_mm": outer_mm, "tube_wall_mm": wall_mm}
    return {"kind": "smoke_tubes", **sizes, **more}


def _furnace(kind: str, volume: float, area: float, **more: float) -> Data:
    return {
        "kind": kind,
        "furnace_volume_m3": volume,
        "wall_area_m2": area,
        "radiant_area_m2": area,
        **_ON_AXIS,
        **more,
    }


def _coil(wire_mm: float, pitch_mm: float) -> Data:
    return {"kind": "coil", "wire_mm": wire_mm, "coil_pitch_mm": pitch_mm}


def _hot_water(nominal_kw: float, furnace: Data, *surfaces: Data, q5_pct: float = 0.5) -> Data:
    rating = {"kind": "hot_water", "nominal_kw": nominal_kw, "q5_nominal_pct": q5_pct}
    return rating | {"furnace": furnace, "surfaces": list(surfaces)}


def _kva(nominal_kw: int, volume: float, area: float, length_m: float) -> Template:
    return Template(
        Text(f"КВа-{nominal_kw}, hot-water", f"КВа-{nominal_kw}, водогрейный"),
        _hot_water(nominal_kw, _furnace("reversing", volume, area), _tubes(38, length_m, 57, 3.5, insert=_coil(6, 50))),
        water_point(nominal_kw, 70, 95, 0.4, alpha=1.2),
        "diesel",
        _PUBLISHED,
    )


_GRATE = {
    "kind": "grate",
    "furnace_volume_m3": 0.72,
    "wall_area_m2": 4.88,
    "radiant_area_m2": 3.8,
    "grate_area_m2": 0.4,
    "burner_level": 0.14,
    "flame_parameter": 0.52,
    "screen_fouling": 0.7,
    "air_leakage": 0.1,
    "volume_release_limit_kw_m3": 700,
}

FIRE_TUBE = {
    "vv-400": Template(
        Text("ВВ-400, reversing furnace", "ВВ-400, с реверсивной топкой"),
        _hot_water(
            400,
            _furnace("reversing", 0.332, 2.55, furnace_diameter_m=0.51),
            _tubes(29, 2.961, 48, 4, insert=_coil(6, 50), fouling_m2k_w=0.0112),
        ),
        water_point(400, 70, 95, 0.4, alpha=1.2),
        "diesel",
        (*_PUBLISHED, "wall_area_m2", "furnace_diameter_m", "fouling_m2k_w", "wire_mm", "coil_pitch_mm"),
    ),
    "kva-400": _kva(400, 0.224, 2.246, 1.735),
    "kva-500": _kva(500, 0.487, 2.679, 2.672),
    "kpazh-6.5": Template(
        Text("КПАж-6,5, steam", "КПАж-6,5, паровой"),
        {
            "kind": "steam",
            "nominal_steam_t_h": 6.5,
            "q5_nominal_pct": 0.5,
            "furnace": _furnace("reversing", 6.62, 18.32),
            "surfaces": [_tubes(136, 4.733, 57, 3, insert=_coil(6, 110))],
        },
        steam_point(0.8, alpha=1.15),
        published=(*_PUBLISHED, "tube_length_m", "coil_pitch_mm"),
    ),
    "three-pass": Template(
        Text("Three-pass boiler, 2 MW (constructed)", "Трёхходовой котёл, 2 МВт (условный)"),
        _hot_water(
            2000,
            {"kind": "flame_tube", "furnace_diameter_m": 0.9, "furnace_length_m": 3.0, **_ON_AXIS},
            _tubes(56, 2.9, 60, 3),
            _tubes(48, 3.4, 60, 3, insert=_coil(6, 80)),
        ),
        water_point(2000, 70, 105, 0.6, alpha=1.15),
    ),
    "small-grate": Template(
        Text("Grate boiler, 200 kW (constructed)", "Котёл со слоевой топкой, 200 кВт (условный)"),
        _hot_water(200, _GRATE, _tubes(24, 2.4, 57, 3.5), _tubes(18, 2.4, 57, 3.5), q5_pct=2)
        | {"fly_ash_share_pct": 20},
        water_point(200, 70, 95, 0.3, alpha=1.5) | {"q3_pct": 1, "q4_pct": 6},
        "kuznetsk-d",
    ),
}
