"""Channels on one clock."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Series:
    """`times` is datetime64, in order. `channels` are by address, in stored units, with NaN for no value."""

    times: np.ndarray
    channels: Mapping[str, np.ndarray]

    def __post_init__(self) -> None:
        if any(len(values) != len(self.times) for values in self.channels.values()):
            raise ValueError("Every channel needs one value for each time")
        if np.isnat(self.times).any() or (self.times[1:] < self.times[:-1]).any():
            raise ValueError("Times must be known and in order")

    def __len__(self) -> int:
        return len(self.times)

    def rows(self, start: np.datetime64 | None, end: np.datetime64 | None) -> slice:
        """The rows from `start` to `end`, both included."""
        first = 0 if start is None else int(np.searchsorted(self.times, start, "left"))
        stop = len(self) if end is None else int(np.searchsorted(self.times, end, "right"))
        return slice(first, max(first, stop))

    def shifted(self, offset_s: float) -> "Series":
        """The same readings with `offset_s` added to their clock."""
        return Series(self.times + np.timedelta64(round(offset_s * 1000), "ms"), self.channels)


def seconds(times: np.ndarray, origin: np.datetime64) -> np.ndarray:
    return (times - origin) / np.timedelta64(1, "s")


def usual_step(elapsed: np.ndarray) -> float:
    """The median interval between distinct times; 0 if there are fewer than two."""
    steps = np.diff(elapsed)
    return float(np.median(steps[steps > 0])) if (steps > 0).any() else 0.0
