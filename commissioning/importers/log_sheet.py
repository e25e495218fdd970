"""A campaign's readings as a log sheet, in XLSX or CSV, that `read` gives back unchanged. Uses the current language."""

import csv
import datetime
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import xlsxwriter

from calculations.quantities import GROUPS, UnitSystem, addresses
from calculations.quantities.numbers import format_number, parse_number, parse_range
from calculations.quantities.units import UNITS
from calculations.text import Text, current_language
from calculations.trust.campaign import RUN_KINDS
from commissioning.importers.dataset import RunInfo
from commissioning.importers.formats.delimited import guard
from commissioning.importers.tables.names_on_the_side import COUNT, MEANS, OWN_ROWS

_TITLE = Text("Log sheet", "Журнал наблюдений")
_HEADER = Text("Parameter", "Параметр"), Text("Unit", "Ед. изм.")
_KIND, _NOTE = Text("Run kind", "Вид опыта"), Text("Note", "Примечание")
_START, _END = Text("Start", "Начало"), Text("End", "Окончание")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f]")


# For each run, the spread (in the row's unit) and the count of the logged readings behind its value.
Means = Sequence[tuple[float | None, int | None]]


@dataclass(frozen=True)
class ReadingRow:
    """`texts` has a cell for each run, in `unit` (a key of UNITS): a number, a range or ""."""

    address: str
    unit: str
    texts: Sequence[str]
    means: Means = ()


@dataclass(frozen=True)
class OwnRow:
    label: str
    unit_label: str
    texts: Sequence[str]
    means: Means = ()


@dataclass(frozen=True)
class LogSheet:
    title: str
    runs: Sequence[RunInfo]
    readings: Sequence[ReadingRow]
    own_rows: Sequence[OwnRow] = ()


@dataclass(frozen=True)
class _Line:
    cells: list[str]
    style: str = "text"


def blank_sheet(title: str, wanted: Iterable[str], system: UnitSystem = "technical", runs: int = 6) -> LogSheet:
    """A sheet to fill in on site, with a row for each address in `wanted`."""
    rows = [ReadingRow(a, addresses.quantity_at(a).display_unit(system).key, [""] * runs) for a in wanted]
    own = [OwnRow("", "", [""] * runs)] * 3
    return LogSheet(title, [RunInfo(str(number + 1)) for number in range(runs)], rows, own)


def _lines(sheet: LogSheet) -> list[_Line]:
    blank = [""] * len(sheet.runs)
    lines = [
        _Line([f"{_TITLE}: {sheet.title}" if sheet.title else str(_TITLE)], "title"),
        _Line([*map(str, _HEADER), *(run.name for run in sheet.runs)], "header"),
        _Line([str(_KIND), "", *(str(RUN_KINDS[run.kind]) if run.kind else "" for run in sheet.runs)]),
        _Line([str(_START), "", *(_moment(run.start) for run in sheet.runs)]),
        _Line([str(_END), "", *(_moment(run.end) for run in sheet.runs)]),
        _Line([str(_NOTE), "", *(run.note for run in sheet.runs)]),
    ]
    group, means = "", []
    for row in sorted(sheet.readings, key=lambda row: addresses.sort_key(row.address)):
        if group != (group := addresses.quantity_at(row.address).group):
            lines.append(_Line([str(GROUPS[group]), "", *blank], "section"))
        name, unit = addresses.name_of(row.address), UNITS[row.unit].label
        lines.append(_Line([str(name), str(unit), *map(_local_number, row.texts)], "numbers"))
        means += _mean_lines(str(name), str(unit), row.means)
    if sheet.own_rows:
        lines.append(_Line([str(OWN_ROWS), "", *blank], "section"))
    lines += [_Line([row.label, row.unit_label, *row.texts]) for row in sheet.own_rows]
    means += [line for row in sheet.own_rows for line in _mean_lines(row.label, row.unit_label, row.means)]
    if means:
        lines += [_Line([str(MEANS), "", *blank], "section"), *means]
    if any(len(line.cells) != len(blank) + 2 for line in lines[1:]):
        raise ValueError("Every row needs one cell for each run")
    return [_Line([_CONTROL.sub("", cell) for cell in line.cells], line.style) for line in lines]


def _mean_lines(name: str, unit: str, means: Means) -> list[_Line]:
    if not any(count for _, count in means):
        return []
    return [
        _Line([name, unit, *("" if spread is None else format_number(spread) for spread, _ in means)], "numbers"),
        _Line([str(COUNT), "", *(str(count or "") for _, count in means)], "numbers"),
    ]


def _moment(moment: datetime.datetime | None) -> str:
    if moment is None:
        return ""
    return moment.strftime("%d.%m.%Y %H:%M:%S" if current_language() == "ru" else "%Y-%m-%d %H:%M:%S")


def _local_number(text: str) -> str:
    if parse_number(text) is None and not parse_range(text):
        return text
    return re.sub(r"(?<!\.)[.,](?!\.)", format_number(0.5)[1], text)


def to_csv(sheet: LogSheet) -> bytes:
    """UTF-8 with a byte-order mark; semicolons and decimal commas in Russian, as Excel expects there."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if current_language() == "ru" else ",")
    for line in _lines(sheet):
        writer.writerow(cell if parse_number(cell) is not None else guard(cell) for cell in line.cells)
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def to_xlsx(sheet: LogSheet) -> bytes:
    stream, lines = io.BytesIO(), _lines(sheet)
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        page = book.add_worksheet(str(_TITLE))
        for row, line in enumerate(lines):
            style = {"border": 1, "text_wrap": True, "valign": "vcenter"} | _STYLES.get(line.style, {})
            left, centred = book.add_format(style), book.add_format(style | {"align": "center"})
            for column, cell in enumerate(line.cells):
                number = parse_number(cell) if line.style == "numbers" and column > 1 else None
                if number is not None:
                    shown = book.add_format(style | {"align": "center", "num_format": _format_of(cell)})
                    page.write_number(row, column, number, shown)
                elif cell:
                    page.write_string(row, column, cell.encode(errors="replace").decode(), centred if column else left)
                else:
                    page.write_blank(row, column, None, centred)
        page.set_column(0, 0, 52)
        page.set_column(1, 1, 12)
        page.set_column(2, len(sheet.runs) + 1, 19 if any(run.start for run in sheet.runs) else 13)
        page.freeze_panes(2, 2)
        page.set_paper(9)
        page.repeat_rows(1)
        page.fit_to_pages(1, 0)
        if len(sheet.runs) > 6:
            page.set_landscape()
    return stream.getvalue()


_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 13, "border": 0, "text_wrap": False},
    "header": {"bold": True, "bg_color": "#D9E2EC"},
    "section": {"bold": True, "bg_color": "#F0F4F8"},
}


def _format_of(text: str) -> str:
    """Shows the decimals that were typed."""
    decimals = re.search(r"[.,](\d+)$", text)
    return f"0.{'0' * len(decimals[1])}" if decimals else "General"
