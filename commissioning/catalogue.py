"""The built-in catalogue of boiler types, to be checked against each boiler's passport.

Figures are from a monograph on modernising small boilers (Penza State University of Architecture and Construction)
and a thesis on the ВВ-400 (Almaty University of Power Engineering and Telecommunications).
"""

from dataclasses import dataclass, replace

from calculations.balance.setup import Boiler
from calculations.plant.burner.furnaces import plain_name
from calculations.quantities.units import KW_PER_GCAL_H


@dataclass(frozen=True)
class BoilerType:
    """A sectional boiler comes in sizes from `least_kw` to `most_kw`, and has no single `nominal_kw`."""

    model: str
    kind: str
    nominal_kw: float | None = None
    nominal_steam_t_h: float | None = None
    least_kw: float | None = None
    most_kw: float | None = None
    efficiency_pct: float | None = None
    cast_iron: bool = False

    @property
    def passport(self) -> dict[str, object]:
        """What the catalogue knows of a boiler's data."""
        known = {name: getattr(self, name) for name in Boiler.model_fields if hasattr(self, name)}
        return {name: value for name, value in known.items() if value is not None}


def _kw(gcal_h: float) -> float:
    return round(gcal_h * KW_PER_GCAL_H, 3)


def _steam(model: str, steam_t_h: float, kw: float | None, efficiency_pct: float | None = None) -> BoilerType:
    return BoilerType(model, "steam", kw, steam_t_h, efficiency_pct=efficiency_pct)


def _water(model: str, kw: float, efficiency_pct: float | None = None) -> BoilerType:
    return BoilerType(model, "hot_water", kw, efficiency_pct=efficiency_pct)


def _sectional(model: str, least_gcal_h: float, most_gcal_h: float, cast_iron: bool = True) -> BoilerType:
    sizes = (_kw(least_gcal_h), _kw(most_gcal_h))
    return BoilerType(model, "hot_water", None, None, *sizes, efficiency_pct=85, cast_iron=cast_iron)


# The monograph prints two outputs for ДЕ boilers. These are from its table of furnaces: the others exceed
# what the steam ratings allow.
_TYPES = [
    _steam("ДЕ-4-14ГМ", 4, 2600),
    _steam("ДЕ-6,5-14ГМ", 6.5, 4425, 91.2),
    _steam("ДЕ-10-14ГМ", 10, 6500, 92.1),
    _steam("ДЕ-16-14ГМ", 16, 10400, 91.9),
    _steam("ДЕ-25-14ГМ", 25, 16250),
    _steam("ДКВР-2,5-13", 2.5, _kw(1.6), 90.0),
    _steam("ДКВР-4-13", 4, _kw(2.56), 90.8),
    _steam("ДКВР-6,5-13", 6.5, _kw(4.16), 91.8),
    _steam("ДКВР-10-13", 10, _kw(6.4), 91.8),
    _steam("ДКВР-20-13", 20, _kw(12.8), 90.6),
    _steam("Е-1-9Г", 1, _kw(0.64), 86),
    _steam("Е-1,0-0,9", 1, 650),
    _steam("Е-1,0-1,4", 1, 650),
    _steam("МЗК-7АГ-1", 1, _kw(0.64), 86),
    _steam("МЗК-8АГ", 0.4, _kw(0.256), 86),
    _steam("ТМЗ-0,4-9", 0.4, _kw(0.256), 86),
    _steam("КПА-500Г", 0.4, _kw(0.256), 80),
    _steam("КПАж-6,5", 6.5, None, 89),
    BoilerType("Шухова-Берлина", "steam", _kw(4.3), efficiency_pct=80),
    _water("КВГ-6,5", _kw(6.5), 92.2),
    _water("КВГМ-10", _kw(10), 92.0),
    _water("ТВГ-4р", _kw(4.3), 90.5),
    _water("ТВГ-8", _kw(8.3), 91.5),
    _water("ВВ-400", 400),
    _water("КВа-400", 400),
    _water("КВа-500", 500),
    replace(_water("Факел", _kw(0.86), 85), cast_iron=True),
    _water("ЗИО", _kw(1.26), 80),
    _sectional("Универсал-5", 0.18, 0.51),
    _sectional("Универсал-6М", 0.34, 0.59),
    _sectional("Энергия-3", 0.37, 0.74),
    _sectional("Энергия-5", 0.72, 1.26),
    _sectional("Энергия-6", 0.33, 0.63),
    _sectional("НИИСТУ-5", 0.39, 0.56, cast_iron=False),
]
CATALOGUE = {entry.model: entry for entry in _TYPES}


def type_of(model: str) -> BoilerType | None:
    """However the name's separators and letter case are typed."""
    return next((entry for entry in _TYPES if plain_name(entry.model) == plain_name(model)), None)
