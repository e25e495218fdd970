"""The resistance of a boiler model's surfaces. σ₁ and σ₂ are the pitches across and along, in diameters."""

import numpy as np

from calculations.arrays import Array
from calculations.hydraulics.draught.elements import turn_zeta
from calculations.hydraulics.draught.streams import Line, Stream, Stretch, by_zeta
from calculations.hydraulics.friction import darcy
from calculations.text import Text
from calculations.thermal.model.surface import Surface
from calculations.thermal.transfer.banks import stagger

_TUBE_ROUGHNESS_MM = 0.2
_ENTRY_AND_EXIT = 1.5
_LENGTHWISE_FRICTION = 0.03
# A ВТИ finned tube has 2.95 m² of surface to 0.12 m² of free section.
_CAST_IRON_ROW = 2.95 / 0.12


def in_line_row(across: float, along: float, reynolds: Array) -> tuple[Array, str]:
    """ζ₀ of one row by the Normative Method, and its formula."""
    gaps, width = (across - 1) / (along - 1), (across - 1) ** -0.5
    if gaps <= 1:
        return 2 * width * reynolds**-0.2, "2·(σ₁ − 1)^−0.5·Re^−0.2"
    if gaps <= 8:
        zeta = 0.38 * width * (gaps - 0.94) ** -0.59 * reynolds ** (-0.2 / gaps**2)
        return zeta, "0.38·(σ₁ − 1)^−0.5·(ψ − 0.94)^−0.59·Re^(−0.2/ψ²), ψ = (σ₁ − 1)/(σ₂ − 1)"
    return np.full_like(reynolds, 0.118 * width), "0.118·(σ₁ − 1)^−0.5"


def staggered_row(across: float, along: float, reynolds: Array) -> tuple[Array, str]:
    gaps, tight = stagger(across, along), max(1.44 - across, 0)
    if gaps <= 1.7:
        shape = 3.2 + 0.66 * (1.7 - gaps) ** 1.5 + tight * (0.8 + 0.2 * (1.7 - gaps) ** 1.5) / 0.11
    elif across <= 3:
        shape = (0.44 + tight) * (gaps + 1) ** 2
    else:
        return np.full_like(reynolds, 1.83 * across**-1.46), "1.83·σ₁^−1.46"
    return shape * reynolds**-0.27, f"Cs·Re^−0.27, Cs = {shape:.4g}"


def pitches_in_range(surface: Surface) -> bool:
    if not surface.pitch_across_mm or (surface.layout == "lengthwise" and not surface.is_staggered):
        return True
    across, along = surface.pitch_ratios
    if not surface.is_staggered:
        return 0.06 <= (across - 1) / (along - 1) <= 15
    return 0.1 <= stagger(across, along) <= (6.5 if across <= 3 else np.inf) and across <= 10


def _across_tubes(surface: Surface, reynolds: Array) -> tuple[Array, list[Line]]:
    row, formula = (staggered_row if surface.is_staggered else in_line_row)(*surface.pitch_ratios, reynolds)
    rows = surface.rows + surface.is_staggered
    return row * rows, [
        Line("flue_reynolds", "w·d/ν", reynolds),
        Line("row_zeta", formula, row, "σ₁ = {}; σ₂ = {}; Re = {}", (*surface.pitch_ratios, reynolds)),
        Line("path_zeta", "ζ₀·(z + 1)" if surface.is_staggered else "ζ₀·z", row * rows, "{}·{}", (row, rows)),
    ]


def _inside_tubes(surface: Surface, reynolds: Array) -> tuple[Array, list[Line]]:
    rough, length = _TUBE_ROUGHNESS_MM / surface.bore_mm, surface.tube_length_m or np.nan
    formula: Text | str = Text("Colebrook's equation, k = 0.2 mm", "формула Колбрука, k = 0,2 мм")
    friction = darcy(reynolds, rough)
    if surface.kind == "air_heater":
        friction, formula = (
            np.maximum(0.335 * rough**0.17 * reynolds**-0.14, 64 / reynolds),
            "0.335·(k/d)^0.17·Re^−0.14",
        )
    elif surface.insert.kind != "plain":
        friction = np.maximum(friction, surface.insert.friction(reynolds, surface.bore_mm))
        formula = Text("the insert's correlation", "по формуле для турбулизатора")
    zeta = friction * length / surface.diameter_m + _ENTRY_AND_EXIT
    return zeta, [
        Line("flue_reynolds", "w·d/ν", reynolds),
        Line("tube_friction", formula, friction),
        Line("path_zeta", "ξ·l/d + 1.5", zeta, "{}·{}/{} + 1.5", (friction, length, surface.diameter_m)),
    ]


def gas_side(title: Text, surface: Surface, stream: Stream, turns_degree: float, row_zeta: float) -> Stretch:
    zeta: Array | float
    if surface.kind == "cast_iron_economiser":
        rows = surface.tube_rows or surface.area_m2 / surface.section_m2 / _CAST_IRON_ROW
        zeta, lines = row_zeta * rows, [Line("path_zeta", "ζ₀·z", row_zeta * rows, "{}·{}", (row_zeta, rows))]
    elif surface.layout == "lengthwise" and not surface.gas_inside:
        zeta = _LENGTHWISE_FRICTION * surface.area_m2 / surface.section_m2 / 4
        lines = [Line("path_zeta", "0.03·H/(4·F)", zeta, "0.03·{}/(4·{})", (surface.area_m2, surface.section_m2))]
    else:
        reynolds = stream.reynolds(surface.section_m2, surface.diameter_m)
        zeta, lines = (_inside_tubes if surface.gas_inside else _across_tubes)(surface, reynolds)
    whole = zeta + turn_zeta(turns_degree)
    if turns_degree:
        lines.append(Line("path_zeta", "ζ + Σφ/90", whole, "{} + {}/90", (zeta, turns_degree)))
    return by_zeta(title, stream, surface.section_m2, whole, *lines)


def air_side(title: Text, surface: Surface, stream: Stream) -> Stretch:
    """An air heater's passes across its tubes, and a turn of 180° between each two."""
    section, passes = surface.medium_section_m2 or np.nan, surface.air_passes or 1
    one, lines = _across_tubes(surface, stream.reynolds(section, surface.outer_m))
    zeta = passes * one + (passes - 1) * turn_zeta(180)
    whole = Line("path_zeta", "n·ζ + 2·(n − 1)", zeta, "{}·{} + 2·({} − 1)", (passes, one, passes))
    return by_zeta(title, stream, section, zeta, *lines, whole)
