"""How links join: nodes, their levels, and the independent loops. What cannot be a circuit is refused by name."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calculations.arrays import Array
from calculations.hydraulics.choices import about
from calculations.hydraulics.water.links import LINK_KINDS, Link
from calculations.notices import InputError
from calculations.text import Text

_LEVELS_AGREE_M = 0.02
_NO_NODE = Text("No link has a node “{node}”.", "Ни у одного участка нет узла «{node}».")
_ONE_NODE = Text("it starts and ends at one node.", "начало и конец в одном узле.")
_CUT_OFF = Text(
    "node “{node}” is not joined to the outlet. Check the names of the nodes.",
    "узел «{node}» не соединён с выходом. Проверьте названия узлов.",
)
_PUMPED_ONLY = Text(
    "all the water has to pass this pump, whose flow is set. Give the main pump as a curve instead.",
    "вся вода вынуждена идти через этот насос с заданным расходом. Сетевой насос задают характеристикой.",
)
_DEAD_END = Text(
    "it leads to a dead end at node “{node}”. Check the names of the nodes.",
    "участок ведёт в тупик, к узлу «{node}». Проверьте названия узлов.",
)
_LEVELS = Text(
    "by the other passes its end lies {other:+.2f} m from its start, but by its own height {own:+.2f} m.",
    "по остальным ходам разность отметок конца и начала {other:+.2f} м, а по его высоте {own:+.2f} м.",
)


class Branch(NamedTuple):
    """A link between two nodes. A jet pump has a second one, its suction, listed after all the links."""

    link: int
    start: int
    end: int


def titles_of(links: Sequence[Link]) -> list[Text]:
    """The user's name, or the kind and its number among its like."""
    kinds = [link.kind for link in links]
    return [
        Text.same(link.name.strip())
        or Text.join([LINK_KINDS[link.kind], Text.same(str(kinds[: index + 1].count(link.kind)))], " ")
        for index, link in enumerate(links)
    ]


def _ends(links: Sequence[Link], inlet: str, outlet: str) -> list[tuple[str | int, str | int]]:
    """A node is a name, or the number of the link that it lies before."""
    ends = [inlet, *(link.end.strip() for link in links)]
    starts = [*(link.start.strip() for link in links), outlet]
    return [(starts[n] or ends[n] or n, ends[n + 1] or starts[n + 1] or n + 1) for n in range(len(links))]


class Topology:
    """Any flows `through`·G + `pumped` + `loops`·q balance at every node. `paths[node]` leads to the outlet."""

    def __init__(self, links: Sequence[Link], inlet: str = "", outlet: str = "", titles: Sequence[Text] = ()) -> None:
        self.links, self.titles = links, list(titles) or titles_of(links)
        ends = _ends(links, inlet.strip(), outlet.strip())
        self._keys = list(dict.fromkeys(key for pair in ends for key in pair))
        self.branches = [Branch(n, *map(self._keys.index, pair)) for n, pair in enumerate(ends)]
        self.branches += [
            Branch(n, self._node(link.suction.strip(), f"links[{n}].suction"), self.branches[n].end)
            for n, link in enumerate(links)
            if link.kind == "jet_pump"
        ]
        self.inlet = self._node(inlet.strip() or ends[0][0], "inlet")
        self.outlet = self._node(outlet.strip() or ends[-1][1], "outlet")
        if self.inlet == self.outlet:
            message = Text(
                "The inlet and the outlet are one node; name both.", "Вход и выход совпали; укажите их узлы."
            )
            raise InputError("outlet", message)
        self.named = [isinstance(key, str) for key in self._keys]
        self.nodes = [self._node_title(node) for node in range(len(self._keys))]
        self.starts, self.ends = (np.array([b[side] for b in self.branches]) for side in (1, 2))
        self._find_loops()
        self.levels = self._levels()

    def refusal(self, branch: int, message: Text, field: str = "", **values: object) -> InputError:
        link = self.branches[branch].link
        return InputError(f"links[{link}].{field}".rstrip("."), about(self.titles[link], message, **values))

    def _node(self, key: str | int, field: str) -> int:
        if key not in self._keys:
            raise InputError(field, _NO_NODE.format(node=key))
        return self._keys.index(key)

    def _node_title(self, node: int) -> Text:
        key = self._keys[node]
        if isinstance(key, str):
            return Text.same(key)
        if node in (self.inlet, self.outlet):
            return Text("Inlet", "Вход") if node == self.inlet else Text("Outlet", "Выход")
        return Text("{link}, outlet", "{link}, выход").format(link=self.titles[max(key - 1, 0)])

    def _paths(self, usable: Sequence[int]) -> dict[int, Array]:
        touching: dict[int, list[tuple[int, int, int]]] = {}
        for n in usable:
            _, start, end = self.branches[n]
            touching.setdefault(end, []).append((n, start, 1))
            touching.setdefault(start, []).append((n, end, -1))
        paths, queue = {self.outlet: np.zeros(len(self.branches))}, [self.outlet]
        for node in queue:
            for n, other, sign in touching.get(node, []):
                if other not in paths:
                    paths[other] = paths[node].copy()
                    paths[other][n] = sign
                    queue.append(other)
        return paths

    def _find_loops(self) -> None:
        every = range(len(self.branches))
        pumps = [n for n in every if self.links[self.branches[n].link].kind == "pump"]
        joined, paths = self._paths(every), self._paths([n for n in every if n not in pumps])
        for n, (_, start, end) in enumerate(self.branches):
            if start == end:
                raise self.refusal(n, _ONE_NODE, "end" if n < len(self.links) else "suction")
        for n in reversed(every):
            if self.branches[n].start not in joined:
                raise self.refusal(n, _CUT_OFF, "end", node=self.nodes[self.branches[n].end])
        self._refuse_dead_ends(joined)
        for n in pumps:
            if not {self.branches[n].start, self.branches[n].end} <= set(paths):
                raise self.refusal(n, _PUMPED_ONLY)
        self.paths = np.array([paths[node] for node in range(len(self.nodes))])
        rounds = self._rounds(self.paths)
        self.through = self.paths[self.inlet]
        self.pumped = rounds[pumps].T @ np.array([(self.links[n].set_flow_t_h or 0) / 3.6 for n in pumps])
        self.loops = rounds[[n for n in every if n not in pumps and rounds[n].any()]].T

    def _rounds(self, paths: Array) -> Array:
        """For each branch, the way round through it and back by the paths; nothing for one that lies on them."""
        return np.eye(len(self.branches)) + paths[self.ends] - paths[self.starts]

    def _refuse_dead_ends(self, joined: dict[int, Array]) -> None:
        paths = np.array([joined[node] for node in range(len(self.nodes))])
        for n in np.flatnonzero(~self._rounds(paths).any(axis=0) & (paths[self.inlet] == 0)).tolist():
            _, start, end = self.branches[n]
            field, node = ("end", end) if paths[end, n] else ("start", start)
            raise self.refusal(n, _DEAD_END, field, node=self.nodes[node])

    def _levels(self) -> Array:
        """Passes fix the levels; other links lie flat where the passes leave them free to."""
        rises = [self.links[b.link].rise_m for b in self.branches]
        levels, group = np.zeros(len(self.nodes)), np.arange(len(self.nodes))
        for n in sorted(range(len(rises)), key=lambda n: rises[n] is None):
            _, start, end = self.branches[n]
            own, other = rises[n], float(levels[end] - levels[start])
            if group[start] != group[end]:
                moved = group == group[end]
                levels[moved] += (own or 0) - other
                group[moved] = group[start]
            elif own is not None and abs(own - other) > _LEVELS_AGREE_M:
                raise self.refusal(n, _LEVELS, "pass_height_m", own=float(own), other=other)
        return levels - levels[self.inlet]
