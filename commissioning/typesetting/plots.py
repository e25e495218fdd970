"""Charts drawn by matplotlib, to be read in black and white: each family has its own marker and dashes.

No pyplot and no global settings, so threads may draw at once. No text is read as mathtext.
"""

import math
import textwrap
from io import BytesIO
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as DrawnAxis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter
from PIL import Image

from calculations.arrays import Array
from calculations.charts import Axis, Band, Chart, Contours, Series
from calculations.quantities import UnitSystem
from commissioning.typesetting.characters import number, printable

_WIDTH, _PLOT_HEIGHT, _BELOW, _ABOVE, _LEGEND_LINE = 460, 205, 36, 6, 12.5
_SIZE = 8.5
_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False, "fontfamily": "DejaVu Sans", "fontsize": _SIZE}
_BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.85}
_COLOURS = ("#000000", "#1f4e96", "#a8321e", "#1d6b3a", "#6a3d9a", "#8a5a00", "#555555")
_MARKERS = "os^DvPX<>ph*"
_LINES = ((), (9, 2), (7, 1.5, 1.5, 1.5), (1, 1.2), (14, 2, 1, 2, 1, 2), (13, 2, 4, 2), (3, 1))
_DASHED = ((4, 3), (2, 3), (6, 4), (4, 2, 1, 4), (1, 3), (2, 2, 2, 5), (9, 5))
_HATCHES = ("///", "\\\\\\", "...", "xx", "||")
_LEGEND_LETTERS = 78
_DPI = 200


def _legend(chart: Chart, units: UnitSystem) -> tuple[list[str], int]:
    """Its labels, and its number of columns."""
    names: list[object] = [series.name for series in chart.series if series.in_legend]
    names += [*dict.fromkeys(region.name for region in chart.regions)]
    if chart.contours:
        names.append(chart.contours.axis.caption(units))
    labels = [textwrap.fill(printable(name), _LEGEND_LETTERS, max_lines=3, placeholder="…") for name in names]
    longest = max(map(len, labels), default=0)
    return labels, max(1, min(4, len(labels), 84 // (longest + 9)))


def _upright(axis: Axis) -> float:
    """The height that the names of categories take where they do not fit side by side; else 0."""
    named = axis.named_ticks().values()
    longest = 5 * max((len(line) for lines in named for line in lines), default=0)
    return longest if longest * len(named) > 0.75 * _WIDTH else 0


def _below(chart: Chart) -> float:
    return max(_BELOW, _upright(chart.x) + 12 + 12 * bool(chart.x.title))


def size(chart: Chart, units: UnitSystem) -> tuple[float, float]:
    """In points. The legend lies under the plot, where it hides nothing."""
    labels, columns = _legend(chart, units)
    lines = math.ceil(sum(label.count("\n") + 1 for label in labels) / columns)
    return _WIDTH, _ABOVE + _PLOT_HEIGHT + _below(chart) + lines * _LEGEND_LINE + 4 * bool(labels)


def render(chart: Chart, units: UnitSystem, form: Literal["pdf", "png"]) -> bytes:
    """In the current language."""
    figure, file = draw(chart, units), BytesIO()
    if form == "pdf":
        figure.set_facecolor("none")
        FigureCanvasPdf(figure).print_pdf(file, metadata={"CreationDate": None})
    else:
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
        Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").save(file, "PNG", compress_level=2)
    return file.getvalue()


def draw(chart: Chart, units: UnitSystem) -> Figure:
    width, height = size(chart, units)
    figure = Figure((width / 72, height / 72), dpi=_DPI, facecolor="white")
    figure.set_layout_engine("none")
    axes = figure.add_axes((0.1, 1 - (_ABOVE + _PLOT_HEIGHT) / height, 0.8, _PLOT_HEIGHT / height))
    axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear", axisbelow=True)
    drawn = [(series, _series(axes, chart, series, units)) for series in chart.series]
    handles = [handle for series, handle in drawn if series.in_legend]
    handles += _regions(axes, chart, units)
    labels, columns = _legend(chart, units)
    if chart.contours:
        handles.append(_contours(axes, chart, chart.contours, units))
    for index, band in enumerate(chart.bands):
        _band(axes, chart, band, index, units)
    _frame(axes, chart, units)
    if handles:
        top = 1 - (_ABOVE + _PLOT_HEIGHT + _below(chart)) / height
        spacing: dict[str, Any] = {"handlelength": 3.2, "labelspacing": 0.35, "borderaxespad": 0, "columnspacing": 1.5}
        place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, top), "ncols": columns}
        legend = figure.legend(handles, [" "] * len(handles), frameon=False, fontsize=_SIZE, **spacing, **place)
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set(text=label, **_TEXT)
    return figure


def _cut(text: object, letters: int) -> str:
    line = " ".join(printable(text).split())
    return line if len(line) <= letters else line[: letters - 1] + "…"


def _values(axis: Axis, values: Any, units: UnitSystem) -> Array:
    """What a log axis cannot show is missing."""
    shown = np.array(axis.shown(values, units), dtype=float)
    return np.where(np.isfinite(shown) & ((shown > 0) | (not axis.log)), shown, np.nan)


def _series(axes: Axes, chart: Chart, series: Series, units: UnitSystem) -> Artist:
    x, y = _values(chart.x, series.x, units), _values(chart.y, series.y, units)
    colour = _COLOURS[series.family % len(_COLOURS)]
    look: dict[str, Any]
    if series.style in ("points", "hollow"):
        look = {"linestyle": "none", "marker": _MARKERS[series.family % len(_MARKERS)], "zorder": 4}
        look |= {"markersize": 4.5 if len(x) < 100 else 2, "mfc": "white" if series.style == "hollow" else colour}
    else:
        # A line through its family's points is told apart by their marker, and can stay solid.
        marked = any(s.family == series.family and s.style in ("points", "hollow") for s in chart.series)
        patterns = _DASHED if series.style == "dashed" else _LINES
        dashes = patterns[0 if marked and not series.in_legend else series.family % len(patterns)]
        look = {"linestyle": (0, dashes) if dashes else "-", "linewidth": 1.3 if series.style == "line" else 0.9}
    (line,) = axes.plot(x, y, color=colour, **look)
    if series.error:
        error = np.abs(np.array(chart.y.shown(series.error, units, spread=True), dtype=float))
        axes.errorbar(x, y, error, fmt="none", ecolor=colour, elinewidth=0.7, capsize=2, capthick=0.7)
    for at_x, at_y, label in zip(x, y, series.labels or [], strict=False):
        if label and math.isfinite(at_x + at_y):
            text = _cut(label, 30)
            side = -1 if at_x > np.nanmin(x) + 0.8 * (np.nanmax(x) - np.nanmin(x)) else 1
            style: dict[str, Any] = _TEXT | {"fontsize": 7.5, "ha": "left" if side > 0 else "right"}
            axes.annotate(text, (at_x, at_y), (4 * side, 4), textcoords="offset points", **style)
    return line


def _regions(axes: Axes, chart: Chart, units: UnitSystem) -> list[Artist]:
    """Regions of one name share a hatch and a place in the legend."""
    names, handles = [*dict.fromkeys(region.name for region in chart.regions)], {}
    for region in chart.regions:
        x, y = _values(chart.x, region.x, units), _values(chart.y, region.y, units)
        hatch = _HATCHES[names.index(region.name) % len(_HATCHES)]
        look: dict[str, Any] = {"facecolor": (1, 1, 1, 0.5), "edgecolor": "0.6", "linewidth": 0.5, "zorder": 1.8}
        (handles[region.name],) = axes.fill(x, y, hatch=hatch, hatch_linewidth=0.4, **look)
    return list(handles.values())


def _contours(axes: Axes, chart: Chart, contours: Contours, units: UnitSystem) -> Artist:
    x, y = _values(chart.x, contours.x, units), _values(chart.y, contours.y, units)
    values = np.ma.masked_invalid([_values(contours.axis, row, units) for row in contours.values])
    if min(len(x), len(y)) > 1 and values.count() and values.max() > values.min():
        locator = LogLocator(subs=(1, 2, 5)) if contours.axis.log else MaxNLocator(9, steps=[1, 2, 5, 10])
        levels = locator.tick_values(values.min(), values.max())
        lines = axes.contour(x, y, values, levels, colors="0.3", linewidths=0.6, linestyles="solid", zorder=1.6)
        axes.clabel(lines, fmt={level: number(level) for level in lines.levels}, fontsize=7.5)
    return axes.plot([], [], color="0.3", linewidth=0.6)[0]


def _band(axes: Axes, chart: Chart, band: Band, index: int, units: UnitSystem) -> None:
    start, end = _values(chart.x, [band.start, band.end], units)
    if math.isnan(start + end):
        return
    if start == end:
        axes.axvline(start, color="0.2", linewidth=0.8, linestyle=(0, (6, 2, 1, 2)))
    else:
        axes.axvspan(start, end, facecolor=("0.93", "0.86")[index % 2], edgecolor="0.6", linewidth=0.4, zorder=0)
    name = _cut(band.name, 40)
    middle = math.sqrt(start * end) if chart.x.log else (start + end) / 2
    look: dict[str, Any] = _TEXT | {"fontsize": 7.5, "ha": "center", "va": "top", "bbox": _BACKING}
    axes.text(middle, 0.98, name, transform=axes.get_xaxis_transform(), rotation=90 * (len(name) > 3), zorder=3, **look)


def _ticks(drawn: DrawnAxis, axis: Axis) -> list[str]:
    """Fixes the ticks, with equal decimals and the language's decimal mark."""
    if named := axis.named_ticks():
        names = ["\n".join(map(printable, lines)) for lines in named.values()]
        drawn.set_ticks(list(named), names, rotation=90 * bool(_upright(axis)), **_TEXT | {"fontsize": 7.5})
        return names
    low, high = drawn.get_view_interval()
    decades = math.log10(high / low) if axis.log else 0
    locator = MaxNLocator(7, steps=[1, 2, 5, 10])
    at = (LogLocator(subs=(1, 2, 5) if decades < 3 else (1,), numticks=12) if decades > 0.7 else locator).tick_values
    ticks = [float(tick) for tick in at(low, high) if low - 1e-9 * abs(low) <= tick <= high + 1e-9 * abs(high)]
    step = ticks[1] - ticks[0] if len(ticks) > 1 and decades <= 0.7 else None
    decimals = max(0, -math.floor(math.log10(step) + 1e-6)) if step else None
    labels = [number(tick, decimals, grouped=True) for tick in ticks]
    drawn.set_minor_formatter(NullFormatter())
    drawn.set_ticks(ticks, labels, **_TEXT)
    return labels


def _frame(axes: Axes, chart: Chart, units: UnitSystem) -> None:
    axes.margins(0.05, 0.09)
    axes.autoscale_view()
    for (low, high), set_limits in ((axes.get_xlim(), axes.set_xlim), (axes.get_ylim(), axes.set_ylim)):
        # Values that differ only by rounding are a level line, not a trend.
        if high - low < 1e-6 * abs(high):
            set_limits(low - 0.05 * abs(low), high + 0.05 * abs(high))
    axes.grid(color="0.82", linewidth=0.4)
    axes.tick_params(length=2.5, width=0.6, pad=2.5)
    _ticks(axes.xaxis, chart.x)
    figures = 5.4 * max(map(len, _ticks(axes.yaxis, chart.y)), default=0) + 9
    name = textwrap.fill(printable(chart.y.caption(units)), 42, max_lines=3, placeholder="…")
    left = figures + 11 * (name.count("\n") + 1) + 3
    _, bottom, _, height = axes.get_position().bounds
    width = max(_WIDTH - left - 14, 100)
    axes.set_position((left / _WIDTH, bottom, width / _WIDTH, height))
    # Placing the captions here saves matplotlib from measuring every tick label to find room for them.
    axes.set_xlabel(_cut(chart.x.caption(units), 90), **_TEXT)
    axes.set_ylabel(name, **_TEXT)
    axes.xaxis.set_label_coords(0.5, (17 - _below(chart)) / _PLOT_HEIGHT)
    axes.yaxis.set_label_coords(-figures / width, 0.5)
    axes.set_title("", y=1)
