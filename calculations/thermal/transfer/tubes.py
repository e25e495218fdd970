"""Convection and friction inside a tube, plain or with an insert. Re and Darcy's ξ refer to the empty tube."""

import math

import numpy as np

from calculations.arrays import Array

LAMINAR_BELOW = 2300.0
TURBULENT_FROM = 1e4
PLAIN_REYNOLDS_RANGE = (0.0, 5e5)
COIL_REYNOLDS_RANGE = (1e3, 4e4)
COIL_PITCH_RANGE = (0.75, 1.75)
# Tested at 0.15 alone; the fit's own exponent carries it a third either way.
COIL_WIRE_RANGE = (0.1, 0.2)
TAPE_TWIST_RANGE = (3.0, 6.0)


def _between(reynolds: Array, start: Array | float, laminar: Array, turbulent: Array) -> Array:
    share = np.minimum(np.maximum((reynolds - start) / (TURBULENT_FROM - start), 0), 1)
    return laminar + share * (turbulent - laminar)


def turbulent_nusselt(reynolds: Array, prandtl: Array) -> Array:
    return 0.023 * reynolds**0.8 * prandtl**0.4


def plain_nusselt(reynolds: Array, prandtl: Array, length_ratio: float) -> Array:
    """Gnielinski's developing laminar flow to Re 2300, 0.023·Re^0.8·Pr^0.4·Cl from 10⁴, and a straight line between.

    Cl is Hausen's entry term, counted from the 50 diameters at which the Normative Method sets it to 1.
    """
    graetz = np.minimum(reynolds, LAMINAR_BELOW) * prandtl / length_ratio
    entry = np.sqrt(2 / (1 + 22 * prandtl) * graetz) * graetz
    thermal = 1.615 * np.cbrt(graetz) - 0.7
    laminar = np.cbrt(3.66**3 + 0.7**3 + thermal * thermal * thermal + entry)
    short = 1 + max(length_ratio ** (-2 / 3) - 50 ** (-2 / 3), 0)
    turbulent = short * turbulent_nusselt(np.maximum(reynolds, TURBULENT_FROM), prandtl)
    return _between(reynolds, LAMINAR_BELOW, laminar, turbulent)


def plain_friction(reynolds: Array) -> Array:
    """A smooth tube: the larger of 64/Re and Blasius's 0.3164·Re^−0.25, the latter phased in over Re 2300-4000."""
    share = np.clip((reynolds - LAMINAR_BELOW) / (4000 - LAMINAR_BELOW), 0, 1)
    return (1 - share) * 64 / reynolds + share * 0.3164 * reynolds**-0.25


def coil_nusselt(reynolds: Array, prandtl: Array, pitch_ratio: float, wire_ratio: float) -> Array:
    """The ВВ-400 thesis's fit to tests in flue gas, stated as ±10 %."""
    return 1.8357 * pitch_ratio**-0.1596 * wire_ratio**0.1356 * reynolds**0.457 * prandtl**0.4


def coil_friction(reynolds: Array, pitch_ratio: float, wire_ratio: float) -> Array:
    return 62.094 * pitch_ratio**-0.818 * wire_ratio**0.406 * reynolds**-0.449


def _tape_shape(twist_ratio: float, thickness_ratio: float) -> tuple[float, float, float]:
    """How the tape narrows the section, lengthens the wetted perimeter and lengthens the path."""
    free = math.pi - 4 * thickness_ratio
    return math.pi / free, (math.pi + 2 - 2 * thickness_ratio) / free, math.hypot(1, math.pi / 2 / twist_ratio)


def tape_nusselt(reynolds: Array, prandtl: Array, twist_ratio: float, thickness_ratio: float) -> Array:
    """Manglik and Bergles (1993): laminar to a swirl number of 1400, turbulent from Re 10⁴, a straight line between."""
    a, b, e = _tape_shape(twist_ratio, thickness_ratio)
    swirl_per_re = a * e / math.sqrt(twist_ratio)
    last_laminar = min(1400 / swirl_per_re, 0.9 * TURBULENT_FROM)
    swirl = np.minimum(reynolds, last_laminar) * swirl_per_re
    laminar = 4.612 * (1 + 6.413e-9 * (swirl * prandtl**0.391) ** 3.835) ** 0.2
    gain = (1 + 0.769 / twist_ratio) * a**0.8 * b**0.2
    turbulent = gain * turbulent_nusselt(np.maximum(reynolds, TURBULENT_FROM), prandtl)
    return _between(reynolds, last_laminar, laminar, turbulent)


def tape_friction(reynolds: Array, twist_ratio: float, thickness_ratio: float) -> Array:
    a, b, e = _tape_shape(twist_ratio, thickness_ratio)
    swirling = reynolds * a * e
    swirl = swirling / math.sqrt(twist_ratio)
    laminar = 15.767 / swirling * b**2 * (1 + 1e-6 * swirl**2.55) ** (1 / 6) * a**2 * e**3
    turbulent = 0.0791 * reynolds**-0.25 * (1 + 2.752 / twist_ratio**1.29) * a**1.75 * b**1.25
    return 4 * (laminar**10 + turbulent**10) ** 0.1


def merit(nusselt_ratio: Array, friction_ratio: Array) -> Array:
    """Above 1 the insert pays for its draught."""
    return nusselt_ratio / friction_ratio**0.33
