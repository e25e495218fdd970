"""Units as files spell them, and where in a heading they stand."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from calculations.quantities.units import UNITS
from commissioning.importers.names.spelling import fold, pattern


@dataclass(frozen=True)
class FileUnit:
    """A value in the file times `scale` is in the unit `key`. `absolute` is None where the spelling does not say."""

    key: str
    scale: float = 1.0
    absolute: bool | None = None


_ALIASES = {
    "c": "C oC 0C degC deg_C deg °C град градС градЦ грС градусы Cel celsius GradC °",
    "k": "K °K kelvin degK",
    "f": "F oF degF fahrenheit",
    "pct": "pct percent proc проц vol% %vol об% %об %v/v prozent vol vol_percent percent_vol",
    "ppm": "ппм ppmv ppmvd ppmd vppm млн-1 ррм",
    "mg_m3": "mg/Nm3 мг/нм3 mg/m3n mgm3",
    "m3_h": "нм3/ч стм3/ч Nm3/h Sm3/h Nm3ph m3ph cbm/h cmh",
    "k_m3_h": "тыс.нм3/ч тм3/ч 10^3м3/ч 1000м3/ч",
    "t_h": "tph тонн/ч тн/ч",
    "kgf_cm2": "кг/см2 kg/cm2 kp/cm2 ат",
    "kgf_m2": "кг/м2 kg/m2",
    "mm_h2o": "ммвст ммвс ммН2О mmWS mmWC mmWG ммводстолба",
    "mm_hg": "torr торр ммртстолба",
    "in_h2o": "inWC inWG inchH2O iwc",
    "l_s": "lps",
    "l_min": "lpm",
    "count": "штук pc Stk",
    "s": "сек sec sek seconds",
    "min": "минут minutes",
}
_SCALED = {
    "ата": FileUnit("kgf_cm2", absolute=True),
    "ати атм.изб": FileUnit("kgf_cm2", absolute=False),
    "атм atm": FileUnit("kpa", 101.325),
    "даПа daPa": FileUnit("pa", 10),
    "м.вод.ст mH2O mWS": FileUnit("mm_h2o", 1000),
    "inHg": FileUnit("mm_hg", 25.4),
    "т/сут t/d": FileUnit("t_h", 1 / 24),
    "lb/h": FileUnit("kg_h", 0.45359237),
    "klb/h": FileUnit("kg_h", 453.59237),
    "кг/мин kg/min": FileUnit("kg_h", 60),
    "м3/мин m3/min": FileUnit("m3_h", 60),
    "м3/сут m3/d": FileUnit("m3_h", 1 / 24),
    "ft3/h cfh scfh": FileUnit("m3_h", 0.028316846592),
    "gpm": FileUnit("l_min", 3.785411784),
    "Вт W": FileUnit("kw", 1e-3),
    "Мкал/ч Mcal/h": FileUnit("gcal_h", 1e-3),
    "Btu/h": FileUnit("kw", 2.9307107e-4),
    "MMBtu/h": FileUnit("kw", 293.07107),
    "г/м3 g/m3": FileUnit("mg_m3", 1000),
    # Known for units, so that they are not taken for words, but of no reading.
    "mg/kWh мг/кВтч mg/MJ мг/МДж mA мА rpm об/мин": FileUnit("one"),
}
_RESPELLED = [
    (pattern(r"^unit_"), ""),
    (pattern(r"[\s._·*^()\[\]-]"), ""),
    (pattern(r"(?<=.),?(?:dry|сух)$"), ""),
    (pattern(r"мкуб|кубм"), fold("м3")),
    (pattern(r"кв(см|м)$|(см|м)кв$"), r"\1\g<2>2"),
    (pattern(r"(?<=.)час$"), "ч"),
    (pattern(r"(?<=.)(?:hr|hour)$"), "h"),
    (pattern(r"(?<=.)(?:сек)$"), "c"),
    (pattern(r"^(кгс?/с?м|kgf?/c?m)\?$"), r"\g<1>2"),
    (pattern(r"m\?"), "m3"),
]
_PRESSURE_MARK = pattern(r"(.+?)(?:(абс|abs|a)|изб|g|gauge|u)")
_MANGLED_DEGREE = re.compile(r"(?:[^\x00-\x7f]{1,3}|\?{1,2})([CF])")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*(?:\([^()]*\))?)[)\]}]")
_JOINT = re.compile(r"[\s,;_/.:]+|(?<=\w)(?=[%°º])|(?<=%)(?=\w)")
_MOST_PIECES = 6


def _key(text: str) -> str:
    plain = fold(text)
    for spelling, usual in _RESPELLED:
        plain = spelling.sub(usual, plain)
    return plain


def _table() -> dict[str, FileUnit]:
    known = {_key(name): FileUnit(u.key) for u in UNITS.values() for name in (u.label.en, u.label.ru) if name}
    known |= {_key(u.key): FileUnit(u.key) for u in UNITS.values() if "_" in u.key and _key(u.key) not in known}
    known |= {_key(name): FileUnit(key) for key, names in _ALIASES.items() for name in names.split()}
    known |= {_key(name): unit for names, unit in _SCALED.items() for name in names.split()}
    # Tags cannot hold a stroke. Without it кгс/м² and кг/см² are spelled alike, and so mean nothing.
    bare: dict[str, set[FileUnit]] = {}
    for name, unit in known.items():
        bare.setdefault(name.replace("/", ""), set()).add(unit)
    return {name: units.pop() for name, units in bare.items() if len(units) == 1} | known


_KNOWN = _table()


@lru_cache(maxsize=4096)
def unit_named(text: str) -> FileUnit | None:
    key = _key(text) if len(text) < 40 else ""
    if key in _KNOWN:
        return _KNOWN[key]
    if (marked := _PRESSURE_MARK.fullmatch(key.replace(",", ""))) and (unit := _KNOWN.get(marked[1])):
        return replace(unit, absolute=bool(marked[2])) if UNITS[unit.key].dimension == "pressure" else None
    mangled = _MANGLED_DEGREE.fullmatch(text.strip("[]() "))
    return FileUnit(mangled[1].lower()) if mangled else None


def split_unit(text: str) -> tuple[str, str]:
    """The name and the unit of "O2, %", "% O2", "Flue [K]" or "B1.Gas_Flow_m3_h"; the unit is "" if none is known."""
    if unit_named(text) and fold(text) not in ("t", "at", "min"):
        return "", text.strip("[]() ") if text[0] in "[(" else text
    for found in reversed(list(_BRACKETS.finditer(text))):
        if unit_named(found[1]):
            return f"{text[: found.start()]} {text[found.end() :]}".strip(" ,"), found[1].strip()
    joints = list(_JOINT.finditer(text))
    for joint in joints[-_MOST_PIECES:]:
        name, unit = text[: joint.start()], text[joint.end() :].rstrip(": ")
        if name and _stands_as_unit(unit, joint[0]) and not (joint[0] == "/" and _ends_in_unit(name)):
            return name, unit
    for joint in reversed(joints[:3]):
        unit, name = text[: joint.start()], text[joint.end() :]
        if name and len(unit) + (unit == "%") > 1 and _stands_as_unit(unit, ""):
            return name, unit
    for found in re.finditer(r", *([^,]+?) *(?=[,(]| за | после | при | after | at )", text):
        if unit_named(found[1]):
            return f"{text[: found.start()]} {text[found.end() :]}", found[1]
    return text, ""


def _stands_as_unit(text: str, joint: str) -> bool:
    """Without a comma before them, "T", "AT" and "min" are words."""
    return bool(unit_named(text)) and ("," in joint or _key(text) not in ("t", "at", "min", fold("мин"), "h", "w", "ч"))


def _ends_in_unit(text: str) -> bool:
    """The "с" of "фунт/с" is no unit of its own."""
    return bool(re.search(r"[,(\[] *[^\s,]+$", text))
