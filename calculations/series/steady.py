"""Proposes the steady windows of a log."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from calculations.series.series import Series, seconds, usual_step
from calculations.series.tolerances import Steadiness
from calculations.series.windows import Window, judged, no_flame, step_means, step_numbers, window

_PAUSE_STEPS = 5
_PAUSE_S = 120.0
_FEWEST_READINGS = 3
# A window's edges are cut back until every channel is this near its mean, as a share of the allowed departure.
_SETTLED = 0.5


@dataclass(frozen=True)
class _Steps:
    """The series averaged over short steps. Arrays of two dimensions are step × channel."""

    means: np.ndarray
    counts: np.ndarray
    start_s: np.ndarray
    end_s: np.ndarray
    floors: np.ndarray
    rule: Steadiness

    def band(self, mean: np.ndarray) -> np.ndarray:
        return np.maximum(np.abs(mean) * max(self.rule.share_pct / 100, 1e-9), self.floors)

    def too_far(self, these: np.ndarray, those: np.ndarray) -> np.ndarray:
        """Whether each pair of steps differs by more than any one window could hold."""
        a, b = self.means[these], self.means[those]
        return (np.abs(a - b) > 2 * self.band(np.fmax(np.abs(a), np.abs(b)))).any(axis=1)

    def long_enough(self, first: int, stop: int) -> bool:
        return stop - first >= _FEWEST_READINGS and self.end_s[stop - 1] - self.start_s[first] >= self.rule.shortest_s

    def steady_lengths(self, part: slice, backwards: bool = False) -> np.ndarray:
        """For each length, whether that many steps from the start (or the end) of `part` are steady."""
        means, counts = (a[part][:: -1 if backwards else 1] for a in (self.means, self.counts))
        mean = np.cumsum(np.nan_to_num(means) * counts, axis=0) / np.cumsum(counts, axis=0).clip(1)
        departure = np.fmax(np.fmax.accumulate(means) - mean, mean - np.fmin.accumulate(means))
        return ~(departure > self.band(mean)).any(axis=1)


def steady_windows(
    series: Series, rule: Steadiness | None = None, channels: Iterable[str] | None = None
) -> list[Window]:
    """Windows in order of time, in which every judged channel stays near its mean.

    Fresh air, a stopped burner and pauses in the log end a window; start-up and recovery fail the test themselves.
    `channels` limits the judging to those addresses; the statistics cover every channel.
    """
    rule = rule or Steadiness()
    chosen = set(series.channels if channels is None else channels)
    deciding = [address for address in judged(series) if address in chosen]
    if not deciding or len(series) < _FEWEST_READINGS:
        return []
    elapsed = seconds(series.times, series.times[0])
    numbers = step_numbers(elapsed, rule)
    edges = np.searchsorted(numbers, np.arange(numbers[-1] + 2))
    steps = _Steps(
        np.column_stack([step_means(numbers, series.channels[address]) for address in deciding]),
        np.column_stack([np.bincount(numbers, ~np.isnan(series.channels[address])) for address in deciding]),
        elapsed[edges[:-1]],
        elapsed[edges[1:] - 1],
        np.array([rule.floor(address) for address in deciding]),
        rule,
    )
    airy = np.bincount(numbers, no_flame(series, rule))
    usable = (airy == 0) & (steps.counts.sum(axis=1) > 0)
    pause = max(_PAUSE_S, _PAUSE_STEPS * usual_step(elapsed))
    return [
        window(series, series.times[edges[first]], series.times[edges[stop] - 1], rule)
        for stretch in _stretches(steps, np.flatnonzero(usable), airy, pause)
        for first, stop in _windows_in(steps, *stretch)
    ]


def _stretches(steps: _Steps, usable: np.ndarray, airy: np.ndarray, pause_s: float) -> Iterator[tuple[int, int]]:
    """Unbroken stretches of flame, cut too where a channel jumps further than any one window could hold."""
    before, after = usable[:-1], usable[1:]
    air_so_far = np.cumsum(airy)
    jumps = steps.too_far(before, after)
    cuts = jumps | (air_so_far[after] > air_so_far[before]) | (steps.start_s[after] - steps.end_s[before] > pause_s)
    for part in np.split(usable, np.flatnonzero(cuts) + 1):
        if len(part) and steps.long_enough(part[0], part[-1] + 1):
            yield int(part[0]), int(part[-1]) + 1


def _windows_in(steps: _Steps, first: int, stop: int) -> list[tuple[int, int]]:
    """Grown backwards from the end, since a regime is at its steadiest just before the next change."""
    found = []
    may_end = _may_end(steps, first, stop)
    while steps.long_enough(first, stop):
        if not may_end[stop - 1 - first]:
            stop -= 1
            continue
        start, end = _settled(steps, stop - _reach(steps, first, stop), stop)
        if steps.long_enough(start, end):
            # Without the unsettled end, the window may reach further back.
            start, end = _settled(steps, end - _reach(steps, first, end), end)
        if steps.long_enough(start, end) and steps.steady_lengths(slice(start, end))[-1]:
            found.append((start, end))
            stop = start
        else:
            stop -= 1
    return _merged(steps, found[::-1])


def _may_end(steps: _Steps, first: int, stop: int) -> np.ndarray:
    """A quick sieve: no window ends at a step that is far from the one a shortest window earlier."""
    earlier = np.searchsorted(steps.start_s, steps.end_s[first:stop] - steps.rule.shortest_s, "right") - 1
    return ~steps.too_far(np.arange(first, stop), earlier.clip(first))


def _reach(steps: _Steps, first: int, stop: int) -> int:
    """How many steps before `stop` are steady."""
    span = 64
    while True:
        steady = steps.steady_lengths(slice(max(first, stop - span), stop), backwards=True)
        longest = len(steady) - int(steady[::-1].argmax())
        if longest * 2 <= len(steady) or stop - span <= first:
            return longest
        span *= 4


def _settled(steps: _Steps, first: int, stop: int) -> tuple[int, int]:
    if not steps.long_enough(first, stop):
        return first, stop
    means, counts = steps.means[first:stop], steps.counts[first:stop]
    mean = (np.nan_to_num(means) * counts).sum(axis=0) / counts.sum(axis=0).clip(1)
    near = np.flatnonzero(~(np.abs(means - mean) > _SETTLED * steps.band(mean)).any(axis=1))
    return (first + int(near[0]), first + int(near[-1]) + 1) if len(near) else (first, stop)


def _merged(steps: _Steps, found: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Neighbours that are steady together are one window."""
    merged: list[tuple[int, int]] = []
    for first, stop in found:
        if merged and steps.steady_lengths(slice(merged[-1][0], stop))[-1]:
            merged[-1] = merged[-1][0], stop
        else:
            merged.append((first, stop))
    return merged
