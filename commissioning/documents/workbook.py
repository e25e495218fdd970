"""Readings and results as a workbook. Figures are numbers at full precision, and text is never a formula."""

import datetime
from collections.abc import Sequence
from io import BytesIO
from typing import Any

import xlsxwriter

from calculations import __version__
from calculations.text import Text
from commissioning.documents import card, run_tables, summary
from commissioning.documents.subject import Subject
from commissioning.services import tables
from commissioning.services.balances import BalancedRun
from commissioning.services.card_sheets import in_words
from commissioning.typesetting.characters import printable
from commissioning.typesetting.model import DRAFT

_HEAD = {"bold": True, "bg_color": "#EEF2F6", "align": "center"}
_FIRST_RUN = 2


class _Book:
    def __init__(self, file: BytesIO) -> None:
        self.book = xlsxwriter.Workbook(file, {"in_memory": True})
        self._formats: dict[str, Any] = {}

    def sheet(self, name: Text, *widths: int) -> Any:
        sheet = self.book.add_worksheet(str(name))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_paper(9)
        sheet.set_landscape()
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: object, **style: Any) -> None:
        style = {"border": 1, "valign": "vcenter", "text_wrap": True} | style
        if str(style) not in self._formats:
            self._formats[str(style)] = self.book.add_format(style)
        look = self._formats[str(style)]
        if isinstance(value, float):
            sheet.write_number(row, column, value, look)
        elif isinstance(value, datetime.datetime):
            sheet.write_datetime(row, column, value.replace(tzinfo=None), look)
        elif (text := printable(value or "")).startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take such a string for its own rich-text markup.
            sheet.write_rich_string(row, column, text[:1], self.book.add_format(), text[1:], look)
        elif text:
            sheet.write_string(row, column, text, look)
        else:
            sheet.write_blank(row, column, None, look)

    def table(self, name: Text, runs: Sequence[BalancedRun], table: tables.Table, *, times: bool = False) -> None:
        sheet = self.sheet(name, 58, 14, *[17 if times else 13] * len(table.columns))
        kinds = {run.run.pk: run.run.kind_name for run in runs}
        heads: list[list[object]] = [
            [Text("Parameter", "Параметр"), Text("Unit", "Ед. изм."), *(column.name for column in table.columns)],
            [
                Text("Kind of run", "Вид опыта"),
                "",
                *(kinds[c.run] if c.run else run_tables.CALCULATED for c in table.columns),
            ],
        ]
        for title, field in ((Text("Start", "Начало"), "started_at"), (Text("End", "Конец"), "ended_at")):
            if times and any(moments := [getattr(run.run, field) for run in runs]):
                heads.append([title, "", *moments])
        for row, values in enumerate(heads):
            style = {"num_format": "dd.mm.yyyy hh:mm"} if row > 1 else {} if row else _HEAD
            for column, value in enumerate(values):
                self.put(sheet, row, column, value, **style | {"align": "center" if column else "left"})
        for row, line in enumerate(table.lines, start=len(heads)):
            self.put(sheet, row, 0, line.name)
            self.put(sheet, row, 1, line.unit, align="center")
            for column, cell in enumerate(line.cells, start=_FIRST_RUN):
                self._cell(sheet, row, column, cell)
        sheet.freeze_panes(1, _FIRST_RUN)
        sheet.repeat_rows(0)
        sheet.repeat_columns(0, 1)

    def _cell(self, sheet: Any, row: int, column: int, cell: tables.Cell) -> None:
        style: dict[str, Any] = {"align": "right"}
        if cell.starred:
            style["bg_color"] = "#FDE2E0"
        if cell.value is None:
            self.put(sheet, row, column, "" if cell.text == tables.NO_FIGURE else cell.text, **style)
        else:
            self.put(sheet, row, column, float(cell.value), num_format=f"{0:.{cell.decimals}f}", **style)


def render(s: Subject) -> bytes:
    file, runs, b = BytesIO(), s.b.filled_runs, s.b
    book = _Book(file)
    readings = tables.table(b, runs, tables.reading_addresses(b, runs), s.units)
    book.table(Text("Readings", "Замеры"), runs, readings, times=True)
    book.table(Text("Results", "Результаты"), runs, tables.table(b, runs, tables.result_addresses(runs), s.units))
    book.table(Text("Card", "Режимная карта"), b.card_runs, s.sheet.table)
    lines = [
        summary.TITLE,
        *([DRAFT] if s.draft else []),
        s.sheet.organisation,
        s.campaign.name,
        *card.about(s.sheet),
        *s.sheet.notes,
        *map(in_words, s.remarks),
        f"boilerweb {__version__}",
    ]
    notes = book.sheet(Text("Notes", "Примечания"), 130)
    for row, line in enumerate(lines):
        book.put(notes, row, 0, line, border=0, bold=not row)
    book.book.close()
    return file.getvalue()
