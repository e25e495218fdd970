"""Furnaces of common boilers, to be checked against the boiler's drawings.

From a monograph on modernising small boilers (Penza State University of Architecture and Construction).
"""

import re

# Length along the flame, width and height, m.
FURNACES = {
    "Е-1,0-0,9": (1.25, 1.042, 1.32),
    "Е-1,0-1,4": (1.72, 1.075, 1.47),
    "ДЕ-4-14ГМ": (1.93, 1.77, 2.4),
    "ДЕ-6,5-14ГМ": (2.7, 1.77, 2.4),
    "ДЕ-10-14ГМ": (4.13, 1.77, 2.4),
    "ДЕ-16-14ГМ": (5.42, 1.77, 2.4),
    "ДЕ-25-14ГМ": (6.96, 1.77, 2.4),
    "ДКВР-2,5-13ГМ": (1.6, 2.05, 3.25),
    "ДКВР-4-13ГМ": (2.165, 2.05, 3.25),
    "ДКВР-6,5-13ГМ": (2.4, 2.68, 3.25),
    "ДКВР-10-13ГМ": (2.65, 2.68, 5.2),
    "ДКВР-20-13ГМ": (3.6, 2.68, 5.2),
}


def plain_name(model: str) -> str:
    return re.sub(r"[\s/-]+", "-", model.upper().replace(".", ",").strip()).removesuffix("ГМ").rstrip("-")


def furnace_of(model: str) -> str | None:
    """The catalogue's name for a boiler's type, however its separators are typed."""
    return next((name for name in FURNACES if plain_name(name) == plain_name(model)), None)
