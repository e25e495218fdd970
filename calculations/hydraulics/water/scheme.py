"""The circuit drawn from the top down: nodes are headers, links hang between them in lanes."""

from calculations.drawings import Arrow, Box, Caption, Drawing, Tone
from calculations.hydraulics.water.safety import VERDICTS, Judged
from calculations.hydraulics.water.topology import Topology
from calculations.text import Text

_LANE, _BOX_WIDTH, _BOX_HEIGHT, _BAR, _GAP, _EDGE = 290, 270, 58, 22, 16, 6
# A narrower drawing would be stretched to the page.
LEAST_WIDTH = 700
_TONES: dict[str, Tone] = {"good": "good", "close": "warning", "near_boiling": "warning"}
SIGNS = {"up": "↑", "down": "↓", "level": "→"}
_NOTE = Text(
    "Green: safe. Amber: little reserve. Red: too slow, or boiling. ↑ and ↓ show the flow in the tubes.",
    "Зелёный — надёжно, жёлтый — малый запас, красный — мала скорость или кипение. ↑ и ↓ — движение воды в трубах.",
)


def tone_of(verdict: str | None) -> Tone:
    return _TONES.get(verdict or "", "bad")


def _rows(topology: Topology) -> dict[int, int]:
    """Each node's row: after all that feed it, recirculation aside."""
    onward: dict[int, list[int]] = {node: [] for node in range(len(topology.nodes))}
    for branch in topology.branches[: len(topology.links)]:
        onward[branch.start].append(branch.end)
    seen, finished = set[int](), []

    def visit(node: int) -> None:
        if node not in seen:
            seen.add(node)
            for following in reversed(onward[node]):
                visit(following)
            finished.append(node)

    for node in (topology.inlet, *onward):
        visit(node)
    order = [topology.inlet, *(node for node in reversed(finished) if node != topology.inlet)]
    return {node: row for row, node in enumerate(order)}


def _lanes(spans: list[range]) -> list[int]:
    """Short links take the left lanes, so that long ones pass clear of the headers between."""
    lanes, taken = [0] * len(spans), set[tuple[int, int]]()
    for n in sorted(range(len(spans)), key=lambda n: len(spans[n])):
        while any((lanes[n], row) in taken for row in spans[n]):
            lanes[n] += 1
        taken.update((lanes[n], row) for row in spans[n])
    return lanes


def _link_box(judged: Judged, n: int, x: float, y: float) -> Box:
    topology, tone = judged.state.network.topology, "water"
    title = topology.titles[topology.branches[n].link]
    captions = [Caption(quantity="link_flow_t_h", value=3.6 * abs(judged.state.flows[n]))]
    if n >= len(topology.links):
        title = Text("{link}, suction", "{link}, подсос").format(link=title)
    elif n in judged.passes:
        verdict = judged.verdict(n)
        words = Text.same("{verdict}: {sign}").format(verdict=VERDICTS[verdict], sign=SIGNS[judged.directions[n]])
        captions.append(Caption(text=words, quantity="water_velocity_m_s", value=judged.velocity[n]))
        tone = tone_of(verdict)
    return Box(x=x, y=y, width=_BOX_WIDTH, height=_BOX_HEIGHT, title=title, captions=captions, tone=tone)


def scheme(judged: Judged) -> Drawing:
    state, topology = judged.state, judged.state.network.topology
    rows = _rows(topology)
    spans = [range(*sorted((rows[b.start], rows[b.end]))) for b in topology.branches]
    lanes = _lanes(spans)
    first = max(_EDGE + _BOX_WIDTH / 2, (LEAST_WIDTH - _LANE * max(lanes)) / 2)
    xs = [first + _LANE * lane for lane in lanes]
    temperatures = state.network.liquid.temperature(state.water.nodes).clip(max=judged.node_boiling)
    boxes, arrows, edges, y = [], [], {}, float(_EDGE)
    for node, row in rows.items():
        joined = [x for x, branch in zip(xs, topology.branches, strict=True) if node in (branch.start, branch.end)]
        left, right = min(joined), max(joined)
        shown = topology.named[node] or node in (topology.inlet, topology.outlet) or len(joined) > 2 or left < right
        edges[row] = (y, y + _BAR * shown)
        if shown:
            name = Text(*(f"{words[:26]}," for words in (topology.nodes[node].en, topology.nodes[node].ru)))
            caption, width = Caption(text=name, quantity="t_c", value=temperatures[node]), right - left + _BOX_WIDTH
            boxes.append(
                Box(
                    x=(left + right) / 2,
                    y=y + _BAR / 2,
                    width=width,
                    height=_BAR,
                    title=Text("", ""),
                    captions=[caption],
                )
            )
        y = edges[row][1] + _BOX_HEIGHT + 2 * _GAP
    for n, (x, span) in enumerate(zip(xs, spans, strict=True)):
        top, bottom = edges[span.start][1], edges[span.stop][0]
        boxes.append(_link_box(judged, n, x, top + _GAP + _BOX_HEIGHT / 2))
        downward = rows[int(state.water.upstream[n])] == span.start
        arrows.append(Arrow(points=[(x, top), (x, bottom)][:: 1 if downward else -1], tone="water"))
    return Drawing(
        key="circuit",
        title=Text("The water circuit", "Гидравлическая схема"),
        width=max(max(xs) + _BOX_WIDTH / 2 + _EDGE, LEAST_WIDTH),
        height=edges[len(rows) - 1][1] + _EDGE,
        boxes=boxes,
        arrows=arrows,
        note=_NOTE,
    )
