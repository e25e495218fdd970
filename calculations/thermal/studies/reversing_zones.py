"""An axial zone model of a reversing furnace.

The jet runs from the burner head to the closed end, burning and drawing in return gas. The return flow runs back
along the wall to the exit at the front. Every cell is well stirred. Cells and walls exchange radiation, and the
return flow heats the wall by convection. One factor on the heat to the walls makes their total that of the furnace
calculation, so the model says only how that total is shared along the length.
"""

import math
from dataclasses import dataclass

import numpy as np

from calculations import numerics
from calculations.arrays import Array
from calculations.quantities.units import ZERO_C_IN_K
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.studies.view_factors import Zones, exchange_areas
from calculations.thermal.transfer import radiation, transport, tubes

JET_CELLS = 16
# A free jet's half-angle and Ricou and Spalding's entrainment constant.
_SPREAD, _ENTRAINMENT = math.tan(math.radians(9.7)), 0.32
# The flame's length is where 99 % has burnt: Wiebe's law with a square.
_BURNT_OUT = math.log(100)


@dataclass(frozen=True)
class Burner:
    advance_m: float
    diameter_m: float
    flame_m: float


@dataclass(frozen=True)
class Profile:
    """`flux_kw_m2` and `t_wall_c` are by wall ring, then the closed end and the front. The flux is into the water."""

    zones: Zones
    t_jet_c: Array
    t_return_c: Array
    flux_kw_m2: Array
    t_wall_c: Array
    factor: float


def _zones(radius_m: float, length_m: float, burner: Burner) -> Zones:
    """The jet widens until it takes half the section, which leaves the return flow as much."""
    jet_edges = np.linspace(burner.advance_m, length_m, JET_CELLS + 1)
    behind = min(math.ceil(burner.advance_m / (jet_edges[1] - jet_edges[0])), JET_CELLS)
    run = (jet_edges[1:] + jet_edges[:-1]) / 2 - burner.advance_m
    radii = np.minimum(burner.diameter_m / 2 + _SPREAD * run, radius_m / math.sqrt(2))
    return Zones(radius_m, np.concatenate([np.linspace(0, burner.advance_m, behind + 1)[:-1], jet_edges]), radii)


def _flows(zones: Zones, burner: Burner, density_ratio: Array) -> Array:
    """[to, from], in burner flows. The jet draws gas in while it widens, and sheds it again towards the closed end."""
    run = zones.edges[zones.behind :] - burner.advance_m
    widest = min((zones.radius_m / math.sqrt(2) - burner.diameter_m / 2) / _SPREAD, 0.75 * run[-1])
    drawn = _ENTRAINMENT * math.sqrt(density_ratio) * widest / burner.diameter_m
    jet = np.interp(run, [0, widest, run[-1]], [1, max(drawn, 1), 1])
    flows = np.zeros((JET_CELLS + zones.slices,) * 2)
    for cell in range(JET_CELLS):
        beside, gain = JET_CELLS + zones.behind + cell, jet[cell + 1] - jet[cell]
        last = cell == JET_CELLS - 1
        flows[beside if last else cell + 1, cell] += jet[cell + 1]
        flows[(cell, beside) if gain > 0 else (beside, cell)] += abs(gain)
        if not last:
            flows[beside, beside + 1] = jet[cell + 1]
    for cell in range(JET_CELLS, JET_CELLS + zones.behind):
        flows[cell, cell + 1] = 1
    return flows


class _Balance:
    """The heat balances of the cells and the walls, per unit of fuel burnt."""

    def __init__(self, solution: Solution, zones: Zones, burner: Burner, wall_m2k_w: float) -> None:
        self.furnace, self.whole, self.table = solution.furnace, solution.whole, solution.conditions.gas
        c, self.zones, self.wall_m2k_w = self.furnace.c, zones, wall_m2k_w
        self.t_water_c = (c["t_medium_in_c"] + c["t_medium_out_c"]) / 2
        self.flows = _flows(zones, burner, (self.whole["t_hot_air_c"] + ZERO_C_IN_K) / (c["t_gas_out_c"] + ZERO_C_IN_K))
        self.leaving = self.flows.sum(axis=0)
        self.leaving[JET_CELLS] += 1
        burnt = -np.expm1(-_BURNT_OUT * ((zones.edges[zones.behind :] - burner.advance_m) / burner.flame_m) ** 2)
        self.released = np.pad(np.diff(np.append(burnt[:-1], 1)), (0, zones.slices)) * (
            c["enthalpy_in_kj"] - c["air_heat_kj"]
        )
        self.released[0] += c["air_heat_kj"]
        areas = exchange_areas(zones, -math.log(1 - c["flame_emissivity"]) / self.furnace.beam_m)
        self.among_gas, self.to_walls = np.hsplit(areas, [len(self.released)])
        self.gas = transport.FlueGas(self.furnace.mixture.vapour_share)

    def _convection(self, t_return_c: Array) -> Array:
        """W/(m²·K) by ring, then at the two ends, which take that of the ring beside them."""
        zones, (viscosity, conductivity, prandtl) = self.zones, self.gas.at(t_return_c)
        gap, section = 2 * (zones.radius_m - zones.core_radii), np.pi * (zones.radius_m**2 - zones.core_radii**2)
        flow = self.leaving[JET_CELLS:] * self.whole["burnt_per_s"] * self.furnace.mixture.volume_m3
        reynolds = flow * abs(1 + t_return_c / ZERO_C_IN_K) / section * gap / viscosity
        rings = tubes.turbulent_nusselt(reynolds, prandtl) * conductivity / gap
        return np.append(rings, rings[[-1, 0]])

    def heats_kw(self, t_gas_c: Array, t_wall_c: Array, factor: float) -> tuple[Array, Array]:
        """What each cell loses, and what each wall gains."""
        gas, wall = (radiation.STEFAN_BOLTZMANN * (t + ZERO_C_IN_K) ** 4 for t in (t_gas_c, t_wall_c))
        to_walls = self.to_walls * (gas[:, None] - wall)
        beside = JET_CELLS + np.append(np.arange(self.zones.slices), [self.zones.slices - 1, 0])
        washed = self._convection(t_gas_c[JET_CELLS:]) * self.zones.wall_m2 * (t_gas_c[beside] - t_wall_c)
        to_walls[beside, np.arange(len(beside))] += washed
        lost = factor * to_walls.sum(axis=1) + (self.among_gas * (gas[:, None] - gas)).sum(axis=1)
        return lost / 1000, factor * to_walls.sum(axis=0) / 1000

    def unpack(self, unknowns: Array) -> tuple[Array, Array, float]:
        return (
            1000 * unknowns[: len(self.released)],
            1000 * unknowns[len(self.released) : -1],
            math.exp(min(unknowns[-1], 9)),
        )

    def flux_kw_m2(self, gained_kw: Array) -> Array:
        return self.whole["heat_retention"] * gained_kw / self.zones.wall_m2

    def residuals(self, unknowns: Array) -> Array:
        t_gas, t_wall, factor = self.unpack(unknowns)
        enthalpy, (lost, gained) = self.table.at(t_gas, self.furnace.alpha)[0], self.heats_kw(t_gas, t_wall, factor)
        cells = self.flows @ enthalpy + self.released - self.leaving * enthalpy - lost / self.whole["burnt_per_s"]
        walls = self.t_water_c + 1000 * self.wall_m2k_w * self.flux_kw_m2(gained) - t_wall
        exit_gap = t_gas[JET_CELLS] - self.furnace.c["t_gas_out_c"]
        return np.concatenate([cells / self.furnace.c["enthalpy_in_kj"], walls / 1000, [exit_gap / 1000]])


def profile(solution: Solution, radius_m: float, length_m: float, burner: Burner, wall_m2k_w: float) -> Profile | None:
    """For a solution of one point; None if the balances do not close."""
    zones = _zones(radius_m, length_m, burner)
    balance = _Balance(solution, zones, burner, wall_m2k_w)
    gas = np.full(JET_CELLS + zones.slices, solution.furnace.c["t_gas_out_c"] + 100)
    start = np.concatenate([gas, np.full(zones.slices + 2, balance.t_water_c + 50), [0]]) / 1000
    with np.errstate(all="ignore"):
        found = numerics.root(balance.residuals, start, tol=1e-10)
    if not abs(found.fun).max() < 1e-7:
        return None
    t_gas, t_wall, factor = balance.unpack(found.x)
    flux = balance.flux_kw_m2(balance.heats_kw(t_gas, t_wall, factor)[1])
    return Profile(zones, t_gas[:JET_CELLS], t_gas[JET_CELLS:], flux, t_wall, factor)
