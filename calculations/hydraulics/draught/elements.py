"""The pieces of an air or gas path as the user describes them, and their loss coefficients."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from calculations.hydraulics.choices import Name, Switched, shown_for
from calculations.hydraulics.friction import circle_m2
from calculations.schema import Label
from calculations.text import Text

ElementKind = Literal["duct", "turn", "section_change", "damper", "local", "burner", "known"]
ELEMENT_KINDS = {
    "duct": Text("Straight duct", "Прямой участок"),
    "turn": Text("Turn", "Поворот"),
    "section_change": Text("Sudden change of section", "Резкое изменение сечения"),
    "damper": Text("Damper", "Поворотный шибер"),
    "local": Text("Local loss, by its ζ", "Местное сопротивление по ζ"),
    "burner": Text("Burner or grate", "Горелка или решётка"),
    "known": Text("Known resistance", "Известное сопротивление"),
}
WALLS = {"steel": Text("Bare steel", "Стальная"), "lined": Text("Brick or lined", "Кирпичная или футерованная")}
_SIZE = ("duct_width_mm", "duct_height_mm")
_EXIT = ("exit_width_mm", "exit_height_mm")
_RATED = ("rated_loss_pa", "rated_gas_m3_h")
_FIELDS: dict[str, tuple[str, ...]] = {
    "duct": (*_SIZE, "link_length_m", "duct_rise_m", "wall", "roughness_mm"),
    "turn": (*_SIZE, *_EXIT, "turn_degree"),
    "section_change": (*_SIZE, *_EXIT),
    "damper": (*_SIZE, "damper_degree"),
    "local": (*_SIZE, "local_zeta"),
    "burner": _RATED,
    "known": _RATED,
}
# Weisbach's flaps, every 10° from open; 0.1 is the customary figure for an open damper. The round one's figures are
# the handbooks' for a butterfly valve; the rectangular one's are unconfirmed.
_ROUND_DAMPER = (0.1, 0.52, 1.54, 3.91, 10.8, 32.6, 118, 751)
_RECTANGULAR_DAMPER = (0.1, 0.45, 1.34, 3.54, 9.27, 24.9, 77.4, 368)


def turn_zeta(degrees: float) -> float:
    """0.5 at 45°, 1 at 90°, 2 at 180°."""
    return degrees / 90


def _section_m2(width_mm: float, height_mm: float | None) -> float:
    return width_mm * height_mm / 1e6 if height_mm else circle_m2(width_mm)


class Element(Switched):
    """A known resistance goes as the square of the flow."""

    only_for = shown_for("kind", _FIELDS)
    needed = ("duct_width_mm", "link_length_m", "turn_degree", "local_zeta", "rated_loss_pa")

    kind: Annotated[ElementKind, Label("Kind of element", "Тип участка", ELEMENT_KINDS)] = "duct"
    name: Name = ""
    duct_width_mm: float | None = None
    duct_height_mm: float | None = None
    exit_width_mm: float | None = None
    exit_height_mm: float | None = None
    link_length_m: float | None = None
    duct_rise_m: float = 0
    wall: Annotated[Literal["steel", "lined"], Label("Wall", "Стенка", WALLS)] = "steel"
    roughness_mm: Annotated[
        float | None, Label("Roughness (blank: by the wall)", "Шероховатость (пусто — по типу стенки)")
    ] = None
    turn_degree: float | None = None
    damper_degree: float = 0
    local_zeta: float | None = None
    rated_loss_pa: float | None = None
    rated_gas_m3_h: float | None = None

    def problems(self) -> Iterator[tuple[str, Text]]:
        if self.exit_width_mm is None and (self.kind == "section_change" or self.exit_height_mm):
            yield "exit_width_mm", Text("Give the size at the exit.", "Укажите размер на выходе.")
        if abs(self.duct_rise_m) > (self.link_length_m or 0):
            yield "duct_rise_m", Text("The rise exceeds the length.", "Подъём больше длины участка.")

    @property
    def title(self) -> Text:
        return Text.same(self.name.strip()) or ELEMENT_KINDS[self.kind]

    @property
    def _sections_m2(self) -> tuple[float, float]:
        entry = _section_m2(self.duct_width_mm or math.nan, self.duct_height_mm)
        return entry, _section_m2(self.exit_width_mm, self.exit_height_mm) if self.exit_width_mm else entry

    @property
    def section_m2(self) -> float:
        """Where the velocity is taken: a turn's harmonic mean, or the narrower side."""
        entry, leaving = self._sections_m2
        return 2 / (1 / entry + 1 / leaving) if self.kind == "turn" else min(entry, leaving)

    @property
    def diameter_m(self) -> float:
        width, height = self.duct_width_mm or math.nan, self.duct_height_mm
        return (2 * width * height / (width + height) if height else width) / 1000

    @property
    def flat_friction(self) -> float:
        return 0.02 if self.wall == "steel" else 0.03 if self.diameter_m >= 0.9 else 0.04

    def local_loss(self) -> tuple[float, str, str, tuple[float, ...]]:
        """ζ of anything but a duct or a known resistance, with its formula and its numbers."""
        entry, leaving = self._sections_m2
        if self.kind == "turn":
            return turn_zeta(self.turn_degree or 0), "φ/90", "{}/90", (self.turn_degree or 0,)
        if self.kind == "damper":
            table = _RECTANGULAR_DAMPER if self.duct_height_mm else _ROUND_DAMPER
            zeta = math.exp(np.interp(self.damper_degree / 10, range(len(table)), np.log(table)))
            return zeta, "ζ(φ)", "ζ({}°)", (self.damper_degree,)
        if self.kind == "local":
            return self.local_zeta or 0, "", "", ()
        if leaving > entry:
            return (1 - entry / leaving) ** 2, "(1 − F₁/F₂)²", "(1 − {}/{})²", (entry, leaving)
        return 0.5 * (1 - leaving / entry), "0.5·(1 − F₂/F₁)", "0.5·(1 − {}/{})", (leaving, entry)


class AirElement(Element):
    hot: Annotated[bool, Label("Behind the air heater", "После воздухоподогревателя")] = False


class FlueElement(Element):
    after_surface: Annotated[
        int | None,
        Label("Behind surface No. (0: furnace; blank: last)", "За поверхностью № (0 — топка, пусто — последняя)"),
        Field(ge=0),
    ] = None
