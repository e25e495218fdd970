"""CSV, TSV and text in columns."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import BinaryIO, cast

from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.choices import SEPARATORS
from commissioning.importers.findings import at_line
from commissioning.importers.formats.encodings import Content
from commissioning.importers.formats.printouts import printout_rows
from commissioning.importers.names.headings import purpose_of
from commissioning.importers.names.unit_names import unit_named
from commissioning.importers.tables.cells import Row, is_empty, is_value
from commissioning.importers.tables.stamps import is_stamp

_SAMPLE_LINES = 300
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_GUARDED = re.compile(r"'(?=[=+@'-])")
_TOO_LONG = Text("the line is longer than a megabyte.", "строка длиннее мегабайта.")
_BROKEN = Text(
    "a quotation mark is not closed, or a cell is too long.", "не закрыта кавычка или ячейка слишком длинная."
)


def guard(text: str) -> str:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops it, and reading takes it off."""
    return f"'{text}" if text.startswith(("=", "+", "@", "'", "-")) else text


class _Draining(io.RawIOBase):
    """Gives a bytearray's memory back as it is read. It is turned round, as only its end can be cut off in place."""

    def __init__(self, data: bytearray) -> None:
        data.reverse()
        self.data, self.size = data, len(data)

    def readable(self) -> bool:
        return True

    def tell(self) -> int:
        return self.size - len(self.data)

    def read(self, size: int = -1) -> bytes:
        start = max(0, len(self.data) - size) if size >= 0 else 0
        piece = self.data[start:]
        del self.data[start:]
        piece.reverse()
        return bytes(piece)


def text_rows(data: Content, encoding: str, separator: str | None, progress: Callable[[float], None]) -> Iterator[Row]:
    limits.check(data.count(b"\n") or data.count(b"\r"), limits.ROWS, limits.OF_ROWS)
    for start in range(0, len(data) - limits.MB, limits.MB):
        if all(data.find(end, start, start + limits.MB) < 0 for end in (b"\n", b"\r")):
            raise at_line(data.count(b"\n", 0, start) + 1, _TOO_LONG)
    size, padded = len(data), b"\0" in data or b"\x1a" in data[-4:]
    guarded, quoted = b"'" in data, b'"' in data
    tail = data[max(0, size - 8192) // 4 * 4 :].decode(encoding, errors="replace")
    source = cast(BinaryIO, _Draining(data) if isinstance(data, bytearray) else io.BytesIO(data))
    stream = io.TextIOWrapper(source, encoding, errors="replace", newline=None)
    head = list(islice(stream, _SAMPLE_LINES))
    if head:
        head[0] = head[0].lstrip("\ufeff")
        if declared := _DECLARED.fullmatch(head[0]):
            separator, head[0] = separator or declared[1], "\n"
    if not separator and (printed := printout_rows(head)):
        yield from printed
        return
    separator = separator or _separator(head)
    lines: Iterable[str] = chain(head, stream)
    if padded:
        lines = (line.replace("\0", "").replace("\x1a", "") for line in lines)
    rows = _spaced(lines, head) if separator == " " else (_separated if quoted else _split)(lines, separator)
    cut = _cut_line(tail, separator)
    for line, cells in rows:
        if not line % 20_000:
            progress(source.tell() / size)
        if cells == cut:
            cells = cells[:-1]
        yield line, [cell[1:] if _GUARDED.match(cell) else cell for cell in cells] if guarded else cells


def _cut_line(tail: str, separator: str) -> list[str] | None:
    """The last line of a log, if it stops inside a number: no line end, and fewer decimals than all before it."""
    rows = [line.rstrip("\r").split(separator) for line in tail.split("\n")[-7:]]
    *earlier, last = (len(re.sub(r"^[^.,]*[.,]?", "", cells[-1])) for cells in rows)
    return (
        rows[-1]
        if len(earlier) == 6 and len(set(earlier)) == 1 and last < earlier[0] and is_stamp(rows[-1][0])
        else None
    )


def _split(lines: Iterable[str], separator: str) -> Iterator[Row]:
    """As `_separated` for text with no quotation marks, in half the time."""
    spaced, longest = f"{separator} ", csv.field_size_limit()
    for number, line in enumerate(lines, 1):
        cells = line.rstrip("\n").split(separator)
        if len(line) > longest and max(map(len, cells)) > longest:
            raise at_line(number, _BROKEN)
        yield number, [cell.lstrip(" ") for cell in cells] if spaced in line or line[:1] == " " else cells


def _separated(lines: Iterable[str], separator: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(_swallows_rows(cell, separator) for cell in cells):
                raise at_line(line, _BROKEN)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise at_line(line, _BROKEN) from None


def _swallows_rows(cell: str, separator: str) -> bool:
    """A stray quotation mark makes one cell of the lines that follow it."""
    rows = [line.split(separator) for line in cell.split("\n")[1:]]
    return any(len(row) > 2 and sum(is_value(text) for text in row) * 2 > len(row) for row in rows)


def _spaced(lines: Iterable[str], head: list[str]) -> Iterator[Row]:
    """Columns are set off by two spaces or more if the file is aligned so, else by any space."""
    aligned = sum(bool(re.search(r"\S {2,}\S", line)) for line in head) * 2 > len(head)
    for number, line in enumerate(lines, 1):
        if '"' in line:
            cells = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        elif aligned:
            cells = [piece for cell in re.split(r"\s{2,}|\t", line.strip()) for piece in _apart(cell)]
        else:
            cells = _joined(line.split())
        yield number, cells


def _apart(cell: str) -> list[str]:
    pieces = cell.split()
    return pieces if len(pieces) > 1 and not is_value(cell) and all(map(is_value, pieces)) else [cell]


def _joined(words: list[str]) -> list[str]:
    """Keeps a name with its unit, a name of several words before its values, and a date with its time."""
    first = next((i for i, word in enumerate(words) if is_value(word)), 0)
    if first > 1 and all(is_value(word) or is_empty(word) for word in words[first:]):
        return [" ".join(words[:first]), *words[first:]]
    cells: list[str] = []
    all_units = all(unit_named(word) for word in words)
    for word in words:
        pair = f"{cells[-1]} {word}" if cells else ""
        stamp = is_stamp(pair) or pair.casefold() in ("date time", "дата время", "datum zeit", "datum uhrzeit")
        if cells and (stamp or (not all_units and not is_value(cells[-1]) and unit_named(word) and len(word) > 1)
                      or (word == "%" and not all_units)):  # fmt: skip
            cells[-1] = pair
        else:
            cells.append(word)
    return cells


def _telling(cell: str) -> bool:
    return is_value(cell) or bool(cell and len(cell) < 20 and not re.search(r"[;,|\t]", cell) and purpose_of(cell))


def _separator(head: list[str]) -> str:
    """The one that leaves the most text in cells that are numbers or times. Commas and spaces occur in cells too."""
    scores = {}
    for separator in SEPARATORS:
        lines = [line[:4000] for line in head[:60] + head[60::8]]
        rows = [
            line.split() if separator == " " else next(csv.reader([line], delimiter=separator), []) for line in lines
        ]
        score = sum(len(cell.strip()) for cells in rows if len(cells) > 1 for cell in cells if _telling(cell.strip()))
        scores[separator] = score * {",": 0.8, " ": 0.5}.get(separator, 1)
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] else max("\t;,", key="".join(head).count)
