"""What every format is brought to: headings, and rows of text under them."""

from collections.abc import Iterable
from dataclasses import dataclass

from commissioning.importers.dataset import Shape
from commissioning.importers.names.headings import Heading
from commissioning.importers.tables.cells import Row


@dataclass
class Table:
    """`headings` may grow while `rows` is read. `turned`: the file had a line for each heading, a column for each row.

    `exact`: the rows are known to be readings, so none is a total. `title` is the text above the table.
    """

    headings: list[Heading]
    rows: Iterable[Row]
    shape: Shape | None = None
    turned: bool = False
    exact: bool = False
    title: str = ""
