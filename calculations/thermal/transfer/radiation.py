"""Radiation of gases, soot and ash by the Normative Method. Absorption coefficients are in 1/(m·MPa)."""

import math

import numpy as np

from calculations.arrays import Array

STEFAN_BOLTZMANN = 5.67e-8
PRESSURE_MPA = 0.1
# x at a pitch of 1, 2, 3 and 4 diameters, for a tube axis 0, 0.5, 0.8 and 1.4 diameters from the wall.
_STANDOFFS = (0, 0.5, 0.8, 1.4)
_CHART = ((1, 0.70, 0.47, 0.36), (1, 0.82, 0.63, 0.50), (1, 0.86, 0.68, 0.54), (1, 0.90, 0.72, 0.58))


def triatomic_absorption(vapour_share: Array, triatomic_share: Array, beam_m: float, kelvin: Array) -> Array:
    """kg·rn = [(7.8 + 16·rH₂O)/√(10·p·rn·s) − 1]·(1 − 0.37·T/1000)·rn"""
    thin = (7.8 + 16 * vapour_share) / np.sqrt(10 * PRESSURE_MPA * beam_m * triatomic_share) - 1
    return np.maximum(thin * (1 - 0.37e-3 * kelvin) * triatomic_share, 0)


def soot_absorption(edition: int, alpha: Array, carbon_to_hydrogen: float, kelvin: Array) -> Array:
    warmth = np.maximum(1.6e-3 * kelvin - 0.5, 0)
    if edition == 1973:
        return 0.3 * carbon_to_hydrogen * np.maximum(2 - alpha, 0) * warmth
    return 1.2 * carbon_to_hydrogen**0.4 / (1 + alpha * alpha) * warmth


def ash_absorption_1973(ash_kg_kg: Array, particle_um: float, kelvin: Array) -> Array:
    return 43000 * 1.3 * ash_kg_kg / (kelvin * particle_um) ** (2 / 3)


def ash_absorption_1998(ash_kg_kg: Array, ash_constant: float, beam_m: float, kelvin: Array) -> Array:
    return 1e4 * ash_constant / kelvin ** (2 / 3) * ash_kg_kg / (1 + 1.2 * beam_m * ash_kg_kg)


def emissivity(absorption: Array, beam_m: float) -> Array:
    return -np.expm1(absorption * (-PRESSURE_MPA * beam_m))


def effective_bouguer(bouguer: Array) -> Array:
    even = 1.4 * bouguer * bouguer + 2
    return 1.6 * np.log((even + bouguer) / (even - bouguer))


def coefficient(gas_emissivity: Array, kelvin: Array, wall_kelvin: Array, *, dusty: bool) -> Array:
    """W/(m²·K): 5.67e-8·0.9·a·T³·(1 − (Tw/T)ⁿ)/(1 − Tw/T), with n = 3.6 for clean gas and 4 for dusty."""
    ratio = wall_kelvin / kelvin
    ratio = ratio + 1e-6 * (abs(ratio - 1) < 1e-7)
    spread = (1 - ratio ** (4 if dusty else 3.6)) / (1 - ratio)
    return 0.9 * STEFAN_BOLTZMANN * gas_emissivity * kelvin * kelvin * kelvin * spread


def direct_view(pitch_ratio: float) -> float:
    """The share of radiation that one row of tubes intercepts: 0.658 at a pitch of two diameters."""
    return 1 - math.sqrt(1 - pitch_ratio**-2) + math.atan(math.sqrt(pitch_ratio**2 - 1)) / pitch_ratio


def angular_coefficient(pitch_ratio: float, standoff_ratio: float) -> float:
    """x of a row before a refractory wall: x₀(2 − x₀), less what the method's chart takes off for a closer wall."""
    direct = direct_view(pitch_ratio)
    chart = [np.interp(pitch_ratio, (1, 2, 3, 4), row) for row in _CHART]
    return float(direct * (2 - direct) * np.interp(standoff_ratio, _STANDOFFS, chart) / chart[-1])
