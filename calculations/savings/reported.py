"""Gains reported for modernisation measures on other boilers: for a first estimate only."""

import math
from dataclasses import dataclass
from typing import Literal

from calculations.text import Text

ReportedKey = Literal[
    "o2_trim",
    "short_flame_burner",
    "hearth_burner",
    "radiator_small",
    "radiator_medium",
    "coating",
    "surfaces_universal",
    "surfaces_niistu",
]


@dataclass(frozen=True)
class Reported:
    """`low` to `high` are points of efficiency, or % of the fuel if `of_fuel`. `gcal_h` is the boiler's size.

    `reached_pct` is the efficiency above which the gain is not to be believed.
    """

    name: Text
    low: float
    high: float
    of_fuel: bool = False
    gcal_h: tuple[float, float] = (0, math.inf)
    reached_pct: float | None = None


REPORTED: dict[ReportedKey, Reported] = {
    "o2_trim": Reported(Text("O₂ trim", "Коррекция по O₂"), 0, 3),
    "short_flame_burner": Reported(
        Text("Short-flame burner on a DE or DKVR boiler", "Короткофакельная горелка на котле ДЕ или ДКВР"), 2.5, 3
    ),
    "hearth_burner": Reported(
        Text("Forced-draught hearth burner on a sectional boiler", "Подовая дутьевая горелка на секционном котле"),
        10,
        12,
    ),
    "radiator_small": Reported(
        Text("Secondary radiator, boiler under 1 Gcal/h", "Вторичный излучатель, котёл до 1 Гкал/ч"), 3, 5, True, (0, 1)
    ),
    "radiator_medium": Reported(
        Text("Secondary radiator, boiler of 1–6 Gcal/h", "Вторичный излучатель, котёл 1–6 Гкал/ч"), 1, 3, True, (1, 6)
    ),
    "coating": Reported(Text("Absorbing coating in the furnace", "Поглощающее покрытие в топке"), 1, 1),
    "surfaces_universal": Reported(
        Text("Added surfaces on a Universal-6", "Дополнительные поверхности на котле «Универсал-6»"),
        10.3,
        10.3,
        reached_pct=92.5,
    ),
    "surfaces_niistu": Reported(
        Text("Added surfaces on a NIISTU-5", "Дополнительные поверхности на котле НИИСТУ-5"), 2.4, 2.4, reached_pct=89.4
    ),
}
