"""The calculation sheet of one run."""

from calculations.arrays import Row
from calculations.balance import ravich, siegert
from calculations.balance.analysis import COMBUSTIBLES, POLLUTANTS
from calculations.balance.setup import Setup
from calculations.balance.surroundings import nominal_q5
from calculations.balance.working_direct import direct_steps
from calculations.fuels.products import Products
from calculations.quantities.addresses import POINTS, join
from calculations.sheet import Sheet, Step
from calculations.text import Text

_GIVEN = Text("as given", "задано")


def steps(setup: Setup, products: Products, constants: ravich.Constants, r: Row) -> list[Step]:
    sheet = Sheet()
    name = Text("Available heat", "Располагаемое тепло")
    terms = (products.compressibility, products.lhv_kj, r["fuel_sensible_kj"])
    sheet.add(name, "Qav", "Z·Qi + cf·tf", r["heat_kj"], setup.fuel.heat_unit, *terms, numbers="{}·{} + {}")
    for point in [*POINTS, ""]:
        _excess_air(sheet, setup, products, r, point)
    _solids(sheet, setup, products, r)
    _flue_gas_loss(sheet, setup, products, constants, r)
    _unburnt_gas_loss(sheet, setup, products, constants, r)
    _condensation(sheet, products, r)
    direct_steps(sheet, setup, products, r)
    _efficiency(sheet, setup, r)
    _emissions(sheet, setup, r)
    return sheet.steps


def _excess_air(sheet: Sheet, setup: Setup, p: Products, r: Row, point: str) -> None:
    o2, co2, h, alpha = (r[join(key, point)] for key in ("o2_pct", "co2_pct", "dilution", "alpha"))
    if not r.has(join("alpha", point)):
        return
    co, h2, ch4 = (r[key] * 1e-4 if r.has(key) else 0.0 for key in (join(f"{g}_ppm", point) for g in COMBUSTIBLES))
    at_h, at_alpha = join("dilution", point), join("alpha", point)
    if setup.alpha_source == "nitrogen":
        n2 = 100 - o2 - co2 - co - h2 - ch4
        formula, numbers = "N₂/(N₂ − 3.762·(O₂ − 0.5·CO − 0.5·H₂ − 2·CH₄))", "{}/({} − 3.762·({} − {}))"
        sheet.quantity(at_alpha, formula, alpha, n2, n2, o2, 0.5 * (co + h2) + 2 * ch4, numbers=numbers)
        sheet.quantity(at_h, "1 + (α − 1)·V⁰/V⁰dry", h, alpha, p.v_air, p.v_dry, numbers="1 + ({} − 1)·{}/{}")
    else:
        if r[join("from_co2", point)]:
            sheet.quantity(at_h, "CO₂max/(CO₂ + CO + CH₄)", h, p.co2_max_pct, co2, co + ch4, numbers="{}/({} + {})")
        else:
            formula = "21/(21 − O₂ + 0.395·CO + 0.185·H₂ + 1.58·CH₄)"
            sheet.quantity(at_h, formula, h, o2, 0.395 * co + 0.185 * h2 + 1.58 * ch4, numbers="21/(21 − {} + {})")
        formula = "1 + [h·(1 − 0.005·CO − 0.015·H₂ − 0.02·CH₄) − 1]·V⁰dry/V⁰"
        terms = (h, 1 - 0.005 * co - 0.015 * h2 - 0.02 * ch4, p.v_dry, p.v_air)
        sheet.quantity(at_alpha, formula, alpha, *terms, numbers="1 + ({}·{} − 1)·{}/{}")
    leak = r[join("air_leakage", point)]
    sheet.quantity(join("air_leakage", point), "α″ − α′", leak, alpha, alpha - leak, numbers="{} − {}")


def _solids(sheet: Sheet, setup: Setup, p: Products, r: Row) -> None:
    if r.has("q4_given_pct"):
        sheet.quantity("q4_pct", _GIVEN, r["q4_pct"])
    if setup.fuel.kind != "solid":
        return
    if not r.has("q4_given_pct") and r.has("combustibles_per_ash"):
        formula = "32700·A/Qav·[(1 − af)·Gs/(100 − Gs) + af·Gf/(100 − Gf)]"
        terms = (p.ash_pct, r["heat_kj"], r["combustibles_per_ash"])
        sheet.quantity("q4_pct", formula, r["q4_pct"], *terms, numbers="32700·{}/{}·{}")
    if r.has("fly_share"):
        slag = (r["fly_share"], r["slag_kj_kg"], p.ash_pct, r["heat_kj"])
        sheet.quantity("q6_pct", "(1 − af)·i(tsl)·A/Qav", r["q6_pct"], *slag, numbers="(1 − {})·{}·{}/{}")


def _flue_gas_loss(sheet: Sheet, setup: Setup, p: Products, constants: ravich.Constants, r: Row) -> None:
    q2, t_flue, t_air, burnt = r["q2_pct"], r["t_flue_c"], r["t_air_c"], r["burnt"]
    if setup.method == "ravich":
        c, k = map(float, constants.heat_capacity_ratios(t_flue))
        name = Text("Ravich's z, by customary constants", "Величина z по Равичу, по табличным характеристикам")
        if not constants.customary:
            name = Text("Ravich's z, by the fuel's composition", "Величина z по Равичу, по составу топлива")
        z = (constants.t_max_c, c, r["dilution:ravich"], constants.b, k)
        formula = "10000/tmax·[C′ + (h − 1)·B·K]"
        sheet.add(name, "z", formula, r["ravich_z"], "one", *z, numbers="10000/{}·({} + ({} − 1)·{}·{})")
        terms = (r["ravich_z"], t_flue, t_air, burnt)
        sheet.quantity("q2_pct", "0.01·z·(tfg − ta)·(1 − q₄/100)", q2, *terms, numbers="0.01·{}·({} − {})·{}")
    elif setup.method == "siegert":
        if found := siegert.coefficients_of(p):
            formula = "(tfg − ta)·(A₂/(21 − O₂) + B)·(1 − q₄/100)"
            siegert_terms = (t_flue, t_air, found.a2, 21 / r["dilution"], found.b, burnt)
            sheet.quantity("q2_pct", formula, q2, *siegert_terms, numbers="({} − {})·({}/{} + {})·{}")
    else:
        unit, flue, entering = setup.fuel.heat_unit, r["enthalpy_flue_kj"], r[f"entering_kj:{setup.method}"]
        air = float(p.theoretical_air.enthalpy(t_flue))
        parts = (flue - (r["alpha"] - 1) * air, r["alpha"], air)
        formula = "I⁰g(tfg) + (α − 1)·I⁰a(tfg)"
        sheet.quantity("enthalpy_flue_kj", formula, flue, *parts, numbers="{} + ({} − 1)·{}", unit=unit)
        name, formula = Text("Enthalpy of the cold air", "Энтальпия холодного воздуха"), "α·I⁰a(ta)"
        if setup.method == "ambient":
            name = Text("Enthalpy of the flue gas at the air temperature", "Энтальпия газов при температуре воздуха")
            formula = "I⁰g(ta) + (α − 1)·I⁰a(ta)"
        sheet.add(name, "I₀", formula, entering, unit)
        terms = (flue, entering, r["q4_pct"], r["heat_kj"])
        sheet.quantity("q2_pct", "(I − I₀)·(100 − q₄)/Qav", q2, *terms, numbers="({} − {})·(100 − {})/{}")


def _unburnt_gas_loss(sheet: Sheet, setup: Setup, p: Products, constants: ravich.Constants, r: Row) -> None:
    gases = [r[key] * 1e-4 if r.has(key) else 0.0 for key in (f"{gas}_undiluted_ppm" for gas in COMBUSTIBLES)]
    if setup.method == "ravich":
        formula = "(30.2·h·CO + 25.8·h·H₂ + 85.5·h·CH₄)·(100 − q₄)/P"
        numbers, terms = "(30.2·{} + 25.8·{} + 85.5·{})·(100 − {})/{}", (*gases, r["q4_pct"], constants.p_kcal)
    else:
        formula = "V⁰dry·(126.25·h·CO + 107.89·h·H₂ + 358.06·h·CH₄)·(100 − q₄)/Qav"
        numbers = "{}·(126.25·{} + 107.89·{} + 358.06·{})·(100 − {})/{}"
        terms = (p.v_dry, *gases, r["q4_pct"], r["heat_kj"])
    sheet.quantity("q3_pct", formula, r["q3_pct"], *terms, numbers=numbers)


def _condensation(sheet: Sheet, p: Products, r: Row) -> None:
    terms = (r["pressure_kpa"], float(p.vapour_volume(r["alpha"])), float(p.flue_volume(r["alpha"])))
    sheet.quantity("dew_point_c", "tsat(pb·VH₂O/Vg)", r["dew_point_c"], *terms, numbers="tsat({}·{}/{})")
    if r["condensate_kg"] > 0:
        latent = r["condensation_pct"] * r["heat_kj"] / 100 / r["burnt"] / r["condensate_kg"]
        credit = (r["condensate_kg"], latent, r["q4_pct"], r["heat_kj"])
        formula = "mc·r(tfg)·(100 − q₄)/Qav"
        sheet.quantity("condensation_pct", formula, r["condensation_pct"], *credit, numbers="{}·{}·(100 − {})/{}")


def _efficiency(sheet: Sheet, setup: Setup, r: Row) -> None:
    boiler, efficiency = setup.boiler, r["efficiency_pct"]
    if boiler is not None:
        by_steam = r.has("load_by_steam")
        nominal = (boiler.nominal_steam_t_h if by_steam else boiler.nominal_kw) or 0
        formula = "100·D/Dnom" if by_steam else "100·Q/Qnom"
        sheet.quantity("load_pct", formula, r["load_pct"], r["load_pct"] * nominal / 100, nominal, numbers="100·{}/{}")
    if r.has("q5_given_pct"):
        sheet.quantity("q5_pct", _GIVEN, r["q5_pct"])
    else:
        sheet.quantity("q5_pct", "q₅nom·100/L", r["q5_pct"], nominal_q5(boiler), r["load_pct"], numbers="{}·100/{}")
    losses = [r[f"q{n}_pct"] for n in range(2, 7)]
    sheet.quantity("fuel_use_pct", "100 − q₂ − q₃", r["fuel_use_pct"], *losses[:2], numbers="100 − {} − {}")
    formula, numbers = "100 − q₂ − q₃ − q₄ − q₅ − q₆ + qc", "100 − {} − {} − {} − {} − {} + {}"
    sheet.quantity("efficiency_pct", formula, efficiency, *losses, r["condensation_pct"], numbers=numbers)
    own = (efficiency, r["own_needs_kw"], r["input_kw"])
    sheet.quantity(
        "efficiency_net_pct", "η − 100·(Qown + Nown)/Qf", r["efficiency_net_pct"], *own, numbers="{} − 100·{}/{}"
    )
    for key, symbol in (("efficiency", "η"), ("efficiency_net", "ηn")):
        terms = (r[f"{key}_pct"], r["net_over_gross"])
        sheet.quantity(f"{key}_hhv_pct", f"{symbol}·Qi/Qs", r[f"{key}_hhv_pct"], *terms, numbers="{}·{}")
    sheet.quantity("reference_fuel_kg_gcal", "14286/η", r["reference_fuel_kg_gcal"], efficiency, numbers="14286/{}")
    if r.has("useful_heat_kw") and not r.has("stated_output_kw"):
        sheet.quantity("output_kw", "Q₁", r["output_kw"])
    elif not r.has("stated_output_kw"):
        sheet.quantity("output_kw", "Qf·η/100", r["output_kw"], r["fuel_heat_kw"], efficiency, numbers="{}·{}/100")


def _emissions(sheet: Sheet, setup: Setup, r: Row) -> None:
    for gas, factor in POLLUTANTS.items():
        measured, undiluted = r[f"{gas}_mg_m3"], r[f"{gas}_alpha1_mg_m3"]
        sheet.quantity(f"{gas}_mg_m3", "C·M/22.414", measured, r[f"{gas}_sampled_ppm"], factor, numbers="{}·{}")
        sheet.quantity(f"{gas}_alpha1_mg_m3", "c·h", undiluted, measured, r[f"{gas}_dilution"], numbers="{}·{}")
        key, terms = f"{gas}_reference_mg_m3", (undiluted, setup.o2_reference_pct)
        sheet.quantity(key, "c·h·(21 − O₂ref)/21", r[key], *terms, numbers="{}·(21 − {})/21")
        formula, terms = "c·h·V⁰dry·B·(1 − q₄/100)/Z/1000", (undiluted, r["undiluted_m3_s"])
        sheet.quantity(f"{gas}_g_s", formula, r[f"{gas}_g_s"], *terms, numbers="{}·{}/1000")
