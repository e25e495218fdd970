"""The air and the gas of a thermal solution, and a stretch of path that they pass. Figures are arrays over loads."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from calculations.arrays import Array, as_array
from calculations.properties import gases
from calculations.quantities.units import ATMOSPHERE_KPA, ZERO_C_IN_K
from calculations.text import Text
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.transfer import transport


def air_density(t_c: float, p_kpa: float = ATMOSPHERE_KPA) -> float:
    return gases.AIR_KG_M3 * p_kpa / ATMOSPHERE_KPA / (1 + t_c / ZERO_C_IN_K)


class Stream(NamedTuple):
    """`normal_m3_h` is at 0 °C and 101.325 kPa. `vapour_share` is None for air."""

    normal_m3_h: Array
    kg_s: Array
    t_c: Array
    p_kpa: float
    vapour_share: Array | None = None

    @property
    def m3_h(self) -> Array:
        return self.normal_m3_h * (1 + self.t_c / ZERO_C_IN_K) * ATMOSPHERE_KPA / self.p_kpa

    @property
    def density(self) -> Array:
        return 3600 * self.kg_s / self.m3_h

    def velocity(self, section_m2: float) -> Array:
        return self.m3_h / 3600 / section_m2

    def reynolds(self, section_m2: float, diameter_m: float) -> Array:
        found = (
            transport.air(self.t_c) if self.vapour_share is None else transport.FlueGas(self.vapour_share).at(self.t_c)
        )
        return self.velocity(section_m2) * diameter_m / found.viscosity_m2_s * self.p_kpa / ATMOSPHERE_KPA


class Streams:
    def __init__(self, solution: Solution, p_kpa: float) -> None:
        self.solution, self.p_kpa, self.fuel_per_s = solution, p_kpa, solution.column("burnt_per_s")

    def _gas(self, alpha: Array, t_c: Array, share: float = 1) -> Stream:
        mixture, fuel = self.solution.conditions.mixture(alpha), share * self.fuel_per_s
        return Stream(3600 * fuel * mixture.volume_m3, fuel * mixture.mass_kg, t_c, self.p_kpa, mixture.vapour_share)

    def behind(self, part: int) -> Stream:
        return self._gas(self.solution.column("alpha_out", part), self.solution.column("t_gas_out_c", part))

    def among(self, part: int) -> Stream:
        state = self.solution.surfaces[part - 1]
        return self._gas(state.alpha, self.solution.column("t_gas_mean_c", part), state.through)

    def air(self, t_c: Array) -> Stream:
        """What passes the burners, with its moisture."""
        conditions = self.solution.conditions
        dry_m3 = self.fuel_per_s * conditions.c["burner_air"] * conditions.products.v_air
        water_kg = dry_m3 * gases.AIR_KG_M3 * conditions.plant.air_moisture_g_kg / 1000
        return Stream(
            3600 * (dry_m3 + water_kg / gases.WATER_KG_M3), dry_m3 * gases.AIR_KG_M3 + water_kg, t_c, self.p_kpa
        )


class Line(NamedTuple):
    """A step for the calculation sheet. The value and the terms may be arrays over loads."""

    key: str
    formula: Text | str
    value: Any
    numbers: str = ""
    terms: tuple[Any, ...] = ()


@dataclass
class Stretch:
    """`part` is set for a surface of the model, `is_burner` for a burner."""

    title: Text
    stream: Stream
    loss: Array
    lines: list[Line]
    velocity: Any = np.nan
    zeta: Any = np.nan
    own_draught: Array = field(default_factory=lambda: as_array(0.0))
    part: int | None = None
    is_burner: bool = False

    @property
    def drop(self) -> Array:
        return self.loss - self.own_draught


def by_zeta(title: Text, stream: Stream, section_m2: float, zeta: Any, *zeta_lines: Line) -> Stretch:
    velocity = stream.velocity(section_m2)
    loss = zeta * stream.density * velocity**2 / 2
    lines = [
        Line("path_velocity_m_s", "V/(3600·F)", velocity, "{}/(3600·{})", (stream.m3_h, section_m2)),
        *zeta_lines,
        Line("path_loss_pa", "ζ·ρ·w²/2", loss, "{}·{}·{}²/2", (zeta, stream.density, velocity)),
    ]
    return Stretch(title, stream, loss, lines, velocity, zeta)
