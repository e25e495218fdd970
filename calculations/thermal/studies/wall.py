"""The wall of a flame tube, and the warnings on its temperature."""

import math
from collections.abc import Iterator
from typing import Annotated

from calculations.arrays import Array
from calculations.notices import Notice
from calculations.properties import water
from calculations.quantities.units import ATMOSPHERE_KPA, quoted
from calculations.schema import Case, Label
from calculations.text import Text


class Wall(Case):
    """The defaults are customary: carbon steel and carbonate scale. The strength calculation gives the true limit."""

    furnace_wall_mm: float = 10
    steel_w_mk: float = 50
    h_medium_w_m2k: Annotated[float, Label("Heat transfer to the water", "Коэффициент теплоотдачи к воде")] = 2000
    scale_mm: float = 0
    scale_w_mk: float = 1.2
    t_steel_limit_c: float = 450

    def resistance(self, inner_m: float) -> float:
        """m²·K/W from the fire side of the metal to the water, per m² of that side; `inner_m` is the radius."""
        outer = inner_m + self.furnace_wall_mm / 1000
        return inner_m * float(
            math.log(outer / inner_m) / self.steel_w_mk + self.outside(outer, self.h_medium_w_m2k) / outer
        )

    def outside(self, outer_m: float, h_water: Array | float) -> Array | float:
        """m²·K/W of scale and water, per m² of the metal's outer face."""
        wetted = outer_m + self.scale_mm / 1000
        return outer_m * (math.log(wetted / outer_m) / self.scale_w_mk + 1 / (wetted * h_water))


def overheated(margin_k: float) -> Iterator[Notice]:
    if margin_k < 0:
        message = Text(
            "The metal is {k:.0f} K above the steel's limit.", "Металл горячее предела для стали на {k:.0f} К."
        )
        yield Notice(code="steel_overheated", message=message.format(k=float(-margin_k)), severity="serious")


def surface_boiling(t_wetted_c: float, p_mpa_g: float | None) -> Iterator[Notice]:
    """Without a pressure, the water is taken to be at the atmosphere's."""
    boiling = float(water.saturation_temperature((p_mpa_g or 0) + ATMOSPHERE_KPA / 1000))
    if t_wetted_c > boiling:
        message = Text(
            "The wetted surface comes out at {t:.0f} °C, and water at {p} gauge boils at {boiling:.0f} °C. "
            "Boiling cools the wall more than this calculation allows, but it lays down scale.",
            "Смоченная поверхность нагрета до {t:.0f} °C, а вода при {p} изб. кипит при {boiling:.0f} °C. "
            "Кипение охлаждает стенку сильнее, чем принято в расчёте, но даёт накипь.",
        )
        yield Notice(
            code="surface_boiling",
            message=message.format(t=t_wetted_c, p=quoted(p_mpa_g or 0, "mpa", "kgf_cm2"), boiling=boiling),
        )
