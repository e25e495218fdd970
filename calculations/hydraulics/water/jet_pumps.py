"""A water-jet pump by its momentum balance, with the velocity coefficients of Sokolov and Zinger."""

from typing import NamedTuple

NOZZLE, CHAMBER, DIFFUSER, ENTRY = 0.95, 0.975, 0.9, 0.925


class JetPump(NamedTuple):
    nozzle_m2: float
    throat_m2: float

    def lift(self, driving: float, drawn: float, density: float) -> float:
        """Pa from the suction to the discharge, at flows in kg/s. Water driven backwards only meets resistance."""
        ring, mixed = self.throat_m2 - self.nozzle_m2, driving + drawn
        jet = CHAMBER * max(driving, 0) ** 2 / (self.nozzle_m2 * self.throat_m2)
        entry = (CHAMBER - 0.5 / ENTRY**2) / (ring * self.throat_m2) if drawn > 0 else 0.5 / ring**2
        return (jet + entry * drawn**2 - (1 - DIFFUSER**2 / 2) * mixed * abs(mixed) / self.throat_m2**2) / density
