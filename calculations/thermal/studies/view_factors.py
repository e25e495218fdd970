"""Exchange areas between the zones of a cylindrical furnace in grey gas, by tracing a fixed set of rays.

Zones, in order: jet cells, return cells, wall rings, the closed end, the front.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from calculations.arrays import Array, as_array

_RAYS, _STEPS = 1024, 16


@dataclass(frozen=True)
class Zones:
    """Slices lie between `edges`. The last len(jet_radii) of them, those ahead of the burner head, hold a jet cell."""

    radius_m: float
    edges: Array
    jet_radii: Array

    @property
    def slices(self) -> int:
        return len(self.edges) - 1

    @property
    def behind(self) -> int:
        return self.slices - len(self.jet_radii)

    @property
    def core_radii(self) -> Array:
        return np.pad(self.jet_radii, (self.behind, 0))

    @property
    def wall_m2(self) -> Array:
        return np.append(2 * np.pi * self.radius_m * np.diff(self.edges), [np.pi * self.radius_m**2] * 2)


@cache
def _even_points() -> Array:
    """Roberts's additive sequence: evenly spread in four dimensions, and the same on every run."""
    return as_array((0.5 + np.outer(1.1673039782614187 ** -np.arange(1.0, 5), np.arange(1, _RAYS + 1))) % 1)


def exchange_areas(zones: Zones, absorption_per_m: float) -> Array:
    """m², from each gas cell to every zone. Among gas cells it is symmetric, so that exchange conserves energy."""
    jets, slices, radius, edges = len(zones.jet_radii), zones.slices, zones.radius_m, zones.edges
    slice_of = np.concatenate([np.arange(zones.behind, slices), np.arange(slices)])
    inner = np.concatenate([np.zeros(jets), zones.core_radii])[:, None]
    outer = np.concatenate([zones.jet_radii, np.full(slices, radius)])[:, None]
    lengths, (u_x, u_r, u_cos, u_turn) = np.diff(edges)[slice_of, None], _even_points()
    x, r = edges[slice_of, None] + lengths * u_x, np.sqrt(inner**2 + (outer**2 - inner**2) * u_r)
    axial = 2 * u_cos - 1
    across = 1 - axial**2
    outward = r * np.sqrt(across) * np.cos(np.pi * u_turn)
    to_side = (np.sqrt(outward**2 + across * (radius**2 - r**2)) - outward) / across
    to_end = (np.where(axial > 0, edges[-1], 0) - x) / axial
    path = np.minimum(to_side, to_end)

    def slice_at(distance: Array) -> NDArray[np.intp]:
        return np.clip(np.searchsorted(edges, x + axial * distance) - 1, 0, slices - 1)

    cells, count = jets + slices, jets + 2 * slices + 2
    shares, rows = np.zeros(cells * count), count * np.arange(cells)[:, None]
    passing, left = np.exp(-absorption_per_m * path / _STEPS), np.full(path.shape, 1 / _RAYS)
    for step in range(_STEPS):
        distance = path * (step + 0.5) / _STEPS
        here = slice_at(distance)
        in_jet = r**2 + distance * (2 * outward + across * distance) < zones.core_radii[here] ** 2
        zone = np.where(in_jet, here - zones.behind, jets + here)
        shares += np.bincount((rows + zone).ravel(), (left * (1 - passing)).ravel(), shares.size)
        left = left * passing
    wall = np.where(to_side < to_end, slice_at(path), np.where(axial > 0, slices, slices + 1))
    shares += np.bincount((rows + cells + wall).ravel(), left.ravel(), shares.size)

    areas = 4 * absorption_per_m * np.pi * (outer**2 - inner**2) * lengths * shares.reshape(cells, count)
    areas[:, :cells] = (areas[:, :cells] + areas[:, :cells].T) / 2
    return areas
