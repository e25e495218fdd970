"""What the text of a cell means, and how a stored cell is shown."""

from typing import NamedTuple

from calculations.quantities import Quantity
from calculations.quantities.numbers import format_number, parse_number, parse_range
from calculations.quantities.units import convert
from calculations.text import Text
from commissioning.models import Reading

NO_VALUE = {"", "-", "–", "—"}
NOT_A_NUMBER = Text("“{text}” is not a number.", "«{text}» — не число.")
_NO_RANGE = Text(
    "This goes into the calculation, so it needs one value, not a range.",
    "Эта величина идёт в расчёт, поэтому нужно одно значение, а не диапазон.",
)


class Meaning(NamedTuple):
    value: float | None = None
    high: float | None = None
    problem: Text | None = None


def takes_a_range(quantity: Quantity) -> bool:
    """Only what the operator sets: no balance depends on it."""
    return quantity.group == "setting" or quantity.key == "draught_pa"


def interpret(quantity: Quantity | None, text: str, unit: str) -> Meaning:
    """An own row, which has no quantity, takes any text."""
    number = parse_number(text)
    ends = (number,) if number is not None else parse_range(text)
    if quantity is None or text.strip() in NO_VALUE:
        return Meaning(*(ends or ()))
    if ends is None:
        return Meaning(problem=NOT_A_NUMBER.format(text=text.strip()))
    if len(ends) > 1 and not takes_a_range(quantity):
        return Meaning(problem=_NO_RANGE)
    stored = [convert(end, unit, quantity.unit) for end in ends]
    problem = next(filter(None, (quantity.range_problem(value, unit) for value in stored)), None)
    return Meaning(problem=problem) if problem else Meaning(stored[0], stored[1] if len(stored) > 1 else None)


def problem_of(reading: Reading, quantity: Quantity | None) -> Text | None:
    return interpret(quantity, reading.text, reading.unit).problem if reading.value is None else None


def ends_in(reading: Reading, quantity: Quantity, unit: str) -> list[float]:
    """The value, or both ends of a range."""
    return [convert(end, quantity.unit, unit) for end in (reading.value, reading.high) if end is not None]


def for_editing(reading: Reading, quantity: Quantity | None, unit: str) -> str:
    """As typed; converted if the row is now shown in another unit."""
    if quantity is None or reading.value is None or reading.unit == unit:
        return reading.text
    return "…".join(format_number(float(f"{end:.5g}")) for end in ends_in(reading, quantity, unit))
