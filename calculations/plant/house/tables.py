"""The four modes' streams and node balances side by side."""

from typing import Annotated

from calculations.plant.house.flowsheet import MEDIA, NAMES, NODES, Flowsheet, Medium
from calculations.schema import Label, Result
from calculations.text import Text

_COLUMNS = ("stream_winter_t_h", "stream_coldest_t_h", "stream_mean_t_h", "stream_summer_t_h")


class StreamRow(Result):
    """`h_kj_kg` is the stream's enthalpy in each of the four modes."""

    source: str
    target: str
    route: Annotated[Text, Label("From → to", "Откуда → куда")]
    medium: Annotated[Medium, Label("Medium", "Среда", MEDIA)]
    stream_winter_t_h: float
    stream_coldest_t_h: float
    stream_mean_t_h: float
    stream_summer_t_h: float
    h_kj_kg: list[float | None]


class NodeRow(Result):
    """What comes in is that of the design winter; the gaps are the largest of the four modes."""

    node: str
    name: Annotated[Text, Label("Node", "Узел")]
    stream_t_h: Annotated[float, Label("Mass coming in", "Приход массы")]
    node_heat_kw: float
    mass_gap_t_h: float
    heat_gap_kw: float


def stream_rows(sheets: list[Flowsheet]) -> list[StreamRow]:
    media, order = {(s.source, s.target): s.medium for f in sheets for s in f.streams}, list(NAMES)
    routes = sorted(media, key=lambda route: (list(MEDIA).index(media[route]), *map(order.index, route)))
    return [
        StreamRow(
            source=route[0],
            target=route[1],
            route=Text.join((NAMES[end] for end in route), " → "),
            medium=media[route],
            h_kj_kg=[f.mixed_h(*route) or None for f in sheets],
            **{column: f.flow(*route) for column, f in zip(_COLUMNS, sheets, strict=True)},
        )
        for route in routes
    ]


def node_rows(sheets: list[Flowsheet]) -> list[NodeRow]:
    closures = {node: [f.closure(node) for f in sheets] for node in NODES}
    return [
        NodeRow(
            node=node,
            name=NODES[node],
            stream_t_h=found[0].t_h,
            node_heat_kw=found[0].kw,
            mass_gap_t_h=max((c.gap_t_h for c in found), key=abs),
            heat_gap_kw=max((c.gap_kw for c in found), key=abs),
        )
        for node, found in closures.items()
        if any(c.t_h for c in found)
    ]
