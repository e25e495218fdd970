"""One link of a water circuit as the user describes it."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from calculations.hydraulics.choices import Name, Switched, shown_for
from calculations.hydraulics.friction import circle_m2
from calculations.hydraulics.water.jet_pumps import JetPump
from calculations.schema import Label
from calculations.text import Text

LinkKind = Literal["pass", "pipe", "orifice", "resistance", "pump", "jet_pump"]
LINK_KINDS = {
    "pass": Text("Pass", "Ход"),
    "pipe": Text("Pipe", "Трубопровод"),
    "orifice": Text("Orifice", "Дроссельная шайба"),
    "resistance": Text("Valve or other known loss", "Арматура, известная потеря"),
    "pump": Text("Recirculation pump", "Насос рециркуляции"),
    "jet_pump": Text("Jet pump", "Струйный насос"),
}
SURFACES = {
    "screen": Text("Furnace screen", "Топочный экран"),
    "bank": Text("Tube bank", "Конвективный пучок"),
    "economiser": Text("Economiser", "Экономайзер"),
}
DIRECTIONS = {
    "up": Text("Upward", "Подъёмное"),
    "down": Text("Downward", "Опускное"),
    "level": Text("Horizontal", "Горизонтальное"),
}
Direction = Annotated[Literal["up", "down", "level"], Label("Direction of flow", "Движение воды", DIRECTIONS)]
Node = Annotated[str, Field(max_length=40)]
JetFactor = Annotated[float, Field(ge=0.6, le=1)]

_TUBES = ("bore_mm", "link_length_m", "local_zeta", "roughness_mm")
_HEATED = ("surface", "direction", "tube_count", "pass_height_m", "heating_area_m2", "absorbed_kw")
_JET_FACTORS = ("nozzle_factor", "chamber_factor", "diffuser_factor", "entry_factor")
_FIELDS: dict[str, tuple[str, ...]] = {
    "pass": (*_TUBES, *_HEATED, "least_velocity_m_s"),
    "pipe": _TUBES,
    "orifice": ("bore_mm", "orifice_bore_mm"),
    "resistance": ("rated_loss_kpa", "rated_water_t_h"),
    "pump": ("set_flow_t_h",),
    "jet_pump": ("suction", "jet_count", "jet_nozzle_mm", "jet_throat_mm", *_JET_FACTORS),
}
_LEAST_THROAT_RATIO = 1.5


class Link(Switched):
    """Links with blank nodes follow one another. A jet pump is driven from `start` and draws from `suction`."""

    only_for = shown_for("kind", _FIELDS)
    needed = (
        *("tube_count", "bore_mm", "link_length_m", "local_zeta", "orifice_bore_mm"),
        *(*_FIELDS["resistance"], *_FIELDS["pump"], *_FIELDS["jet_pump"]),
    )

    kind: Annotated[LinkKind, Label("Kind of link", "Тип участка", LINK_KINDS)] = "pass"
    name: Name = ""
    start: Annotated[Node, Label("From node (blank: the link before)", "Из узла (пусто — от предыдущего)")] = ""
    end: Annotated[Node, Label("To node (blank: the next link)", "В узел (пусто — к следующему)")] = ""
    suction: Annotated[Node, Label("Draws from node", "Подсос из узла")] = ""
    surface: Annotated[Literal["screen", "bank", "economiser"], Label("Surface", "Поверхность", SURFACES)] = "bank"
    direction: Direction = "up"
    tube_count: Annotated[int | None, Label("Tubes in parallel", "Число параллельных труб")] = None
    bore_mm: Annotated[float | None, Label("Inner diameter of the tube", "Внутренний диаметр трубы")] = None
    link_length_m: float | None = None
    pass_height_m: float | None = None
    local_zeta: float | None = None
    heating_area_m2: Annotated[
        float | None, Label("Heating surface (blank: by the tubes)", "Поверхность нагрева (пусто — по трубам)")
    ] = None
    absorbed_kw: Annotated[
        float | None,
        Label("Heat absorbed (blank: its share)", "Тепловосприятие (пусто — доля общего)"),
        Field(ge=0, le=3e6),
    ] = None
    roughness_mm: Annotated[
        float | None, Label("Roughness (blank: the common one)", "Шероховатость (пусто — общая)")
    ] = None
    least_velocity_m_s: Annotated[
        float | None, Label("Least velocity (blank: the common one)", "Наименьшая скорость (пусто — общая)")
    ] = None
    orifice_bore_mm: float | None = None
    rated_loss_kpa: float | None = None
    rated_water_t_h: float | None = None
    set_flow_t_h: float | None = None
    jet_count: int = 1
    jet_nozzle_mm: float | None = None
    jet_throat_mm: float | None = None
    nozzle_factor: Annotated[JetFactor, Label("Velocity coefficient: nozzle", "Коэффициент скорости сопла")] = 0.95
    chamber_factor: Annotated[JetFactor, Label("The same, mixing chamber", "То же камеры смешения")] = 0.975
    diffuser_factor: Annotated[JetFactor, Label("The same, diffuser", "То же диффузора")] = 0.9
    entry_factor: Annotated[JetFactor, Label("The same, chamber's entry", "То же входного участка камеры")] = 0.925

    def problems(self) -> Iterator[tuple[str, Text]]:
        if self.kind == "pass" and (self.direction == "level") != (self.pass_height_m is None):
            message = Text(
                "Give a height for an upward or downward pass, and none for a horizontal one.",
                "Разность высот задают для подъёмного и опускного хода и не задают для горизонтального.",
            )
            yield "pass_height_m", message
        elif (self.pass_height_m or 0) > (self.link_length_m or 0):
            yield "pass_height_m", Text("The height exceeds the tubes' length.", "Разность высот больше длины труб.")
        if self.kind == "orifice" and (self.orifice_bore_mm or 0) > 0.99 * (self.bore_mm or 0):
            yield "orifice_bore_mm", Text("The bore must be less than the tube's.", "Отверстие должно быть уже трубы.")
        if (self.jet_throat_mm or 0) < _LEAST_THROAT_RATIO * (self.jet_nozzle_mm or 0):
            message = Text(
                "The mixing chamber must be at least 1.5 times as wide as the nozzle.",
                "Камера смешения должна быть шире сопла не меньше чем в 1,5 раза.",
            )
            yield "jet_throat_mm", message

    @property
    def section_m2(self) -> float:
        """Where the velocity is taken: the tubes, the orifice's bore or the nozzles. Missing if there is none."""
        diameter = self.orifice_bore_mm or self.jet_nozzle_mm or self.bore_mm or math.nan
        return circle_m2(diameter) * (self.tube_count or self.jet_count)

    @property
    def jet_pump(self) -> JetPump:
        throats = self.jet_count * circle_m2(self.jet_throat_mm or 0)
        return JetPump(self.section_m2, throats, self.chamber_factor, self.diffuser_factor, self.entry_factor)

    @property
    def has_default_jet_factors(self) -> bool:
        return all(getattr(self, name) == Link.model_fields[name].default for name in _JET_FACTORS)

    @property
    def area_m2(self) -> float:
        """Where not given: the tubes' inner surface, or for a screen, which is lit from one side, its projection."""
        projected = (self.bore_mm or 0) / 1000 * (self.link_length_m or 0) * (self.tube_count or 0)
        return self.heating_area_m2 or projected * (1 if self.surface == "screen" else math.pi)

    @property
    def rise_m(self) -> float | None:
        """None for a link that takes whatever height lies between its nodes."""
        return None if self.pass_height_m is None else self.pass_height_m * (1 if self.direction == "up" else -1)
