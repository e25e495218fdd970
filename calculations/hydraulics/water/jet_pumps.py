"""A water-jet pump by its momentum balance, in the form of Sokolov and Zinger."""

from typing import NamedTuple


class JetPump(NamedTuple):
    nozzle_m2: float
    throat_m2: float
    chamber: float
    diffuser: float
    entry: float

    def lift(self, driving: float, drawn: float, density: float) -> float:
        """Pa from the suction to the discharge, at flows in kg/s. Water driven backwards only meets resistance."""
        ring, mixed = self.throat_m2 - self.nozzle_m2, driving + drawn
        jet = self.chamber * max(driving, 0) ** 2 / (self.nozzle_m2 * self.throat_m2)
        entry = (self.chamber - 0.5 / self.entry**2) / (ring * self.throat_m2) if drawn > 0 else 0.5 / ring**2
        leaving = (1 - self.diffuser**2 / 2) * mixed * abs(mixed) / self.throat_m2**2
        return (jet + entry * drawn**2 - leaving) / density
