"""A convective surface's steps."""

from calculations.arrays import Row
from calculations.quantities.units import ZERO_C_IN_K
from calculations.sheet import Sheet
from calculations.text import Text
from calculations.thermal.results import row
from calculations.thermal.solver.surface import SurfaceState
from calculations.thermal.transfer import tubes
from calculations.thermal.working.lines import CUSTOMARY, GIVEN, Lines

_LAMINAR = Text("laminar flow with its entry length (Gnielinski)", "ламинарный режим с начальным участком (Гнилинский)")
_TRANSITION = Text("linear in Re between 2300 and 10⁴", "линейная интерполяция по Re от 2300 до 10⁴")
_TAPE = Text("twisted tape (Manglik and Bergles)·(T/Tw)^0.15", "скрученная лента (Манглик и Берглес)·(T/Tw)^0,15")
_CROSS = Text(
    "logarithmic mean with the cross-flow correction", "среднелогарифмический с поправкой на перекрёстный ток"
)


def add(sheet: Sheet, title: Text, state: SurfaceState, whole: Row) -> None:
    lines, r, surface = Lines(sheet, title), row(state.c), state.surface
    lines.quantity("heating_area_m2", GIVEN if surface.heating_area_m2 else "π·d·l·n", state.area_m2)
    lines.quantity("gas_section_m2", GIVEN if surface.gas_section_m2 else "π·d²·n/4", surface.section_m2)
    lines.quantity(
        "t_gas_mean_c", "(t′ + t″)/2 + Δt", r["t_gas_mean_c"], "({} + {})/2 + {}", *_medium(r), r["mean_difference_k"]
    )
    fuel = whole["burnt_per_s"] * state.through
    terms = (fuel, float(state.mixture.volume_m3), r["t_gas_mean_c"] + ZERO_C_IN_K, surface.section_m2)
    lines.quantity("flue_velocity_m_s", "Bc·Vg·T/(273.15·F)", r["flue_velocity_m_s"], "{}·{}·{}/(273.15·{})", *terms)
    if surface.kind == "cast_iron_economiser":
        lines.quantity("h_convection_w_m2k", "5·w^0.65", r["h_convection_w_m2k"], "5·{}^0.65", r["flue_velocity_m_s"])
    else:
        _convection(lines, state, r)
    if r.has("h_radiation_w_m2k"):
        _radiation(lines, state, r)
    _coefficient(lines, state, r)
    _heat(lines, state, r, fuel, 1 if surface.kind == "air_heater" else whole["heat_retention"])


def _medium(r: Row) -> tuple[float, float]:
    return r["t_medium_in_c"], r["t_medium_out_c"]


def _convection(lines: Lines, state: SurfaceState, r: Row) -> None:
    surface, reynolds, prandtl, nusselt = state.surface, r["flue_reynolds"], r["prandtl"], r["nusselt"]
    terms = (r["flue_velocity_m_s"], surface.diameter_m, 1e6 * r["flue_viscosity_m2_s"])
    lines.quantity("flue_reynolds", "w·d/ν", reynolds, "{}·{}/({}·10⁻⁶)", *terms)
    if not surface.gas_inside and (bank := state.coefficients.cross_flow):
        formula, numbers = f"{bank.constant}·Cs·Cz·Re^{bank.exponent}·Pr^0.33", "{}·{}·{}·{}^{}·{}^0.33"
        lines.quantity("nusselt", formula, nusselt, numbers, *bank[:3], reynolds, bank.exponent, prandtl)
    elif surface.insert.kind == "coil":
        formula = "max[Nu₀; 1.8357·Re^0.457·Pr^0.4·(p/d)^−0.1596·(e/d)^0.1356]"
        numbers = "1.8357·{}^0.457·{}^0.4·{}^−0.1596·{}^0.1356"
        lines.quantity("nusselt", formula, nusselt, numbers, reynolds, prandtl, *surface.insert.ratios(surface.bore_mm))
    elif surface.insert.kind == "tape":
        lines.quantity("nusselt", _TAPE, nusselt)
    elif reynolds >= tubes.TURBULENT_FROM:
        short = nusselt / float(tubes.turbulent_nusselt(state.c["flue_reynolds"], state.c["prandtl"]))
        lines.quantity("nusselt", "0.023·Re^0.8·Pr^0.4·Cl", nusselt, "0.023·{}^0.8·{}^0.4·{}", reynolds, prandtl, short)
    else:
        lines.quantity("nusselt", _LAMINAR if reynolds <= tubes.LAMINAR_BELOW else _TRANSITION, nusselt)
    terms = (nusselt, r["conductivity_w_mk"], surface.diameter_m)
    lines.quantity("h_convection_w_m2k", "Nu·λ/d", r["h_convection_w_m2k"], "{}·{}/{}", *terms)


def _radiation(lines: Lines, state: SurfaceState, r: Row) -> None:
    surface, kelvin = state.surface, r["t_gas_mean_c"] + ZERO_C_IN_K
    lines.quantity("beam_length_m", "0.9·d" if surface.gas_inside else "0.9·d·(4·s₁·s₂/(π·d²) − 1)", surface.beam_m)
    lines.add(Text("Emissivity of the gas", "Степень черноты газов"), "a", "one", "1 − exp(−k·p·s)", r["emissivity"])
    ratio, power = r["wall_kelvin"] / kelvin, 4 if state.coefficients.dusty else 3.6
    lines.quantity(
        "h_radiation_w_m2k",
        "5.67·10⁻⁸·0.9·a·T³·[1 − (Tw/T)^n]/(1 − Tw/T)·Ccav",
        r["h_radiation_w_m2k"],
        "5.67·10⁻⁸·0.9·{}·{}³·[1 − {}^{}]/(1 − {})·{}",
        *(r["emissivity"], kelvin, ratio, power, ratio, r.get("cavity_gain", 1)),
    )


def _coefficient(lines: Lines, state: SurfaceState, r: Row) -> None:
    surface = state.surface
    given = surface.thermal_efficiency is not None or surface.fouling_m2k_w is not None
    lines.quantity("thermal_efficiency", GIVEN if given else CUSTOMARY, r["thermal_efficiency"])
    formula, numbers = "c·ψ/[1/(ξ·(αc + αr)) + ε", "{}·{}/[1/({}·({} + {})) + {}"
    terms = [float(state.coefficients.factor), r["thermal_efficiency"], surface.washing_factor]
    terms += [r["h_convection_w_m2k"], r.get("h_radiation_w_m2k", 0), surface.fouling_m2k_w or 0]
    if r.has("h_medium_w_m2k"):
        side = "0.023·Re^0.8·Pr^0.4·λ/d" if surface.kind == "superheater" else "0.36·Cs·Cz·Re^0.6·Pr^0.33·λ/d"
        lines.quantity("h_medium_w_m2k", side, r["h_medium_w_m2k"])
        formula, numbers, terms = formula + " + 1/α₂", numbers + " + 1/{}", [*terms, r["h_medium_w_m2k"]]
    lines.quantity("k_w_m2k", formula + "]", r["k_w_m2k"], numbers + "]", *terms)


def _heat(lines: Lines, state: SurfaceState, r: Row, fuel: float, retention: float) -> None:
    surface, ahead_kj = state.surface, r["enthalpy_in_kj"] + float(state.half_leak_kj)
    name = Text("Gas ahead of the tubes", "Температура газов перед трубами")
    lines.add(name, "ϑ₁", "c", "I(ϑ₁) = I′ + Δα·I⁰a/2", r["t_ahead_c"])
    name = Text("Gas behind the tubes", "Температура газов за трубами")
    lines.add(name, "ϑ₂", "c", Text("such that Q = Qtr", "из условия Q = Qtr"), r["t_behind_c"])
    lines.quantity("t_medium_out_c", "h″ = h′ + Q/G" if r["rise_k_per_kw"] else "t″ = t′", r["t_medium_out_c"])
    t_first, t_last = _medium(r) if surface.flow == "parallel" else _medium(r)[::-1]
    ends, difference = (r["t_ahead_c"] - t_first, r["t_behind_c"] - t_last), r["mean_difference_k"]
    if surface.air_passes:
        lines.quantity("mean_difference_k", _CROSS, difference)
    else:
        lines.quantity("mean_difference_k", "(Δt₁ − Δt₂)/ln(Δt₁/Δt₂)", difference, "({} − {})/ln({}/{})", *ends, *ends)
    terms = (r["k_w_m2k"], state.area_m2, difference)
    name, transferred = (
        Text("Heat transferred", "Тепло по уравнению теплопередачи"),
        terms[0] * terms[1] * difference / 1000,
    )
    lines.add(name, "Qtr", "kw", "k·H·Δt/1000", transferred, "{}·{}·{}/1000", *terms)
    behind_kj = ahead_kj - r["absorbed_kw"] / (retention * fuel)
    lines.quantity(
        "absorbed_kw", "φ·Bc·(I₁ − I₂)", r["absorbed_kw"], "{}·{}·({} − {})", retention, fuel, ahead_kj, behind_kj
    )
    lines.quantity("t_gas_out_c", "I(ϑ″) = (1 − bg)·I₂ + bg·I₁ + Δα·I⁰a/2", r["t_gas_out_c"])
