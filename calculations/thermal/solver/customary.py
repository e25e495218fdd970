"""Coefficients that a blank field takes. Several are customary values without a confirmed source."""

from calculations.fuels.components import GAS_COMPONENTS
from calculations.fuels.fuel import Fuel
from calculations.thermal.model.furnace import Furnace
from calculations.thermal.model.surface import Surface

ASH_CONSTANT_1998 = {"anthracite": 1.0, "hard": 0.8, "brown": 0.75, "peat": 0.6}
LUMINOUS_SHARE_1973 = {"gas": (0.1, 0.6), "liquid": (0.55, 1.0)}
LUMINOUS_RANGE_KW_M3 = (407, 1160)
DEPOSIT_RISE_K = {"gas": 25, "liquid": 60, "solid": 60}
CAVITY_CONSTANT = {"anthracite": 0.4, "hard": 0.4, "brown": 0.5, "peat": 0.5}
_GAS_TIGHT_LEAKAGE = 0.02


def carbon_to_hydrogen(fuel: Fuel) -> float:
    """By mass; for a gas 0.12·Σ(m/n)·CmHn."""
    parts = fuel.composition_pct
    if fuel.kind != "gas":
        return parts.get("C", 0) / max(parts.get("H", 0), 1)
    found = [(GAS_COMPONENTS[name], share) for name, share in parts.items()]
    return 0.12 * sum(share * gas.c / gas.h for gas, share in found if gas.h)


def screen_fouling(furnace: Furnace, fuel_kind: str) -> float:
    solid = 0.6 if furnace.kind == "grate" else 0.45
    return furnace.screen_fouling or {"gas": 0.65, "liquid": 0.55, "solid": solid}[fuel_kind]


def flame_parameter_1973(furnace: Furnace, fuel_kind: str) -> float:
    if fuel_kind != "solid":
        return 0.54 - 0.2 * furnace.burner_level
    if furnace.kind == "grate":
        return 0.59 - 0.5 * furnace.burner_level
    return min((0.56 if furnace.coal_rank == "anthracite" else 0.59) - 0.5 * furnace.burner_level, 0.5)


def flame_parameter_1998(furnace: Furnace, fuel_kind: str) -> float:
    """Before the factor for the gas's ballast."""
    if furnace.kind == "grate" and fuel_kind == "solid":
        return 0.46 * (1 + furnace.grate_share)
    return (0.42 if fuel_kind == "solid" else 0.40) * (1 - 0.4 * furnace.burner_level)


def luminous_share_1998(furnace: Furnace, fuel_kind: str) -> float:
    """m. On oil it is twice as great in a furnace that is not gas-tight, which its in-leakage tells."""
    if fuel_kind == "gas":
        return 0.1
    return 0.3 if furnace.air_leakage <= _GAS_TIGHT_LEAKAGE else 0.6


def ash_particle_um(furnace: Furnace) -> float:
    return 24 if furnace.coal_rank == "peat" else 20 if furnace.kind == "grate" else 16


def coke_absorption(furnace: Furnace) -> float:
    on_grate = furnace.kind == "grate"
    if furnace.edition == 1973:
        return 10 * (1 if furnace.coal_rank == "anthracite" else 0.5) * (0.03 if on_grate else 0.1)
    return 0 if on_grate else {"anthracite": 0.25, "hard": 0.2, "brown": 0.1, "peat": 0.1}[furnace.coal_rank]


def volume_release_limit(furnace: Furnace, fuel_kind: str) -> float:
    """kW/m³"""
    solid = 350 if furnace.kind == "grate" else 175
    usual = 2000 if furnace.is_tube else {"gas": 460, "liquid": 290, "solid": solid}[fuel_kind]
    return furnace.volume_release_limit_kw_m3 or usual


def thermal_efficiency(surface: Surface, furnace: Furnace, fuel_kind: str) -> float:
    if surface.thermal_efficiency is not None or surface.fouling_m2k_w is not None:
        return surface.thermal_efficiency or 1
    if surface.kind == "cast_iron_economiser":
        return 0.75 if fuel_kind == "liquid" else 1
    if surface.kind == "air_heater":
        return 0.75 if fuel_kind == "liquid" else 0.8
    if fuel_kind == "gas":
        return 0.8 if furnace.edition == 1998 else 0.9 if surface.is_economiser else 0.85
    if fuel_kind == "liquid":
        return 0.55 if surface.is_economiser else 0.6
    return 0.6 if furnace.coal_rank in ("anthracite", "peat") else 0.65


def grate_release_limit(furnace: Furnace) -> float:
    """kW/m²"""
    return furnace.grate_release_limit_kw_m2 or 1200
