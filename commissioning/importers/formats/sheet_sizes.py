"""Measures a zipped workbook before it is opened.

A sheet is laid out whole in memory, so a lone cell in a far corner costs as much as a full sheet.
"""

import io
import re
import zipfile
from typing import IO

from commissioning.importers import limits

_PIECE = 8 * limits.MB
# A cell that closes at once has a style and no value.
_COLUMN = re.compile(rb' r="([A-Z]{1,3})\d+"[^>]*(?<!/)>')
_HIGH_ROW = re.compile(rb' r="[A-Z]{1,3}(\d{3,9})"[^>]*(?<!/)>')
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^>]*|/?)>")
_REPEATED = re.compile(rb'-repeated="(\d{1,12})"')


def check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check(sum(part.file_size for part in archive.infolist()), limits.WORKBOOK_BYTES, limits.OF_UNPACKED)
        for part in archive.infolist():
            is_ods = part.filename == "content.xml"
            if is_ods or ("worksheets/" in part.filename and part.filename.endswith(".xml")):
                with archive.open(part) as stream:
                    limits.check(
                        _ods_area(stream) if is_ods else _xlsx_area(stream), limits.SHEET_CELLS, limits.OF_CELLS
                    )


def _xlsx_area(stream: IO[bytes]) -> int:
    columns, rows = {b"A"}, 100
    while piece := stream.read(_PIECE):
        columns.update(_COLUMN.findall(piece))
        # Rows come in order, so the end of a piece tells, unless it holds only empty cells.
        rows = max([rows, *map(int, _HIGH_ROW.findall(piece[-100_000:]) or _HIGH_ROW.findall(piece))])
    widest = max(columns, key=lambda letters: (len(letters), letters))
    return rows * sum((letter - 64) * 26**place for place, letter in enumerate(reversed(widest)))


def _ods_area(stream: IO[bytes]) -> int:
    """Of all the sheets, for they are loaded together."""
    total = row = column = height = width = 0
    while piece := stream.read(_PIECE):
        for tag, attributes in _ODS_TAG.findall(piece):
            count = int(found[1]) if (found := _REPEATED.search(attributes)) else 1
            if tag == b"table":
                total, row, height, width = total + height * width, 0, 0, 0
            elif tag == b"table-row":
                row, column = row + count, 0
            else:
                column += count
                if b"value" in attributes:
                    height, width = row, max(width, column)
    return total + height * width
