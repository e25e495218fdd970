"""A convective surface as the user describes it."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import refuse
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.model.furnace import Leakage, WaterOrder
from calculations.thermal.model.insert import Insert

SurfaceKind = Literal["bank", "smoke_tubes", "superheater", "steel_economiser", "cast_iron_economiser", "air_heater"]
SURFACE_KINDS = {
    "bank": Text("Tube bank", "Конвективный пучок"),
    "smoke_tubes": Text("Smoke tubes", "Дымогарные трубы"),
    "superheater": Text("Superheater", "Пароперегреватель"),
    "steel_economiser": Text("Steel economiser", "Стальной экономайзер"),
    "cast_iron_economiser": Text("Cast-iron economiser", "Чугунный экономайзер"),
    "air_heater": Text("Tubular air heater", "Трубчатый воздухоподогреватель"),
}
LAYOUTS = {
    "in_line": Text("In-line", "Коридорный"),
    "staggered": Text("Staggered", "Шахматный"),
    "lengthwise": Text("Washed lengthwise", "Продольное омывание"),
}
FLOWS = {"counter": Text("Counterflow", "Противоток"), "parallel": Text("Parallel flow", "Прямоток")}

_BANK = ("heating_area_m2", "gas_section_m2", "tube_outer_mm", "pitch_across_mm", "pitch_along_mm")
_TUBES = ("tube_count", "tube_length_m", "tube_outer_mm", "tube_wall_mm")
_BANK_MAY = ("tube_wall_mm", "tube_rows", "cavity_depth_m")
# The dimensions that each kind needs, and those it may have besides.
DIMENSIONS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "bank": (_BANK, _BANK_MAY),
    "steel_economiser": (_BANK, _BANK_MAY),
    "superheater": ((*_BANK, "tube_wall_mm", "medium_section_m2"), _BANK_MAY),
    "cast_iron_economiser": (("heating_area_m2", "gas_section_m2"), ("tube_rows",)),
    "smoke_tubes": (_TUBES, ()),
    "air_heater": ((*_TUBES, "pitch_across_mm", "pitch_along_mm", "medium_section_m2", "air_passes"), ("tube_rows",)),
}
_ALL_DIMENSIONS = list(dict.fromkeys(name for groups in DIMENSIONS.values() for group in groups for name in group))


def _kinds_with(dimension: str) -> list[str]:
    return [kind for kind, (needs, may) in DIMENSIONS.items() if dimension in needs + may]


class Surface(Case):
    """Fill the dimensions that the kind needs (`DIMENSIONS`). An air heater's pitches are those that the air meets.

    With neither `thermal_efficiency` nor `fouling_m2k_w`, ψ takes the customary value for the fuel.
    """

    only_for = {
        **{name: ("kind", *_kinds_with(name)) for name in _ALL_DIMENSIONS},
        "layout": ("kind", "bank", "steel_economiser", "superheater"),
        "insert": ("kind", "smoke_tubes"),
        "water_bypass_pct": ("kind", "bank", "steel_economiser", "cast_iron_economiser"),
    }
    folded = ("thermal_efficiency", "fouling_m2k_w", "washing_factor", "flow", "water_order")

    kind: Annotated[SurfaceKind, Label("Kind of surface", "Тип поверхности", SURFACE_KINDS)]
    name: Annotated[str, Label("Name", "Название"), Field(max_length=80)] = ""
    heating_area_m2: float | None = None
    gas_section_m2: float | None = None
    tube_count: int | None = None
    tube_length_m: float | None = None
    tube_outer_mm: float | None = None
    tube_wall_mm: float | None = None
    layout: Annotated[
        Literal["in_line", "staggered", "lengthwise"], Label("Layout of a bank", "Расположение труб в пучке", LAYOUTS)
    ] = "in_line"
    pitch_across_mm: float | None = None
    pitch_along_mm: float | None = None
    tube_rows: int | None = None
    cavity_depth_m: float | None = None
    medium_section_m2: float | None = None
    air_passes: int | None = None
    insert: Annotated[Insert, Label("Insert in smoke tubes", "Турбулизатор в дымогарных трубах")] = Insert()
    thermal_efficiency: float | None = None
    fouling_m2k_w: float | None = None
    washing_factor: float = 1
    air_leakage: Leakage = 0
    flow: Annotated[Literal["counter", "parallel"], Label("Flow of water or steam", "Схема течения", FLOWS)] = "counter"
    water_order: WaterOrder = None
    water_bypass_pct: float = 0
    gas_bypass_pct: float = 0

    @model_validator(mode="after")
    def _possible(self) -> Self:
        refuse(self._wrong_fields())
        refuse(self._wrong_sizes())
        return self

    @classmethod
    def marks(cls, data: Mapping[str, Any]) -> dict[str, Text]:
        needs = DIMENSIONS.get(data.get("kind", ""), ((), ()))[0]
        return {name: Text("Needed", "Нужно задать") for name in needs if name not in data}

    def _wrong_fields(self) -> Iterator[tuple[str, Text]]:
        needs, may = DIMENSIONS[self.kind]
        unused = Text(
            "This kind of surface does not use this; clear it.", "Для такой поверхности это поле не заполняют."
        )
        for name in _ALL_DIMENSIONS:
            if getattr(self, name) is None and name in needs:
                yield name, Text("This surface needs this dimension.", "Для такой поверхности нужен этот размер.")
            elif getattr(self, name) is not None and name not in needs + may:
                yield name, unused
        if self.insert.kind != "plain" and self.kind != "smoke_tubes":
            yield "insert.kind", unused
        if self.water_bypass_pct and self.kind in ("smoke_tubes", "superheater", "air_heater"):
            yield "water_bypass_pct", unused

    def _wrong_sizes(self) -> Iterator[tuple[str, Text]]:
        if self.tube_wall_mm and self.bore_mm < 4:
            yield "tube_wall_mm", Text("This wall leaves no bore.", "При такой стенке в трубе не остаётся прохода.")
        elif self.insert.kind != "plain" and self.insert.ratios(self.bore_mm)[1] > 0.4:
            field = "insert.wire_mm" if self.insert.kind == "coil" else "insert.tape_mm"
            yield field, Text("The insert is too thick for the tube.", "Турбулизатор слишком толст для этой трубы.")
        if self.pitch_across_mm:
            across, along = self.pitch_ratios
            touch = Text("At this pitch the tubes touch.", "При таком шаге трубы касаются друг друга.")
            if across <= 1.01:
                yield "pitch_across_mm", touch
            elif (min(math.hypot(across / 2, along), 2 * along) if self.is_staggered else along) <= 1.01:
                yield "pitch_along_mm", touch

    @property
    def gas_inside(self) -> bool:
        return self.kind in ("smoke_tubes", "air_heater")

    @property
    def is_economiser(self) -> bool:
        return self.kind in ("steel_economiser", "cast_iron_economiser")

    @property
    def is_tail(self) -> bool:
        return self.is_economiser or self.kind == "air_heater"

    @property
    def is_staggered(self) -> bool:
        return self.layout == "staggered" or self.kind == "air_heater"

    @property
    def outer_m(self) -> float:
        return (self.tube_outer_mm or math.nan) / 1000

    @property
    def bore_mm(self) -> float:
        return (self.tube_outer_mm or math.nan) - 2 * (self.tube_wall_mm or 0)

    @property
    def pitch_ratios(self) -> tuple[float, float]:
        outer = self.tube_outer_mm or math.nan
        return (self.pitch_across_mm or math.nan) / outer, (self.pitch_along_mm or math.nan) / outer

    @property
    def area_m2(self) -> float:
        """On the gas side; an air heater's on the mean diameter."""
        diameter_mm = self.bore_mm + (self.tube_wall_mm or 0) * (self.kind == "air_heater")
        return self.heating_area_m2 or math.pi * diameter_mm / 1000 * (self.tube_length_m or 0) * (self.tube_count or 0)

    @property
    def section_m2(self) -> float:
        return self.gas_section_m2 or math.pi / 4 * (self.bore_mm / 1000) ** 2 * (self.tube_count or 0)

    @property
    def rows(self) -> float:
        """Where not given, as many as the surface, the section and the pitch imply."""
        if self.kind == "air_heater":
            per_section = self.area_m2 / (self.air_passes or 1) / (self.medium_section_m2 or math.nan)
        else:
            per_section = self.area_m2 / self.section_m2
        return self.tube_rows or max(per_section * (self.pitch_ratios[0] - 1) / math.pi, 1)

    @property
    def hydraulic_m(self) -> float:
        """4 × the free section over the wetted perimeter, along the tubes."""
        if self.gas_inside:
            return self.bore_mm / 1000
        return self.outer_m * (4 / math.pi * math.prod(self.pitch_ratios) - 1)

    @property
    def diameter_m(self) -> float:
        """The length in Re and Nu."""
        return self.hydraulic_m if self.gas_inside or self.layout == "lengthwise" else self.outer_m

    @property
    def beam_m(self) -> float:
        return 0.9 * self.hydraulic_m
