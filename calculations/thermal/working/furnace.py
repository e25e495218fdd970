"""The furnace's steps."""

from calculations.arrays import Row
from calculations.quantities.units import ZERO_C_IN_K
from calculations.sheet import Sheet
from calculations.text import Text
from calculations.thermal.results import row
from calculations.thermal.solver.furnace import FurnaceState
from calculations.thermal.working.lines import CUSTOMARY, GIVEN, Lines

_PARTICLES = {
    (1973, False): "0.3·(2 − α)·(1.6·T″/1000 − 0.5)·C/H",
    (1998, False): "1.2/(1 + α²)·(C/H)^0.4·(1.6·T″/1000 − 0.5)",
    (1973, True): "55900·μ/(T″·d)^(2/3) + kcoke",
    (1998, True): "10⁴·A·μ/[T″^(2/3)·(1 + 1.2·μ·s)] + kcoke",
}


def add(sheet: Sheet, title: Text, state: FurnaceState, whole: Row) -> None:
    lines, r = Lines(sheet, title), row(state.c)
    _walls(lines, state, r)
    _absorption(lines, state, r)
    _exit(lines, state, r, whole)
    heat, furnace = whole["fuel_heat_kw"], state.furnace
    lines.quantity("volume_release_kw_m3", "Qf/Vf", r["volume_release_kw_m3"], "{}/{}", heat, furnace.volume_m3)
    lines.quantity("grate_release_kw_m2", "Qf/R", r["grate_release_kw_m2"], "{}/{}", heat, furnace.grate_area_m2 or 0)
    lines.quantity("wall_flux_kw_m2", "Q/Hr", r["wall_flux_kw_m2"], "{}/{}", r["absorbed_kw"], furnace.radiant_m2)


def _walls(lines: Lines, state: FurnaceState, r: Row) -> None:
    furnace = state.furnace
    for number, screen in enumerate(furnace.screens, start=1):
        name = Text("Angular coefficient of screen {n}", "Угловой коэффициент экрана {n}").format(n=number)
        lines.add(name, "x", "one", "x(s/d; e/d)", screen.angular_coefficient)
    lines.quantity("radiant_area_m2", "Σ x·F", furnace.radiant_m2)
    lines.quantity("beam_length_m", "3.6·Vf/Fw", furnace.beam_m, "3.6·{}/{}", furnace.volume_m3, furnace.walls_m2)
    lines.quantity("screen_fouling", GIVEN if furnace.screen_fouling else CUSTOMARY, r["screen_fouling"])
    terms = (r["absorbing_m2"], furnace.walls_m2, furnace.grate_area_m2 or 0)
    lines.quantity("thermal_efficiency", "cf·Σ ζ·x·F/(Fw − R)", r["thermal_efficiency"], "{}/({} − {})", *terms)
    if furnace.flame_parameter:
        lines.quantity("flame_parameter", GIVEN, r["flame_parameter"])
    elif furnace.edition == 1973:
        solid = state.fuel_kind == "solid"
        lines.quantity("flame_parameter", "A − 0.5·X" if solid else "0.54 − 0.2·X", r["flame_parameter"])
    else:
        on_grate = furnace.kind == "grate" and state.fuel_kind == "solid"
        formula = "M₀·(1 + R/Fw)·rv^(1/3)" if on_grate else "M₀·(1 − 0.4·X)·rv^(1/3)"
        lines.quantity("flame_parameter", formula, r["flame_parameter"])


def _absorption(lines: Lines, state: FurnaceState, r: Row) -> None:
    furnace, solid = state.furnace, state.fuel_kind == "solid"
    vapour, triatomic, beam = float(state.mixture.vapour_share), float(state.mixture.triatomic_share), furnace.beam_m
    gas, particles, share = r["gas_absorption"], r["particle_absorption"], r["luminous_share"]
    lines.add(
        Text("Absorption by CO₂ and H₂O", "Ослабление лучей трёхатомными газами"),
        "kg·rn",
        "per_m_mpa",
        "[(7.8 + 16·rH₂O)/√(10·p·rn·s) − 1]·(1 − 0.37·T″/1000)·rn",
        gas,
        "[(7.8 + 16·{})/√(10·0.1·{}·{}) − 1]·(1 − 0.37·{}/1000)·{}",
        *(vapour, triatomic, beam, r["t_gas_out_c"] + ZERO_C_IN_K, triatomic),
    )
    by_soot = Text("Absorption by soot", "Ослабление лучей сажей")
    name = Text("Absorption by ash and coke", "Ослабление лучей золой и коксом") if solid else by_soot
    lines.add(name, "kc", "per_m_mpa", _PARTICLES[furnace.edition, solid], particles)
    lines.add(Text("Luminous share of the flame", "Доля светящейся части факела"), "m", "one", CUSTOMARY, share)
    if furnace.edition == 1998:
        name, bouguer = Text("Bouguer number", "Критерий Бугера"), r["absorption_per_m_mpa"] * 0.1 * beam
        lines.add(name, "Bu", "one", "(kg·rn + m·kc)·p·s", bouguer, "({} + {}·{})·0.1·{}", gas, share, particles, beam)
        lines.quantity("bouguer", "1.6·ln[(1.4·Bu² + Bu + 2)/(1.4·Bu² − Bu + 2)]", r["bouguer"])
        return
    flame = r["flame_emissivity"]
    lines.quantity(
        "flame_emissivity",
        "1 − m·exp[−(kg·rn + kc)·p·s] − (1 − m)·exp(−kg·rn·p·s)",
        flame,
        "1 − {}·exp[−({} + {})·0.1·{}] − (1 − {})·exp(−{}·0.1·{})",
        *(share, gas, particles, beam, share, gas, beam),
    )
    lines.quantity(
        "furnace_emissivity",
        "[af + (1 − af)·R/Fw]/[1 − (1 − af)·(1 − ψ)·(1 − R/Fw)]",
        r["furnace_emissivity"],
        "[{} + (1 − {})·{}]/[1 − (1 − {})·(1 − {})·(1 − {})]",
        *(flame, flame, furnace.grate_share, flame, r["thermal_efficiency"], furnace.grate_share),
    )


def _exit(lines: Lines, state: FurnaceState, r: Row, whole: Row) -> None:
    unit, heat, leaving = state.conditions.plant.fuel.heat_unit, r["enthalpy_in_kj"], r["enthalpy_out_kj"]
    lines.add(
        Text("Heat released", "Полезное тепловыделение"),
        "Qt",
        unit,
        "Qav·(100 − q₃ − q₄ − q₆)/(100 − q₄) + Qair",
        heat,
        "{}·(100 − {} − {} − {})/(100 − {}) + {}",
        *(whole[key] for key in ("heat_kj", "q3_pct", "q4_pct", "q6_pct", "q4_pct")),
        r["air_heat_kj"],
    )
    lines.quantity("t_adiabatic_c", "I(tad; αf) = Qt", r["t_gas_in_c"])
    name = Text("Mean heat capacity of the products", "Средняя теплоёмкость продуктов сгорания")
    terms: tuple[float, ...] = (heat, leaving, r["t_gas_in_c"], r["t_gas_out_c"])
    lines.add(name, "Vc", "kj_fuel_k", "(Qt − I″)/(tad − ϑ″)", r["heat_capacity_kj_k"], "({} − {})/({} − {})", *terms)
    kelvin, rate = r["t_gas_in_c"] + ZERO_C_IN_K, (whole["heat_retention"], whole["burnt_per_s"])
    terms = (*rate, r["heat_capacity_kj_k"], r["absorbing_m2"], kelvin)
    formula = "φ·Bc·Vc/(5.67·10⁻¹¹·ψ·(Fw − R)·Tad³)"
    lines.quantity("boltzmann", formula, r["boltzmann"], "{}·{}·{}/(5.67·10⁻¹¹·{}·{}³)", *terms)
    key, symbol, power = ("furnace_emissivity", "at", 0.6) if state.furnace.edition == 1973 else ("bouguer", "B̃u", 0.3)
    formula = f"Tad/(1 + M·{symbol}^{power}/Bo^0.6) − 273.15"
    terms = (kelvin, r["flame_parameter"], r[key], power, r["boltzmann"])
    lines.quantity("t_furnace_exit_c", formula, r["t_gas_out_c"], "{}/(1 + {}·{}^{}/{}^0.6) − 273.15", *terms)
    lines.quantity("absorbed_kw", "φ·Bc·(Qt − I″)", r["absorbed_kw"], "{}·{}·({} − {})", *rate, heat, leaving)
