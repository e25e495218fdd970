"""Lines, markers, hatches and words as SVG. Each family has its own marker and dashes as well as its colour."""

import math
from collections.abc import Sequence
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array
from commissioning.typesetting.characters import ems

SIZE, SMALL = 10.0, 9.0
GAP = (math.nan, math.nan)
_COLOURS = ("#000000", "#1f4e96", "#a8321e", "#1d6b3a", "#6a3d9a", "#8a5a00", "#555555")
_LINES = ((), (9, 2), (7, 1.5, 1.5, 1.5), (1, 1.2), (14, 2, 1, 2, 1, 2), (13, 2, 4, 2), (3, 1))
_DASHED = ((4, 3), (2, 3), (6, 4), (4, 2, 1, 4), (1, 3), (2, 2, 2, 5), (9, 5))
# Corners, the angle of the first, and the radii that they take in turn.
_MARKERS = (
    (20, 0, (1,)),
    (4, 45, (1.35,)),
    (3, 90, (1.35,)),
    (4, 0, (1.35,)),
    (3, 270, (1.35,)),
    (8, 0, (1.6, 0.55)),
    (8, 45, (1.6, 0.55)),
    (3, 180, (1.35,)),
    (3, 0, (1.35,)),
    (5, 90, (1.2,)),
    (6, 90, (1.2,)),
    (10, 90, (1.5, 0.6)),
)
# The directions of the strokes, in degrees.
_HATCHES = ((45,), (135,), (0,), (45, 135), (90,))
_HATCH_STEP = 6


def colour_of(family: int) -> str:
    return _COLOURS[family % len(_COLOURS)]


def _path(points: ArrayLike) -> str:
    """A missing value leaves a gap."""
    steps, move = [], "M"
    for x, y in np.asarray(points, dtype=float).reshape(-1, 2).tolist():
        if math.isfinite(x + y):
            steps.append(f"{move}{x:.2f} {y:.2f}")
        move = "L" if math.isfinite(x + y) else "M"
    return "".join(steps)


def line(points: ArrayLike, colour: str, width: float, dashes: Sequence[float] = ()) -> str:
    pattern = " ".join(f"{dash * width:.2f}" for dash in dashes) or "none"
    return f'<path d="{_path(points)}" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{pattern}"/>'


def curve(points: ArrayLike, family: int, *, dashed: bool, plain: bool) -> str:
    """A `plain` one leaves it to something else to tell its family."""
    patterns = _DASHED if dashed else _LINES
    return line(points, colour_of(family), 0.9 if dashed else 1.3, patterns[0 if plain else family % len(patterns)])


def markers(points: Array, family: int, radius: float, *, hollow: bool) -> str:
    corners, first, radii = _MARKERS[family % len(_MARKERS)]
    angles = np.radians(first + np.arange(corners) * 360 / corners)
    outline = np.column_stack([np.cos(angles), -np.sin(angles)]) * radius * np.resize(radii, corners)[:, None]
    shapes = "".join(f"{_path(point + outline)}Z" for point in points if np.isfinite(point).all())
    colour = colour_of(family)
    return f'<path d="{shapes}" stroke="{colour}" stroke-width="0.9" fill="{"white" if hollow else colour}"/>'


def corners(left: float, top: float, right: float, bottom: float) -> Array:
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])


def area(outline: Array, fill: str, edge: str = "none", width: float = 0.4, opacity: float = 1) -> str:
    return (
        f'<path d="{_path(outline)}Z" fill="{fill}" fill-opacity="{opacity}" stroke="{edge}" stroke-width="{width}"/>'
    )


def hatched(outline: Array, kind: int, key: str) -> str:
    """It veils what lies under it. `key` is unique in the picture."""
    outline = outline[np.isfinite(outline).all(1)]
    if not len(outline):
        return ""
    strokes = []
    for angle in np.radians(_HATCHES[kind % len(_HATCHES)]):
        along, across = np.array([np.cos(angle), -np.sin(angle)]), np.array([np.sin(angle), np.cos(angle)])
        lengthwise, offsets = outline @ along, outline @ across
        for offset in np.arange(offsets.min() // _HATCH_STEP * _HATCH_STEP, offsets.max(), _HATCH_STEP):
            strokes += [offset * across + end * along for end in (lengthwise.min(), lengthwise.max(), math.nan)]
    clip = f'<clipPath id="{key}"><path d="{_path(outline)}Z"/></clipPath>'
    hatch = f'<g clip-path="url(#{key})">{line(strokes, "#999", 0.4)}</g>'
    return clip + area(outline, "white", "#999", 0.5, opacity=0.5) + hatch


def words(
    x: float, y: float, text: str, anchor: str = "middle", size: float = SIZE, *, up: bool = False, backed: bool = False
) -> str:
    """`y` is the middle of the letters. Words that run `up` are turned about the point; `backed` ones are centred."""
    half = ems(text) * size / 2 + 1
    backing = area(corners(-half, -size / 2, half, size / 2), "white", opacity=0.85) if backed else ""
    look = f'y="{0.3 * size:.2f}" font-size="{size}" text-anchor="{anchor}" fill="black"'
    turn = " rotate(-90)" if up else ""
    return f'<g transform="translate({x:.2f} {y:.2f}){turn}">{backing}<text {look}>{escape(text)}</text></g>'
