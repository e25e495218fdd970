"""The direct balance's part of a run's calculation sheet."""

from calculations.arrays import Row
from calculations.balance.setup import Setup
from calculations.fuels.fuel import volume_at_zero
from calculations.fuels.products import Products
from calculations.sheet import Sheet
from calculations.text import Text


def direct_steps(sheet: Sheet, setup: Setup, products: Products, r: Row) -> None:
    _fuel(sheet, setup, products, r)
    if r.has("steam_mpa"):
        _steam(sheet, r)
    if r.has("water_side_kw") and not r.has("steam_side_kw"):
        _water(sheet, r)
    useful = r["heat_ratio_pct"] * r["fuel_heat_kw"] / 100
    formula = "100·Q₁/Qf" if r.has("measured_heat_kw") else "100·Q/Qf"
    key = "direct_efficiency_pct" if r.has("direct_efficiency_pct") else "heat_ratio_pct"
    sheet.quantity(key, formula, r["heat_ratio_pct"], useful, r["fuel_heat_kw"], numbers="100·{}/{}")


def _fuel(sheet: Sheet, setup: Setup, products: Products, r: Row) -> None:
    if setup.fuel.kind == "gas":
        corrected, reference = r["gas_corrected_m3_h"], setup.flow_reference_c
        if setup.gas_meter == "actual":
            formula = "B·(pm + pb)/101.325·(273.15 + tref)/(273.15 + tg)"
            terms = (r["gas_m3_h"], r["p_gas_meter_kpa_g"], r["pressure_kpa"], reference, r["t_gas_c"])
            numbers = "{}·({} + {})/101.325·(273.15 + {})/(273.15 + {})"
            sheet.quantity("gas_corrected_m3_h", formula, corrected, *terms, numbers=numbers)
        name, shrink = Text("Gas flow at 0 °C", "Расход газа при 0 °C"), volume_at_zero(reference)
        formula = "Bref·273.15/(273.15 + tref)"
        sheet.add(name, "B", formula, r["fuel_per_h"], "m3_h", corrected, shrink, numbers="{}·{}")
    heat = (r["fuel_per_h"], r["heat_kj"], products.compressibility)
    sheet.quantity("fuel_heat_kw", "B·Qav/Z/3600", r["fuel_heat_kw"], *heat, numbers="{}·{}/{}/3600")


def _if97(sheet: Sheet, name: Text, symbol: str, value: float) -> None:
    sheet.add(name, symbol, "IAPWS-IF97", value, "kj_kg")


def _steam(sheet: Sheet, r: Row) -> None:
    name, baro = Text("Absolute steam pressure", "Абсолютное давление пара"), r["pressure_kpa"] / 1000
    sheet.add(name, "p", "pg + pb", r["steam_mpa"], "mpa", r["steam_mpa"] - baro, baro, numbers="{} + {}")
    sheet.quantity("t_saturation_c", "IAPWS-IF97", r["t_saturation_c"], r["drum_mpa"], numbers="tsat({})")
    state = Text("IAPWS-IF97, saturated steam", "IAPWS-IF97, насыщенный пар")
    if r.has("superheated_c"):
        state = Text("IAPWS-IF97, superheated steam", "IAPWS-IF97, перегретый пар")
    sheet.quantity("h_steam_kj_kg", state, r["h_steam_kj_kg"])
    _if97(sheet, Text("Feed water enthalpy", "Энтальпия питательной воды"), "hfw", r["h_feed_kj_kg"])
    _if97(sheet, Text("Boiler water enthalpy", "Энтальпия котловой воды"), "hbw", r["h_boiling_kj_kg"])
    orifice = (r["steam_meter_t_h"], r["steam_kg_m3"], r["design_kg_m3"])
    sheet.quantity("steam_corrected_t_h", "Dm·√(ρ/ρdes)", r["steam_corrected_t_h"], *orifice, numbers="{}·√({}/{})")
    feed = r["h_feed_kj_kg"]
    terms = (r["steam_kg_s"], r["h_steam_kj_kg"], feed, r["blowdown"], r["h_boiling_kj_kg"], feed)
    formula, numbers = "D·[(hs − hfw) + P·(hbw − hfw)]", "{}·(({} − {}) + {}·({} − {}))"
    sheet.quantity("useful_heat_kw", formula, r["steam_side_kw"], *terms, numbers=numbers)


def _water(sheet: Sheet, r: Row) -> None:
    name = Text("Water flow", "Расход воды")
    if r.has("water_t_h"):
        sheet.add(name, "G", "G/3.6", r["water_kg_s"], "kg_s", r["water_t_h"], numbers="{}/3.6")
    else:
        terms = (r["water_m3_h"], r["water_kg_m3"])
        sheet.add(name, "G", "Vw·ρ(t′)/3600", r["water_kg_s"], "kg_s", *terms, numbers="{}·{}/3600")
    _if97(sheet, Text("Water enthalpy at the inlet", "Энтальпия воды на входе"), "h′", r["h_in_kj_kg"])
    _if97(sheet, Text("Water enthalpy at the outlet", "Энтальпия воды на выходе"), "h″", r["h_out_kj_kg"])
    heat = (r["water_kg_s"], r["h_out_kj_kg"], r["h_in_kj_kg"])
    sheet.quantity("useful_heat_kw", "G·(h″ − h′)", r["water_side_kw"], *heat, numbers="{}·({} − {})")
