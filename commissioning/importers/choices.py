"""The user's corrections to how a file is read."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import InputError
from calculations.quantities import UnitSystem, addresses
from calculations.quantities.units import UNITS
from calculations.schema import Case, Label
from calculations.text import Text
from commissioning.importers import limits

Encoding = Literal["utf-8", "utf-16-le", "utf-16-be", "cp1251", "cp866", "koi8-r", "cp1252"]
ENCODINGS = {
    "utf-8": Text.same("UTF-8"),
    "utf-16-le": Text.same("UTF-16 LE"),
    "utf-16-be": Text.same("UTF-16 BE"),
    "cp1251": Text.same("Windows-1251"),
    "cp866": Text.same("CP866 (DOS)"),
    "koi8-r": Text.same("KOI8-R"),
    "cp1252": Text.same("Windows-1252"),
}
SEPARATORS = {
    "\t": Text("Tab", "Табуляция"),
    ";": Text("Semicolon", "Точка с запятой"),
    "|": Text("Vertical bar", "Вертикальная черта"),
    ",": Text("Comma", "Запятая"),
    " ": Text("Spaces", "Пробелы"),
}
DECIMAL_MARKS = {",": Text("Comma: 1,5", "Запятая: 1,5"), ".": Text("Point: 1.5", "Точка: 1.5")}
DATE_ORDERS = {"day_first": Text("Day first", "Сначала день"), "month_first": Text("Month first", "Сначала месяц")}
_USES = {
    "reading": Text("A reading", "Измеряемая величина"),
    "own": Text("Keep as my own row", "Сохранить как свою строку"),
    "time": Text("Date or time", "Дата или время"),
    "run_name": Text("Run name", "Название опыта"),
    "ignore": Text("Leave out", "Не загружать"),
}
_SHAPES = {"runs": Text("Table of runs", "Таблица опытов"), "series": Text("Log over time", "Запись во времени")}
_LAYOUTS = {
    "rows": Text("Names down the side", "Названия величин слева"),
    "columns": Text("Names along the top", "Названия величин сверху"),
}
_SYSTEMS = {"technical": Text("Technical", "Технические"), "si": Text("SI", "СИ")}


class ColumnChoice(Case):
    """`column` is a `Channel.key`. With `use` "reading", what is left None stays as it was recognised."""

    column: Annotated[str, Field(max_length=1000), Label("Column", "Столбец")]
    use: Annotated[Literal["reading", "own", "time", "run_name", "ignore"], Label("Use", "Назначение", _USES)] = (
        "reading"
    )
    address: Annotated[str | None, Field(max_length=80), Label("Meaning", "Величина")] = None
    unit: Annotated[str | None, Field(max_length=40), Label("Unit", "Единица")] = None
    absolute: Annotated[bool | None, Label("The pressure is absolute", "Давление абсолютное")] = None
    opposite_sign: Annotated[bool | None, Label("Change the sign", "Изменить знак")] = None

    @model_validator(mode="after")
    def _known(self) -> Self:
        if self.address is not None and not addresses.is_reading(self.address):
            raise InputError("address", Text("There is no such reading.", "Такой измеряемой величины нет."))
        if self.unit is not None and self.unit not in UNITS:
            raise InputError("unit", Text("There is no such unit.", "Такой единицы нет."))
        return self


class Choices(Case):
    """None leaves the matter to the reader."""

    sheet: Annotated[str | None, Field(max_length=200), Label("Sheet", "Лист")] = None
    encoding: Annotated[Encoding | None, Label("Encoding", "Кодировка", ENCODINGS)] = None
    separator: Annotated[Literal["\t", ";", "|", ",", " "] | None, Label("Separator", "Разделитель", SEPARATORS)] = None
    decimal_mark: Annotated[Literal[",", "."] | None, Label("Decimal mark", "Десятичный знак", DECIMAL_MARKS)] = None
    date_order: Annotated[
        Literal["day_first", "month_first"] | None, Label("Order in dates", "Порядок в датах", DATE_ORDERS)
    ] = None
    date: Annotated[datetime.date | None, Label("Date of the first reading", "Дата первого замера")] = None
    utc_offset_h: Annotated[
        float | None, Field(ge=-12, le=14), Label("Local time less UTC, h", "Часовой пояс относительно UTC, ч")
    ] = None
    shape: Annotated[Literal["runs", "series"] | None, Label("The file holds", "Файл содержит", _SHAPES)] = None
    names_in: Annotated[Literal["rows", "columns"] | None, Label("Layout", "Расположение", _LAYOUTS)] = None
    unit_system: Annotated[
        UnitSystem | None, Label("Units where the file gives none", "Единицы, если в файле не указаны", _SYSTEMS)
    ] = None
    columns: Annotated[list[ColumnChoice], Field(max_length=limits.COLUMNS), Label("Columns", "Столбцы")] = []

    def for_next_file(self) -> "Choices":
        """What is worth remembering under `Dataset.signature`: not the date, nor how one file happened to be saved."""
        return self.model_copy(update=dict.fromkeys(["date", "sheet", "encoding", "separator", "decimal_mark"]))
