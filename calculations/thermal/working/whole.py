"""The sheet: the fuel, the heat balance, the furnace, each surface, and the check that the heats add up."""

from calculations.arrays import Row
from calculations.fuels import description
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal.results import row
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.working import furnace, surfaces
from calculations.thermal.working.lines import GIVEN


def steps(solution: Solution) -> list[Step]:
    sheet, r, titles = Sheet(), row(solution.whole), solution.conditions.boiler.titles()
    _losses(sheet, solution, r)
    _fuel_flow(sheet, solution, r)
    furnace.add(sheet, titles[0], solution.furnace, r)
    for title, state in zip(titles[1:], solution.surfaces, strict=True):
        surfaces.add(sheet, title, state, r)
    terms = (r["output_kw"], r["absorbed_kw"], r["fuel_heat_kw"])
    sheet.quantity("closure_pct", "100·(Q − ΣQi)/Qf", r["closure_pct"], *terms, numbers="100·({} − {})/{}")
    return description.steps(solution.conditions.products) + sheet.steps


def _losses(sheet: Sheet, solution: Solution, r: Row) -> None:
    unit = solution.conditions.plant.fuel.heat_unit
    sheet.add(Text("Available heat", "Располагаемое тепло"), "Qav", "Z·Qi + if", r["heat_kj"], unit)
    terms: tuple[float, ...] = (r["alpha_furnace"], r["alpha"] - r["alpha_furnace"])
    sheet.quantity("alpha", "αf + ΣΔα", r["alpha"], *terms, numbers="{} + {}")
    flue = float(solution.parts[-1]["enthalpy_out_kj"])
    terms = (flue, r["alpha"], r["cold_air_kj"], r["q4_pct"], r["heat_kj"])
    sheet.quantity("q2_pct", "(I − α·I⁰a)·(100 − q₄)/Qav", r["q2_pct"], *terms, numbers="({} − {}·{})·(100 − {})/{}")
    sheet.quantity("q3_pct", GIVEN, r["q3_pct"])
    sheet.quantity("q4_pct", GIVEN, r["q4_pct"])
    terms = (solution.conditions.q5_nominal_pct, r["load_pct"])
    sheet.quantity("q5_pct", "100·q₅nom/L", r["q5_pct"], *terms, numbers="100·{}/{}")
    if r["q6_pct"]:
        sheet.quantity("q6_pct", "(1 − af)·iash(600)·A/Qav", r["q6_pct"])
    terms = tuple(r[f"q{n}_pct"] for n in range(2, 7))
    formula, numbers = "100 − q₂ − q₃ − q₄ − q₅ − q₆", "100 − {} − {} − {} − {} − {}"
    sheet.quantity("efficiency_pct", formula, r["efficiency_pct"], *terms, numbers=numbers)
    terms = (r["q5_pct"], r["efficiency_pct"], r["q5_pct"])
    sheet.quantity("heat_retention", "1 − q₅/(η + q₅)", r["heat_retention"], *terms, numbers="1 − {}/({} + {})")


def _fuel_flow(sheet: Sheet, solution: Solution, r: Row) -> None:
    inlet = r["h_inlet_kj_kg"]
    if solution.conditions.boiler.kind == "steam":
        terms: tuple[float, ...] = (
            r["steam_kg_s"],
            r["h_steam_kj_kg"],
            inlet,
            r["blowdown"],
            r["h_boiling_kj_kg"],
            inlet,
        )
        formula, numbers = "D·[(hs − hfw) + P·(h′ − hfw)]", "{}·[({} − {}) + {}·({} − {})]"
    else:
        terms = (r["water_kg_s"], inlet + r["output_kw"] / r["water_kg_s"], inlet)
        formula, numbers = "G·(h″ − h′)", "{}·({} − {})"
    sheet.quantity("output_kw", formula, r["output_kw"], *terms, numbers=numbers)
    sheet.quantity(
        "fuel_heat_kw", "100·Q/η", r["fuel_heat_kw"], r["output_kw"], r["efficiency_pct"], numbers="100·{}/{}"
    )
    name, unit = Text("Fuel burnt", "Расчётный расход топлива"), "m3_s" if r.has("gas_m3_h") else "kg_s"
    terms = (r["fuel_heat_kw"], r["heat_kj"], r["q4_pct"])
    sheet.add(name, "Bc", "Qf/Qav·(1 − q₄/100)", r["burnt_per_s"], unit, *terms, numbers="{}/{}·(1 − {}/100)")
