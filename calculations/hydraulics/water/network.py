"""Flows, pressures and enthalpies of a circuit: Newton's method on the loop flows, buoyancy included.

Flows are kg/s, pressures Pa, enthalpies kJ/kg. A `drop` leaves out the weight of a column of inlet water, which
cancels round any loop; what is left of the weight is the buoyancy.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations import numerics
from calculations.arrays import Array
from calculations.hydraulics.friction import GRAVITY, circle_m2, darcy, orifice_zeta
from calculations.hydraulics.water.links import Link
from calculations.hydraulics.water.liquid import boiling_c, liquid_at
from calculations.hydraulics.water.topology import Topology
from calculations.text import Text

_MOST_STEPS, _WARMING_STEPS, _RESTARTS = 40, 40, 60
_WARMING_RATES = (0.3, 0.1, 0.03)
_SETTLED = 1e-9
# Shares of the boiler's flow. Below the first, a link holds a blend of the water at its two ends;
# the second keeps a node that nothing flows into at its neighbours' temperature.
_STAGNANT, _SEEPAGE = 1e-3, 1e-12
_UNSETTLED = Text(
    "no steady flow was found: the water nearly stands here, and buoyancy rocks it. "
    "Raise the flow or throttle the branch.",
    "устойчивый расход не найден: вода здесь почти стоит, её раскачивает естественный напор. "
    "Увеличьте расход или зашайбуйте ветвь.",
)
_STANDS = Text(
    "the water stands in this heated pass and would boil: whichever way it starts, buoyancy turns it back, and no "
    "steady flow was found. Raise the flow, or throttle the branches beside it.",
    "в этом обогреваемом ходе застой, вода вскипит: в какую бы сторону она ни пошла, естественный напор возвращает её, "
    "и устойчивый расход не найден. Увеличьте расход или зашайбуйте соседние ветви.",
)


class Water(NamedTuple):
    """Enthalpy at the nodes and in the middle of each branch, with what is needed to differentiate it."""

    nodes: Array
    mean: Array
    upstream: NDArray[np.intp]
    downstream: NDArray[np.intp]
    forward: Array
    stagnant: float
    mixing: Any  # SciPy's SuperLU


@dataclass(frozen=True)
class State:
    """A solved circuit. `losses` and `drops` are from a branch's start to its end.

    `stalled` is set if the cold circuit does not reach this state: it is the branch that stalls on the way.
    """

    network: "Network"
    total: float
    heats: Array
    flows: Array
    water: Water
    losses: Array
    drops: Array
    stalled: int | None = None

    @property
    def heads(self) -> Array:
        """Each node's pressure above the outlet's, without the static column."""
        return self.network.topology.paths @ self.drops

    @property
    def loss(self) -> float:
        return float(self.network.topology.through @ self.drops)

    @property
    def pressures_mpa_g(self) -> Array:
        network, levels = self.network, self.network.topology.levels
        column = network.inlet_density * GRAVITY * (levels[network.topology.outlet] - levels)
        return network.p_out_mpa_g + (self.heads + column) / 1e6


def _solved(matrix: Array, right: Array) -> Array:
    return numerics.splu(numerics.csc_array(matrix)).solve(right)


def _zeta(link: Link) -> float:
    if link.kind == "orifice":
        return orifice_zeta(link.section_m2 / circle_m2(link.bore_mm or np.nan))
    return link.nozzle_factor**-2 if link.kind == "jet_pump" else link.local_zeta or 0


class Network:
    """Arrays go by branch."""

    def __init__(self, topology: Topology, roughness_mm: float, t_in_c: float, p_out_mpa_g: float) -> None:
        self.topology, self.t_in_c, self.p_out_mpa_g = topology, t_in_c, p_out_mpa_g
        self.liquid = liquid_at(p_out_mpa_g)
        self.h_in = self.liquid.enthalpy(t_in_c)
        self.inlet_density = float(self.liquid.density(self.h_in))
        links, count = [topology.links[branch.link] for branch in topology.branches], len(topology.links)
        self.sections = np.array([link.section_m2 for link in links])
        self.sections[count:] = np.nan
        self.bores = np.array([link.orifice_bore_mm or link.bore_mm or np.nan for link in links]) / 1000
        self.lengths = np.array([link.link_length_m or 0 for link in links], dtype=float)
        rough = np.array([roughness_mm if link.roughness_mm is None else link.roughness_mm for link in links])
        self.roughness = np.minimum(rough / 1000 / self.bores, 0.5)
        self.zetas = np.array([_zeta(link) for link in links], dtype=float)
        self._known = np.array([1e3 * (k.rated_loss_kpa or 0) * (3.6 / (k.rated_water_t_h or 1)) ** 2 for k in links])
        self.weights = GRAVITY * (topology.levels[topology.ends] - topology.levels[topology.starts])
        # Sparse, and solved one vector at a time: threaded dense algebra is many times slower on a busy machine.
        self._round = numerics.csr_array(topology.loops.T)
        self._sizes = abs(self._round)
        self.jets = [
            (branch.link, n, link.jet_pump)
            for n, (branch, link) in enumerate(zip(topology.branches, links, strict=True))
            if n >= count
        ]

    def reynolds(self, flows: Array, h: Array) -> Array:
        return abs(flows) * self.bores / (self.sections * self.liquid.viscosity(h))

    def losses(self, flows: Array, h: Array) -> Array:
        friction = np.nan_to_num(darcy(self.reynolds(flows, h), self.roughness) * self.lengths / self.bores)
        per_flow = np.nan_to_num((friction + self.zetas) / (2 * self.liquid.density(h) * self.sections**2))
        return (per_flow + self._known) * flows * abs(flows)

    def _water(self, flows: Array, total: float, heats: Array, stagnant: float = _STAGNANT) -> Water:
        t, size, amounts = self.topology, len(self.topology.nodes), abs(flows)
        up, down = np.where(flows >= 0, t.starts, t.ends), np.where(flows >= 0, t.ends, t.starts)
        seep = np.full(len(flows), _SEEPAGE * total)
        rows, columns = np.concatenate([down, down, up, up, [t.inlet]]), np.concatenate([down, up, up, down, [t.inlet]])
        entries = np.concatenate([amounts + seep, -amounts - seep, seep, -seep, [total]])
        mixing = numerics.splu(numerics.csc_array((entries, (rows, columns)), shape=(size, size)))
        nodes = self.h_in + mixing.solve(np.bincount(down, heats, size).astype(float))
        forward = (1 + np.tanh(flows / (stagnant * total))) / 2
        entering = forward * nodes[t.starts] + (1 - forward) * nodes[t.ends]
        return Water(nodes, entering + heats / (2 * (amounts + seep)), up, down, forward, stagnant, mixing)

    def _state(self, flows: Array, total: float, heats: Array, water: Water) -> State:
        losses, density = self.losses(flows, water.mean), self.liquid.density(water.mean)
        drops = losses + self.weights * (density - self.inlet_density)
        for nozzle, suction, jet in self.jets:
            drops[[nozzle, suction]] -= jet.lift(flows[nozzle], flows[suction], density[nozzle])
        return State(self, total, heats, flows, water, losses, drops)

    def _by_loss(self, state: State) -> Array:
        """How the losses round each loop answer each loop's flow."""
        flows, water, loops = state.flows, state.water, self.topology.loops
        step = 1e-6 * abs(flows) + 1e-7 * state.total
        by_loss = ((self.losses(abs(flows) + step, water.mean) - abs(state.losses)) / step)[:, None] * loops
        for nozzle, suction, jet in self.jets:
            a, b, density, d = (
                flows[nozzle],
                flows[suction],
                float(self.liquid.density(water.mean[nozzle])),
                step[nozzle],
            )
            lift = jet.lift(a, b, density)
            by_a, by_b = (jet.lift(a + d, b, density) - lift) / d, (jet.lift(a, b + d, density) - lift) / d
            by_loss[[nozzle, suction]] -= by_a * loops[nozzle] + by_b * loops[suction]
        slopes = self._round @ by_loss
        return slopes + np.eye(len(slopes)) * (1e-13 * abs(slopes).max() + 1e-30)

    def _by_buoyancy(self, state: State) -> Array:
        """The same for buoyancy, through the enthalpy that the flows carry from node to node."""
        t, flows, water, loops = self.topology, state.flows, state.water, self.topology.loops
        carried = np.zeros((len(t.nodes), loops.shape[1]))
        warmer = np.sign(flows) * (water.nodes[water.upstream] - water.nodes[water.downstream])
        np.add.at(carried, water.downstream, warmer[:, None] * loops)
        nodes, forward = np.column_stack([water.mixing.solve(column) for column in carried.T]), water.forward
        own = (
            2 * forward * (1 - forward) / (water.stagnant * state.total) * (water.nodes[t.starts] - water.nodes[t.ends])
        )
        own -= state.heats * np.sign(flows) / (2 * (abs(flows) + _SEEPAGE * state.total) ** 2)
        mean = forward[:, None] * nodes[t.starts] + (1 - forward[:, None]) * nodes[t.ends] + own[:, None] * loops
        expansion = (self.liquid.density(water.mean + 1) - self.liquid.density(water.mean - 1)) / 2
        return self._round @ ((self.weights * expansion)[:, None] * mean)

    def _step(self, state: State, gaps: Array) -> Array:
        """Newton's step, held back until it goes the way that the unbalanced pressures would push the water."""
        by_loss, by_buoyancy = self._by_loss(state), self._by_buoyancy(state) if state.heats.any() else 0
        for share in (1, 0.3, 0):
            step = -_solved(by_loss + share * by_buoyancy, gaps)
            if step @ gaps < 0:
                break
        return (step if step @ gaps < 0 else -step) @ self._round

    def _gaps(self, state: State) -> Array:
        """The pressure left over round each loop; nothing where it is rounding."""
        gaps = self._round @ state.drops
        return gaps * (abs(gaps) > _SETTLED * (self._sizes @ abs(state.drops)) + 1e-9).any()

    def _newton(self, flows: Array, total: float, heats: Array, stagnant: float = _STAGNANT) -> State:
        """The last state, whether or not it has settled."""

        def at(tried: Array) -> State:
            return self._state(tried, total, heats, self._water(tried, total, heats, stagnant))

        state = at(flows)
        for _ in range(_MOST_STEPS):
            if not (gaps := self._gaps(state)).any():
                break
            flows, step = state.flows, self._step(state, gaps)
            # A heated link's buoyancy changes fast as its flow dies away, so it may not jump through zero.
            room = np.where(heats > 0, 0.6 * abs(flows) + _STAGNANT * total, abs(flows) + total)
            step, push = step / max((abs(step) / room).max(), 1), state.drops
            for share in 0.5 ** np.arange(10):
                state = at(flows + share * step)
                if step @ state.drops <= abs(step @ push) / 2:  # not far past the balance
                    break
        return state

    def _warmed(self, state: State, heats: Array, rate: float) -> State:
        """The flows follow the water's temperatures at once, and those creep after the flows, as in the boiler."""
        hottest = self.liquid.enthalpy(np.inf)
        for _ in range(_WARMING_STEPS):
            flows, total = state.flows, state.total
            water = self._water(flows, total, heats)
            mean = state.water.mean + rate * (np.minimum(water.mean, hottest) - state.water.mean)
            for _ in range(2):
                state = self._state(flows, total, heats, water._replace(mean=mean))
                step = _solved(self._by_loss(state), self._round @ state.drops) @ self._round
                flows = flows - step / max((abs(step) / (abs(flows) + 0.05 * total)).max(), 1)
        return state

    def _settle(self, cold: State, heats: Array, *, anywhere: bool) -> State:
        """Newton's method alone nearly always does it. Where passes overturn, it is led up to the answer: by
        narrowing the blend in stagnant links, and failing that by warming."""
        state, warming = self._newton(cold.flows, cold.total, heats), cold
        tried = [state.flows]
        if self._gaps(state).any():
            state = cold
            for stagnant in np.geomspace(0.1, _STAGNANT, 7):
                state = self._newton(state.flows, cold.total, heats, stagnant)
        for rate in _WARMING_RATES:
            if not self._gaps(state).any():
                return state
            tried.append(state.flows)
            warming = self._warmed(warming, heats, rate)
            state = self._newton(warming.flows, cold.total, heats)
        if not self._gaps(state).any():
            return state
        branch, message = self._unsettled(np.array([*tried, state.flows]), cold.total, heats)
        if anywhere and (other := self._elsewhere(cold, heats)):
            return replace(other, stalled=branch)
        raise self.topology.refusal(branch, message)

    def _elsewhere(self, cold: State, heats: Array) -> State | None:
        """A steady flow that a small push does not upset, sought from scattered starts; the same ones every time."""
        loops, scatter = self.topology.loops, np.random.default_rng(0)

        def at(rounds: Array) -> State:
            flows = cold.flows + rounds @ self._round
            return self._state(flows, cold.total, heats, self._water(flows, cold.total, heats))

        def slopes(rounds: Array) -> Array:
            state = at(rounds)
            return self._by_loss(state) + self._by_buoyancy(state)

        for n in range(_RESTARTS):
            # Buoyancy drives flows that warm the water by some tens of kelvins, whatever the boiler's own flow.
            start = scatter.normal(size=loops.shape[1]) * heats.max() / (500, 150, 60, 20)[n % 4]
            found = numerics.root(
                lambda rounds: self._round @ at(rounds).drops, start, jac=slopes, options={"maxfev": 40}
            )
            state = self._newton(at(found.x).flows, cold.total, heats) if found.success or n % 5 == 0 else None
            if state and not self._gaps(state).any():
                answers = np.linalg.eigvals(self._by_loss(state) + self._by_buoyancy(state))
                if answers.real.min() > 0:
                    return state
        return None

    def _unsettled(self, tried: Array, total: float, heats: Array) -> tuple[int, Text]:
        """A pass's heat jumps from one end to the other as its flow turns, and the balance may lie within the jump."""
        rises = np.median(heats / (abs(tried) + _SEEPAGE * total), axis=0)
        if rises.max() > self.liquid.enthalpy(float(boiling_c(self.p_out_mpa_g))) - self.h_in:
            return int(rises.argmax()), _STANDS
        restless = np.ptp(tried, axis=0) / (abs(tried[-1]) + _STAGNANT * total)
        return int(restless.argmax()), _UNSETTLED

    def solve(self, total: float, heats: Array, *, anywhere: bool = False) -> State:
        """`heats` go by link, in kW. It starts from the cold circuit, as a boiler does; that decides the direction
        of a pass which could run either way. With `anywhere`, other starts are tried if that one leads nowhere."""
        t = self.topology
        heats = np.pad(heats, (0, len(t.branches) - len(heats)))
        flows = total * t.through + t.pumped
        if t.loops.size:
            even = np.full(len(flows), total)
            resistance = np.sqrt(self.losses(even, np.full(len(flows), self.h_in)))
            weighted = resistance + 1e-6 * resistance.max()
            flows = (
                flows
                - _solved(self._round @ (weighted[:, None] * t.loops), self._round @ (weighted * flows)) @ self._round
            )
        return self._settle(self._newton(flows, total, np.zeros_like(heats)), heats, anywhere=anywhere)
