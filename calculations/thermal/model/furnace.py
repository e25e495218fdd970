"""A furnace as the user describes it."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import InputError
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.transfer import radiation

FURNACE = Text("Furnace", "Топка")
FURNACE_KINDS = {
    "chamber": Text("Chamber", "Камерная"),
    "grate": Text("Grate", "Слоевая"),
    "flame_tube": Text("Flame tube", "Жаровая труба, проходная"),
    "reversing": Text("Reversing flame tube", "Жаровая труба, реверсивная"),
}
EDITIONS = {1973: Text("1973", "1973 г."), 1998: Text("1998", "1998 г.")}
COVERS = {
    "bare": Text("Bare tubes", "Открытые трубы"),
    "studded": Text("Studs under refractory", "Ошипованные, с обмазкой"),
    "firebrick": Text("Behind firebrick", "Закрыты шамотным кирпичом"),
}
COAL_RANKS = {
    "anthracite": Text("Anthracite or lean coal", "Антрацит или тощий уголь"),
    "hard": Text("Hard coal", "Каменный уголь"),
    "brown": Text("Brown coal or shale", "Бурый уголь или сланец"),
    "peat": Text("Peat or wood", "Торф или древесина"),
}
_COVERED_FOULING = {"studded": 0.2, "firebrick": 0.1}

Leakage = Annotated[float, Field(ge=0, le=1)]
WaterOrder = Annotated[
    int | None,
    Label("Place in the water path (blank: against the gas)", "Номер по ходу воды (пусто — навстречу газам)"),
    Field(ge=1, le=99),
]


class Screen(Case):
    """Tubes over a piece of wall. Without a diameter and pitch it is a membrane wall or a water jacket.

    A double-sided screen stands inside the furnace; give the area of one side.
    """

    wall_area_m2: float
    tube_outer_mm: float | None = None
    screen_pitch_mm: float | None = None
    screen_standoff_mm: float | None = None
    cover: Annotated[Literal["bare", "studded", "firebrick"], Label("Cover", "Покрытие", COVERS)] = "bare"
    double_sided: Annotated[bool, Label("Double-sided", "Двусветный")] = False

    @model_validator(mode="after")
    def _tubes_fit(self) -> Self:
        if (self.tube_outer_mm is None) != (self.screen_pitch_mm is None):
            message = Text("Give both the diameter and the pitch, or neither.", "Задайте и диаметр, и шаг труб.")
            raise InputError("screen_pitch_mm", message)
        if (self.screen_pitch_mm or 0) < (self.tube_outer_mm or 0):
            message = Text("The pitch is less than the diameter.", "Шаг труб меньше их диаметра.")
            raise InputError("screen_pitch_mm", message)
        return self

    @property
    def angular_coefficient(self) -> float:
        if self.tube_outer_mm is None or self.screen_pitch_mm is None or self.cover != "bare":
            return 1.0
        pitch = self.screen_pitch_mm / self.tube_outer_mm
        if self.double_sided:
            return radiation.direct_view(pitch)
        standoff = math.inf if self.screen_standoff_mm is None else self.screen_standoff_mm / self.tube_outer_mm
        return radiation.angular_coefficient(pitch, standoff)

    @property
    def radiant_m2(self) -> float:
        return self.wall_area_m2 * self.angular_coefficient * (2 if self.double_sided else 1)


class Furnace(Case):
    """`wall_area_m2` is the whole enclosure, grate included. `screens` add to `radiant_area_m2`.

    A flame tube's volume and areas, where blank, follow from its diameter and length.
    Blank coefficients take the customary values for the fuel; the calculation sheet shows them.
    """

    only_for = {
        **dict.fromkeys(["grate_area_m2", "grate_release_limit_kw_m2"], ("kind", "grate")),
        **dict.fromkeys(["furnace_diameter_m", "furnace_length_m"], ("kind", "flame_tube", "reversing")),
        "coal_rank": ("fuel.kind", "solid"),
    }
    folded = ("flame_parameter", "screen_fouling", "volume_release_limit_kw_m3", "water_order")

    kind: Annotated[
        Literal["chamber", "grate", "flame_tube", "reversing"], Label("Kind of furnace", "Тип топки", FURNACE_KINDS)
    ]
    edition: Annotated[Literal[1973, 1998], Label("Edition of the method", "Редакция метода", EDITIONS)] = 1973
    furnace_volume_m3: float | None = None
    wall_area_m2: float | None = None
    radiant_area_m2: float | None = None
    screens: Annotated[list[Screen], Label("Further screens", "Дополнительные экраны"), Field(max_length=12)] = []
    grate_area_m2: float | None = None
    furnace_diameter_m: float | None = None
    furnace_length_m: float | None = None
    burner_level: float = 0.3
    flame_parameter: float | None = None
    screen_fouling: float | None = None
    coal_rank: Annotated[
        Literal["anthracite", "hard", "brown", "peat"],
        Label("Solid fuel, if fired", "Вид твёрдого топлива", COAL_RANKS),
    ] = "hard"
    air_leakage: Leakage = 0
    volume_release_limit_kw_m3: float | None = None
    grate_release_limit_kw_m2: float | None = None
    water_order: WaterOrder = None

    @model_validator(mode="after")
    def _possible_shape(self) -> Self:
        needed = Text("This furnace needs this dimension.", "Для такой топки нужен этот размер.")
        sizes = {"furnace_volume_m3": self.volume_m3, "wall_area_m2": self.enclosure_m2}
        for name, size in (sizes | {"radiant_area_m2": self.radiant_m2}).items():
            if not size:
                raise InputError(name, needed)
        if (self.kind == "grate") != (self.grate_area_m2 is not None):
            only = Text("Only a grate furnace has a grate.", "Решётка есть только у слоевой топки.")
            raise InputError("grate_area_m2", needed if self.kind == "grate" else only)
        if self.radiant_m2 > 1.001 * (self.walls_m2 - (self.grate_area_m2 or 0)):
            message = Text(
                "The radiant surface and the grate together exceed the wall area.",
                "Лучевоспринимающая поверхность вместе с решёткой больше площади стен.",
            )
            raise InputError("radiant_area_m2", message)
        # A sphere has the least area; passports leave out a flame tube's ends, hence the allowance.
        if self.enclosure_m2 < 0.8 * (36 * math.pi * self.volume_m3**2) ** (1 / 3):
            message = Text(
                "Walls of this area cannot enclose the volume.", "Стены такой площади не вмещают объём топки."
            )
            raise InputError("wall_area_m2", message)
        return self

    @property
    def is_tube(self) -> bool:
        return self.kind in ("flame_tube", "reversing")

    @property
    def _tube(self) -> tuple[float, float, float]:
        """Volume, side area and the area of one end."""
        if not (self.is_tube and self.furnace_diameter_m and self.furnace_length_m):
            return 0, 0, 0
        end = math.pi * self.furnace_diameter_m**2 / 4
        return end * self.furnace_length_m, math.pi * self.furnace_diameter_m * self.furnace_length_m, end

    @property
    def volume_m3(self) -> float:
        return self.furnace_volume_m3 or self._tube[0]

    @property
    def enclosure_m2(self) -> float:
        return self.wall_area_m2 or self._tube[1] + 2 * self._tube[2]

    @property
    def walls_m2(self) -> float:
        return self.enclosure_m2 + sum(2 * screen.wall_area_m2 for screen in self.screens if screen.double_sided)

    @property
    def _plain_radiant_m2(self) -> float:
        """A reversing tube's closed end is water-cooled."""
        return self.radiant_area_m2 or self._tube[1] + self._tube[2] * (self.kind == "reversing")

    @property
    def radiant_m2(self) -> float:
        return self._plain_radiant_m2 + sum(screen.radiant_m2 for screen in self.screens)

    def absorbing_m2(self, fouling: float) -> float:
        """Σ ζ·x·F, where bare tubes have the given ζ."""
        screens = sum(_COVERED_FOULING.get(screen.cover, fouling) * screen.radiant_m2 for screen in self.screens)
        return fouling * self._plain_radiant_m2 + screens

    @property
    def beam_m(self) -> float:
        return 3.6 * self.volume_m3 / self.walls_m2

    @property
    def grate_share(self) -> float:
        return (self.grate_area_m2 or 0) / self.walls_m2
