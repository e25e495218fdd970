"""Each pass against its least velocity and its margins to boiling, and the flow and heat at which they run out."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from calculations import numerics
from calculations.arrays import Array
from calculations.hydraulics.friction import TURBULENT_FROM
from calculations.hydraulics.water.case import Limits
from calculations.hydraulics.water.liquid import boiling_c
from calculations.hydraulics.water.network import State
from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.transfer.tubes import plain_nusselt

Verdict = Literal["good", "close", "near_boiling", "slow", "wall_boils", "boils"]
# From the best to the worst.
VERDICTS: dict[Verdict, Text] = {
    "good": Text("Safe", "Надёжно"),
    "close": Text("Little reserve", "Малый запас"),
    "near_boiling": Text("Close to boiling", "Мал недогрев"),
    "slow": Text("Too slow", "Мала скорость"),
    "wall_boils": Text("Boils at the wall", "Кипение на стенке"),
    "boils": Text("Boils", "Вскипание"),
}
_CLOSE = 1.05
_SLACK_K = 50.0
_WIDEST_SEARCH = 12


class Judged:
    """Arrays go by link. Margins are taken at the lower of the pressures at a link's two ends."""

    def __init__(self, state: State, limits: Limits) -> None:
        self.state, self.limits = state, limits
        network, water, liquid = state.network, state.water, state.network.liquid
        links, own = network.topology.links, slice(len(network.topology.links))
        self.flows, self.heats, mean = state.flows[own], state.heats[own], water.mean[own]
        self.passes = [n for n, link in enumerate(links) if link.kind == "pass"]
        self.density = liquid.density(mean)
        self.velocity = abs(self.flows) / (self.density * network.sections[own])
        self.reynolds = network.reynolds(state.flows, water.mean)[own]
        turned = {"up": "down", "down": "up", "level": "level"}
        self.directions = [
            k.direction if g >= 0 else turned[k.direction] for k, g in zip(links, self.flows, strict=True)
        ]
        self.least = np.array(
            [
                limits.velocity(link.surface, direction) if link.least_velocity_m_s is None else link.least_velocity_m_s
                for link, direction in zip(links, self.directions, strict=True)
            ]
        )
        entering = water.nodes[water.upstream[own]]
        self.t_in = liquid.temperature(entering)
        self.t_out = liquid.temperature(entering + self.heats / np.maximum(abs(self.flows), 1e-12))
        self.node_boiling = boiling_c(state.pressures_mpa_g)
        self.boiling = np.minimum(self.node_boiling[water.upstream], self.node_boiling[water.downstream])[own]
        self.bulk_margin = self.boiling - self.t_out
        # The entry length's gain is left out: the hottest spot is at the far end.
        self.nusselt = plain_nusselt(self.reynolds, liquid.prandtl(mean), 1e3)
        self.transfer = self.nusselt * liquid.conductivity(mean) / network.bores[own]
        self.flux = limits.flux_peak_factor * self.heats / np.array([link.area_m2 or np.nan for link in links])
        self.t_wall = self.t_out + 1000 * self.flux / self.transfer
        self.wall_margin = self.boiling - self.t_wall

    def verdict(self, n: int) -> Verdict:
        faults: dict[Verdict, bool] = {
            "boils": self.bulk_margin[n] <= 0,
            "wall_boils": self.wall_margin[n] < 0,
            "slow": self.velocity[n] < self.least[n],
            "near_boiling": self.bulk_margin[n] < self.limits.least_boiling_margin_k,
            "close": self.velocity[n] < _CLOSE * self.least[n],
        }
        return next((verdict for verdict, found in faults.items() if found), "good")

    @property
    def worst(self) -> Verdict | None:
        return max(map(self.verdict, self.passes), key=list(VERDICTS).index, default=None)

    def is_laminar(self, n: int) -> bool:
        return bool(self.reynolds[n] < TURBULENT_FROM)

    def slack(self) -> Array:
        """Rows of velocity, bulk margin and wall margin; columns of passes. Negative where a limit is broken."""
        speed = np.where(self.least > 0, self.velocity - self.least, np.inf)
        bulk = (self.bulk_margin - self.limits.least_boiling_margin_k) / _SLACK_K
        return np.array([speed, bulk, self.wall_margin / _SLACK_K])[:, self.passes]


def _edge(slack: Callable[[float], float], towards_safety: float) -> float | None:
    """The multiple at which `slack` changes sign, on its safe side; None if none is within reach."""

    def tried(multiple: float) -> float:
        try:
            return slack(multiple)
        except InputError:  # no steady flow
            return -1.0

    here, safe = 1.0, tried(1.0) >= 0
    for _ in range(_WIDEST_SEARCH):
        there = here / towards_safety if safe else here * towards_safety
        if (tried(there) >= 0) != safe:
            return float(numerics.brentq(tried, here, there, rtol=1e-6)) * towards_safety**2e-5
        here = there
    return None


def least_safe(judged: Judged) -> Judged | None:
    """The circuit at the least flow that keeps every limit, with the same heat and inlet temperature."""

    def at(multiple: float) -> Judged:
        return Judged(judged.state.network.solve(multiple * judged.state.total, judged.heats), judged.limits)

    multiple = _edge(lambda m: float(at(m).slack().min()), 1.4) if judged.passes else None
    return None if multiple is None else at(multiple)


def greatest_heat_kw(judged: Judged) -> float | None:
    """At this flow, with every pass's heat raised alike, until a margin to boiling runs out."""

    def slack(multiple: float) -> float:
        state = judged.state.network.solve(judged.state.total, multiple * judged.heats)
        return float(Judged(state, judged.limits).slack()[1:].min())

    multiple = _edge(slack, 1 / 1.4)
    return None if multiple is None else multiple * float(judged.heats.sum())
