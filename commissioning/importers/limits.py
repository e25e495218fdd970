"""How much a file may hold. All are far above real files; past them it is refused before the work is done."""

from calculations.notices import InputError
from calculations.text import Text

MB = 2**20
FILE_BYTES = 256 * MB
UNPACKED_BYTES = 256 * MB
WORKBOOK_BYTES = 640 * MB  # unpacked; a full sheet of a million rows takes about 400
DOCUMENT_BYTES = 64 * MB  # JSON and XML, which are held whole
ROWS = 5_000_000
COLUMNS = 2000
CELLS = 60_000_000
SHEET_CELLS = 12_000_000
RUNS = 500
NESTING = 64

_TOO_MUCH = Text(
    "The file is too large: the limit is {limit} {what}. Split it, or export a shorter period.",
    "Файл слишком велик: предел — {limit} {what}. Разделите его или выгрузите более короткий период.",
)
OF_MB = Text("MB", "МБ")
OF_UNPACKED = Text("MB unpacked", "МБ в распакованном виде")
OF_ROWS = Text("rows", "строк")
OF_COLUMNS = Text("columns", "столбцов")
OF_CELLS = Text("cells", "ячеек")
OF_RUNS = Text("runs", "опытов")
OF_LEVELS = Text("levels of nesting", "уровня вложенности")


def check(amount: int, limit: int, what: Text) -> None:
    if amount > limit:
        raise InputError("file", refusal(limit, what))


def refusal(limit: int, what: Text) -> Text:
    shown = limit // MB if what in (OF_MB, OF_UNPACKED) else limit
    return _TOO_MUCH.format(limit=f"{shown:,}".replace(",", " "), what=what)
