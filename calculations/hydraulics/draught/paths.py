"""Both paths at every load of a thermal solution, and the pressure that each machine must add."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, as_array, first_known
from calculations.hydraulics.draught import ducts, surfaces
from calculations.hydraulics.draught.case import Paths
from calculations.hydraulics.draught.streams import Stream, Streams, Stretch, air_density
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.solver.iteration import Solution, solve
from calculations.thermal.solver.water_path import water_order


class Nominal(NamedTuple):
    """m³/h at 0 °C at the nominal load, to which a known resistance refers: the air, and the gas behind each part."""

    air: float
    gas: list[float]

    @classmethod
    def of(cls, case: ThermalCase) -> "Nominal":
        streams = Streams(solve(case, case.point.at_loads(100.0)).or_refuse(), 100)
        gas = [float(streams.behind(part).normal_m3_h) for part in range(len(case.boiler.parts))]
        return cls(float(streams.air(as_array(0)).normal_m3_h), gas)


class Need(NamedTuple):
    """What a machine or the stack has to do. `resistance` is the part of `pressure` that goes with the flow."""

    stream: Stream
    pressure: Array
    resistance: Array


def total(stretches: Sequence[Stretch], of: str = "drop") -> Array:
    return as_array(sum(getattr(stretch, of) for stretch in stretches))


class Traced:
    """Pressures are total, Pa above the atmosphere at the same level. `flue` ends at the exhauster."""

    def __init__(
        self, paths: Paths, solution: Solution, nominal: Nominal, furnace_draught_pa: ArrayLike = np.nan
    ) -> None:
        self.paths, self.solution, self.nominal = paths, solution, nominal
        self.streams, self.boiler = Streams(solution, paths.p_baro_kpa), solution.conditions.boiler
        self.outside = air_density(paths.t_outdoor_c, paths.p_baro_kpa)
        self.leaving = self.streams.behind(len(self.boiler.surfaces))
        self.cold = self.streams.air(solution.column("t_air_c"))
        self.air, self.flue, self.discharge = self._air(), self._flue(), self._discharge()
        self.gas = [*self.flue, *self.discharge]
        held = -first_known(furnace_draught_pa, paths.furnace_draught_pa)
        self.furnace_pa = total(self.gas) if paths.scheme == "forced" else held

    def _air(self) -> list[Stretch]:
        if not self.paths.air:
            return []
        hot, column = self.streams.air(self.solution.column("t_hot_air_c")), self.solution.column
        room = self.cold.density
        ahead, behind = list[Stretch](), list[Stretch]()
        for element in self.paths.air:
            heated = element.hot or element.kind == "burner" or bool(behind)
            found = behind if heated else ahead
            found.append(ducts.duct(element, hot if heated else self.cold, self.nominal.air, room))
        for part in water_order(self.boiler):
            if part and (surface := self.boiler.surfaces[part - 1]).kind == "air_heater":
                mean = (column("t_medium_in_c", part) + column("t_medium_out_c", part)) / 2
                ahead.append(surfaces.air_side(self.boiler.titles()[part], surface, self.streams.air(mean)))
        return ahead + behind

    def _flue(self) -> list[Stretch]:
        found, paths, last = [], self.paths, len(self.boiler.surfaces)
        for part, title in enumerate(self.boiler.titles()):
            if part:
                turns = sum(turn.turn_degree for turn in paths.bank_turns if turn.surface_number == part)
                surface, stream = self.boiler.surfaces[part - 1], self.streams.among(part)
                found.append(surfaces.gas_side(title, surface, stream, turns, paths.economiser_row_zeta))
                found[-1].part = part
            found += [
                ducts.duct(element, self.streams.behind(part), self.nominal.gas[part], self.outside)
                for element in paths.flue
                if part == (last if element.after_surface is None else element.after_surface)
            ]
        return found

    def _discharge(self) -> list[Stretch]:
        paths, gas = self.paths, self.leaving
        per_fuel = self.solution.conditions.gas.at(np.nan_to_num(gas.t_c), self.solution.column("alpha"))[1]
        kj_kg_k = per_fuel * self.streams.fuel_per_s / gas.kg_s
        found = [ducts.duct(element, gas, self.nominal.gas[-1], self.outside) for element in paths.discharge]
        return found + ducts.stack(paths.stack, gas, kj_kg_k, paths.t_outdoor_c, self.outside)

    @property
    def has_fan(self) -> bool:
        return bool(self.air) and (self.paths.scheme != "natural" or self.paths.fan is not None)

    @property
    def air_need(self) -> Need:
        pushed = [*self.air, *self.gas] if self.paths.scheme == "forced" else self.air
        return Need(self.cold, total(self.air) + self.furnace_pa, total(pushed, "loss"))

    @property
    def gas_need(self) -> Need:
        """Negative where the stack alone draws more than is needed."""
        return Need(self.leaving, total(self.gas) - self.furnace_pa, total(self.gas, "loss"))

    def air_pressures(self) -> list[Array]:
        """Behind each stretch. The fan is taken to stand at the start."""
        return [self.furnace_pa + total(self.air[n + 1 :]) for n in range(len(self.air))]

    def gas_pressures(self) -> list[Array]:
        """Behind each stretch: counted from the furnace up to the exhauster, and from the mouth back to it."""
        drawn = [self.furnace_pa - total(self.flue[: n + 1]) for n in range(len(self.flue))]
        return drawn + [total(self.discharge[n + 1 :]) for n in range(len(self.discharge))]
