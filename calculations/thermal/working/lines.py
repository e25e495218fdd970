"""A sheet whose steps are named after the part of the boiler that they concern."""

from calculations.quantities import QUANTITIES
from calculations.sheet import Sheet
from calculations.text import Text


class Lines:
    """`numbers` has a {} for each of `terms`."""

    def __init__(self, sheet: Sheet, title: Text) -> None:
        self.sheet, self.title = sheet, title

    def add(
        self, name: Text, symbol: str, unit: str, formula: Text | str, value: float, numbers: str = "", *terms: float
    ) -> None:
        self.sheet.add(Text.join([self.title, name], ". "), symbol, formula, value, unit, *terms, numbers=numbers)

    def quantity(self, key: str, formula: Text | str, value: float, numbers: str = "", *terms: float) -> None:
        known = QUANTITIES[key]
        self.add(known.name, known.symbol, known.unit, formula, value, numbers, *terms)


GIVEN = Text("as given", "задано")
CUSTOMARY = Text("customary value for the fuel", "принято по виду топлива")
