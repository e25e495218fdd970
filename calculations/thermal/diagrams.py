"""Charts of one solved point, and the plain line chart that the studies share."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Literal

from calculations.charts import Axis, Band, Chart, Series
from calculations.quantities import QUANTITIES
from calculations.quantities.numbers import format_number
from calculations.text import Text
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.results import MEDIA, PartResult

_GAS = Text("Flue gas", "Дымовые газы")
_MEDIUM_FAMILY = {"water": 1, "shell": 1, "boiling": 2, "steam": 3, "air": 4}


def line(
    name: Text,
    x: Iterable[float],
    y: Iterable[float | None],
    family: int = 0,
    style: Literal["points", "hollow", "line", "dashed"] = "line",
) -> Series:
    return Series(name=name, x=list(x), y=list(y), style=style, family=family)


def level(name: Text, x: Sequence[float], value: float, family: int) -> Series:
    """A limit, drawn across the chart."""
    return line(name, (min(x), max(x)), (value, value), family, "dashed")


def curves(
    key: str, x: str | Axis, series: list[Series], title: Text | None = None, bands: Sequence[Band] = (), name: str = ""
) -> Chart:
    """Quantity `key` against `x`. The chart's own key is `name`, or else the quantity's."""
    x_axis = Axis(quantity=x) if isinstance(x, str) else x
    title = title or QUANTITIES[key].name
    return Chart(key=name or key, title=title, x=x_axis, y=Axis(quantity=key), series=series, bands=list(bands))


def gas_path(boiler: BoilerModel, parts: Sequence[PartResult]) -> Chart:
    """Each part takes an equal stretch of the axis, so that a small economiser is as legible as the furnace."""
    edges = [edge + 0.5 for edge in range(len(parts) + 1)]
    x = Axis(categories=[part.title for part in parts])
    return _along(boiler, parts, edges, "gas-path", Text("The gas path", "Газовый тракт"), x)


def heat_diagram(boiler: BoilerModel, parts: Sequence[PartResult]) -> Chart:
    edges = list(accumulate((part.absorbed_pct for part in parts), initial=0.0))
    x = Axis(quantity="absorbed_pct", title=Text("Heat given up by the gas", "Тепло, отданное газами"))
    return _along(boiler, parts, edges, "heat-diagram", Text("t–Q diagram", "t–Q-диаграмма"), x)


def _along(
    boiler: BoilerModel, parts: Sequence[PartResult], edges: list[float], key: str, title: Text, x: Axis
) -> Chart:
    gas: list[float | None] = [parts[0].t_gas_in_c, *(part.t_gas_out_c for part in parts)]
    labels = [f"{format_number(t or 0, 0)} °C" for t in gas]
    series = [line(_GAS, edges, gas), Series(name=_GAS, x=edges, y=gas, style="hollow", labels=labels, in_legend=False)]
    with_the_gas = [False, *(surface.flow == "parallel" for surface in boiler.surfaces)]
    for index, part in enumerate(parts):
        ends = [part.t_medium_in_c, part.t_medium_out_c][:: 1 if with_the_gas[index] else -1]
        first = all(earlier.medium != part.medium for earlier in parts[:index])
        drawn = line(MEDIA[part.medium], edges[index : index + 2], ends, _MEDIUM_FAMILY[part.medium])
        series.append(drawn.model_copy(update={"in_legend": first}))
    # Names would overlap on narrow parts.
    bands = [Band(name=Text.same(str(i + 1)), start=edges[i], end=edges[i + 1]) for i in range(len(parts))]
    note = Text.join((Text.join([band.name, part.title], " — ") for band, part in zip(bands, parts, strict=True)), "; ")
    return Chart(key=key, title=title, x=x, y=Axis(quantity="t_c"), series=series, bands=bands, note=note)
