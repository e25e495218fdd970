"""Tables with a header of one to three rows and a reading on each line: logs, and runs in rows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.findings import Findings, at_line
from commissioning.importers.names.headings import Heading, names_a_place, purpose_of
from commissioning.importers.names.unit_names import split_unit, unit_named
from commissioning.importers.names.vocabulary import notions_of
from commissioning.importers.tables.cells import Row, is_empty, is_number, is_value
from commissioning.importers.tables.stamps import is_stamp
from commissioning.importers.tables.table import Table

_TOO_WIDE = Text(
    "there are {found} cells, but the header has {expected}, so the values cannot be matched with their columns. "
    "Where commas separate cells, numbers need a decimal point or quotes.",
    "ячеек — {found}, а в шапке — {expected}, и значения нельзя сопоставить со столбцами. "
    "Если ячейки разделены запятыми, в числах нужна десятичная точка или кавычки.",
)
_SHORT = Text(
    "Line {line} has fewer cells than the header; the last columns were taken as empty. Check that none is shifted.",
    "В строке {line} меньше ячеек, чем в шапке; последние столбцы приняты пустыми. Проверьте, нет ли сдвига.",
)


@dataclass
class Header:
    """`first` and `start` are the indexes of the header's first row and of the first row of values."""

    headings: list[Heading]
    first: int
    start: int
    size: int

    @property
    def recognised(self) -> int:
        return sum(heading.recognised for heading in self.headings)


def find(head: list[Row]) -> Header | None:
    """The first block of values that is about as well named, or failing names as wide, as the best."""
    holds = [_holds_values(cells) for _, cells in head]
    starts = [i for i, held in enumerate(holds) if held and (i == 0 or not holds[i - 1] or _widens(head, i))]
    found = [_header(head, holds, start) for start in starts[:40]]
    if not found:
        return None
    if most := max(header.recognised for header in found):
        return next(header for header in found if header.recognised * 2 > most)
    largest = max(found, key=lambda header: header.size)
    return next(header for header in found if len(header.headings) == len(largest.headings))


def _widens(head: list[Row], index: int) -> bool:
    return is_stamp(head[index][1][0]) and not is_value(head[index - 1][1][0])


def _holds_values(cells: list[str]) -> bool:
    values = sum(map(is_value, cells))
    if not values or _numbers_the_columns(cells):
        return False
    words = [cell for cell in cells if not is_empty(cell) and not is_value(cell)]
    return values * 3 >= len(words) and sum(bool(Heading([word]).meaning.address) for word in words[:20]) < 2


def _numbers_the_columns(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) > 3 and filled == [str(n) for n in range(1, len(filled) + 1)]


def _header(head: list[Row], holds: list[bool], start: int) -> Header:
    end = next((i for i in range(start, len(head)) if not holds[i]), len(head))
    width = max(len(_without_tail(cells)) for _, cells in head[start:end])
    above = [i for i in range(start - 1, max(start - 6, -1), -1) if not _numbers_the_columns(head[i][1])]
    rows: list[int] = []
    for index in above:
        cells = head[index][1]
        filled = [cell for cell in cells if cell]
        if not rows and len(filled) == 1 < width and not unit_named(filled[0]):
            continue  # a caption between the header and the values
        if holds[index] or len(rows) == 3 or (rows and not _heads(cells, head[rows[0]][1])):
            break
        rows.insert(0, index)
    headings = headings_of([head[i][1] for i in rows], head[rows[-1]][0] if rows else 0)
    headings += [Heading([]) for _ in range(len(headings), 0 if rows else width)]
    return Header(headings, rows[0] if rows else start, start, (end - start) * width)


def _heads(cells: list[str], below: list[str]) -> bool:
    """Whether a row is an upper storey of the header, and not a title or a line about the instrument."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 1:
        return not cells[0] and (names_a_place(filled[0]) or not notions_of(split_unit(filled[0])[0])[1])
    if any(cell.endswith(":") for cell in filled) or any(map(is_value, filled)):
        return False
    lower = [cell for cell in below if cell]
    if sum(bool(unit_named(cell)) for cell in lower) * 2 >= len(lower) or len(filled) >= len(lower):
        return True
    return any(cell and (i >= len(below) or not below[i]) for i, cell in enumerate(cells)) or any(
        notions_of(cell[:200])[0] for cell in cells[2:] or cells[1:] if cell
    ) or names_a_place(filled[-1])  # fmt: skip


def headings_of(rows: list[list[str]], line: int) -> list[Heading]:
    """A merged cell is saved in its first column only, so it is offered to those on its right as context."""
    width = max((len(_without_tail(cells)) for cells in rows), default=0)
    rows = [cells + [""] * (width - len(cells)) for cells in rows]
    units = next((cells for cells in rows[1:] if _is_units_row(cells)), None)
    names = [cells for cells in rows if cells is not units]
    spanning = [""] * len(names)
    headings = []
    for column in range(width):
        parts = [cells[column] for cells in names]
        for storey, part in enumerate(parts):
            if part:
                spanning[storey:] = [part] + [""] * (len(parts) - storey - 1)
        unit = units[column].strip("[]") if units else ""
        if unit.startswith("(") and unit.endswith(")"):
            unit = unit[1:-1]
        own = next((storey for storey in reversed(range(len(parts))) if parts[storey]), None)
        if own is None:
            headings.append(Heading([" ".join(filter(None, spanning))] if unit else [], unit, line=line))
            continue
        heading = Heading([parts[own]], unit, " ".join(filter(None, spanning[:own])), line)
        if heading.meaning.role == "unknown" and not heading.purpose and any(parts[:own]):
            heading = Heading(list(dict.fromkeys(parts)), unit, line=line)
        headings.append(heading)
    return headings


def _is_units_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if not is_empty(cell)]
    known = sum(bool(unit_named(cell)) for cell in filled)
    return (
        known > 0 and known * 2 >= len(filled) - 1 and not any(names_a_place(c) and not unit_named(c) for c in filled)
    )


def _without_tail(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return cells[:end]


def table(above: list[Row], rows: Iterable[Row], header: Header, findings: Findings) -> Table:
    for line, _ in above[: header.first]:
        findings.skip("title", line)
    title = " ".join(cell for _, cells in above[: header.first] for cell in cells)
    padded = max((len(cells) for _, cells in above[header.first :]), default=0)
    return Table(header.headings, _aligned(rows, header.headings, padded, findings), title=title)


def _aligned(rows: Iterable[Row], headings: list[Heading], padded: int, findings: Findings) -> Iterator[Row]:
    """Rows of the header's width. A header met again may bring the columns in another order, or new ones."""
    order: list[int] | None = None
    width = len(headings)
    names = {part for heading in headings for part in heading.parts if part}
    short: Row | None = None
    seen = warned = False
    for row in rows:
        line, cells = row
        if short:
            if not warned:
                findings.tell("short_line", _SHORT.format(line=short[0]))
            yield short
            short, warned = None, True
        if (not cells[0] or cells[0] in names) and _is_header(cells, names):
            findings.skip("header", line)
            order = _reorder(headings, [cell.strip() for cell in cells], line)
            width = len(order) if order else len(headings)
            continue
        count = len(cells)
        if count > width:
            filled = _without_tail(cells)
            if len(filled) > width and order is None and len(filled) <= padded:
                headings += [Heading([]) for _ in range(width, len(filled))]
                width = len(filled)
            elif any(map(is_number, filled[width:])) and any(map(is_value, cells[:2])):
                raise at_line(line, _TOO_WIDE.format(found=len(filled), expected=width))
        if count != width or order:
            row = line, _placed(cells[:width], order, len(headings))
        if count < width and seen and not warned and count > 1 and is_value(cells[0]):
            short = row
            continue
        seen = seen or count >= width
        yield row
    if short and any(map(is_stamp, short[1][:2])):
        findings.skip("cut", short[0])
    elif short:
        yield short


def _is_header(cells: list[str], names: set[str]) -> bool:
    if any(map(is_value, cells)):
        return False
    return purpose_of(cells[0]) == "time" or sum(cell.strip() in names for cell in cells) >= min(2, len(names) or 1)


def _placed(cells: list[str], order: list[int] | None, width: int) -> list[str]:
    if order is None:
        return cells + [""] * (width - len(cells))
    placed = [""] * width
    for cell, column in zip(cells, order, strict=False):
        placed[column] = cell
    return placed


def _reorder(headings: list[Heading], cells: list[str], line: int) -> list[int] | None:
    cells = _without_tail(cells)
    if all(not cell or cell in h.parts or cell in h.context for cell, h in zip(cells, headings, strict=False)) and (
        len(cells) <= len(headings)
    ):
        return None
    order: list[int] = []
    for cell in cells:
        column = next((i for i, h in enumerate(headings) if cell in h.parts and i not in order), len(headings))
        if column == len(headings):
            headings.append(Heading([cell], line=line))
            limits.check(len(headings), limits.COLUMNS, limits.OF_COLUMNS)
        order.append(column)
    return order
