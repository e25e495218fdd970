"""A Chart as a Plotly figure."""

from html import escape
from typing import Any

from calculations.charts import Axis, Band, Chart, Contours, Region, Series
from calculations.quantities import UnitSystem
from calculations.text import current_language

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")
_MARKERS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "pentagon", "star")
_BAND_FILLS = ("rgba(0,114,178,0.12)", "rgba(0,158,115,0.16)", "rgba(213,94,0,0.12)")
# By the order in which regions' names first come.
_HATCHES = (
    {"shape": "/", "fgcolor": "#999", "bgcolor": "rgba(255,255,255,0.55)", "solidity": 0.08},
    {"shape": "x", "fgcolor": "#b02a37", "bgcolor": "rgba(253,226,224,0.75)", "solidity": 0.12},
)


def plain(text: object) -> str:
    """Plotly reads a subset of HTML in every label."""
    return escape(str(text), quote=False)


def base_layout() -> dict[str, Any]:
    return {
        "separators": ",\u202f" if current_language() == "ru" else ".\u202f",
        "margin": {"l": 60, "r": 16, "t": 12, "b": 50},
        "font": {"family": "system-ui, sans-serif", "size": 13},
        "legend": {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom", "x": 0},
        "hovermode": "closest",
    }


def _axis(axis: Axis, system: UnitSystem) -> dict[str, Any]:
    ticks = axis.named_ticks()
    names = ["<br>".join(map(plain, lines)) for lines in ticks.values()]
    named = {"tickvals": list(ticks), "ticktext": names, "tickfont": {"size": 11}, "autotickangles": [0, -90]}
    named["range"] = [0.4, len(axis.categories) + 0.6]
    return (named if ticks else {}) | {
        "title": {"text": plain(axis.caption(system)), "standoff": 8, "font": {"size": 13}},
        "type": "log" if axis.log else "linear",
        "automargin": True,
        "zeroline": False,
        "showline": True,
        "linecolor": "#888",
        "exponentformat": "none",
        "hoverformat": ".4~r",
    }


def _trace(chart: Chart, series: Series, system: UnitSystem) -> dict[str, Any]:
    colour, marker = COLOURS[series.family % len(COLOURS)], _MARKERS[series.family % len(_MARKERS)]
    trace: dict[str, Any] = {
        "type": "scatter",
        "name": plain(series.name),
        "x": chart.x.shown(series.x, system),
        "y": chart.y.shown(series.y, system),
        "showlegend": series.in_legend,
        "hoverlabel": {"namelength": -1},
    }
    if series.style in ("line", "dashed"):
        dash = "dash" if series.style == "dashed" else "solid"
        trace |= {"mode": "lines", "line": {"color": colour, "width": 1.6, "dash": dash}}
    else:
        symbol = f"{marker}-open" if series.style == "hollow" else marker
        trace |= {"mode": "markers", "marker": {"color": colour, "size": 9, "symbol": symbol}}
        if series.style == "hollow":
            trace["marker"] |= {"line": {"width": 1.8}}
    if series.labels:
        trace["hovertext"] = [plain(label) for label in series.labels]
    if series.error:
        trace["error_y"] = {"array": chart.y.shown(series.error, system, spread=True), "color": colour, "thickness": 1}
    return trace


def _contours(chart: Chart, contours: Contours, system: UnitSystem) -> dict[str, Any]:
    return {
        "type": "contour",
        "name": plain(contours.axis.caption(system)),
        "x": chart.x.shown(contours.x, system),
        "y": chart.y.shown(contours.y, system),
        "z": [contours.axis.shown(row, system) for row in contours.values],
        "colorscale": [[0, "#fdf3e1"], [1, "#9fd3bd"]],
        "contours": {"showlabels": True},
        "line": {"color": "#777", "width": 0.6},
        "colorbar": {"title": {"text": plain(contours.axis.caption(system)), "side": "right"}, "thickness": 12},
    }


def _region(chart: Chart, region: Region, system: UnitSystem) -> dict[str, Any]:
    names = [other.name for other in chart.regions]
    return {
        "type": "scatter",
        "name": plain(region.name),
        "x": chart.x.shown(region.x, system),
        "y": chart.y.shown(region.y, system),
        "mode": "none",
        "fill": "toself",
        "fillpattern": _HATCHES[list(dict.fromkeys(names)).index(region.name) % len(_HATCHES)],
        "hoverinfo": "skip",
        "showlegend": chart.regions[names.index(region.name)] is region,
    }


def _band(chart: Chart, band: Band, number: int, system: UnitSystem) -> dict[str, Any]:
    start, end = chart.x.shown([band.start, band.end], system)
    shape = {"x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    label = {"text": plain(band.name), "font": {"size": 12}}
    if band.start == band.end:
        line = {"color": "#555", "dash": "dot", "width": 1}
        place = {"textposition": "middle", "textangle": -90 if len(str(band.name)) > 1 else 0, "xanchor": "right"}
        return shape | {"type": "line", "line": line, "label": label | place}
    fill = {"type": "rect", "fillcolor": _BAND_FILLS[number % len(_BAND_FILLS)], "line": {"width": 0}}
    return shape | fill | {"label": label | {"textposition": "top center"}}


def figure(chart: Chart, system: UnitSystem) -> dict[str, Any]:
    """`plot` is Plotly's; the title and the note are set by the page."""
    data = [
        *([_contours(chart, chart.contours, system)] if chart.contours else []),
        *(_region(chart, region, system) for region in chart.regions),
        *(_trace(chart, series, system) for series in chart.series),
    ]
    layout: dict[str, Any] = base_layout() | {
        "xaxis": _axis(chart.x, system),
        "yaxis": _axis(chart.y, system),
        "shapes": [_band(chart, band, number, system) for number, band in enumerate(chart.bands)],
        "showlegend": True,
    }
    if chart.contours:
        for name, axis, ticks in (("xaxis", chart.x, chart.contours.x), ("yaxis", chart.y, chart.contours.y)):
            layout[name] |= {} if axis.log else {"range": axis.shown([min(ticks), max(ticks)], system)}
    return {"key": chart.key, "title": chart.title, "note": chart.note, "plot": {"data": data, "layout": layout}}
