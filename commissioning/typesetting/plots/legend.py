"""A chart's legend. It lies under the plot, where it hides nothing."""

import math
import textwrap
from collections.abc import Callable
from functools import partial

import numpy as np

from calculations.charts import Chart
from calculations.quantities import UnitSystem
from commissioning.typesetting.characters import ems, printable
from commissioning.typesetting.plots import layers, marks
from commissioning.typesetting.plots.plot import WIDTH

_LINE, _SAMPLE, _SPACE, _BETWEEN = 12.5, 27, 6, 12
_MOST_LETTERS, _MOST_COLUMNS = 78, 4

# Draws from left to right at a height.
Sample = Callable[[float, float, float], str]


def _hatch(kind: int, left: float, right: float, y: float) -> str:
    return marks.hatched(marks.corners(left, y - 3.5, right, y + 3.5), kind, f"sample{kind}")


def _isoline(left: float, right: float, y: float) -> str:
    return layers.isoline(np.array([(left, y), (right, y)]))


def _entries(chart: Chart, units: UnitSystem) -> list[tuple[list[str], Sample]]:
    """Regions of one name share an entry. A lone name that the axis or the caption has already is left out."""
    found: list[tuple[object, Sample]] = [
        (series.name, partial(layers.sample, chart, series)) for series in chart.series if series.in_legend
    ]
    found += [(name, partial(_hatch, n)) for n, name in enumerate(dict.fromkeys(r.name for r in chart.regions))]
    if chart.contours:
        found.append((chart.contours.axis.caption(units), _isoline))
    caption = chart.y.caption(units)
    if len(found) == 1 and str(found[0][0]) in (str(chart.title), caption, caption.rpartition(", ")[0]):
        return []
    wrap = partial(textwrap.wrap, width=_MOST_LETTERS, max_lines=3, placeholder="…")
    return [(wrap(printable(name)) or [""], sample) for name, sample in found]


def legend(chart: Chart, units: UnitSystem, top: float) -> tuple[str, float]:
    """Its SVG and its height, in as many columns as fit."""
    if not (entries := _entries(chart, units)):
        return "", 0
    for count in range(_MOST_COLUMNS, 0, -1):
        rows = math.ceil(len(entries) / count)
        columns = [entries[start : start + rows] for start in range(0, len(entries), rows)]
        longest = [max(ems(line) for lines, _ in column for line in lines) for column in columns]
        widths = [_SAMPLE + _SPACE + length * marks.SIZE + _BETWEEN for length in longest]
        if sum(widths) - _BETWEEN <= WIDTH:
            break
    drawn, left, bottom = [], max((WIDTH - sum(widths) + _BETWEEN) / 2, 0), top
    for column, width in zip(columns, widths, strict=True):
        y = top + _LINE / 2
        for lines, sample in column:
            drawn.append(sample(left, left + _SAMPLE, y))
            for line in lines:
                drawn.append(marks.words(left + _SAMPLE + _SPACE, y, line, "start"))
                y += _LINE
        left, bottom = left + width, max(bottom, y - _LINE / 2)
    return "".join(drawn), bottom - top + 2
