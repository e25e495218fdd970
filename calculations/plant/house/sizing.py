"""How many boilers of what size, and which of them run. Outputs are in t/h for steam and in kW for hot water."""

import math
from dataclasses import dataclass
from itertools import combinations

from calculations.notices import InputError
from calculations.plant.house.case import MOST_BOILERS
from calculations.text import Text


@dataclass(frozen=True)
class Candidate:
    size: float
    count: int
    summer_load: float | None


def candidates(sizes: list[float], winter: float, coldest: float, summer: float) -> list[Candidate]:
    """Of each size, the fewest that carry the design winter, and the coldest month with one of them out."""
    found = []
    for size in sorted(set(sizes)):
        count = max(2, math.ceil(winter / size - 1e-9), math.ceil(coldest / size - 1e-9) + 1)
        if count <= MOST_BOILERS:
            found.append(Candidate(size, count, summer / size / math.ceil(summer / size) if summer else None))
            if count == 2:
                break
    return found


def choose(found: list[Candidate], most_boilers: int, least_load: float, field: str) -> Candidate:
    """Within the number allowed, those that can turn down for summer first, then the least installed output."""
    if not found:
        message = Text(
            "Even twelve boilers of the largest size are too few. Add a larger size.",
            "Даже двенадцати котлов наибольшего типоразмера мало. Добавьте типоразмер крупнее.",
        )
        raise InputError(field, message)
    return min(
        found,
        key=lambda c: (max(0, c.count - most_boilers), (c.summer_load or 1) < least_load, c.size * c.count, c.count),
    )


def running(available: list[float], demand: float) -> list[float]:
    """The fewest boilers that carry the demand, and of those the smallest; all of them if none do."""
    for count in range(len(available) + 1):
        if enough := [chosen for chosen in combinations(available, count) if sum(chosen) >= demand * (1 - 1e-9)]:
            return list(min(enough, key=sum))
    return available
