"""Finds the table among rows of text, whichever way it runs."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from calculations.notices import InputError
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.choices import Choices
from commissioning.importers.findings import Findings
from commissioning.importers.tables import names_on_the_side, names_on_top, tag_log
from commissioning.importers.tables.cells import Row, Typed
from commissioning.importers.tables.table import Table

_HEAD_ROWS = 300
NO_TABLE = Text(
    "No table of readings was found: it needs the names of quantities with numbers under or beside them.",
    "Таблица показаний не найдена: нужны названия величин и числа под ними или рядом с ними.",
)


def find_table(rows: Iterable[Row], choices: Choices, findings: Findings) -> Table:
    rest = _filled(rows, findings)
    head = [_trimmed(row) for row in islice(rest, _HEAD_ROWS)]
    limits.check(max((len(cells) for _, cells in head), default=0), limits.COLUMNS, limits.OF_COLUMNS)
    if tags := tag_log.find(head, rest, findings):
        return tags
    top = None if choices.names_in == "rows" else names_on_top.find(head)
    side = None if choices.names_in == "columns" else names_on_the_side.find(head)
    if side and (not top or (side.recognised, side.likely) > (top.recognised, False)):
        every = head + [_trimmed(row) for row in islice(rest, limits.COLUMNS)]
        limits.check(len(every), limits.COLUMNS, limits.OF_ROWS)
        return names_on_the_side.table(every, side, findings)
    if top is None:
        raise InputError("file", NO_TABLE)
    return names_on_top.table(head[: top.start], chain(head[top.start :], rest), top, findings)


def _filled(rows: Iterable[Row], findings: Findings) -> Iterator[Row]:
    for row in rows:
        cells = row[1]
        if cells and (cells[0].strip() or "".join(cells).strip()):
            yield row
        else:
            findings.skip("blank", row[0])


def _trimmed(row: Row) -> Row:
    return row[0], [cell if isinstance(cell, Typed) else cell.strip() for cell in row[1]]
