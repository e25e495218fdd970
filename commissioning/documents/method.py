"""The method's formulas and a worked run, both taken from the calculation sheet that gave the figures."""

import re
from collections.abc import Iterator

from calculations.quantities import addresses
from calculations.quantities.units import UNITS
from calculations.sheet import Step
from calculations.text import Text
from commissioning.documents import run_tables
from commissioning.documents.subject import Subject
from commissioning.services.balances import BalancedRun
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import in_sentence

# fmt: off
_MAIN = (
    "dilution", "alpha", "q2_pct", "q3_pct", "q4_pct", "q5_pct", "q6_pct", "efficiency_pct", "useful_heat_kw",
    "direct_efficiency_pct", "reference_fuel_kg_gcal",
)
# fmt: on
_SYMBOL = re.compile(r"[^\s·/()\[\]+−;,]+")
# A letter, its marks, then a subscript: tfg, V⁰dry, q₅nom.
_SUBSCRIPT = re.compile(r"(?<![\w⁰])([A-Za-zη][⁰₀-₉]?)([a-z]+(?:,[a-z]+)?)(?![\w′])")
_WORDS = {"max", "min", "ln", "exp"}
# Symbols of the formulas that are neither a step nor a reading.
_GIVEN = {
    "V⁰dry": Text("dry flue gas at α = 1, m³ per unit of fuel", "объём сухих газов при α = 1, м³ на единицу топлива"),
    "q₅nom": Text(
        "loss to the surroundings at nominal load, %", "потери в окружающую среду при номинальной нагрузке, %"
    ),
    "q₄": Text("loss with unburnt carbon, %", "потери с механическим недожогом, %"),
    "q₆": Text("loss with the heat of slag, %", "потери с теплом шлака, %"),
    "A": Text("ash as received, %", "зольность рабочей массы, %"),
    "af": Text("share of the ash that leaves as fly ash", "доля золы топлива в уносе"),
    "i": Text("enthalpy of the slag at its temperature, kJ/kg", "энтальпия шлака при его температуре, кДж/кг"),
    "tsl": Text("slag temperature, °C", "температура шлака, °C"),
    "CO₂max": Text("CO₂ in dry flue gas at α = 1, %", "содержание CO₂ в сухих газах при α = 1, %"),
    "qc": Text("heat of condensed vapour, %", "тепло конденсации водяных паров, %"),
    **{
        gas: Text(f"{gas} in dry flue gas, % by volume", f"содержание {gas} в сухих газах, % по объёму")
        for gas in ("O₂", "CO₂", "CO", "H₂", "CH₄", "N₂")
    },
}
# The sheet's P is the blowdown in one formula, and Ravich's constant in another.
_BY_FORMULA = {
    ("q3_pct", "P"): Text("heat per m³ of dry products, kcal/m³", "теплота сгорания на 1 м³ сухих продуктов, ккал/м³"),
    ("q2_pct", "A₂"): Text("Siegert's coefficient for the fuel", "коэффициент формулы Зигерта для данного топлива"),
    ("q2_pct", "B"): Text("Siegert's constant for the fuel", "постоянная формулы Зигерта для данного топлива"),
    ("useful_heat_kw", "P"): Text("blowdown, as a share of the steam", "доля продувки от расхода пара"),
    ("useful_heat_kw", "D"): Text("steam flow, kg/s", "расход пара, кг/с"),
    ("useful_heat_kw", "G"): Text("water flow, kg/s", "расход воды, кг/с"),
}


def worked_run(s: Subject) -> BalancedRun | None:
    """The card's highest load that has an efficiency."""
    return next((run for run in reversed(s.b.card_runs) if "efficiency_pct" in run.values), None)


def _in_words(formula: Text | str) -> bool:
    return isinstance(formula, Text) and (formula.en.replace(".", ",") != formula.ru or "IAPWS" in formula.en)


def _set(formula: Text | str) -> list[m.Inline]:
    """With real subscripts."""
    if _in_words(formula):
        return [formula]
    return m.subscripted(_SUBSCRIPT.sub(lambda f: f[0] if f[0] in _WORDS else f"{f[1]}_{{{f[2]}}}", str(formula)))


def _meaning(name: Text, unit: Text | str = "") -> str:
    return ", ".join(filter(None, (str(in_sentence(name)), str(unit))))


def formulas(s: Subject, run: BalancedRun) -> Iterator[m.Block]:
    steps = [*s.b.balance.sheet, *run.balance.sheet]
    readings = [addresses.quantity_at(row.address) for row in s.b.rows if row.quantity]
    known = {q.symbol: _meaning(q.name, UNITS[q.unit].label) for q in readings}
    known |= {step.symbol: _meaning(step.step, step.unit) for step in steps if "@" not in (step.key or "")}
    known |= {symbol: str(meaning) for symbol, meaning in _GIVEN.items()}
    told = set[str]()
    for step in (step for key in _MAIN for step in steps if step.key == key and step.numbers):
        told.add(step.symbol)
        own = {symbol: str(meaning) for (key, symbol), meaning in _BY_FORMULA.items() if key == step.key}
        symbols = dict.fromkeys(_SYMBOL.findall(step.formula.en))
        new = [symbol for symbol in symbols if symbol in own or (symbol in known and symbol not in told)]
        told.update(new)
        yield m.Paragraph(f"{step.step}{f', {step.unit}' if step.unit else ''}:")
        legend = [(_set(symbol), (known | own)[symbol]) for symbol in new]
        yield m.Formula([*_set(step.symbol), " = ", *_set(step.formula)], legend)


def working(s: Subject, run: BalancedRun) -> m.Table:
    def row(step: Step) -> list[m.Words]:
        formula = [*_set(step.symbol), ": " if _in_words(step.formula) else " = ", *_set(step.formula)]
        formula += [f"\n= {step.numbers}"] if step.numbers else []
        return [step.step, formula, m.Number(float(f"{step.value:.5g}")), step.unit or None]

    columns = [
        m.Column(Text("Quantity", "Величина"), "left"),
        m.Column(Text("Formula and its numbers", "Формула и подстановка"), "left"),
        run_tables.VALUE,
        run_tables.UNIT,
    ]
    title = Text("Heat balance of run {name}", "Тепловой баланс опыта {name}").format(name=run.run.name)
    return m.Table(title, columns, [row(step) for step in [*s.b.balance.sheet, *run.balance.sheet]])
