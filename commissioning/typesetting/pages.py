"""A document laid out: the few pieces that both renderers draw. Lengths are in points."""

from dataclasses import dataclass, field
from typing import NamedTuple

from commissioning.typesetting.characters import line_count
from commissioning.typesetting.logo import Logo

MM = 72 / 25.4
PAPER = (210 * MM, 297 * MM)
INDENT = 12.5 * MM
BODY_PT = 12.0
# Left, top, right, bottom, in mm. A turned page is bound along its top.
_MARGINS = {"upright": (30, 20, 15, 20), "turned": (20, 30, 20, 20), "card": (20, 12, 10, 15)}
CELL_PADDING = 3.0
# A table does not start at the foot of a page with fewer.
OPENING_ROWS = 3


@dataclass(frozen=True)
class Style:
    """`name` is Word's. `pitch` is the distance between lines, in sizes. `keep` holds it to what follows."""

    name: str
    size: float = BODY_PT
    align: str = "left"
    bold: bool = False
    indent: float = 0
    left: float = 0
    before: float = 0
    after: float = 0
    pitch: float = 1.2
    keep: bool = False

    def scaled(self, scale: float) -> "Style":
        """For a page that must fit: smaller, and closely set."""
        size = round(2 * self.size * scale) / 2 if self.size > 10 else max(round(20 * scale) / 2, 6.5)
        gaps = (self.before * scale / 2, self.after * scale / 2)
        return Style(self.name, size, self.align, self.bold, self.indent, self.left, *gaps, 1.15, self.keep)


STYLES = {
    "body": Style("Body Text", align="justify", indent=INDENT, pitch=1.5),
    "item": Style("List Paragraph", align="justify", indent=INDENT, pitch=1.5),
    "remark": Style("Remark", 11, "justify", indent=INDENT, after=3),
    "centred": Style("Centred", align="center", after=3),
    "note": Style("Note", 10, before=2),
    "title": Style("Title", 16, "center", bold=True, before=12, after=6, keep=True),
    "subtitle": Style("Subtitle", align="center", after=4),
    "heading1": Style("Heading 1", 14, bold=True, indent=INDENT, before=14, after=8, keep=True),
    "heading2": Style("Heading 2", bold=True, indent=INDENT, before=10, after=6, keep=True),
    "heading3": Style("Heading 3", bold=True, indent=INDENT, before=6, after=4, keep=True),
    "part": Style("Part Heading", 14, "center", bold=True, before=14, after=8, keep=True),
    "contents": Style("TOC Heading", 14, "center", bold=True, after=8, keep=True),
    "toc1": Style("toc 1", pitch=1.5),
    "toc2": Style("toc 2", left=14, pitch=1.5),
    "formula": Style("Formula", align="center", pitch=1.5),
    "legend": Style("Formula Legend", pitch=1.5),
    "table_caption": Style("Caption", before=8, after=4, keep=True),
    "figure_note": Style("Figure Note", 10, "center", keep=True),
    "figure_caption": Style("Figure Caption", align="center", before=2, after=10),
    "cell": Style("Table Text", 10, pitch=1.15),
    "small_cell": Style("Table Text Small", 9, pitch=1.15),
    "form": Style("Form Text"),
}


class Run(NamedTuple):
    """`mark` is "", "strong", "sub", or the name of a Word sequence that the text is a number of."""

    text: str
    mark: str = ""


def plain(runs: list[Run]) -> str:
    return "".join(run.text for run in runs)


@dataclass
class Line:
    """A paragraph. Word generates the `marker` itself, from list `series` at `level`; series 0 is the headings'."""

    style: str
    runs: list[Run]
    marker: str = ""
    series: int | None = None
    level: int = 0
    anchor: int | None = None
    keep: bool = False


@dataclass
class Cell:
    """`span` columns wide. `down` is 2 for a head over two rows, and 0 for the place that it covers."""

    runs: list[Run]
    align: str = "left"
    span: int = 1
    down: int = 1


@dataclass
class Grid:
    """A `ruled` table, or an unruled one that only places text. Rows in `keep` stay with the next."""

    style: str
    widths: list[float]
    rows: list[list[Cell]]
    ruled: bool = False
    valign: str = "center"
    padding: float = 1.5
    head: int = 0
    keep: list[int] = field(default_factory=list)
    continued: str = ""
    notes: list[Line] = field(default_factory=list)


@dataclass
class Picture:
    """A logo, or a drawing as SVG."""

    source: Logo | str
    width: float
    height: float
    description: str


@dataclass
class Gap:
    height: float
    keep: bool = False


@dataclass
class Entries:
    """The place of the table of contents."""


Piece = Line | Grid | Picture | Gap | Entries


class Entry(NamedTuple):
    style: str
    text: str


@dataclass
class Section:
    """Pages of one shape, starting on a new one. A `scale` means that it is set closely, to fit on one page."""

    shape: str = "upright"
    pieces: list[Piece] = field(default_factory=list)
    scale: float | None = None
    title_page: bool = False

    @property
    def paper(self) -> tuple[float, float]:
        return PAPER[::-1] if self.shape == "turned" else PAPER

    @property
    def margins(self) -> list[float]:
        return [mm * MM for mm in _MARGINS[self.shape]]

    @property
    def width(self) -> float:
        return self.paper[0] - self.margins[0] - self.margins[2]

    @property
    def height(self) -> float:
        return self.paper[1] - self.margins[1] - self.margins[3]

    def style(self, key: str) -> Style:
        return STYLES[key].scaled(self.scale) if self.scale else STYLES[key]

    def filled(self) -> float:
        """About how much height the pieces take."""
        return sum(map(self.height_of, self.pieces))

    def holds(self, grid: Grid) -> bool:
        """On one page, with its caption and a little to spare."""
        return self.height_of(grid) < self.height - 50

    def height_of(self, piece: Piece) -> float:
        if isinstance(piece, Picture | Gap):
            return piece.height
        if isinstance(piece, Entries):
            return 0
        if isinstance(piece, Grid):
            return sum(self.row_heights(piece)) + sum(map(self.height_of, piece.notes))
        style = self.style(piece.style)
        lead = "0" * round(2 * style.indent / style.size) + piece.marker
        lines = line_count(lead + plain(piece.runs), self.width / style.size / (1.08 if style.bold else 1))
        return style.before + lines * style.size * style.pitch + style.after

    def row_heights(self, grid: Grid) -> list[float]:
        style = self.style(grid.style)
        lines = (max(_lines(cell, width, style) for cell, width in spread(row, grid.widths)) for row in grid.rows)
        return [count * style.size * style.pitch + 2 * grid.padding + 0.5 * grid.ruled for count in lines]


def spread(row: list[Cell], widths: list[float]) -> list[tuple[Cell, float]]:
    """Each cell with its width."""
    found, column = [], 0
    for cell in row:
        found.append((cell, sum(widths[column : column + cell.span])))
        column += cell.span
    return found


def _lines(cell: Cell, width: float, style: Style) -> int:
    return line_count(plain(cell.runs), (width - 2 * CELL_PADDING) / style.size)


@dataclass
class Pages:
    """`entries[n]` belongs to the line whose anchor is n."""

    sections: list[Section]
    entries: list[Entry]
    title: str
    author: str
    footer: str
    draft_mark: str

    @property
    def pieces(self) -> list[Piece]:
        return [piece for section in self.sections for piece in section.pieces]

    @property
    def numbered(self) -> bool:
        """A card that stands alone on its page needs no number."""
        only = self.sections[0]
        return len(self.sections) > 1 or only.scale is None or only.filled() > only.height
