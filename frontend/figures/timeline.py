"""The logs' channels as Plotly panels over one axis of time: a panel for each unit."""

import textwrap
from typing import Any

from calculations.text import current_language
from commissioning.sources.timeline import Timeline, Trace
from frontend.figures.charts import COLOURS, base_layout, plain

_PANEL_PX, _LEGEND_LINE_PX, _GAP_PX = 105, 20, 16
# The script lays the windows over the plot by these margins, so nothing may push them.
_MARGIN = {"l": 64, "r": 210, "t": 52, "b": 44, "autoexpand": False}
_LEGEND_LETTERS = 24


def _short(name: str) -> str:
    """Wrapped to fit the margin."""
    lines = textwrap.wrap(name, _LEGEND_LETTERS, max_lines=3, placeholder="…")
    return "<br>".join(map(plain, lines))


def _panel_px(traces: list[Trace]) -> int:
    return max(_PANEL_PX, sum(_LEGEND_LINE_PX * (_short(str(t.name)).count("<br>") + 1) for t in traces) + 12)


def timeline_figure(timeline: Timeline) -> dict[str, Any]:
    panels: dict[tuple[bool, str], list[Trace]] = {}
    for trace in timeline.traces:
        panels.setdefault((trace.computed, str(trace.unit)), []).append(trace)
    heights = [_panel_px(traces) for traces in panels.values()]
    whole, above = sum(heights) + _GAP_PX * (len(heights) - 1), 0
    data: list[dict[str, Any]] = []
    layout = base_layout() | {"margin": _MARGIN, "height": whole + _MARGIN["t"] + _MARGIN["b"], "hovermode": "x"}
    for number, (((_, unit), traces), height) in enumerate(zip(panels.items(), heights, strict=True), 1):
        suffix, top = str(number) if number > 1 else "", 1 - above / whole
        layout[f"yaxis{suffix}"] = {
            "domain": [max(0, top - height / whole), top],
            "title": {"text": plain(unit), "standoff": 4},
            "fixedrange": True,
            "zeroline": False,
            "showline": True,
            "linecolor": "#888",
            "exponentformat": "none",
            "nticks": 5,
            "hoverformat": ".5~r",
        }
        layout[f"legend{suffix}"] = {"x": 1.005, "y": top, "yanchor": "top", "font": {"size": 12}}
        data += [_line(trace, suffix, COLOURS[index % len(COLOURS)]) for index, trace in enumerate(traces)]
        above += height + _GAP_PX
    day = "%d.%m.%Y" if current_language() == "ru" else "%Y-%m-%d"
    layout["xaxis"] = {
        "type": "date",
        "anchor": f"y{len(panels)}" if len(panels) > 1 else "y",
        "hoverformat": f"{day} %H:%M:%S",
        "tickformatstops": [
            {"dtickrange": [None, 59_000], "value": f"%H:%M:%S\n{day}"},
            {"dtickrange": [59_000, 86_000_000], "value": f"%H:%M\n{day}"},
            {"dtickrange": [86_000_000, None], "value": day},
        ],
    }
    span = [moment and moment.isoformat() for moment in (timeline.start, timeline.end)]
    return {"data": data, "layout": layout | {"showlegend": True}, "span": span}


def _line(trace: Trace, suffix: str, colour: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "lines" if len(trace.times) > 60 else "lines+markers",
        "name": _short(str(trace.name)),
        "meta": trace.channel,
        "x": trace.times,
        "y": trace.values,
        "yaxis": f"y{suffix}",
        "legend": f"legend{suffix}",
        "line": {"color": colour, "width": 1.3},
        "marker": {"size": 4},
        "hoverlabel": {"namelength": -1},
    }
