"""Puts an analyser's and a logger's series on one clock."""

from collections.abc import Sequence

import numpy as np

from calculations.series.series import Series, seconds, usual_step

_REACH_STEPS = 1.0
_GRID_POINTS = 20_000
_LEAST_CORRELATION = 0.5


def join(base: Series, other: Series, offset_s: float = 0.0, tolerance_s: float | None = None) -> Series:
    """`base` with the channels of `other`, each at its nearest reading. `offset_s` is added to the clock of `other`.

    A reading further off than `tolerance_s` (by default the channel's own usual step) gives no value: nothing is
    invented across a gap. Where both series have a channel, that of `base` stands.
    """
    channels = dict(base.channels)
    if not len(base):
        return Series(base.times, {address: np.empty(0) for address in (*channels, *other.channels)})
    wanted, given = seconds(base.times, base.times[0]), seconds(other.times, base.times[0]) + offset_s
    for address, values in other.channels.items():
        if address not in channels or np.isnan(channels[address]).all():
            known = ~np.isnan(values)
            channels[address] = _nearest(wanted, given[known], values[known], tolerance_s)
    return Series(base.times, channels)


def merge(parts: Sequence[Series]) -> Series:
    """Logs side by side or one after another, each reading at its own time, so that none is repeated or invented.

    While two hold the same channel, the one that is earlier in `parts` stands.
    """
    if len(parts) == 1:
        return parts[0]
    times = np.concatenate([np.empty(0, "M8[ms]"), *(part.times for part in parts)])
    order = np.argsort(times, kind="stable")
    channels = {}
    for address in dict.fromkeys(address for part in parts for address in part.channels):
        pieces, covered = [], list[tuple[np.datetime64, np.datetime64]]()
        for part in parts:
            values = np.array(part.channels[address]) if address in part.channels else np.full(len(part), np.nan)
            for span in covered:
                values[part.rows(*span)] = np.nan
            covered += _span(part, address)
            pieces.append(values)
        channels[address] = np.concatenate(pieces)[order]
    return Series(times[order], channels)


def overlapping(first: Series, second: Series) -> list[str]:
    """The channels that both hold at the same time."""
    return [
        address
        for address in first.channels
        if address in second.channels
        for span in _span(first, address)
        if not np.isnan(second.channels[address][second.rows(*span)]).all()
    ]


def _span(series: Series, address: str) -> list[tuple[np.datetime64, np.datetime64]]:
    known = np.flatnonzero(~np.isnan(series.channels.get(address, np.empty(0))))
    return [(series.times[known[0]], series.times[known[-1]])] if len(known) else []


def _nearest(wanted: np.ndarray, given: np.ndarray, values: np.ndarray, tolerance_s: float | None) -> np.ndarray:
    if not len(given):
        return np.full(len(wanted), np.nan)
    reach = _REACH_STEPS * usual_step(given) if tolerance_s is None else tolerance_s
    after = np.searchsorted(given, wanted).clip(0, len(given) - 1)
    before = (after - 1).clip(0)
    nearest = np.where(np.abs(given[before] - wanted) <= np.abs(given[after] - wanted), before, after)
    return np.where(np.abs(given[nearest] - wanted) <= reach + 1e-6, values[nearest], np.nan)


def suggest_offset(base: Series, other: Series, address: str, most_s: float = 3600.0) -> float | None:
    """The `offset_s` that best lines up a channel which both series hold; None if its course does not tell."""
    if not len(base) or address not in base.channels or address not in other.channels:
        return None
    courses = []
    for series in (base, other):
        known = ~np.isnan(series.channels[address])
        courses.append((seconds(series.times[known], base.times[0]), series.channels[address][known]))
    if any(len(values) < 10 or not np.ptp(values) or not np.ptp(times) for times, values in courses):
        return None
    step = max(min(usual_step(times) for times, _ in courses), max(np.ptp(t) for t, _ in courses) / _GRID_POINTS)
    a, b = (np.interp(np.arange(times[0], times[-1], step), times, values) for times, values in courses)
    if min(len(a), len(b)) < 10:
        return None
    offsets = courses[0][0][0] - courses[1][0][0] + np.arange(1 - len(b), len(a)) * step
    fit = np.where(np.abs(offsets) <= most_s, _correlations(a - a.mean(), b - b.mean()), -1)
    return float(offsets[fit.argmax()]) if fit.max() >= _LEAST_CORRELATION else None


def _correlations(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Pearson's r over the overlap at every lag; −1 where less than half of the shorter series overlaps."""
    size = len(a) + len(b) - 1

    def sums(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return np.fft.irfft(np.fft.rfft(x, size) * np.fft.rfft(y[::-1], size), size)

    all_a, all_b = np.ones(len(a)), np.ones(len(b))
    count, sum_a, sum_b = np.round(sums(all_a, all_b)), sums(a, all_b), sums(all_a, b)
    spread_a, spread_b = sums(a * a, all_b) - sum_a**2 / count, sums(all_a, b * b) - sum_b**2 / count
    usable = (count * 2 >= min(len(a), len(b))) & (spread_a > 1e-3 * (a @ a)) & (spread_b > 1e-3 * (b @ b))
    return np.where(
        usable, (sums(a, b) - sum_a * sum_b / count) / np.sqrt(np.where(usable, spread_a * spread_b, 1)), -1
    )
