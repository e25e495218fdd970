"""What a document says. Every string prints as typed; a `Text` prints in the document's language."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calculations.charts import Chart
from calculations.quantities import UnitSystem
from calculations.text import Text
from commissioning.typesetting.logo import Logo

Plain = str | Text
Align = Literal["left", "center", "right"]
DRAFT = Text("DRAFT", "ЧЕРНОВИК")
BLANK_DATE = Text("“____” ______________ 20___", "«____» ______________ 20___ г.")


@dataclass(frozen=True)
class Number:
    """Printed with the language's decimal mark; a missing value is a dash. `grouped` spaces the thousands."""

    value: float | None
    decimals: int | None = None
    grouped: bool = False


@dataclass(frozen=True)
class Strong:
    text: Plain


@dataclass(frozen=True)
class Sub:
    text: Plain


@dataclass(frozen=True)
class Ref:
    """The number of the heading, appendix, table, formula or figure that has this key."""

    key: str


Inline = Plain | Number | Strong | Sub | Ref
Words = Inline | Sequence[Inline] | None


def subscripted(text: str) -> list[Inline]:
    """ "t_{fg} − t_{a}" with real subscripts. For the program's own formulas, not for what users type."""
    return [Sub(part) if index % 2 else part for index, part in enumerate(re.split(r"_\{([^}]*)\}", text))]


@dataclass(frozen=True)
class Signatory:
    position: Plain
    name: Plain = ""


@dataclass(frozen=True)
class Approval:
    """`heading` is "УТВЕРЖДАЮ" or "СОГЛАСОВАНО". A blank is left for the date."""

    heading: Plain
    signatory: Signatory


@dataclass(frozen=True)
class Approvals:
    """Two to a row; one alone stands on the right."""

    items: Sequence[Approval]


@dataclass(frozen=True)
class Signatures:
    people: Sequence[Signatory]


@dataclass(frozen=True)
class Letterhead:
    organisation: Plain
    logo: Logo | None = None


@dataclass(frozen=True)
class Title:
    text: Plain
    lines: Sequence[Words] = ()


@dataclass(frozen=True)
class TitlePage:
    letterhead: Letterhead
    title: Title
    approvals: Sequence[Approval] = ()
    signatories: Sequence[Signatory] = ()
    place_and_year: Plain = ""


@dataclass(frozen=True)
class Contents:
    """On a page of its own: appendices, and headings of levels 1 and 2."""


@dataclass(frozen=True)
class Heading:
    """An unnumbered heading of level 1, such as the introduction's, is centred in capitals."""

    text: Plain
    level: Literal[1, 2, 3] = 1
    numbered: bool = True
    new_page: bool = False
    key: str = ""


@dataclass(frozen=True)
class Appendix:
    """Starts a lettered appendix on a new page. What follows is numbered А.1, А.2…"""

    title: Plain
    key: str = ""


@dataclass(frozen=True)
class Paragraph:
    """Each line of the text is a paragraph."""

    text: Words
    style: Literal["body", "note", "remark"] = "body"


@dataclass(frozen=True)
class Items:
    """A `remark` is set more closely than the text."""

    items: Sequence[Words]
    numbered: bool = False
    style: Literal["item", "remark"] = "item"


@dataclass(frozen=True)
class Formula:
    """`legend` pairs each symbol with its meaning; the punctuation is added."""

    text: Words
    legend: Sequence[tuple[Words, Words]] = ()
    key: str = ""


@dataclass(frozen=True)
class Column:
    """Neighbours with the same `group` share a head above their own."""

    title: Words
    align: Align = "center"
    group: Plain = ""


@dataclass(frozen=True)
class Group:
    """A row that names the rows under it."""

    title: Words


@dataclass(frozen=True)
class Table:
    """A table without a title has no number.

    One too wide for the page is turned, and split if that is not enough; `wide="split"` keeps the page upright.
    Every part repeats the first `stub` columns.
    """

    title: Plain
    columns: Sequence[Column]
    rows: Sequence[Sequence[Words] | Group]
    notes: Sequence[Words] = ()
    stub: int = 1
    wide: Literal["turn", "split"] = "turn"
    key: str = ""

    def __post_init__(self) -> None:
        if not self.columns or any(not isinstance(row, Group) and len(row) != len(self.columns) for row in self.rows):
            raise ValueError("A table needs columns, and each row a cell for every column")


@dataclass(frozen=True)
class Figure:
    """The caption is the chart's title unless given."""

    chart: Chart
    title: Plain = ""
    key: str = ""


@dataclass(frozen=True)
class Scheme:
    """The program's own SVG, of this size in pixels. It is numbered among the figures."""

    svg: str
    width: float
    height: float
    title: Plain
    note: Plain | None = None


Content = (
    Letterhead
    | Approvals
    | Title
    | Heading
    | Appendix
    | Paragraph
    | Items
    | Formula
    | Table
    | Figure
    | Scheme
    | Signatures
)


@dataclass(frozen=True)
class OnePage:
    """A page of its own, its type reduced until it fits. What does not fit at 6.5 pt runs on to a further page."""

    blocks: Sequence[Content]


Block = Content | TitlePage | Contents | OnePage


@dataclass(frozen=True)
class Document:
    """`title`, `author` and `date` go into the file's properties; `footer` is on every page but the title page."""

    title: Plain
    blocks: Sequence[Block]
    language: str = "ru"
    units: UnitSystem = "technical"
    draft: bool = False
    footer: Plain = ""
    author: Plain = ""
    date: datetime.date | None = None
