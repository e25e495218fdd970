"""Inside array calculations NaN marks a missing value; it becomes None before it leaves them."""

import math
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
MISSING: Array = np.asarray(np.nan)
MISSING.flags.writeable = False


def as_array(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def first_known(*candidates: ArrayLike) -> Array:
    """Element by element, the first candidate that is not missing."""
    return reduce(lambda a, b: np.where(np.isnan(a), b, a), map(as_array, candidates))


def or_none(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


class Columns(dict[str, Array]):
    """Arrays by address. An absent column reads as missing."""

    def __missing__(self, key: str) -> Array:
        return MISSING


class Row(dict[str, float]):
    """One element of each of the columns."""

    def __missing__(self, key: str) -> float:
        return math.nan

    def has(self, *keys: str) -> bool:
        return all(math.isfinite(self[key]) for key in keys)


def rows_of(columns: Columns, count: int) -> list[Row]:
    """A column that holds one value gives it to every row."""
    table = np.empty((len(columns), count))
    for line, values in zip(table, columns.values(), strict=True):
        line[:] = values
    return [Row(zip(columns, values, strict=True)) for values in table.T.tolist()]
