"""Where a run's heat goes."""

from typing import Any

from calculations.balance.curves import HeatFlows
from calculations.quantities.numbers import format_number
from calculations.text import Text
from frontend.figures.charts import base_layout, plain

_USEFUL, _LOST, _GIVEN = "0,158,115", "213,94,0", "0,114,178"


def figure(flows: HeatFlows) -> dict[str, Any]:
    """The sources meet in the boiler, which is the last node."""
    every = [*flows.sources, *flows.uses]
    boiler, sources = len(every), len(flows.sources)
    tints = [_GIVEN] * sources + [_USEFUL if flow.key == "efficiency_pct" else _LOST for flow in flows.uses]
    trace = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ".2f",
        "valuesuffix": " %",
        "textfont": {"shadow": "none", "color": "#111"},
        "node": {
            "label": [*(plain(f"{flow.name}: {format_number(flow.share_pct, 2)} %") for flow in every), ""],
            "color": [*(f"rgb({tint})" for tint in tints), "#555"],
            "pad": 22,
            "hoverinfo": "skip",
        },
        "link": {
            "source": [*range(sources), *[boiler] * len(flows.uses)],
            "target": [*[boiler] * sources, *range(sources, boiler)],
            "value": [flow.share_pct for flow in every],
            "color": [f"rgba({tint},0.25)" for tint in tints],
            "hoverinfo": "skip",
        },
    }
    return {
        "key": "sankey",
        "title": Text("Where the heat goes", "Куда уходит тепло"),
        "note": Text("Shares of the fuel's net heating value.", "Доли от низшей теплоты сгорания топлива."),
        "plot": {"data": [trace], "layout": base_layout() | {"margin": {"l": 8, "r": 8, "t": 16, "b": 24}}},
    }
