"""Steps of a calculation sheet that concern one place."""

from calculations.quantities import QUANTITIES
from calculations.sheet import Sheet
from calculations.text import Text


class Lines:
    """Each step is named after the place."""

    def __init__(self, sheet: Sheet, title: Text) -> None:
        self.sheet, self.title = sheet, title

    def add(self, key: str, formula: Text | str, value: float, numbers: str = "", *terms: float) -> None:
        known = QUANTITIES[key]
        name = Text.join([self.title, known.name], ". ")
        self.sheet.add(name, known.symbol, formula, value, known.unit, *terms, numbers=numbers)
