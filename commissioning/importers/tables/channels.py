"""Gives each column its meaning and unit, and brings its values to the stored unit."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.arrays import or_none
from calculations.quantities import Quantity, addresses
from calculations.quantities.numbers import parse_number, parse_range
from calculations.quantities.units import ATMOSPHERE_KPA, UNITS, convert
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.choices import Choices
from commissioning.importers.dataset import Channel, Question
from commissioning.importers.findings import Findings
from commissioning.importers.names.meanings import PLACES, Meaning, meaning_of
from commissioning.importers.names.spelling import pattern, phrase
from commissioning.importers.names.unit_names import FileUnit, unit_named
from commissioning.importers.names.vocabulary import notions_of, notions_of_word
from commissioning.importers.tables import messages
from commissioning.importers.tables.cells import NumberStyle, is_empty
from commissioning.importers.tables.columns import Column

# mg/m³ in one ppm at 0 °C and 101.325 kPa; NOx counts as NO₂.
_MG_PER_PPM = {"co_ppm": 1.25, "nox_ppm": 2.05, "so2_ppm": 2.86, "no_ppm": 1.34, "ch4_ppm": 0.716, "h2_ppm": 0.09}
# Loggers write these for "no value". They count as such only where the quantity cannot be that.
_CODES = (-99999, -32768, -32767, -9999.9, -9999, -3276.8, -999.9, -999, 999.9, 3276.7, 9999, 32767, 65535, 99999)
_NO_VALUE_FROM = 4e9
_HOTTEST_FUEL_GAS_C = 60
_TEMPERATURE_UNIT = pattern(r"temp\w* units?")
_HEATING_CONTROLLER = {"kt", "hk", "ww", "atakt", "vl", "rl"}


@dataclass(frozen=True)
class _Conversion:
    """stored = convert(value × scale, unit) + shift"""

    unit: str
    stored: str
    scale: float = 1.0
    shift: float = 0.0

    def __call__(self, values: np.ndarray) -> np.ndarray:
        if (self.unit, self.scale, self.shift) == (self.stored, 1, 0):
            return values  # A long log is not held twice.
        return convert(values * self.scale, self.unit, self.stored) + self.shift

    def text(self, text: str) -> str:
        number = parse_number(text)
        ends = [number] if number is not None else parse_range(text) or []
        return "…".join(f"{end:.10g}" for end in sorted(self(np.array(ends, float)).tolist()))


@dataclass
class ChannelMaker:
    """`lines` gives the line of each value; `with_texts` is for tables of runs."""

    choices: Choices
    findings: Findings
    style: NumberStyle
    lines: np.ndarray
    turned: bool
    with_texts: bool

    def channels(self, columns: list[Column]) -> list[Channel]:
        self._lend_temperature_unit(columns)
        made = [self._channel(column, self._meaning(column, columns)) for column in columns]
        holders: dict[str, Channel] = {}
        for column, channel in sorted(zip(columns, made, strict=True), key=lambda pair: _precedence(*pair)):
            if channel.address and (holder := holders.setdefault(channel.address, channel)) is not channel:
                self._set_aside(channel, holder, column)
        return made

    def _lend_temperature_unit(self, columns: list[Column]) -> None:
        """Some analysers give °C or °F in a column of its own. It might change down the file, so the user is told."""
        word = next((c.first_word for c in columns if _TEMPERATURE_UNIT.fullmatch(phrase(c.heading.name))), "")
        if (unit := unit_named(word)) is None or UNITS[unit.key].dimension != "temperature":
            return
        for column in columns:
            if (column.heading.meaning.address or "").startswith("t_") and not column.heading.unit_label:
                column.heading.unit = unit
                if not (column.choice and column.choice.unit):
                    message = messages.UNIT_ASSUMED.format(label=column.key, unit=UNITS[unit.key].label)
                    self.findings.tell("unit_assumed", message, column=column.key)

    def _set_aside(self, channel: Channel, holder: Channel, column: Column) -> None:
        if channel.unit_label == holder.unit_label and not np.isnan(channel.values).all():
            message = messages.REPEATED.format(label=channel.key, other=holder.key)
            self.findings.ask("column_repeated", Question("address", message, column=channel.key))
        vars(channel).update(vars(self._unread(column, Meaning("duplicate"))))

    def _meaning(self, column: Column, columns: list[Column]) -> Meaning:
        choice, meaning = column.choice, column.heading.meaning
        if choice and choice.use != "reading":
            return Meaning("own" if choice.use == "own" else "ignored")
        if choice and choice.address and choice.address != meaning.address:
            return Meaning("reading", choice.address, absolute=meaning.absolute)
        if phrase(column.heading.name) == "at":
            return self._meaning_of_at(column, columns)
        if not choice and (other := _on_an_analyser(column, columns)):
            meaning = Meaning("reading", other, guessed=True)
        if meaning.guessed and meaning.address and not choice:
            message = messages.GUESSED.format(label=column.key, name=addresses.name_of(meaning.address))
            self.findings.ask("meaning_guessed", Question("address", message, column=column.key))
        return meaning

    def _meaning_of_at(self, column: Column, columns: list[Column]) -> Meaning:
        """AT is flue gas beside VT, air beside FT, and outdoor air in a heating controller's log."""
        keys = {addresses.split(c.heading.meaning.address or "")[0] for c in columns}
        names = {phrase(c.heading.name).partition(" ")[0] for c in columns}
        if names & _HEATING_CONTROLLER and "o2_pct" not in keys:
            return Meaning("reading", "t_outdoor_c")
        of_an_analyser = keys & {"o2_pct", "co2_pct", "co_ppm"} or names & {"vt", "ft"}
        if of_an_analyser and ("t_flue_c" in keys) != ("t_air_c" in keys):
            return Meaning("reading", "t_air_c" if "t_flue_c" in keys else "t_flue_c")
        options = {key: addresses.name_of(key) for key in ("t_flue_c", "t_air_c", "t_outdoor_c")}
        self.findings.ask("ambiguous_name", Question("address", messages.AT, options, column.key))
        return Meaning()

    def _channel(self, column: Column, meaning: Meaning) -> Channel:
        if not meaning.address:
            return self._unread(column, meaning)
        heading, quantity = column.heading, addresses.quantity_at(meaning.address)
        unit = self._unit(column, quantity)
        conversion = _conversion(unit or FileUnit(quantity.unit), quantity, meaning, column)
        options = {u.key: u.label for u in quantity.units()}
        if conversion is None or (heading.unit_label and unit is None):
            message = messages.WRONG_UNIT.format(
                label=column.key, unit=UNITS[unit.key].label if column.choice and unit else heading.unit_label
            )
            self.findings.ask("unit_unknown", Question("unit", message, options, column.key), "serious")
            return self._unread(column, Meaning())
        values = self._numbers(column, quantity, conversion)
        texts = [self.style.text(cell, heading.unit) or "" for cell in column.cells] if self.with_texts else []
        texts = [text if value == value else "" for text, value in zip(texts, values[: len(texts)], strict=True)]
        if unit is None and not self._may_assume(column, quantity, values, options):
            values = np.full(len(values), np.nan)
        self._check_range(column, quantity, values, conversion.unit)
        self._check_sign(column, quantity, values, meaning)
        key = unit.key if unit else None
        if conversion.scale != 1 or conversion.shift:
            texts, key = [conversion.text(text) for text in texts], quantity.unit
            self._tell_of_conversion(column, conversion, meaning)
        channel = Channel(heading.label, meaning.address, key, heading.unit_label, values, texts, "reading", column.key)
        return replace(channel, means=self._means(column, conversion))

    def _means(self, column: Column, conversion: _Conversion) -> dict[int, tuple[float | None, int]]:
        if column.heading.means is None:
            return {}
        spreads, counts = (self.style.values([cells[i - 1] for i in self.lines]) for cells in column.heading.means)
        spreads = np.abs(conversion(np.where(np.isinf(spreads), np.nan, spreads)) - conversion(np.zeros(1)))
        counted = np.flatnonzero((counts >= 1) & (counts <= limits.CELLS)).tolist()
        return {run: (or_none(float(spreads[run])), int(counts[run])) for run in counted}

    def _unread(self, column: Column, meaning: Meaning) -> Channel:
        heading = column.heading
        values = np.where(np.abs(column.array) < _NO_VALUE_FROM, column.array, np.nan)
        texts = column.cells if self.with_texts else []
        if not heading.own:
            texts = [self.style.text(cell) or ("" if is_empty(cell) and not cell.isalpha() else cell) for cell in texts]
        unit = heading.unit.key if heading.unit and heading.unit.scale == 1 else None
        label = heading.label or column.key
        means = self._means(column, _Conversion("one", "one"))
        return Channel(label, None, unit, heading.unit_label, values, list(texts), meaning.role, column.key, means)

    def _unit(self, column: Column, quantity: Quantity) -> FileUnit | None:
        if column.choice and column.choice.unit:
            return FileUnit(column.choice.unit)
        if not column.heading.unit_label and not column.heading.unit and self.choices.unit_system:
            usual = quantity.display_unit(self.choices.unit_system)
            if len(quantity.units()) > 1 and quantity.unit != "pct" and not np.isnan(column.array).all():
                message = messages.UNIT_BY_SYSTEM.format(label=column.key, unit=usual.label)
                differs = quantity.display_unit("si") != quantity.display_unit("technical")
                self.findings.tell("unit_by_system", message, "warning" if differs else "info", column.key)
            return FileUnit(usual.key)
        unit = column.heading.unit
        return replace(unit, key="c") if unit and unit.key == "s" and quantity.unit == "c" else unit

    def _may_assume(self, column: Column, quantity: Quantity, values: np.ndarray, options: dict[str, Text]) -> bool:
        """Pressures and heat output have no usual unit, so without one they have no value."""
        dimension = UNITS[quantity.unit].dimension
        if len(options) == 1 or quantity.unit == "pct" or np.isnan(values).all():
            return True
        if dimension in ("pressure", "power"):
            question = Question("unit", messages.NO_UNIT.format(label=column.key), options, column.key)
            self.findings.ask("unit_missing", question, "serious")
            return False
        message = messages.UNIT_ASSUMED.format(label=column.key, unit=UNITS[quantity.unit].label)
        self.findings.ask("unit_assumed", Question("unit", message, options, column.key))
        return True

    def _numbers(self, column: Column, quantity: Quantity, conversion: _Conversion) -> np.ndarray:
        raw = column.array
        if (words := np.isinf(raw)).any():
            message = messages.NOT_NUMBERS.format(
                label=column.key, count=int(words.sum()), line=self._line(column, words), cell=column.first_word[:40]
            )
            self.findings.tell("not_a_number", message, column=column.key)
        raw[np.abs(raw) >= _NO_VALUE_FROM] = np.nan
        values = conversion(raw)
        outside = np.flatnonzero((values < quantity.low) | (values > quantity.high))
        codes = outside[np.isin(raw[outside], _CODES)]
        if len(codes):
            message = messages.CODES.format(label=column.key, count=len(codes), code=float(raw[codes[0]]))
            self.findings.tell("no_value_code", message, column=column.key)
            values[codes] = np.nan
        return values

    def _check_range(self, column: Column, quantity: Quantity, values: np.ndarray, unit: str) -> None:
        # A log may show a stopped boiler, and an analyser's noise about zero or fresh air.
        slack = 0 if self.with_texts else 0.02 * (quantity.high - quantity.low)
        outside = (values < quantity.low - slack) | (values > quantity.high + slack)
        if outside.any():
            problem = quantity.range_problem(float(values[outside][0]), unit)
            message = messages.OUTSIDE.format(
                label=column.key, line=self._line(column, outside), problem=problem, count=int(outside.sum())
            )
            self.findings.tell("out_of_range", message, "serious", column.key)

    def _check_sign(self, column: Column, quantity: Quantity, values: np.ndarray, meaning: Meaning) -> None:
        """Analysers write a draught as a negative pressure; a log sheet writes it positive."""
        settled = meaning.negated or (column.choice and column.choice.opposite_sign is not None)
        if "draught" in quantity.key and not settled and (values < 0).sum() > (values > 0).sum():
            question = Question("opposite_sign", messages.NEGATIVE_DRAUGHT.format(label=column.key), column=column.key)
            self.findings.ask("draught_negative", question)

    def _tell_of_conversion(self, column: Column, conversion: _Conversion, meaning: Meaning) -> None:
        if conversion.shift:
            self.findings.tell("absolute_pressure", messages.ABSOLUTE.format(label=column.key), "info", column.key)
        if meaning.negated and conversion.scale < 0:
            self.findings.tell("sign_changed", messages.NEGATED.format(label=column.key), "info", column.key)
        if conversion.unit == "ppm":
            message = messages.FROM_MASS.format(label=column.key)
            self.findings.tell("mass_concentration", message, "info", column.key)

    def _line(self, column: Column, where: np.ndarray) -> int:
        return column.heading.line if self.turned else int(self.lines[where.argmax()])


def _on_an_analyser(column: Column, columns: list[Column]) -> str | None:
    """Beside O₂, a lone "Inlet" is the air; a "gas" too hot to be fuel, or a bare t at O₂'s point, is the flue gas."""
    address = column.heading.meaning.address
    keys = {addresses.split(c.heading.meaning.address or "")[0] for c in columns}
    if not keys & {"o2_pct", "co2_pct"}:
        return None
    name = column.heading.name
    notions, strange = notions_of(name)
    if not address and not strange and notions - PLACES == {"temperature"}:
        place = " ".join(word for word in phrase(name).split() if notions_of_word(word) != {"temperature"})
        oxygen = meaning_of(f"O2 {place}").address or ""
        beside = "@" in oxygen and any(c.heading.meaning.address == oxygen for c in columns)
        return addresses.join("t_flue_c", addresses.split(oxygen)[1]) if beside else None
    if address == "t_water_in_c" and not keys & {"t_air_c", "t_water_out_c"}:
        of_water = notions_of(column.heading.label)[0] & {"water", "boiler"}
        return "t_air_c" if phrase(name).startswith("inlet") and not of_water else None
    if address == "t_gas_c" and "t_flue_c" not in keys and len(known := column.array[np.isfinite(column.array)]):
        unit = column.heading.unit.key if column.heading.unit else ""
        hot = convert(float(np.median(known)), unit if unit in ("k", "f") else "c", "c") > _HOTTEST_FUEL_GAS_C
        return "t_flue_c" if hot else None
    return None


def _precedence(column: Column, channel: Channel) -> tuple[bool, ...]:
    """Of columns with one meaning: the user's choice, one with values, a sure name, the instrument's own ppm."""
    by_mass = bool(column.heading.unit and column.heading.unit.key == "mg_m3")
    return column.choice is None, bool(np.isnan(channel.values).all()), column.heading.meaning.guessed, by_mass


def _conversion(unit: FileUnit, quantity: Quantity, meaning: Meaning, column: Column) -> _Conversion | None:
    if unit.key == "mg_m3" and quantity.key in _MG_PER_PPM:
        return _Conversion("ppm", "ppm", unit.scale / _MG_PER_PPM[quantity.key])
    if UNITS[unit.key].dimension != UNITS[quantity.unit].dimension:
        return None
    said = (column.choice.absolute if column.choice else None, unit.absolute, meaning.absolute)
    absolute = next((answer for answer in said if answer is not None), False) and quantity.key.endswith("_g")
    shift = -convert(ATMOSPHERE_KPA, "kpa", quantity.unit) if absolute else 0.0
    opposite = column.choice.opposite_sign if column.choice else None
    negated = meaning.negated if opposite is None else opposite
    return _Conversion(unit.key, quantity.unit, -unit.scale if negated else unit.scale, shift)
