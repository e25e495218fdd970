"""The calculation sheet: each step with its formula and its numbers, to be checked with a pocket calculator."""

import math

from pydantic import BaseModel

from calculations.quantities.addresses import name_of, quantity_at
from calculations.quantities.units import UNITS
from calculations.text import Text


class Step(BaseModel, frozen=True):
    """`key` is the address of the quantity that the step gives, if any. `numbers` is the formula filled in."""

    key: str | None
    step: Text
    symbol: str
    formula: Text
    numbers: Text
    value: float
    unit: Text


class Sheet:
    """Collects steps. One whose value could not be computed is left out."""

    def __init__(self) -> None:
        self.steps: list[Step] = []

    def add(
        self, name: Text, symbol: str, formula: Text | str, value: float, unit: str, *terms: float, numbers: str = ""
    ) -> None:
        """`numbers` has a {} for each of `terms`: "100 − {} − {}"."""
        self._append(None, name, symbol, formula, value, unit, numbers, terms)

    def quantity(
        self, key: str, formula: Text | str, value: float, *terms: float, numbers: str = "", unit: str = ""
    ) -> None:
        known = quantity_at(key)
        self._append(key, name_of(key), known.symbol, formula, value, unit or known.unit, numbers, terms)

    def _append(
        self,
        key: str | None,
        name: Text,
        symbol: str,
        formula: Text | str,
        value: float,
        unit: str,
        numbers: str,
        terms: tuple[float, ...],
    ) -> None:
        if not math.isfinite(value):
            return
        filled = numbers.format(*(_term(term) for term in terms))
        self.steps.append(
            Step(
                key=key,
                step=name,
                symbol=symbol,
                formula=formula if isinstance(formula, Text) else _both(formula),
                numbers=_both(filled),
                value=value,
                unit=UNITS[unit].label,
            )
        )


def _term(value: float) -> str:
    shown = f"{float(f'{value:.5g}') + 0.0:.10g}"
    return f"({shown.replace('-', '−', 1)})" if value < 0 else shown


def _both(formula: str) -> Text:
    return Text(formula, formula.replace(".", ","))
