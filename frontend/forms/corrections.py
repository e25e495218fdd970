"""The preview's form: what each column means, and how the file is to be read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict

from calculations.notices import InputError
from calculations.quantities import GROUPS, READINGS, addresses
from calculations.quantities.numbers import parse_number
from calculations.quantities.units import UNITS
from calculations.text import Text
from commissioning.importers import Choices, ColumnChoice
from commissioning.sources.understanding import FileColumn, FileQuestion, Understanding

_SETTINGS = [name for name in Choices.model_fields if name != "columns"]
_USES = {use: name for use, name in ColumnChoice.choices("use").items() if use != "reading"}
_ADJUSTMENTS = {
    "absolute": (Text("Absolute pressure", "Давление абсолютное"), {"absolute": True}),
    "gauge": (Text("Gauge pressure", "Давление избыточное"), {"absolute": False}),
    "opposite": (Text("Change the sign", "Изменить знак"), {"opposite_sign": True}),
    "same": (Text("Keep the sign", "Оставить знак"), {"opposite_sign": False}),
}


@dataclass(frozen=True)
class Setting:
    name: str
    label: Text | None
    value: str
    options: Mapping[str, Text]
    asked: bool


@dataclass(frozen=True)
class Line:
    """`column` is None for one that the user made the clock or the runs' names. `meaning` is an address or a use."""

    key: str
    column: FileColumn | None
    meaning: str
    unit: str
    adjustment: str
    questions: list[FileQuestion]


class Corrections:
    """With `data`, it shows what was sent, so that a refusal loses nothing."""

    uses = _USES
    adjustments = {key: name for key, (name, _) in _ADJUSTMENTS.items()}

    def __init__(self, found: Understanding, current: Choices, data: QueryDict | None = None) -> None:
        self.found, self.current, self.data = found, current, data
        self.chosen = {choice.column: choice for choice in current.columns}
        self.columns: dict[str, FileColumn | None] = {column.key: column for column in found.columns}
        self.columns |= {key: None for key, choice in self.chosen.items() if choice.use in ("time", "run_name")}

    def _sent(self, name: str, otherwise: Any) -> str:
        shown = "" if otherwise is None else str(otherwise)
        return shown if self.data is None else str(self.data.get(name, shown))

    @property
    def settings(self) -> list[Setting]:
        asked = {question.choice for question in self.found.questions if not question.column}
        sheets = {name: Text.same(name) for name in self.found.sheets}
        unused = ("encoding", "separator") if sheets else ("sheet",)
        return [
            Setting(
                name,
                Choices.label(name),
                self._sent(name, getattr(self.current, name)),
                sheets if name == "sheet" else Choices.choices(name),
                name in asked or (name == "sheet" and len(sheets) > 1),
            )
            for name in _SETTINGS
            if name not in unused
        ]

    @property
    def lines(self) -> list[Line]:
        return [self._line(index, key) for index, key in enumerate(self.columns)]

    def _understood(self, key: str) -> str:
        column, choice = self.columns[key], self.chosen.get(key)
        if choice and (choice.use != "reading" or choice.address):
            return choice.address if choice.use == "reading" and choice.address else choice.use
        # A quantity whose unit is unknown has no address yet, and needs only the unit.
        if not column or any(q.code == "unit_unknown" and q.column == key for q in self.found.questions):
            return ""
        return column.address or ("own" if column.role == "own" else "ignore")

    def _line(self, index: int, key: str) -> Line:
        choice = self.chosen.get(key, ColumnChoice(column=key))
        made = (name for name, (_, fields) in _ADJUSTMENTS.items() if fields.items() <= dict(choice).items())
        return Line(
            key,
            self.columns[key],
            self._sent(f"meaning-{index}", self._understood(key)),
            self._sent(f"unit-{index}", choice.unit),
            self._sent(f"adjustment-{index}", next(made, "")),
            [question for question in self.found.questions if question.column == key],
        )

    def choices(self) -> Choices:
        settings: dict[str, Any] = {setting.name: setting.value for setting in self.settings if setting.value}
        if (hours := parse_number(settings.get("utc_offset_h", ""))) is not None:
            settings["utc_offset_h"] = hours
        columns = [choice for line in self.lines if (choice := self._choice(line))]
        # A stopped reading shows no columns, and what is remembered of them must outlast it.
        unseen = [
            dict(choice) for key, choice in self.chosen.items() if not self.found.shape and key not in self.columns
        ]
        try:
            return Choices.parse(settings | {"columns": columns + unseen})
        except InputError as error:
            field, problem = error.problems[0]
            named = Text.join([Choices.label(field) or Text.same(""), problem], ": ") if field in _SETTINGS else problem
            raise InputError(field, named) from error

    def _choice(self, line: Line) -> dict[str, Any] | None:
        """Only what the user changed, or confirmed by leaving a guess as it is."""
        guessed = any(question.code == "meaning_guessed" for question in line.questions)
        changed = line.meaning != self._understood(line.key) or line.unit or line.adjustment
        if not (changed or guessed or line.key in self.chosen):
            return None
        if line.meaning in _USES:
            return {"column": line.key, "use": line.meaning}
        adjustment = _ADJUSTMENTS[line.adjustment][1] if line.adjustment in _ADJUSTMENTS else {}
        return {"column": line.key, "address": line.meaning or None, "unit": line.unit or None, **adjustment}

    @staticmethod
    def meanings() -> list[tuple[Text, list[tuple[str, Text, str]]]]:
        """By group: each address, its name, and the dimensions whose units suit it."""
        places = [(name, group, "") for group, name in GROUPS.items()]
        places += [(Text.join([GROUPS["flue"], name], " "), "flue", point) for point, name in addresses.POINTS.items()]
        return [
            (name, [_meaning(addresses.join(q.key, point)) for q in READINGS if q.group == group])
            for name, group, point in places
        ]

    @staticmethod
    def units() -> list[Any]:
        dimensions = {UNITS[key].dimension for key in ("mg_m3", *(quantity.unit for quantity in READINGS))}
        return [unit for unit in UNITS.values() if unit.dimension in dimensions and unit.label]


def _meaning(address: str) -> tuple[str, Text, str]:
    unit = addresses.quantity_at(address).unit
    keys = [unit, "mg_m3"] if unit == "ppm" else [unit]
    return address, addresses.name_of(address), " ".join(UNITS[key].dimension for key in keys)
