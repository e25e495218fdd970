"""Built-in fuels. Those not `confirmed` are customary figures with no source at hand."""

from dataclasses import dataclass
from typing import Any

from calculations.text import Text


@dataclass(frozen=True)
class LibraryFuel:
    key: str
    name: Text
    confirmed: bool
    data: dict[str, Any]


def _gas(key: str, en: str, ru: str, confirmed: bool, *shares: float) -> LibraryFuel:
    parts = zip(("CH4", "C2H6", "C3H8", "C4H10", "C5H12", "N2", "CO2", "H2S"), shares, strict=False)
    return LibraryFuel(key, Text(en, ru), confirmed, {"kind": "gas", "composition_pct": {k: v for k, v in parts if v}})


def _by_mass(kind: str, key: str, en: str, ru: str, confirmed: bool, lhv_kj: float, *shares: float) -> LibraryFuel:
    composition = {k: v for k, v in zip("WASCHNO", shares, strict=True) if v}
    return LibraryFuel(key, Text(en, ru), confirmed, {"kind": kind, "composition_pct": composition, "lhv_kj": lhv_kj})


# fmt: off
_GASES: list[tuple[Any, ...]] = [
    ("urengoy-uzhgorod", "Natural gas, Urengoy–Uzhgorod", "Природный газ, Уренгой–Ужгород", True,
     98.9, 0.12, 0.011, 0.01, 0, 0.9, 0.06),
    ("bukhara-ural", "Natural gas, Bukhara–Ural", "Природный газ, Бухара–Урал", False,
     94.9, 3.2, 0.4, 0.1, 0.1, 0.9, 0.4),
    ("central-asia-centre", "Natural gas, Central Asia–Centre", "Природный газ, Средняя Азия–Центр", False,
     93.8, 3.6, 0.7, 0.2, 0.4, 0.7, 0.6),
    ("saratov-moscow", "Natural gas, Saratov–Moscow", "Природный газ, Саратов–Москва", False,
     84.5, 3.8, 1.9, 0.9, 0.3, 7.8, 0.8),
    ("bryansk-moscow", "Natural gas, Bryansk–Moscow", "Природный газ, Брянск–Москва", False,
     92.8, 3.9, 1.1, 0.4, 0.1, 1.6, 0.1),
    ("stavropol-moscow", "Natural gas, Stavropol–Moscow I", "Природный газ, Ставрополь–Москва I", False,
     93.8, 2.0, 0.8, 0.3, 0.1, 2.6, 0.4),
    ("shebelinka-moscow", "Natural gas, Shebelinka–Moscow", "Природный газ, Шебелинка–Москва", False,
     94.1, 3.1, 0.6, 0.2, 0.8, 1.2),
    ("tuymazy-ufa", "Associated gas, Tuymazy–Ufa", "Попутный газ, Туймазы–Уфа", False,
     50.0, 22.0, 9.8, 1.2, 0.4, 16.6),
    ("kamenny-log-perm", "Associated gas, Kamenny Log–Perm", "Попутный газ, Каменный Лог–Пермь", False,
     38.7, 22.6, 10.7, 2.7, 0.7, 23.8, 0, 0.8),
    ("methane", "Methane", "Метан", True, 100),
    ("propane", "Propane", "Пропан", True, 0, 0, 100),
    ("butane", "Butane", "Бутан", True, 0, 0, 0, 100),
    ("lpg", "LPG, propane and butane 50/50", "СУГ, пропан-бутан 50/50", True, 0, 0, 50, 50),
]
# Net heating value, then W, A, S, C, H, N, O. For liquids O includes nitrogen.
_LIQUIDS = [
    ("diesel", "Diesel", "Дизельное топливо", False, 42620, 0, 0.01, 0.3, 86.3, 13.3, 0, 0.09),
    ("mazut-low-sulphur", "Mazut, low sulphur", "Мазут малосернистый", False, 40280, 3, 0.05, 0.3, 84.65, 11.7, 0, 0.3),
    ("mazut-sulphurous", "Mazut, sulphurous", "Мазут сернистый", False, 39730, 3, 0.1, 1.4, 83.8, 11.2, 0, 0.5),
    ("mazut-100", "Mazut 100, high sulphur", "Мазут 100 высокосернистый", False,
     38770, 3, 0.1, 2.8, 83.0, 10.4, 0, 0.7),
    ("mazut-40", "Mazut 40, high sulphur", "Мазут 40 высокосернистый", True,
     39480, 2, 0.15, 2.45, 83.66, 10.96, 0, 0.78),
]
_SOLIDS = [
    ("kuznetsk-d", "Kuznetsk coal D", "Уголь кузнецкий Д", True, 21900, 11.5, 15.9, 0.4, 56.4, 4.0, 1.9, 9.9),
    ("kuznetsk-g", "Kuznetsk coal G", "Уголь кузнецкий Г", True, 23570, 8.5, 16.9, 0.4, 60.1, 4.2, 2.0, 7.9),
    ("kuznetsk-2ss", "Kuznetsk coal 2SS", "Уголь кузнецкий 2СС", True, 25330, 8.5, 16.5, 0.4, 66.0, 3.5, 1.6, 3.5),
    ("karaganda-k", "Karaganda coal K", "Уголь карагандинский К", True, 18130, 9, 34.6, 0.7, 46.8, 2.9, 0.8, 5.2),
    ("ekibastuz-ss", "Ekibastuz coal SS", "Уголь экибастузский СС", True, 17380, 6.5, 36.9, 0.7, 44.8, 3.0, 0.8, 7.3),
    ("cheremkhovo-d", "Cheremkhovo coal D", "Уголь черемховский Д", True, 16410, 15, 29.8, 0.9, 42.5, 3.1, 0.6, 8.1),
    ("irsha-borodino-2b", "Irsha-Borodino brown coal 2B", "Уголь ирша-бородинский 2Б", True,
     15280, 33, 7.4, 0.2, 42.6, 3.0, 0.6, 13.2),
    ("nazarovo-2b", "Nazarovo brown coal 2B", "Уголь назаровский 2Б", True, 12850, 39, 7.9, 0.4, 37.2, 2.5, 0.5, 12.5),
    ("berezovsky-2b", "Berezovsky brown coal 2B", "Уголь берёзовский 2Б", True,
     15660, 33, 4.7, 0.2, 44.2, 3.1, 0.4, 14.4),
    ("pereyaslovsky-3b", "Pereyaslovsky brown coal 3B", "Уголь переясловский 3Б", True,
     18440, 28.6, 5.1, 0.2, 49.4, 3.4, 0.7, 12.6),
    ("azeysky-3b", "Azeysky brown coal 3B", "Уголь азейский 3Б", True, 15670, 25.8, 16.3, 0.3, 42.7, 3.2, 0.9, 10.7),
    ("tulun-3b", "Tulun brown coal 3B", "Уголь тулунский 3Б", True, 15000, 25.6, 18.6, 0.4, 40.7, 3.1, 0.7, 10.9),
    ("mugunsky-3b", "Mugunsky brown coal 3B", "Уголь мугунский 3Б", True, 16090, 24.9, 16.5, 0.3, 43.1, 3.5, 0.9, 10.8),
    ("milled-peat", "Milled peat", "Торф фрезерный", False, 8120, 50, 6.3, 0.1, 24.7, 2.6, 1.1, 15.2),
    ("firewood", "Firewood", "Дрова", False, 10220, 40, 0.6, 0, 30.3, 3.6, 0.4, 25.1),
]
# fmt: on

LIBRARY = {
    fuel.key: fuel
    for fuel in (
        *(_gas(*row) for row in _GASES),
        *(_by_mass("liquid", *row) for row in _LIQUIDS),
        *(_by_mass("solid", *row) for row in _SOLIDS),
    )
}
