"""What is drawn in a plot: bands, contours, regions, series and the names of points."""

from collections.abc import Iterator

import contourpy
import numpy as np

from calculations.arrays import Array
from calculations.charts import Chart, Series
from commissioning.typesetting.characters import ems, number, shortened
from commissioning.typesetting.plots import labels, marks, scales
from commissioning.typesetting.plots.plot import HEIGHT, Plot

_MARKED = ("points", "hollow")
_MOST_LEVELS = 9
_CROWD = 100


def layers(plot: Plot) -> Iterator[str]:
    """From the back to the front."""
    chart, isolines = plot.chart, _isolines(plot)
    points = [(series, plot.points(series.x, series.y)) for series in chart.series]
    marked = np.vstack([np.empty((0, 2)), *(at for series, at in points if series.style in _MARKED)])
    marked = marked[np.isfinite(marked).all(1)]
    yield from _bands(plot)
    yield plot.grid()
    yield from (isoline(line) for _, line in isolines)
    names = [*dict.fromkeys(region.name for region in chart.regions)]
    for n, region in enumerate(chart.regions):
        yield marks.hatched(plot.points(region.x, region.y), names.index(region.name), f"region{n}")
    yield from _levels(plot, isolines, marked)
    yield from (marks.line(plot.bars(s), marks.colour_of(s.family), 0.7) for s in chart.series if s.error)
    yield from (trace(chart, series, at) for series, at in points if series.style not in _MARKED)
    yield plot.frame()
    yield from _band_names(plot)
    yield from (trace(chart, series, at) for series, at in points if series.style in _MARKED)
    yield from _point_names(plot, points, marked)


def trace(chart: Chart, series: Series, points: Array) -> str:
    if series.style in _MARKED:
        return marks.markers(
            points, series.family, 2.25 if len(series.x) < _CROWD else 1, hollow=series.style == "hollow"
        )
    # A line through its family's points is told apart by their marker.
    plain = not series.in_legend and any(s.family == series.family and s.style in _MARKED for s in chart.series)
    return marks.curve(points, series.family, dashed=series.style == "dashed", plain=plain)


def sample(chart: Chart, series: Series, left: float, right: float, y: float) -> str:
    """A series in the legend."""
    points = [((left + right) / 2, y)] if series.style in _MARKED else [(left, y), (right, y)]
    return trace(chart, series, np.array(points))


def isoline(points: Array) -> str:
    return marks.line(points, "#4d4d4d", 0.6)


def _isolines(plot: Plot) -> list[tuple[float, Array]]:
    if not (contours := plot.chart.contours):
        return []
    x, y = plot.across(contours.x), plot.down(contours.y)
    values = np.ma.masked_invalid([plot.shown(contours.axis, row) for row in contours.values])
    if min(len(x), len(y)) < 2 or not values.count() or values.max() <= values.min():
        return []
    low, high = float(values.min()), float(values.max())
    if contours.axis.log:
        levels = [level for level, label in scales.by_decades(low, high).items() if label]
    else:
        levels = scales.multiples(scales.round_step(high - low, _MOST_LEVELS), low, high)
    surface = contourpy.contour_generator(x, y, values, line_type="Separate")
    return [(level, np.asarray(line)) for level in levels for line in surface.lines(level)]


def _levels(plot: Plot, isolines: list[tuple[float, Array]], taken: Array) -> Iterator[str]:
    for level, line in isolines:
        if (at := labels.clearest(line, taken, plot.size)) is not None:
            taken = np.vstack([taken, at])
            yield marks.words(at[0], at[1], number(float(f"{level:.10g}")), size=marks.SMALL, backed=True)


def _bands(plot: Plot) -> Iterator[str]:
    for n, band in enumerate(plot.chart.bands):
        start, end = plot.across([band.start, band.end])
        if start == end:
            yield marks.line([(start, 0), (start, HEIGHT)], "#333", 0.8, (6, 2, 1, 2))
        elif np.isfinite(start + end):
            yield marks.area(marks.corners(start, 0, end, HEIGHT), ("#ededed", "#dbdbdb")[n % 2], "#999")


def _band_names(plot: Plot) -> Iterator[str]:
    """One that is wider than its band runs up the page."""
    for band in plot.chart.bands:
        (start, end), name = plot.across([band.start, band.end]), shortened(band.name, 40)
        length = ems(name) * marks.SMALL
        up = len(name) > 3 and length > abs(end - start)
        if np.isfinite(start + end):
            y = 4 + (length if up else marks.SMALL) / 2
            yield marks.words((start + end) / 2, y, name, size=marks.SMALL, up=up, backed=True)


def _point_names(plot: Plot, points: list[tuple[Series, Array]], marked: Array) -> Iterator[str]:
    """A run that has a point in several series is named once."""
    named: dict[tuple[str, float], Array] = {}
    for series, at in points:
        for point, label in zip(at, series.labels or [], strict=False):
            if label and np.isfinite(point).all():
                named.setdefault((shortened(label, 30), point[0]), point)
    if not named:
        return
    lines = [plot.bars(series) if series.style in _MARKED else at for series, at in points]
    uprights = plot.across([band.start for band in plot.chart.bands if band.start == band.end])
    lines += [np.array([(x, 0), (x, HEIGHT)]) for x in uprights]
    names, ink = [name for name, _ in named], np.vstack([labels.along(line) for line in lines])
    for name, (x, y) in zip(
        names, labels.centres(names, np.array([*named.values()]), marked, ink, plot.size), strict=True
    ):
        yield marks.words(x, y, name, size=marks.SMALL)
