"""The resistance and own draught of ducts and of the stack."""

import math

import numpy as np

from calculations.arrays import Array
from calculations.hydraulics.draught.case import STACK, Stack
from calculations.hydraulics.draught.elements import Element
from calculations.hydraulics.draught.streams import Line, Stream, Stretch, by_zeta
from calculations.hydraulics.friction import GRAVITY, circle_m2, darcy
from calculations.text import Text


def _lifted(stretch: Stretch, rise_m: float, outside: Array | float) -> Stretch:
    if rise_m:
        inside = stretch.stream.density
        stretch.own_draught = GRAVITY * rise_m * (outside - inside)
        terms = (rise_m, outside, inside)
        stretch.lines.append(Line("own_draught_pa", "g·H·(ρa − ρ)", stretch.own_draught, "9.807·{}·({} − {})", terms))
    return stretch


def duct(element: Element, stream: Stream, nominal_m3_h: float, outside: Array | float) -> Stretch:
    """`outside` is the density of the air round the duct."""
    title = element.title
    if element.rated_loss_pa:
        terms = (element.rated_loss_pa, stream.normal_m3_h, element.rated_gas_m3_h or nominal_m3_h)
        loss = terms[0] * (terms[1] / terms[2]) ** 2
        line = Line("path_loss_pa", "Δh₀·(V/V₀)²", loss, "{}·({}/{})²", terms)
        return Stretch(title, stream, loss, [line], is_burner=element.kind == "burner")
    if element.kind != "duct":
        zeta, formula, numbers, known = element.local_loss()
        lines = [Line("path_zeta", formula, zeta, numbers, known)] * bool(formula)
        return by_zeta(title, stream, element.section_m2, zeta, *lines)
    friction: Array | float = element.flat_friction
    diameter, length = element.diameter_m, element.link_length_m or 0
    if element.roughness_mm is not None:
        friction = darcy(stream.reynolds(element.section_m2, diameter), element.roughness_mm / 1000 / diameter)
    line = Line("path_zeta", "ξ·l/d", friction * length / diameter, "{}·{}/{}", (friction, length, diameter))
    return _lifted(by_zeta(title, stream, element.section_m2, line.value, line), element.duct_rise_m, outside)


def stack(given: Stack, entering: Stream, kj_kg_k: Array, t_outdoor_c: float, outside: float) -> list[Stretch]:
    """The shaft, in which the gas cools exponentially, and the mouth, where its velocity is lost."""
    count, height = given.chimney_boilers, given.chimney_height_m
    gas = entering._replace(normal_m3_h=count * entering.normal_m3_h, kg_s=count * entering.kg_s)
    mouth, base = given.chimney_mouth_mm / 1000, (given.chimney_base_mm or given.chimney_mouth_mm) / 1000
    area, excess = math.pi * (mouth + base) / 2 * height, gas.t_c - t_outdoor_c
    units = np.maximum(given.k_w_m2k * area / (1000 * kj_kg_k * gas.kg_s), 1e-12)
    mean, top = t_outdoor_c - excess * np.expm1(-units) / units, t_outdoor_c + excess * np.exp(-units)

    # Friction integrated along a cone, on the velocity at the mouth.
    ratio, friction = mouth / base, 0.03 if given.wall == "lined" else 0.02
    taper = ratio * (1 + ratio) * (1 + ratio**2) / 4
    zeta, terms = friction * height / mouth * taper, (friction, height, mouth, ratio, ratio, ratio)
    line = Line("path_zeta", "ξ·H/d·m·(1 + m)·(1 + m²)/4, m = d/D", zeta, "{}·{}/{}·{}·(1 + {})·(1 + {}²)/4", terms)
    section = circle_m2(given.chimney_mouth_mm)
    shaft = _lifted(by_zeta(STACK, gas._replace(t_c=mean), section, zeta, line), height, outside)
    cooling = (t_outdoor_c, excess, given.k_w_m2k, area, 1000 * kj_kg_k, gas.kg_s)
    formula = "t₀ + (t′ − t₀)·exp(−k·F/(c·G))"
    shaft.lines.insert(0, Line("t_chimney_mouth_c", formula, top, "{} + {}·exp(−{}·{}/({}·{}))", cooling))
    return [shaft, by_zeta(Text("Exit from the stack", "Выход из трубы"), gas._replace(t_c=top), section, 1.0)]
