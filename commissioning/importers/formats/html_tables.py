"""Tables in HTML, which SCADA report writers often save under the name of an Excel file."""

import re
from html.parser import HTMLParser

from commissioning.importers import limits
from commissioning.importers.tables.cells import Row


def is_html(text: str) -> bool:
    return bool(re.search(r"<html|<!doctype html|^\s*(?:<meta[^>]*>\s*)*<table", text[:4096], re.IGNORECASE))


def html_rows(text: str) -> list[Row]:
    parser = _Tables()
    parser.feed(text)
    parser.close()
    return [(line, [" ".join(cell.split()) for cell in cells]) for line, cells in enumerate(parser.rows, 1)]


class _Tables(HTMLParser):
    """A merged cell keeps its text in its first place and leaves the others blank, as a CSV of it would."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._open: int | None = None
        self._taken_until: dict[int, int] = {}
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            self._open = None
        elif tag == "br":
            self.handle_data(" ")
        elif tag in ("td", "th") and self.rows:
            cells = self.rows[-1]
            before = len(cells)
            while self._taken_until.get(len(cells), 0) >= len(self.rows):
                cells.append("")
            self._open = len(cells)
            spans = {name: int(value) for name, value in attrs if value and re.fullmatch(r"[1-9][0-9]{0,2}", value)}
            for _ in range(spans.get("colspan", 1)):
                self._taken_until[len(cells)] = len(self.rows) + spans.get("rowspan", 1) - 1
                cells.append("")
            self._cells += len(cells) - before
            limits.check(self._cells, limits.SHEET_CELLS, limits.OF_CELLS)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self.rows[-1][self._open] += data
