"""Instruments and their limits of error. All figures are in the stored unit of the quantity measured."""

import math
from collections.abc import Sequence
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import InputError
from calculations.quantities import Quantity, addresses
from calculations.quantities.units import UNITS, Unit, convert
from calculations.schema import Case, Label
from calculations.text import Text

COMBINATIONS = {"sum": Text("Their sum", "Их сумма"), "larger": Text("The largest of them", "Наибольшая из них")}


class Accuracy(Case):
    """A limit of error as a data sheet states it: ±(0.3 K + 0.5 % of reading), or the larger of ±10 ppm and ±5 %."""

    absolute: Annotated[float, Label("Absolute error", "Абсолютная погрешность"), Field(ge=0, le=1e6)] = 0
    of_reading_pct: Annotated[float, Label("% of reading", "Относительная, %"), Field(ge=0, le=100)] = 0
    of_span_pct: Annotated[float, Label("% of span", "Приведённая, %"), Field(ge=0, le=100)] = 0
    combine: Annotated[Literal["sum", "larger"], Label("What counts", "Учитывается", COMBINATIONS)] = "sum"

    def in_words(self, absolute: float, unit: Text) -> Text:
        """With the absolute part as given in `unit`. Empty if there is no error."""
        parts = [
            (absolute, unit),
            (self.of_reading_pct, Text("% of reading", "% отн.")),
            (self.of_span_pct, Text("% of span", "% прив.")),
        ]
        given = [Text.same("{size} {unit}").format(size=float(size), unit=of) for size, of in parts if size]
        if len(given) < 2:
            return Text.same("±{error}").format(error=given[0]) if given else Text.same("")
        if self.combine == "sum":
            return Text.same("±({error})").format(error=Text.join(given, " + "))
        return Text("the larger of ±{error}", "большее из ±{error}").format(error=Text.join(given, "; ±"))

    def limit(self, value: float, span: float) -> float:
        parts = (self.absolute, self.of_reading_pct / 100 * abs(value), self.of_span_pct / 100 * span)
        return sum(parts) if self.combine == "sum" else max(parts)


class Instrument(Case):
    """One measuring channel. A key in `measures` covers every sampling point; `o2_pct@boiler` covers that one.

    `scale_unit` is the key of the unit that its range and error are shown in; blank for the stored unit.
    """

    name: Annotated[str, Label("Instrument", "Прибор"), Field(min_length=1, max_length=200)]
    serial_number: Annotated[str, Label("Serial number", "Заводской номер"), Field(max_length=100)] = ""
    measures: Annotated[list[str], Label("Measures", "Измеряет"), Field(max_length=40)] = []
    scale_unit: Annotated[str, Label("Unit of the scale", "Единица шкалы")] = ""
    range_low: Annotated[float | None, Label("Range, from", "Диапазон, от"), Field(ge=-1e9, le=1e9)] = None
    range_high: Annotated[float | None, Label("Range, to", "Диапазон, до"), Field(ge=-1e9, le=1e9)] = None
    meter: Annotated[Accuracy, Label("Error of the meter", "Погрешность прибора")]
    sensor: Annotated[Accuracy, Label("Error of the sensor", "Погрешность датчика")] = Accuracy()
    certificate: Annotated[str, Label("Certificate", "Свидетельство о поверке"), Field(max_length=100)] = ""
    verified_until: Annotated[date | None, Label("Verification valid until", "Поверка действительна до")] = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for index, address in enumerate(self.measures):
            if not addresses.is_reading(address):
                raise InputError(f"measures[{index}]", Text("No such reading.", "Такой измеряемой величины нет."))
        if len({addresses.quantity_at(address).unit for address in self.measures}) > 1:
            message = Text(
                "These quantities have different units. Enter each channel as an instrument of its own.",
                "У этих величин разные единицы. Заведите каждый канал как отдельный прибор.",
            )
            raise InputError("measures", message)
        allowed = [unit.key for unit in self.quantity.units()] if self.measures else []
        if self.scale_unit and self.scale_unit not in allowed:
            message = Text("Choose one of: {units}.", "Допустимы: {units}.")
            raise InputError("scale_unit", message.format(units=", ".join(allowed)))
        if self.range_low is not None and self.range_high is not None and self.range_high <= self.range_low:
            raise InputError("range_high", Text("The range must end above its start.", "Конец диапазона ниже начала."))
        if not self.span and (self.meter.of_span_pct or self.sensor.of_span_pct):
            message = Text(
                "An error in % of span needs both ends of the range.",
                "Для приведённой погрешности нужны обе границы диапазона.",
            )
            raise InputError("range_low" if self.range_low is None else "range_high", message)
        if not self.limit(1):
            raise InputError("meter", Text("Give the instrument's error.", "Укажите погрешность прибора."))
        return self

    @property
    def span(self) -> float:
        return 0 if self.range_low is None or self.range_high is None else self.range_high - self.range_low

    def limit(self, value: float) -> float:
        """The meter and the sensor err independently, so their limits add in squares."""
        return math.hypot(self.meter.limit(value, self.span), self.sensor.limit(value, self.span))

    @property
    def quantity(self) -> Quantity:
        """The first that it measures; the others have the same unit."""
        return addresses.quantity_at(self.measures[0])

    @property
    def unit(self) -> Unit:
        return UNITS[self.scale_unit or self.quantity.unit]

    def on_scale(self, value: float, *, difference: bool = False) -> float:
        zero = convert(0.0, self.quantity.unit, self.unit.key) if difference else 0.0
        return float(f"{convert(float(value), self.quantity.unit, self.unit.key) - zero:.8g}")

    @property
    def range_in_words(self) -> Text:
        low, high = ("" if end is None else self.on_scale(end) for end in (self.range_low, self.range_high))
        words = Text.same("" if low == high == "" else "{low}…{high} {unit}")
        return words.format(low=low, high=high, unit=self.unit.label)

    @property
    def error_in_words(self) -> Text:
        meter, sensor = (
            part.in_words(self.on_scale(part.absolute, difference=True), self.unit.label)
            for part in (self.meter, self.sensor)
        )
        both = Text("meter {meter}; sensor {sensor}", "прибор {meter}; датчик {sensor}")
        return both.format(meter=meter, sensor=sensor) if meter and sensor else meter or sensor

    def covers(self, value: float) -> bool:
        below = self.range_low is not None and value < self.range_low
        return not (below or (self.range_high is not None and value > self.range_high))


def assigned(instruments: Sequence[Instrument], address: str) -> Instrument | None:
    """The first instrument named for this very address, else the first for its quantity."""
    wanted = (address, addresses.split(address)[0])
    return next((found for name in wanted for found in instruments if name in found.measures), None)
