"""ДЕ, ДКВР and КВ-ГМ. Only the pitches of the ДЕ banks are confirmed.

No source gives the wall areas of the ДКВР and КВ-ГМ, or the gas sections of the КВ-ГМ and the economisers:
they are constructed from the volumes and from the usual gas velocities.
"""

from calculations.quantities.units import KW_PER_GCAL_H
from calculations.text import Text
from calculations.thermal.templates.template import Data, Template, steam_point, water_point

# By t/h: furnace volume, walls, radiant surface; each bank's surface and section; the economiser's.
_DE = {
    4: (8.01, 23.8, 21.81, [(48.5, 0.338)], (94, 0.24)),
    6.5: (11.2, 29.97, 27.97, [(65.5, 0.348)], (142, 0.36)),
    10: (17.14, 41.47, 38.96, [(117.7, 0.41)], (236, 0.6)),
    16: (22.5, 51.84, 48.13, [(156, 0.713)], (330, 0.84)),
    25: (29.0, 64.22, 60.46, [(16.36, 1.245), (196, 0.851)], (808, 1.656)),
}
_DKVR = {
    2.5: (10.4, 31, 17.7, [(73.6, 0.52)], (94, 0.24)),
    4: (13.7, 38, 21.4, [(116.9, 0.84)], (142, 0.36)),
    6.5: (20.4, 49, 27.9, [(197.4, 1.24)], (236, 0.6)),
    10: (39.3, 76, 47.9, [(229.1, 1.28)], (330, 0.84)),
    20: (43, 81, 51.3, [(357.4, 2.84)], (646, 1.656)),
}
_DKVR_GCAL_H_PER_T_H = 0.64
# By Gcal/h: furnace volume, walls, radiant surface, convective surface, gas section, q5.
_KVGM = {
    10: (38.3, 75, 53.6, 221.5, 1.4, 1.5),
    20: (61.2, 110, 106.6, 406.5, 2.8, 1.1),
    30: (77.6, 131, 126.9, 592.6, 4.2, 0.95),
    50: (251, 262, 245, 1223, 7.0, 0.7),
    100: (388, 351, 325, 2385, 14.0, 0.5),
}
_SUPERHEATER = {
    "kind": "superheater",
    "heating_area_m2": 17,
    "gas_section_m2": 1.9,
    "tube_outer_mm": 32,
    "tube_wall_mm": 3,
    "pitch_across_mm": 75,
    "pitch_along_mm": 68,
    "medium_section_m2": 0.018,
}


def _chamber(volume: float, walls: float, radiant: float, burner_level: float) -> Data:
    sizes = {"furnace_volume_m3": volume, "wall_area_m2": walls, "radiant_area_m2": radiant}
    return {"kind": "chamber", **sizes, "burner_level": burner_level, "air_leakage": 0.05}


def _bank(area: float, section: float, tube: tuple[float, float], pitches: tuple[float, float]) -> Data:
    sizes = {"heating_area_m2": area, "gas_section_m2": section, "tube_outer_mm": tube[0], "tube_wall_mm": tube[1]}
    return {"kind": "bank", **sizes, "pitch_across_mm": pitches[0], "pitch_along_mm": pitches[1], "air_leakage": 0.05}


def _two_drum(row: tuple, burner_level: float, pitch_along: float) -> Data:
    volume, walls, radiant, banks, (area, section) = row
    economiser = {"kind": "cast_iron_economiser", "heating_area_m2": area, "gas_section_m2": section}
    return {
        "furnace": _chamber(volume, walls, radiant, burner_level),
        "surfaces": [
            *(_bank(surface, passage, (51, 2.5), (110, pitch_along)) for surface, passage in banks),
            economiser | {"air_leakage": 0.1},
        ],
    }


def _name(mark: str, size: float, suffix: str, en: str, ru: str) -> Text:
    name = f"{mark}-{size:g}{suffix}".replace(".", ",")
    return Text(f"{name}, {en}", f"{name}, {ru}")


def _steam(mark: str, size: float, suffix: str, parts: Data, p_mpa_g: float, published: tuple[str, ...]) -> Template:
    boiler = {"kind": "steam", "nominal_steam_t_h": size, **parts}
    return Template(_name(mark, size, suffix, "steam", "паровой"), boiler, steam_point(p_mpa_g), published=published)


def _converted(mark: str, size: float, parts: Data, nominal_kw: float, published: tuple[str, ...]) -> Template:
    name = _name(mark, size, "", "in hot-water service", "в водогрейном режиме")
    boiler = {"kind": "hot_water", "nominal_kw": nominal_kw, **parts}
    return Template(name, boiler, water_point(nominal_kw, 70, 105, 0.6), published=published)


def _kvgm(size: int, volume: float, walls: float, radiant: float, area: float, section: float, q5: float) -> Template:
    nominal_kw = size * KW_PER_GCAL_H
    bank = _bank(area, section, (28, 3), (64, 40)) | {"layout": "staggered"}
    furnace = _chamber(volume, walls, radiant, 0.5 if size <= 30 else 0.3)
    boiler = {"kind": "hot_water", "nominal_kw": nominal_kw, "q5_nominal_pct": q5, "furnace": furnace}
    name = _name("КВ-ГМ", size, "", "hot-water", "водогрейный")
    return Template(name, boiler | {"surfaces": [bank]}, water_point(nominal_kw, 70, 150, 1.2))


def _all() -> dict[str, Template]:
    found, pitches = {}, ("pitch_across_mm", "pitch_along_mm")
    for size, row in _DE.items():
        found[f"de-{size:g}"] = _steam("ДЕ", size, "-14ГМ", _two_drum(row, 0.5, 90), 1.3, pitches)
    found["de-6.5-water"] = _converted("ДЕ", 6.5, _two_drum(_DE[6.5], 0.5, 90), 5500, pitches)
    for size, row in _DKVR.items():
        found[f"dkvr-{size:g}"] = _steam("ДКВР", size, "-13", _two_drum(row, 0.3, 100), 1.275, ())
    parts = _two_drum(_DKVR[10], 0.3, 100)
    parts["surfaces"].insert(0, _SUPERHEATER)
    found["dkvr-10-superheated"] = _steam("ДКВР", 10, "-13-250", parts, 1.275, ())
    for size, row in _DKVR.items():
        nominal_kw = round(size * _DKVR_GCAL_H_PER_T_H * KW_PER_GCAL_H, 2)
        found[f"dkvr-{size:g}-water"] = _converted("ДКВР", size, _two_drum(row, 0.3, 100), nominal_kw, ())
    return found | {f"kvgm-{size}": _kvgm(size, *sizes) for size, sizes in _KVGM.items()}


WATER_TUBE = _all()
