"""XLSX, XLS and ODS."""

import datetime
import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from calculations.notices import InputError
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.formats.sheet_sizes import check_size
from commissioning.importers.tables.cells import Row, Typed

_DAMAGED = Text(
    "The workbook cannot be opened: it is damaged, protected by a password, or not a workbook. "
    "Save it again as XLSX or CSV.",
    "Книга не открывается: она повреждена, защищена паролем или не является книгой. Сохраните её как XLSX или CSV.",
)


def is_workbook(data: bytes | bytearray) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


@contextmanager
def _opening() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # The reader's Rust core reports some damage as a panic, which is no Exception.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise InputError("file", _DAMAGED) from error
        raise


class Workbook:
    def __init__(self, data: bytes) -> None:
        with _opening():
            if data.startswith(b"PK"):
                check_size(data)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        listed = self._book.sheets_metadata
        self.sheets = [s.name for s in listed if s.visible == SheetVisibleEnum.Visible] or [s.name for s in listed]

    def rows(self, name: str, progress: Callable[[float], None]) -> Iterator[Row]:
        with _opening():
            sheet = self._book.get_sheet_by_name(name)
        if sheet.start is None or sheet.end is None:
            return
        limits.check(sheet.height * sheet.width, limits.SHEET_CELLS, limits.OF_CELLS)
        merged = _merged_values(sheet.merged_cell_ranges or [], sheet.start[1])
        texts = _Texts()
        held: dict[tuple[int, int], str] = {}
        for index, values in enumerate(sheet.iter_rows()):
            if not index % 20_000:
                progress(index / (sheet.end[0] + 1))
            cells = list(map(texts.__getitem__, values))
            for first, last, top in merged.get(index, ()):
                if 0 <= first < len(cells):
                    cell = held.setdefault((top, first), cells[first])
                    # A number merged across runs holds for each; a merged name is left to the layout.
                    if cell[:1].isdigit() and not re.search(r"[^\W\d]{3}", cell):
                        cells[first : last + 1] = [cell] * len(cells[first : last + 1])
            yield index + 1, cells


class _Texts(dict[Any, str]):
    """A log repeats its values, so each is spelled out once."""

    def __missing__(self, value: Any) -> str:
        if type(value) is datetime.datetime and not value.microsecond and value.year > 1900:
            return value.isoformat(" ")  # A log's times never repeat.
        if len(self) > 100_000:
            self.clear()
        self[value] = text = _text(float(value) if isinstance(value, int) else value)
        return text


def _merged_values(ranges: list[Any], left: int) -> dict[int, list[tuple[int, int, int]]]:
    by_row: dict[int, list[tuple[int, int, int]]] = {}
    for (top, first), (bottom, last) in ranges[:5000]:
        for row in range(top, min(bottom, top + limits.RUNS) + 1):
            by_row.setdefault(row, []).append((first - left, last - left, top))
    return by_row


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return Typed(f"{value:.15g}")
    if isinstance(value, datetime.timedelta):
        value = (datetime.datetime.min + value % datetime.timedelta(days=1)).time()
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date(1899, 12, 30), value)
    if isinstance(value, datetime.datetime):
        # Days stored as fractions come back a millisecond off the second.
        nearest = (value + datetime.timedelta(milliseconds=2)) if value.year < 9999 else value
        value = nearest.replace(microsecond=0) if nearest.microsecond <= 4000 else value
        return value.time().isoformat() if value.year <= 1900 else value.isoformat(" ")
    return value.isoformat() if isinstance(value, datetime.date) else Typed(value)
