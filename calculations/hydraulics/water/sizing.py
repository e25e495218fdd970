"""The bore of an orifice that takes a given drop at a given flow."""

import math
from typing import NamedTuple

from calculations import numerics
from calculations.hydraulics.friction import circle_m2, orifice_zeta


class Throttle(NamedTuple):
    """Water at `flow_kg_s` in a tube of `tube_mm`."""

    tube_mm: float
    flow_kg_s: float
    density: float

    def velocity(self, bore_mm: float) -> float:
        return self.flow_kg_s / (self.density * circle_m2(bore_mm))

    def zeta(self, bore_mm: float) -> float:
        return orifice_zeta((bore_mm / self.tube_mm) ** 2)

    def drop_pa(self, bore_mm: float) -> float:
        return self.zeta(bore_mm) * self.density * self.velocity(bore_mm) ** 2 / 2

    def jet_drop_pa(self, bore_mm: float) -> float:
        """From the tube ahead to the narrowest section of the jet, where the pressure is lowest."""
        jet = self.velocity(bore_mm) * (1 + 0.707 * math.sqrt(1 - (bore_mm / self.tube_mm) ** 2))
        return self.density * (jet**2 - self.velocity(self.tube_mm) ** 2) / 2

    def bore_mm(self, drop_pa: float) -> float:
        return float(numerics.brentq(lambda bore: self.drop_pa(bore) - drop_pa, 1e-6, self.tube_mm, xtol=1e-10))
