"""Tables fitted to the page: column widths, and turning or splitting the ones that are too wide."""

from dataclasses import replace
from itertools import groupby

from calculations.text import Text
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import ems, printable, words_of
from commissioning.typesetting.numbering import runs
from commissioning.typesetting.pages import (
    CELL_PADDING,
    OPENING_ROWS,
    Cell,
    Gap,
    Grid,
    Line,
    Piece,
    Run,
    Section,
    plain,
)

_TABLE = Text("Table", "Таблица")
_CONTINUED = Text("Table {number}, continued", "Продолжение таблицы {number}")
# In ems: a longer word is broken; the column of names is not squeezed below the second; a short cell is not wrapped.
_LONGEST_WORD, _NARROWEST_NAME, _SHORT = 12, 12, 6
# A blank column is for the pen.
_BY_HAND = 12
SHORT_ROWS = 8


class Fitting:
    def __init__(self, table: m.Table, by_key: dict[str, str]) -> None:
        self.table = table
        self.head = [Cell(runs(column.title, by_key), "center") for column in table.columns]
        self.rows = [
            Cell([run._replace(mark=run.mark or "strong") for run in runs(row.title, by_key)])
            if isinstance(row, m.Group)
            else [Cell(runs(cell, by_key), c.align) for cell, c in zip(row, table.columns, strict=True)]
            for row in table.rows
        ]
        self.notes = [runs(note, by_key) for note in table.notes]
        self.needs = [self._needs(column) for column in range(len(table.columns))]

    def _needs(self, column: int) -> tuple[float, float]:
        """The least and the most that a column can use, in ems."""
        cells = {plain(row[column].runs) for row in self.rows if isinstance(row, list)}
        head = plain(self.head[column].runs)
        words = words_of(" ".join([*cells, head, printable(self.table.columns[column].group)]))
        longest = max((ems(line) for cell in cells for line in cell.split("\n")), default=0)
        names = column < self.table.stub and self.table.columns[column].align == "left"
        unwrapped = _NARROWEST_NAME if names else _SHORT
        least = max(min(max(map(ems, words)) * 1.04, _LONGEST_WORD), min(longest, unwrapped), 1.5)
        longest = longest or _BY_HAND
        return least, max(least, longest, min(ems(head), max(_SHORT, ems(head) / 3)))

    def _least(self, columns: list[int], size: float) -> float:
        return sum(self.needs[column][0] * size + 2 * CELL_PADDING for column in columns)

    def fits(self, section: Section, style: str = "small_cell") -> bool:
        return self._least(list(range(len(self.head))), section.style(style).size) <= section.width

    def _parts(self, width: float, size: float) -> list[list[int]]:
        """The fewest parts that fit, about equal in their number of columns."""
        columns = list(range(len(self.head)))
        stub, rest = columns[: self.table.stub], columns[self.table.stub :]
        parts = [columns]
        for number in range(1, len(rest) + 1):
            step = -(-len(rest) // number)
            parts = [stub + rest[start : start + step] for start in range(0, len(rest), step)]
            if all(self._least(part, size) <= width for part in parts):
                break
        return parts

    def _widths(self, columns: list[int], width: float, size: float) -> list[float]:
        least, most = ([self.needs[column][end] * size + 2 * CELL_PADDING for column in columns] for end in (0, 1))
        # Columns of figures side by side look best when equal.
        figures = [i for i, column in enumerate(columns) if column >= self.table.stub and most[i] < 7 * size]
        even = max((least[i] for i in figures), default=0)
        if sum(even if i in figures else need for i, need in enumerate(least)) <= 0.85 * width:
            for i in figures:
                least[i], most[i] = even, max(even, most[i])
        if sum(least) >= width:
            return [need * width / sum(least) for need in least]
        if sum(most) <= width:
            return [need * width / sum(most) for need in most]
        share = (width - sum(least)) / (sum(most) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, most, strict=True)]

    def _head_rows(self, columns: list[int]) -> list[list[Cell]]:
        if not any(self.table.columns[column].group for column in columns):
            return [[self.head[column] for column in columns]] if any(cell.runs for cell in self.head) else []
        upper, lower = [], []
        for group, members in groupby(columns, key=lambda column: printable(self.table.columns[column].group)):
            cells = [self.head[column] for column in members]
            upper += [Cell([Run(group)], "center", len(cells))] if group else [replace(c, down=2) for c in cells]
            lower += cells if group else [Cell([], down=0) for _ in cells]
        return [upper, lower]

    def _grid(self, columns: list[int], section: Section, style: str, continued: str) -> Grid:
        head = self._head_rows(columns)
        body = [[replace(r, span=len(columns))] if isinstance(r, Cell) else [r[c] for c in columns] for r in self.rows]
        total = len(head) + len(body)
        keep = {len(head) + i for i, row in enumerate(self.rows) if isinstance(row, Cell)}
        keep |= {*range(len(head) + OPENING_ROWS - 1), total - 2}
        widths = self._widths(columns, section.width, section.style(style).size)
        grid = Grid(style, widths, head + body, True, head=len(head), continued=continued)
        grid.padding = 1 if section.scale else 2
        short = len(body) <= SHORT_ROWS and section.height_of(grid) < section.height / 3
        # A turned table, or a part of a split one, is set closely if that keeps it to a page.
        wide = section.shape == "turned" or len(columns) < len(self.head)
        whole = wide and section.holds(replace(grid, padding=1))
        if whole and not section.holds(grid):
            grid.padding = 1
        if short or whole:
            keep = set(range(total))
        grid.keep = sorted(row for row in keep if 0 <= row < total - 1)
        return grid

    def pieces(self, section: Section, number: str) -> list[Piece]:
        style = "cell" if self.fits(section, "cell") else "small_cell"
        continued = str(_CONTINUED.format(number=number)) if number else ""
        found: list[Piece] = []
        for index, columns in enumerate(self._parts(section.width, section.style(style).size)):
            if not number:
                found.append(Gap(4, keep=True))
            else:
                first = caption(_TABLE, number, self.table.title)
                found.append(Line("table_caption", [Run(continued)] if index else first))
            found.append(grid := self._grid(columns, section, style, continued))
        if self.notes:
            grid.keep.append(len(grid.rows) - 1)
            grid.notes = [Line("note", note) for note in self.notes]
        return [*found, Gap(3 if section.scale else 8)]


def caption(word: Text, number: str, title: m.Plain) -> list[Run]:
    return [Run(f"{word} "), Run(number, str(word) if number.isdigit() else ""), Run(f" — {printable(title)}")]
