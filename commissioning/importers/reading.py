"""Tells a file's format from its bytes, whatever its name says, and reads it."""

import hashlib
import re
import zlib
from collections.abc import Callable
from itertools import islice

from calculations.notices import InputError
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.choices import Choices
from commissioning.importers.dataset import Ambiguous, Dataset, Question
from commissioning.importers.findings import Findings
from commissioning.importers.formats.analyser_json import json_table
from commissioning.importers.formats.analyser_xml import xml_table
from commissioning.importers.formats.delimited import text_rows
from commissioning.importers.formats.encodings import Content, detect_encoding
from commissioning.importers.formats.html_tables import html_rows, is_html
from commissioning.importers.formats.workbooks import Workbook, is_workbook
from commissioning.importers.tables.assembly import assemble
from commissioning.importers.tables.layout import NO_TABLE, find_table

Progress = Callable[[float], None]
_SHEETS_TRIED = 50
_ROWS_TRIED = 400
_DOCUMENT = re.compile(r"<[?!\w]|(?:(?://|```)[^\n]*\n\s*)*(?:\{|\[\s*[\[\]{])")
_EMPTY = Text("The file is empty.", "Файл пуст.")
_BINARY = Text(
    "This is not a file of readings. CSV, text, XLSX, XLS, ODS, and analysers' JSON and XML can be read.",
    "Это не файл с показаниями. Читаются CSV, текст, XLSX, XLS, ODS, а также JSON и XML газоанализаторов.",
)
_BAD_GZIP = Text("The compressed file is damaged or cut short.", "Сжатый файл повреждён или оборван.")
_NO_SHEET = Text("There is no sheet “{name}”. The sheets are: {sheets}.", "Листа «{name}» нет. Есть листы: {sheets}.")
_OTHER_SHEETS = Text(
    "The sheet “{name}” was read. There are readings on other sheets too: {others}. Choose a sheet to read it.",
    "Прочитан лист «{name}». Показания есть и на других листах: {others}. Чтобы прочитать другой лист, выберите его.",
)


def read(data: Content, filename: str, choices: Choices | None = None, progress: Progress | None = None) -> Dataset:
    """Raises InputError with the line and the cause, or its subclass Ambiguous with a question for the user.

    `progress` is given the share done, 0 to 1; what it raises stops the reading. A bytearray is used up as it is
    read, so that a long log and its numbers are never both in memory whole.
    """
    choices, report = choices or Choices(), progress or (lambda _: None)
    limits.check(len(data), limits.FILE_BYTES, limits.OF_MB)
    digest = hashlib.sha256(data).hexdigest()
    content = _unpacked(bytes(data)) if data.startswith(b"\x1f\x8b") else data
    if not content or content.isspace():
        raise InputError("file", _EMPTY)
    reader = _workbook if is_workbook(content) else _text
    dataset = reader(content, filename.replace("\\", "/").rpartition("/")[2], choices, lambda done: report(0.9 * done))
    dataset.digest = digest
    report(1.0)
    return dataset


def is_packed(data: Content) -> bool:
    """Such a file holds much more than its size, and cannot be read in part."""
    return is_workbook(data) or data.startswith(b"\x1f\x8b")


def _unpacked(data: bytes) -> bytes:
    pieces, size = [], 0
    while data.startswith(b"\x1f\x8b"):
        unpacker = zlib.decompressobj(zlib.MAX_WBITS | 16)
        try:
            pieces.append(unpacker.decompress(data, limits.UNPACKED_BYTES + 1 - size))
        except zlib.error:
            raise InputError("file", _BAD_GZIP) from None
        size += len(pieces[-1])
        limits.check(size, limits.UNPACKED_BYTES, limits.OF_UNPACKED)
        if not unpacker.eof or len(pieces) > limits.RUNS:
            raise InputError("file", _BAD_GZIP)
        data = unpacker.unused_data
    return b"".join(pieces)


def _text(data: Content, filename: str, choices: Choices, progress: Progress) -> Dataset:
    findings = Findings()
    encoding = choices.encoding or detect_encoding(data, findings)
    start = data[:4096].decode(encoding, errors="replace").lstrip("\ufeff \t\r\n")
    if start.startswith("%PDF") or sum(letter < "\t" and letter != "\0" for letter in start) * 100 > len(start):
        raise InputError("file", _BINARY)
    if _DOCUMENT.match(start):
        limits.check(len(data), limits.DOCUMENT_BYTES, limits.OF_MB)
        text = data.decode(encoding, errors="replace").lstrip("\ufeff")
        if start[0] != "<":
            kind, table = "json", json_table(text, findings)
        elif is_html(start):
            kind, table = "html", find_table(html_rows(text), choices, findings)
        else:
            kind, table = "xml", xml_table(text, choices, findings)
    else:
        kind, table = "text", find_table(text_rows(data, encoding, choices.separator, progress), choices, findings)
    dataset = assemble(table, filename, choices, findings)
    dataset.format, dataset.encoding = kind, encoding
    return dataset


def _workbook(data: Content, filename: str, choices: Choices, progress: Progress) -> Dataset:
    book, findings = Workbook(bytes(data)), Findings()
    if not book.sheets:
        raise InputError("file", NO_TABLE)
    if choices.sheet is not None and choices.sheet not in book.sheets:
        raise InputError("sheet", _NO_SHEET.format(name=choices.sheet, sheets=", ".join(book.sheets)))
    name = choices.sheet or _best_sheet(book, choices, findings)
    dataset = assemble(find_table(book.rows(name, progress), choices, findings), filename, choices, findings)
    dataset.format, dataset.sheets, dataset.sheet = "workbook", book.sheets, name
    return dataset


def _best_sheet(book: Workbook, choices: Choices, findings: Findings) -> str:
    if len(book.sheets) == 1:
        return book.sheets[0]
    worth = {name: _worth(book, name, choices) for name in book.sheets[:_SHEETS_TRIED]}
    most = max(worth.values())
    best = next(name for name, count in worth.items() if count == most)
    if others := [name for name, count in worth.items() if count > 0 and name != best]:
        message = _OTHER_SHEETS.format(name=best, others=", ".join(others))
        findings.ask("other_sheets", Question("sheet", message, {name: Text.same(name) for name in book.sheets}))
    return best


def _worth(book: Workbook, name: str, choices: Choices) -> int:
    """How many readings the top of a sheet holds; −1 if it has no table."""
    findings = Findings()
    try:
        table = find_table(islice(book.rows(name, lambda _: None), _ROWS_TRIED), choices, findings)
        dataset = assemble(table, "", choices, findings)
    except Ambiguous:
        return _ROWS_TRIED
    except InputError:
        return -1
    return len(dataset.readings()) * dataset.count
