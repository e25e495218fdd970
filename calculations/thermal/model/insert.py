"""What a smoke tube holds to stir the gas."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from calculations.arrays import Array
from calculations.notices import InputError, refuse
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.transfer import tubes

INSERT_KINDS = {
    "plain": Text("Plain tube", "Гладкая труба"),
    "coil": Text("Wire coil", "Проволочная спираль"),
    "tape": Text("Twisted tape", "Скрученная лента"),
}
_NEEDS = {"plain": (), "coil": ("wire_mm", "coil_pitch_mm"), "tape": ("tape_mm", "twist_length_mm")}


class Insert(Case):
    only_for = {name: ("kind", kind) for kind, names in _NEEDS.items() for name in names}

    kind: Annotated[Literal["plain", "coil", "tape"], Label("Insert", "Турбулизатор", INSERT_KINDS)] = "plain"
    wire_mm: float | None = None
    coil_pitch_mm: float | None = None
    tape_mm: float | None = None
    twist_length_mm: float | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed = Text("This insert needs this dimension.", "Для такого турбулизатора нужен этот размер.")
        refuse((name, needed) for name in _NEEDS[self.kind] if getattr(self, name) is None)
        if self.kind == "coil" and (self.coil_pitch_mm or 0) <= (self.wire_mm or 0):
            message = Text("The pitch must exceed the wire's diameter.", "Шаг должен быть больше диаметра проволоки.")
            raise InputError("coil_pitch_mm", message)
        return self

    @staticmethod
    def needs(kind: str) -> tuple[str, ...]:
        return _NEEDS[kind]

    def ratios(self, bore_mm: float) -> tuple[float, float]:
        """Pitch and thickness, in bores."""
        thickness, pitch = (getattr(self, name) for name in _NEEDS[self.kind]) if self.kind != "plain" else (0, 0)
        return pitch / bore_mm, thickness / bore_mm

    def nusselt(self, reynolds: Array, prandtl: Array, bore_mm: float, length_m: float) -> Array:
        """Never below the plain tube's, which the fits would be far outside their ranges."""
        plain = tubes.plain_nusselt(reynolds, prandtl, 1000 * length_m / bore_mm)
        if self.kind == "plain":
            return plain
        correlation = tubes.coil_nusselt if self.kind == "coil" else tubes.tape_nusselt
        return np.maximum(plain, correlation(reynolds, prandtl, *self.ratios(bore_mm)))

    def friction(self, reynolds: Array, bore_mm: float) -> Array:
        plain = tubes.plain_friction(reynolds)
        if self.kind == "plain":
            return plain
        correlation = tubes.coil_friction if self.kind == "coil" else tubes.tape_friction
        return np.maximum(plain, correlation(reynolds, *self.ratios(bore_mm)))
