"""A solved circuit as tables."""

from typing import Annotated, Any

import numpy as np

from calculations.arrays import or_none
from calculations.hydraulics.choices import Title
from calculations.hydraulics.friction import GRAVITY
from calculations.hydraulics.water.links import Direction
from calculations.hydraulics.water.network import State
from calculations.hydraulics.water.safety import VERDICTS, Judged, Verdict
from calculations.schema import Label, Result

Judgement = Annotated[Verdict | None, Label("Verdict", "Оценка", VERDICTS)]


class PassResult(Result):
    """`link` is its index in the case. `direction` is the one that the water takes. Boiling water is at saturation."""

    folded = (
        "link_flow_t_h", "water_reynolds", "head_loss_m", "buoyancy_kpa", "absorbed_kw", "t_link_in_c", "t_link_out_c",
        "t_inner_wall_c",
    )  # fmt: skip

    link: int
    title: Title
    verdict: Judgement
    direction: Direction
    link_flow_t_h: float
    water_velocity_m_s: float
    least_velocity_m_s: float | None
    water_reynolds: float
    water_loss_kpa: float
    head_loss_m: float
    buoyancy_kpa: float
    absorbed_kw: float
    t_link_in_c: float
    t_link_out_c: float
    t_inner_wall_c: float
    bulk_margin_k: float
    wall_margin_k: float


class LinkResult(Result):
    """A negative flow runs from the link's end to its start. A jet pump's flow and loss are its nozzles'."""

    link: int
    title: Title
    link_flow_t_h: float
    water_velocity_m_s: float | None
    water_loss_kpa: float | None
    link_rise_kpa: float | None = None
    entrainment_ratio: float | None = None


class NodeResult(Result):
    title: Title
    node_level_m: float
    p_node_mpa_g: float
    t_c: float
    bulk_margin_k: float


def _common(judged: Judged, n: int) -> dict[str, Any]:
    return {
        "link": n,
        "title": judged.state.network.topology.titles[n],
        "link_flow_t_h": 3.6 * judged.flows[n],
        "water_velocity_m_s": or_none(judged.velocity[n]),
        "water_loss_kpa": abs(judged.state.losses[n]) / 1000,
    }


def passes(judged: Judged) -> list[PassResult]:
    state = judged.state
    return [
        PassResult(
            **_common(judged, n),
            verdict=judged.verdict(n),
            direction=judged.directions[n],
            least_velocity_m_s=judged.least[n] or None,
            water_reynolds=judged.reynolds[n],
            head_loss_m=abs(state.losses[n]) / (judged.density[n] * GRAVITY),
            buoyancy_kpa=np.sign(judged.flows[n]) * (state.losses[n] - state.drops[n]) / 1000,
            absorbed_kw=judged.heats[n],
            t_link_in_c=min(judged.t_in[n], judged.node_boiling[state.water.upstream[n]]),
            t_link_out_c=min(judged.t_out[n], judged.boiling[n]),
            t_inner_wall_c=judged.t_wall[n],
            bulk_margin_k=max(judged.bulk_margin[n], 0),
            wall_margin_k=judged.wall_margin[n],
        )
        for n in judged.passes
    ]


def other_links(judged: Judged) -> list[LinkResult]:
    state, topology, rows = judged.state, judged.state.network.topology, []
    heads, suctions = state.heads, {nozzle: suction for nozzle, suction, _ in state.network.jets}
    for n, link in enumerate(topology.links):
        figures = _common(judged, n)
        if link.kind in ("pump", "jet_pump"):
            _, start, end = topology.branches[suctions.get(n, n)]
            figures["link_rise_kpa"] = (heads[end] - heads[start]) / 1000
        if link.kind == "pump":
            figures |= {"water_loss_kpa": None, "link_rise_kpa": figures["link_rise_kpa"] + state.drops[n] / 1000}
        if link.kind == "jet_pump" and state.flows[n] > 0:
            figures["entrainment_ratio"] = state.flows[suctions[n]] / state.flows[n]
        if link.kind != "pass":
            rows.append(LinkResult(**figures))
    return rows


def nodes(judged: Judged) -> list[NodeResult]:
    state, topology = judged.state, judged.state.network.topology
    temperatures = np.minimum(state.network.liquid.temperature(state.water.nodes), judged.node_boiling)
    columns = zip(
        topology.nodes, topology.levels, state.pressures_mpa_g, temperatures, judged.node_boiling, strict=True
    )
    return [
        NodeResult(title=title, node_level_m=level, p_node_mpa_g=p, t_c=t_c, bulk_margin_k=boiling - t_c)
        for title, level, p, t_c, boiling in columns
    ]


def closure(state: State) -> dict[str, float]:
    """What enters each node less what leaves it, against what passes through the boiler."""
    topology, water, amounts = state.network.topology, state.water, abs(state.flows)
    size, carried = len(topology.nodes), amounts * water.nodes[water.upstream]
    mass = np.bincount(water.downstream, amounts, size) - np.bincount(water.upstream, amounts, size)
    heat = np.bincount(water.downstream, carried + state.heats, size) - np.bincount(water.upstream, carried, size)
    for node, flow, h in ((topology.inlet, 1, state.network.h_in), (topology.outlet, -1, water.nodes[topology.outlet])):
        mass[node] += flow * state.total
        heat[node] += flow * state.total * h
    return {
        "node_mass_gap_pct": 100 * abs(mass).max() / state.total,
        "node_heat_gap_pct": 100 * abs(heat).max() / (state.heats.sum() or state.total * state.network.h_in),
    }
