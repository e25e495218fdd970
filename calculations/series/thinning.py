"""Fewer points for a timeline, with no peak and no gap lost."""

import numpy as np

from calculations.series.series import Series, seconds, usual_step

_GAP_STEPS = 10


def thin(values: np.ndarray, most: int = 2000) -> np.ndarray:
    """At most `most` rows, in order: the first, the last, and the lowest and highest of each equal stretch."""
    if most < 4:
        raise ValueError("At least four points are needed")
    count = len(values)
    if count <= most:
        return np.arange(count)
    size = -(-count // ((most - 2) // 2))
    stretches = np.pad(values, (0, -count % size), mode="edge").reshape(-1, size)
    missing = np.isnan(stretches)
    starts = np.arange(len(stretches)) * size
    lowest = starts + np.where(missing, np.inf, stretches).argmin(axis=1)
    highest = starts + np.where(missing, -np.inf, stretches).argmax(axis=1)
    return np.unique(np.concatenate([[0, count - 1], lowest, highest]).clip(max=count - 1))


def timeline(
    series: Series, start: np.datetime64 | None = None, end: np.datetime64 | None = None, most: int = 2000
) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Times and values to draw for each channel. Call it again with `start` and `end` after a zoom.

    Besides its `most` points a channel gets one NaN in each pause of its readings, to break the line there.
    """
    rows = series.rows(start, end)
    times = series.times[rows]
    if not len(times):
        return {address: (times, np.empty(0)) for address in series.channels}
    elapsed = seconds(times, times[0])
    every_pause = _pauses(elapsed)
    drawn = {}
    for address, channel in series.channels.items():
        known = np.flatnonzero(~np.isnan(channel[rows]))
        values = channel[rows][known]
        kept = thin(values, most)
        pauses = every_pause if len(known) == len(times) else _pauses(elapsed[known])
        breaks = np.unique(np.searchsorted(kept, pauses, "right"))
        shown = times[known[kept]]
        drawn[address] = np.insert(shown, breaks, shown[breaks - 1]), np.insert(values[kept], breaks, np.nan)
    return drawn


def _pauses(elapsed: np.ndarray) -> np.ndarray:
    """The rows after which the readings pause."""
    return np.flatnonzero(np.diff(elapsed) > _GAP_STEPS * usual_step(elapsed[:10_000]))
