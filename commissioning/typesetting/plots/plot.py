"""A chart's plot: its frame, grid and captions, and the place of each value in it."""

import textwrap
from collections.abc import Sequence
from itertools import chain

import numpy as np

from calculations.arrays import Array
from calculations.charts import Axis, Chart, Region, Series
from calculations.quantities import UnitSystem
from commissioning.typesetting.characters import ems, printable, shortened
from commissioning.typesetting.plots import marks
from commissioning.typesetting.plots.scales import Scale

WIDTH, HEIGHT = 460, 205
_TICK, _RIGHT, _CAPTION_LINE = 2.5, 14, 11


class Plot:
    """Its top left corner is the origin, and lies `left` from the picture's edge. Words take `below` under it."""

    def __init__(self, chart: Chart, units: UnitSystem) -> None:
        self.chart, self.units = chart, units
        x_edges, y_edges = (chart.contours.x, chart.contours.y) if chart.contours else ([], [])
        drawn: list[Series | Region] = [*chart.series, *chart.regions]
        xs = [*chain(*(part.x for part in drawn), *((band.start, band.end) for band in chart.bands))]
        ys = [*chain(*(part.y for part in drawn))]
        bars = [self._bar_ends(series).ravel() for series in chart.series]
        self.x = self._scale(chart.x, [self.shown(chart.x, xs)], 0.05, x_edges)
        self.y = self._scale(chart.y, [self.shown(chart.y, ys), *bars], 0.09, y_edges)
        counted = not chart.x.quantity and all(x.is_integer() for x in xs)
        self._names = {n: [*map(printable, name)] for n, name in chart.x.named_ticks().items() if self.x.holds(n)}
        self._x_ticks = {} if self._names else self.x.ticks(whole=counted)
        self._y_ticks = self.y.ticks()
        self._figures = marks.SIZE * max(map(ems, self._y_ticks.values()), default=0) + 9
        self._caption = textwrap.wrap(printable(chart.y.caption(units)), 42, max_lines=3, placeholder="…")
        self.left = self._figures + _CAPTION_LINE * len(self._caption) + 3
        self.width = max(WIDTH - self.left - _RIGHT, 100)
        self.size = (self.width, HEIGHT)
        longest = marks.SMALL * max((ems(line) for name in self._names.values() for line in name), default=0)
        self._upright = bool((np.diff(self.across(list(self._names))) < longest + 3).any())
        under = longest if self._upright else _CAPTION_LINE * max(map(len, self._names.values()), default=1)
        self.below = under + 11 + 12 * bool(chart.x.caption(units))

    def shown(self, axis: Axis, values: Sequence[float | None]) -> Array:
        """In the reader's units. What a log axis cannot show is missing."""
        shown = np.array(axis.shown(values, self.units), dtype=float)
        return np.where(np.isfinite(shown) & ((shown > 0) | (not axis.log)), shown, np.nan)

    def _scale(self, axis: Axis, values: list[Array], margin: float, grid: Sequence[float]) -> Scale:
        edges = self.shown(axis, grid)
        return Scale.around(np.concatenate([*values, edges]), axis.log, margin, edges.tolist())

    def across(self, values: Sequence[float]) -> Array:
        return self.x.shares(self.shown(self.chart.x, values)) * self.width

    def down(self, values: Sequence[float | None]) -> Array:
        return (1 - self.y.shares(self.shown(self.chart.y, values))) * HEIGHT

    def points(self, x: Sequence[float], y: Sequence[float | None]) -> Array:
        return np.column_stack([self.across(x), self.down(y)])

    def _bar_ends(self, series: Series) -> Array:
        """Rows of the lower and the upper. On a log axis, a bar that would reach zero has no lower half."""
        if not series.error:
            return np.empty((0, 2))
        y = self.shown(self.chart.y, series.y)
        error = np.abs(np.array(self.chart.y.shown(series.error, self.units, spread=True), dtype=float))
        return np.column_stack([np.where(self.chart.y.log & (y <= error), y, y - error), y + error])

    def bars(self, series: Series) -> Array:
        """Its error bars with their caps, as one broken line."""
        strokes: list[tuple[float, float]] = []
        for x, ends in zip(self.across(series.x), (1 - self.y.shares(self._bar_ends(series))) * HEIGHT, strict=False):
            strokes += [(x, ends[0]), (x, ends[1]), marks.GAP]
            strokes += [point for y in ends for point in ((x - 2, y), (x + 2, y), marks.GAP)]
        return np.array(strokes).reshape(-1, 2)

    def grid(self) -> str:
        """With the ticks, their figures and the captions."""
        grid: list[tuple[float, float]] = []
        ticks: list[tuple[float, float]] = []
        words = [marks.words(self.width / 2, HEIGHT + self.below - 10, shortened(self.chart.x.caption(self.units), 90))]
        for tick, label in self._x_ticks.items():
            x = float(self.x.shares(tick)) * self.width
            ticks += [(x, HEIGHT), (x, HEIGHT + _TICK), marks.GAP]
            if label:
                grid += [(x, 0), (x, HEIGHT), marks.GAP]
                words.append(marks.words(x, HEIGHT + 9, label))
        for x, name in zip(self.across(list(self._names)), self._names.values(), strict=True):
            ticks += [(x, HEIGHT), (x, HEIGHT + _TICK), marks.GAP]
            grid += [(x, 0), (x, HEIGHT), marks.GAP]
            words += self._category(x, name)
        for tick, label in self._y_ticks.items():
            y = (1 - float(self.y.shares(tick))) * HEIGHT
            ticks += [(0, y), (-_TICK, y), marks.GAP]
            if label:
                grid += [(0, y), (self.width, y), marks.GAP]
                words.append(marks.words(-2 * _TICK, y, label, "end"))
        for n, line in enumerate(reversed(self._caption)):
            words.append(marks.words(-self._figures - _CAPTION_LINE * (n + 0.5), HEIGHT / 2, line, up=True))
        return marks.line(grid, "#d1d1d1", 0.4) + marks.line(ticks, "black", 0.6) + "".join(words)

    def _category(self, x: float, lines: list[str]) -> list[str]:
        """Names that would not fit side by side run up the page."""
        size = marks.SMALL
        if self._upright:
            first = x - size * (len(lines) - 1) / 2
            return [marks.words(first + size * n, HEIGHT + 5, s, "end", size, up=True) for n, s in enumerate(lines)]
        return [marks.words(x, HEIGHT + 9 + _CAPTION_LINE * n, s, size=size) for n, s in enumerate(lines)]

    def frame(self) -> str:
        return marks.area(marks.corners(0, 0, *self.size), "none", "black", 0.7)
