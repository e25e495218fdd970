"""Where names go in a plot, so that they hide neither each other nor the data. The plot's corner is the origin."""

from collections.abc import Sequence

import numpy as np

from calculations.arrays import Array
from commissioning.typesetting.characters import ems
from commissioning.typesetting.plots.marks import SMALL

# The side of the point, in order of preference: right, centre or left, and above, level or below.
_SIDES = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1), (0, 1), (1, 0), (-1, 0)])
_GAPS = (3.0, 10.0)
_STEP = 2.0


def along(line: Array) -> Array:
    """Close points on a broken line, given as rows of x and y. A missing value leaves a gap."""
    start, end = line[:-1], line[1:]
    lengths = np.nan_to_num(np.hypot(*(end - start).T))
    counts = np.clip(np.ceil(lengths / _STEP), 0, 500).astype(int)
    part = np.repeat(np.arange(len(start)), counts)
    shares = (np.arange(len(part)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[part]
    found: Array = start[part] + shares[:, None] * (end - start)[part]
    return found


def centres(names: Sequence[str], at: Array, markers: Array, ink: Array, size: tuple[float, float]) -> Array:
    """The middle of each name. `at` are the named points; `markers` all points, and `ink` those of the lines."""
    placed, halves = np.empty((0, 2)), np.empty((0, 2))
    for name, point in zip(names, at, strict=True):
        half = np.array([ems(name), 0.8]) * SMALL / 2
        tried = np.concatenate([point + _SIDES * (half + gap + 1.5 * (_SIDES == 0).any(1)[:, None]) for gap in _GAPS])
        outside = ((tried < half) | (tried > size - half)).any(1)
        hidden = 1000 * (outside + _hits(tried, placed, half + halves + 1)) + 100 * _hits(tried, markers, half + 2.5)
        # A name further off is worth a little ink, since it is less clear whose it is.
        further = 6 * (np.arange(len(tried)) >= len(_SIDES))
        best = np.argmin(hidden + further + _hits(tried, ink, half + 0.5))
        placed, halves = np.vstack([placed, tried[best]]), np.vstack([halves, half])
    return placed


def clearest(line: Array, taken: Array, size: tuple[float, float]) -> Array | None:
    """The point of a line that is furthest from the frame and from what is `taken`; None if there is no room."""
    tried = along(line)
    room = np.minimum(tried, size - tried).min(1)
    room = np.minimum(room, np.hypot(*(tried[:, None] - taken).T).min(0, initial=np.inf))
    return tried[room.argmax()] if room.max(initial=0) > SMALL / 2 else None


def _hits(tried: Array, others: Array, reach: Array) -> Array:
    """How many of the others lie within reach of each place."""
    counts: Array = (np.abs(tried[:, None] - others) < reach).all(2).sum(1)
    return counts
