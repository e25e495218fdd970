"""The CO edge of one load: the excess air below which CO rises. It is only ever found between two runs."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from calculations.arrays import Array
from calculations.text import Text

Status = Literal["found", "not_reached", "all_dirty", "no_co"]
STATUSES: dict[Status, Text] = {
    "found": Text("Found", "Найдена"),
    "not_reached": Text("Not reached", "Не достигнута"),
    "all_dirty": Text("CO in every run", "Недожог во всех опытах"),
    "no_co": Text("CO was not measured", "CO не измерен"),
}

# A reading of 0 only means "below what the analyser resolves"; its logarithm would put the edge too low.
_FLOOR = 0.1


@dataclass(frozen=True)
class Edge:
    """`lowest_clean` to `highest_clean` is the tested stretch with no run over the threshold."""

    alpha: float | None = None
    highest_dirty: float | None = None
    lowest_clean: float | None = None
    highest_clean: float | None = None
    rises_with_air: bool = False
    erratic: bool = False


def log_co(co: Array, threshold: float) -> Array:
    return np.log(np.fmax(co, _FLOOR * threshold))


def find_edge(alpha: Array, co: Array, threshold: float) -> Edge:
    """ln CO is taken as straight between the two runs. If CO crosses more than once, the highest crossing counts."""
    order = np.lexsort((co, alpha))
    alpha, co = alpha[order], co[order]
    clean = np.flatnonzero(co <= threshold)
    if not clean.size:
        return Edge()
    top, rises = float(alpha[clean[-1]]), bool(clean[-1] < len(co) - 1)
    dirty = np.flatnonzero(co[: clean[-1]] > threshold)
    if not dirty.size:
        return Edge(lowest_clean=float(alpha[0]), highest_clean=top, rises_with_air=rises)
    pair = [dirty[-1] + 1, dirty[-1]]
    return Edge(
        alpha=float(np.interp(np.log(threshold), log_co(co[pair], threshold), alpha[pair])),
        highest_dirty=float(alpha[pair[1]]),
        lowest_clean=float(alpha[pair[0]]),
        highest_clean=top,
        rises_with_air=rises,
        erratic=bool(clean[0] < dirty[-1]),
    )


def between(x: float, xs: Array, ys: Array) -> float:
    """Straight-line interpolation over the known pairs; missing outside them."""
    known = np.isfinite(xs * ys)
    if not known.any():
        return np.nan
    order = np.argsort(xs[known])
    return float(np.interp(x, xs[known][order], ys[known][order], left=np.nan, right=np.nan))
