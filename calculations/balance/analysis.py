"""The flue-gas analysis along the gas path: excess air, in-leakage and concentrations.

Each step here reads the columns and adds its results to them.
"""

import numpy as np

from calculations.arrays import MISSING, Array, Columns, first_known
from calculations.balance import excess_air
from calculations.balance.excess_air import AIR_O2_PCT, Unburnt
from calculations.balance.setup import Setup
from calculations.fuels.products import Products
from calculations.properties.gases import MOLAR_VOLUME_M3
from calculations.quantities.addresses import POINTS, join

# mg/m³ per ppm; NOx is counted as NO2.
POLLUTANTS = {gas: mass / MOLAR_VOLUME_M3 for gas, mass in {"co": 28.010, "nox": 46.005, "so2": 64.058}.items()}
COMBUSTIBLES = ("co", "h2", "ch4")


def points_in(c: Columns) -> list[str]:
    """Along the gas path; the outlet, "", is last."""
    named = {address.partition("@")[2] for address in c if "@" in address}
    return [*(point for point in POINTS if point in named), ""]


def add_excess_air(setup: Setup, products: Products, c: Columns) -> None:
    before = MISSING
    for point in points_in(c):
        o2, co2 = c[join("o2_pct", point)], c[join("co2_pct", point)]
        unburnt = Unburnt(*(first_known(c[join(f"{gas}_ppm", point)], 0) * 1e-4 for gas in COMBUSTIBLES))
        by_o2 = excess_air.dilution_from_o2(o2, unburnt)
        by_co2 = excess_air.dilution_from_co2(products.co2_max_pct, co2, unburnt)
        from_co2 = np.isnan(o2) & (setup.alpha_source == "auto") | (setup.alpha_source == "co2")
        dilution = np.where(from_co2, by_co2, by_o2)
        if setup.alpha_source == "nitrogen":
            dilution = excess_air.dilution_from_alpha(products, excess_air.alpha_by_nitrogen(o2, co2, unburnt), unburnt)
        alpha = excess_air.alpha_from_dilution(products, dilution, unburnt)
        c[join("from_co2", point)] = from_co2.astype(float)
        c[join("dilution", point)], c[join("alpha", point)] = dilution, alpha
        c[join("air_leakage", point)] = alpha - before
        before = first_known(alpha, before)


def add_concentrations(setup: Setup, c: Columns) -> None:
    """A gas counts from the last point that has it, undiluted by that point's own excess air."""
    points = points_in(c)
    for gas in dict.fromkeys([*COMBUSTIBLES, *POLLUTANTS]):
        measured = undiluted = dilution = MISSING
        for point in points:
            here = c[join(f"{gas}_ppm", point)]
            if gas == "nox":
                here = first_known(here, c[join("no_ppm", point)])
            usable = np.isfinite(here * c[join("dilution", point)])
            measured = np.where(usable | np.isfinite(here) & np.isnan(undiluted), here, measured)
            dilution = np.where(usable, c[join("dilution", point)], dilution)
            undiluted = measured * dilution
        c[f"{gas}_sampled_ppm"], c[f"{gas}_dilution"], c[f"{gas}_undiluted_ppm"] = measured, dilution, undiluted
    for gas, mg_per_ppm in POLLUTANTS.items():
        c[f"{gas}_mg_m3"] = mg_per_ppm * c[f"{gas}_sampled_ppm"]
        c[f"{gas}_alpha1_mg_m3"] = mg_per_ppm * c[f"{gas}_undiluted_ppm"]
        c[f"{gas}_reference_mg_m3"] = c[f"{gas}_alpha1_mg_m3"] * (1 - setup.o2_reference_pct / AIR_O2_PCT)


def undiluted_combustibles(c: Columns) -> Unburnt:
    """One that was not measured counts as absent; the warnings say so."""
    return Unburnt(*(first_known(c[f"{gas}_undiluted_ppm"], 0) * 1e-4 for gas in COMBUSTIBLES))


def add_emission_rates(products: Products, c: Columns) -> None:
    dry_m3_s: Array = c["fuel_per_h"] / 3600 * c["burnt"] * products.v_dry / products.compressibility
    c["undiluted_m3_s"] = dry_m3_s
    for gas in POLLUTANTS:
        c[f"{gas}_g_s"] = c[f"{gas}_alpha1_mg_m3"] * dry_m3_s / 1000
