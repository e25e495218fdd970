"""Reads a table's rows into arrays, a slice at a time, so that a long log never lies in memory as text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress, filterfalse, islice

import numpy as np

from commissioning.importers import limits
from commissioning.importers.choices import Choices, ColumnChoice
from commissioning.importers.findings import Findings
from commissioning.importers.names.headings import Heading
from commissioning.importers.names.spelling import phrase
from commissioning.importers.names.unit_names import unit_named
from commissioning.importers.tables import messages
from commissioning.importers.tables.cells import NumberStyle, Row, Typed, is_empty, is_extreme, is_total, unit_in
from commissioning.importers.tables.stamps import ABSENT, is_stamp, parse_stamps
from commissioning.importers.tables.table import Table

_SLICE_CELLS = 40_000
_SAMPLE_ROWS = 200
_DOTTED_CLOCK = re.compile(r"(?:[01]?\d|2[0-4])(?:[.-][0-5]\d){1,2}")


@dataclass
class Column:
    """`array` holds parsed stamps if `stamped`, else numbers, with infinity for words. `cells` are the first texts."""

    heading: Heading
    key: str
    choice: ColumnChoice | None
    purpose: str
    stamped: bool
    cells: list[str]
    array: np.ndarray = field(default_factory=lambda: np.empty(0))
    first_word: str = ""
    dotted: bool = False

    def parse(self, cells: Sequence[str], style: NumberStyle) -> np.ndarray:
        if self.stamped:
            return parse_stamps([re.sub("[.-]", ":", cell) for cell in cells] if self.dotted else cells)
        values = style.values(cells, self.heading.unit)
        if not self.first_word and (words := np.isinf(values)).any():
            self.first_word = cells[int(words.argmax())]
        return values


def read_columns(table: Table, choices: Choices, findings: Findings) -> tuple[list[Column], np.ndarray, NumberStyle]:
    """The columns, each row's line, and how the file writes numbers."""
    rows = iter(table.rows)
    sample = list(islice(rows, _SAMPLE_ROWS))
    numbers_of = [not (heading.own or heading.purpose) for heading in table.headings]
    written = (cell for _, cells in sample for cell in compress(cells, numbers_of))
    style = NumberStyle.of(written, choices.decimal_mark, findings, table.exact)
    columns: list[Column] = []
    # A buffer grows in place, where joining slices would need the memory twice.
    buffers: list[bytearray] = []
    lines: list[np.ndarray] = [np.empty(0, np.int32)]
    count = 0
    for numbers, texts in _slices(chain(sample, rows), table):
        width = len(texts)
        for index in range(len(columns), width):
            columns.append(_column(table.headings[index], texts[index], columns, choices, count))
            absent = np.full((count, 6), ABSENT, np.int32) if columns[-1].stamped else np.full(count, np.nan)
            buffers.append(bytearray(absent.tobytes()))
        for column, cells, buffer in zip(columns, texts, buffers, strict=True):
            buffer += column.parse(cells, style).astype(np.int32 if column.stamped else float, copy=False).tobytes()
        lines.append(np.array(numbers, np.int32))
        count += len(numbers)
        limits.check(count, limits.ROWS, limits.OF_ROWS)
        limits.check(count * width, limits.CELLS, limits.OF_CELLS)
    for column, buffer in zip(columns, buffers, strict=True):
        column.array = np.frombuffer(buffer, np.int32).reshape(-1, 6) if column.stamped else np.frombuffer(buffer)
    for choice in choices.columns:
        if all(column.choice is not choice for column in columns):
            findings.tell("choice_unused", messages.NO_SUCH_COLUMN.format(label=choice.column), column=choice.column)
    return columns, np.concatenate(lines), style


def _slices(rows: Iterator[Row], table: Table) -> Iterator[tuple[list[int], list[list[str]]]]:
    """Line numbers and columns of text. The cells lie in one flat list, which spares the garbage collector."""
    lines: list[int] = []
    flat: list[str] = []
    width = 0
    for line, cells in rows:
        if len(cells) != width or (len(flat) > _SLICE_CELLS and len(lines) > limits.RUNS):
            wider = max(width, len(table.headings))
            if wider > width and len(lines) <= limits.RUNS:
                flat = [cell for i in range(len(lines)) for cell in _padded(flat[i * width : (i + 1) * width], wider)]
            elif wider > width or len(cells) == width:
                yield lines, [flat[column::width] for column in range(width)]
                lines, flat = [], []
            width, cells = wider, _padded(cells, wider)
        lines.append(line)
        flat += cells
    if lines:
        yield lines, [flat[column::width] for column in range(width)]


def _padded(cells: list[str], width: int) -> list[str]:
    return cells[:width] + [""] * (width - len(cells))


def _column(heading: Heading, cells: Sequence[str], earlier: list[Column], choices: Choices, late: int) -> Column:
    filled = [cell.strip() for cell in islice(filterfalse(is_empty, cells), 100)]
    if not heading.unit_label and not heading.own and filled and (unit := unit_in(filled[0])) and not heading.purpose:
        heading = Heading(heading.parts, unit, heading.context, heading.line)
    key = heading.label or f"#{len(earlier) + 1}"
    if any(column.key == key for column in earlier):
        key = f"{key} #{len(earlier) + 1}"
    choice = next((choice for choice in choices.columns if choice.column == key), None)
    stamps = sum(map(is_stamp, filled))
    stamped = stamps * 2 > len(filled) - sum(is_total(cell) or is_extreme(cell) for cell in filled if stamps)
    purpose = heading.purpose
    dotted = purpose == "time" and _is_dotted_clock(cells, earlier)
    if choice:
        purpose = choice.use if choice.use in ("time", "run_name") else ""
    elif (
        not purpose and heading.meaning.role == "unknown" and (stamped or _is_t(heading)) and _clock_is_wanted(earlier)
    ):
        purpose = "time"
    elif not purpose and not heading.name and (named := unit_named(heading.unit_label)) and named.key == "s":
        purpose = "elapsed"
    kept = [] if late else [cell if cell == cell.strip() else cell.strip() for cell in cells]
    stamped = (stamped or dotted) and purpose in ("time", "end")
    return Column(heading, key, choice, purpose, stamped, kept, dotted=dotted)


def _is_t(heading: Heading) -> bool:
    return phrase(heading.name) in ("t", "τ") and heading.unit is not None and heading.unit.key in ("min", "h")


def _is_dotted_clock(cells: Sequence[str], earlier: list[Column]) -> bool:
    """After a column of dates, "10.30" and "10-30" are times of day. A spreadsheet's number is not."""
    written = [cell for cell in cells[:_SAMPLE_ROWS] if any(map(str.isdigit, cell))]
    clocks = all(_DOTTED_CLOCK.fullmatch(cell.strip()) and not isinstance(cell, Typed) for cell in written)
    return bool(written) and clocks and any(column.stamped for column in earlier)


def _clock_is_wanted(earlier: list[Column]) -> bool:
    """An unnamed column of dates or times is the clock only near the left edge; further on it is a duration."""
    return len(earlier) < 3 and sum(column.stamped for column in earlier) < 2
