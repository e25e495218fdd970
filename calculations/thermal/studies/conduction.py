"""Steady conduction in a flame tube's wall, in radius and angle: a given flux inside, convection outside.

Everything is symmetric about the vertical, so angles run from 0 (the top) to π.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from calculations import numerics
from calculations.arrays import Array

RoundTheTube = Callable[[Array], Array]
_MODES = 48


@dataclass(frozen=True)
class Ring:
    """`flux` is W/m² of the inner face. `conductance`, W/(m²·K) of the outer face, is to the water, scale included."""

    inner_m: float
    outer_m: float
    conductivity: float
    flux: RoundTheTube
    conductance: RoundTheTube
    t_water: RoundTheTube


def cell_angles(count: int) -> Array:
    return (np.arange(count) + 0.5) * np.pi / count


def by_series(ring: Ring, radii: Array, angles: Array) -> Array:
    """t = A₀ + B₀·ln(r/r₂) + Σ [Aₙ·(r/r₂)ⁿ + Bₙ·(r₁/r)ⁿ]·cos nφ, as [radius, angle].

    The flux fixes each Bₙ in terms of Aₙ. A conductance that varies couples the Aₙ, which are found by collocation.
    """
    n, nodes = np.arange(_MODES), cell_angles(_MODES)
    cosines, narrow = np.cos(np.outer(nodes, n)), (ring.inner_m / ring.outer_m) ** n
    driven = np.linalg.solve(cosines, ring.flux(nodes)) * ring.inner_m / ring.conductivity
    forced = np.concatenate([[0], driven[1:] / n[1:]])
    # On the outer face, mode by mode: temperature and outward flux, as a part in Aₙ and a part from the flux.
    t_free, t_forced = np.where(n == 0, 1, 1 + narrow**2), forced * narrow
    per_radius = ring.conductivity / ring.outer_m
    q_free, q_forced = -per_radius * n * (1 - narrow**2), per_radius * driven * narrow
    u = ring.conductance(nodes)
    matrix = cosines * q_free - u[:, None] * cosines * t_free
    a = np.linalg.solve(matrix, u * (cosines @ t_forced - ring.t_water(nodes)) - cosines @ q_forced)
    b = np.where(n == 0, 0, a * narrow + forced)
    r = radii[:, None]
    modes = a * (r / ring.outer_m) ** n + b * (ring.inner_m / r) ** n
    return modes @ np.cos(np.outer(n, angles)) - driven[0] * np.log(r / ring.outer_m)


def by_finite_volumes(ring: Ring, layers: int = 16, sectors: int = 120) -> tuple[Array, Array, Array]:
    """The same problem by heat balances of cells: radii, angles and [radius, angle] temperatures, faces included."""
    radii, angles, step = np.linspace(ring.inner_m, ring.outer_m, layers + 1), cell_angles(sectors), np.pi / sectors
    edges = np.concatenate([radii[:1], (radii[1:] + radii[:-1]) / 2, radii[-1:]])
    across = _chain(ring.conductivity * step * edges[1:-1] / np.diff(radii))
    along = numerics.diags(ring.conductivity * np.diff(edges) / (radii * step))
    cooling, source = np.zeros((2, layers + 1, sectors))
    cooling[-1] = ring.conductance(angles) * ring.outer_m * step
    source[0], source[-1] = ring.flux(angles) * ring.inner_m * step, cooling[-1] * ring.t_water(angles)
    matrix = numerics.kron(across, numerics.eye(sectors)) + numerics.kron(along, _chain(np.ones(sectors - 1)))
    return (
        radii,
        angles,
        numerics.spsolve((matrix + numerics.diags(cooling.ravel())).tocsc(), source.ravel()).reshape(source.shape),
    )


def _chain(links: Array) -> Any:
    """The conductance matrix of nodes in a row."""
    return numerics.diags([-links, np.pad(links, (1, 0)) + np.pad(links, (0, 1)), -links], [-1, 0, 1])
