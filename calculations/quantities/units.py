"""Units and their conversion. 1 kcal is 4.1868 kJ; 1 kgf is 9.80665 N."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from calculations.text import Text

KJ_PER_KCAL = 4.1868
KW_PER_GCAL_H = 1163.0
ZERO_C_IN_K = 273.15
ATMOSPHERE_KPA = 101.325

Value = TypeVar("Value", float, np.ndarray)


@dataclass(frozen=True)
class Unit:
    """value in the dimension's base unit = value × factor + offset

    One that is not `general` suits only the quantities that name it: a head is in metres of water, a bore is not.
    """

    key: str
    dimension: str
    label: Text
    factor: float = 1.0
    offset: float = 0.0
    general: bool = True


def _units(dimension: str, *rows: tuple[str, str, str, float]) -> list[Unit]:
    return [Unit(key, dimension, Text(en, ru), factor) for key, en, ru, factor in rows]


def _alone(key: str, en: str, ru: str) -> Unit:
    return Unit(key, key, Text(en, ru))


_ALL = [
    Unit("c", "temperature", Text.same("°C")),
    Unit("k", "temperature", Text("K", "К"), 1, -ZERO_C_IN_K),
    Unit("f", "temperature", Text.same("°F"), 5 / 9, -160 / 9),
    *_units(
        "pressure",
        ("pa", "Pa", "Па", 1),
        ("hpa", "hPa", "гПа", 100),
        ("kpa", "kPa", "кПа", 1e3),
        ("mpa", "MPa", "МПа", 1e6),
        ("mbar", "mbar", "мбар", 100),
        ("bar", "bar", "бар", 1e5),
        ("kgf_cm2", "kgf/cm²", "кгс/см²", 98066.5),
        ("kgf_m2", "kgf/m²", "кгс/м²", 9.80665),
        ("mm_h2o", "mm H₂O", "мм вод. ст.", 9.80665),
        ("mm_hg", "mm Hg", "мм рт. ст.", 133.322387),
        ("in_h2o", "in H₂O", "дюйм вод. ст.", 249.08891),
        ("psi", "psi", "psi", 6894.757293),
    ),
    *_units(
        "power",
        ("kw", "kW", "кВт", 1),
        ("mw", "MW", "МВт", 1e3),
        ("gcal_h", "Gcal/h", "Гкал/ч", KW_PER_GCAL_H),
        ("kcal_h", "kcal/h", "ккал/ч", KW_PER_GCAL_H / 1e6),
        ("gj_h", "GJ/h", "ГДж/ч", 1e6 / 3600),
    ),
    *_units("mass_flow", ("kg_h", "kg/h", "кг/ч", 1), ("t_h", "t/h", "т/ч", 1e3), ("kg_s", "kg/s", "кг/с", 3600)),
    *_units(
        "volume_flow",
        ("m3_h", "m³/h", "м³/ч", 1),
        ("k_m3_h", "1000 m³/h", "тыс. м³/ч", 1e3),
        ("m3_s", "m³/s", "м³/с", 3600),
        ("l_s", "L/s", "л/с", 3.6),
        ("l_min", "L/min", "л/мин", 0.06),
        ("l_h", "L/h", "л/ч", 1e-3),
    ),
    *_units("share", ("pct", "%", "%", 1), ("ppm", "ppm", "ppm", 1e-4)),
    *_units(
        "heat_per_kg",
        ("kj_kg", "kJ/kg", "кДж/кг", 1),
        ("mj_kg", "MJ/kg", "МДж/кг", 1e3),
        ("kcal_kg", "kcal/kg", "ккал/кг", KJ_PER_KCAL),
    ),
    *_units(
        "heat_per_m3",
        ("kj_m3", "kJ/m³", "кДж/м³", 1),
        ("mj_m3", "MJ/m³", "МДж/м³", 1e3),
        ("kcal_m3", "kcal/m³", "ккал/м³", KJ_PER_KCAL),
    ),
    *_units(
        "heat_per_fuel",
        ("kj_fuel", "kJ/m³ or kJ/kg", "кДж/м³ или кДж/кг", 1),
        ("kcal_fuel", "kcal/m³ or kcal/kg", "ккал/м³ или ккал/кг", KJ_PER_KCAL),
    ),
    *_units(
        "reference_fuel",
        ("kg_gcal", "kg/Gcal", "кг у.т./Гкал", 1),
        ("kg_gj", "kg/GJ", "кг у.т./ГДж", KJ_PER_KCAL),
    ),
    *_units("heat", ("gcal", "Gcal", "Гкал", 1), ("gj", "GJ", "ГДж", 1 / KJ_PER_KCAL)),
    *_units("time", ("s", "s", "с", 1), ("min", "min", "мин", 60), ("h", "h", "ч", 3600)),
    *_units("length", ("m", "m", "м", 1), ("mm", "mm", "мм", 1e-3), ("um", "µm", "мкм", 1e-6)),
    Unit("m_water", "length", Text("m H₂O", "м вод. ст."), general=False),
    *_units(
        "heat_flux",
        ("kw_m2", "kW/m²", "кВт/м²", 1),
        ("w_m2", "W/m²", "Вт/м²", 1e-3),
        ("mcal_m2h", "Mcal/(m²·h)", "Мкал/(м²·ч)", 1.163),
    ),
    *_units("heat_release", ("kw_m3", "kW/m³", "кВт/м³", 1), ("mcal_m3h", "Mcal/(m³·h)", "Мкал/(м³·ч)", 1.163)),
    *_units(
        "heat_transfer",
        ("w_m2k", "W/(m²·K)", "Вт/(м²·К)", 1),
        ("kcal_m2hk", "kcal/(m²·h·K)", "ккал/(м²·ч·°C)", 1.163),
    ),
    _alone("m2", "m²", "м²"),
    _alone("m_s", "m/s", "м/с"),
    _alone("m2_s", "m²/s", "м²/с"),
    _alone("w_mk", "W/(m·K)", "Вт/(м·К)"),
    _alone("m2k_w", "m²·K/W", "м²·К/Вт"),
    _alone("kj_fuel_k", "kJ/(m³·K) or kJ/(kg·K)", "кДж/(м³·К) или кДж/(кг·К)"),
    _alone("kj_m3_k", "kJ/(m³·K)", "кДж/(м³·К)"),
    _alone("kj_kg_k", "kJ/(kg·K)", "кДж/(кг·К)"),
    _alone("per_m_mpa", "1/(m·MPa)", "1/(м·МПа)"),
    _alone("degree", "°", "°"),
    _alone("money", "currency units", "ден. ед."),
    _alone("fuel_h", "m³/h or kg/h", "м³/ч или кг/ч"),
    _alone("fuel_gcal", "m³/Gcal or kg/Gcal", "м³/Гкал или кг/Гкал"),
    _alone("m3_gcal", "m³/Gcal", "м³/Гкал"),
    _alone("kg_fuel_gcal", "kg/Gcal", "кг/Гкал"),
    _alone("one", "", ""),
    _alone("delta_k", "K", "К"),
    _alone("count", "pcs", "шт."),
    _alone("hz", "Hz", "Гц"),
    _alone("mg_m3", "mg/m³", "мг/м³"),
    _alone("g_s", "g/s", "г/с"),
    _alone("g_kg", "g/kg", "г/кг"),
    _alone("g_m3", "g/m³", "г/м³"),
    _alone("kg_kg", "kg/kg", "кг/кг"),
    _alone("kg_m3", "kg/m³", "кг/м³"),
    _alone("m3_m3", "m³/m³", "м³/м³"),
    _alone("m3_kg", "m³/kg", "м³/кг"),
    _alone("m3_fuel", "m³/m³ or m³/kg", "м³/м³ или м³/кг"),
    _alone("m3", "m³", "м³"),
    _alone("t", "t", "т"),
    _alone("kg", "kg", "кг"),
    _alone("mg_kg", "mg/kg", "мг/кг"),
    _alone("meq_kg", "meq/kg", "мг-экв/кг"),
    _alone("geq_t", "eq/t", "г-экв/т"),
    _alone("day", "days", "сут"),
    _alone("g_geq", "g/eq", "г/г-экв"),
    _alone("us_cm", "µS/cm", "мкСм/см"),
    _alone("m_h", "m/h", "м/ч"),
    _alone("kwh", "kWh", "кВт·ч"),
    _alone("year", "years", "лет"),
]
UNITS = {unit.key: unit for unit in _ALL}


def convert(value: Value, source: str, target: str) -> Value:
    if source == target:
        return value
    a, b = UNITS[source], UNITS[target]
    if a.dimension != b.dimension:
        raise ValueError(f"Cannot convert {source} to {target}")
    return (value * a.factor + a.offset - b.offset) / b.factor


def quoted(value: float, unit: str, technical: str) -> Text:
    """For a message, which is stored for readers of either unit system: "1163 kW (1 Gcal/h)"."""

    def figure(key: str) -> Text:
        number = convert(float(value), unit, key)
        rounded = float(round(number) if abs(number) >= 100 else f"{number:.3g}")
        return Text.same("{number} {label}").format(number=rounded, label=UNITS[key].label)

    return Text.same("{si} ({technical})").format(si=figure(unit), technical=figure(technical))
