"""Logs with one tag on each line, as WinCC and other SCADA systems export them."""

from collections.abc import Iterable, Iterator
from itertools import chain

from commissioning.importers import limits
from commissioning.importers.findings import Findings
from commissioning.importers.names.headings import Heading, purpose_of
from commissioning.importers.names.spelling import pattern, phrase
from commissioning.importers.tables.cells import Row, Typed, is_number
from commissioning.importers.tables.stamps import is_stamp
from commissioning.importers.tables.table import Table

_COLUMNS = {
    "tag": pattern(r"var ?name|tag(?: ?name)?|variable|name|parameter|channel|тег|имя(?: \w+)?|параметр|канал|сигнал"),
    "value": pattern(r"var ?value|(?:real ?)?value|wert|значение"),
    "valid": pattern(r"validity|quality|качество|достоверность"),
    "days": pattern(r"time ms"),
}
_GOOD = {"1", "192", "good", "ok", "true", "норма", "хорошее", ""}


def find(head: list[Row], rest: Iterable[Row], findings: Findings) -> Table | None:
    for index, (_, cells) in enumerate(head[:20]):
        columns: dict[str, int] = {}
        clocks = []
        for column, cell in enumerate(cells[:12]):
            use = next((use for use, name in _COLUMNS.items() if name.fullmatch(phrase(cell[:60]))), purpose_of(cell))
            clocks += [column] if use == "time" else []
            columns.setdefault(use, column)
        if {"tag", "value"} <= columns.keys() and clocks:
            for line, _ in head[:index]:
                findings.skip("title", line)
            return _table(chain(head[index + 1 :], rest), columns, clocks, cells, findings)
    return None


def _table(
    rows: Iterable[Row], columns: dict[str, int], clocks: list[int], header: list[str], findings: Findings
) -> Table:
    tags: dict[tuple[str, str], int] = {}
    moments: dict[str, Row] = {}
    tag_at, value_at, unit_at, valid_at = (columns.get(use, -1) for use in ("tag", "value", "unit", "valid"))
    needed = max(tag_at, value_at, unit_at, valid_at, columns.get("days", 0), *clocks)
    for count, (line, cells) in enumerate(rows):
        tag = cells[tag_at].strip() if len(cells) > tag_at else ""
        if tag.startswith("$RT_"):
            findings.skip("service", line)
        elif len(cells) <= needed:
            findings.skip("cut", line)
        elif tag == header[tag_at]:
            findings.skip("header", line)
        elif valid_at >= 0 and cells[valid_at].strip().casefold() not in _GOOD:
            findings.skip("invalid", line)
        elif not tag:
            findings.skip("no_name", line)
        else:
            column = tags.setdefault((tag, cells[unit_at].strip() if unit_at >= 0 else ""), len(tags))
            stamp = " ".join(cells[clock] for clock in clocks)
            if stamp not in moments:
                moments[stamp] = line, [_moment(stamp, cells[columns["days"]] if "days" in columns else "")]
                limits.check(count, limits.ROWS, limits.OF_ROWS)
            values = moments[stamp][1]
            if len(values) < column + 2:
                limits.check(len(tags), limits.COLUMNS, limits.OF_COLUMNS)
                limits.check(len(moments) * len(tags), limits.CELLS, limits.OF_CELLS)
                values += [""] * (column + 2 - len(values))
            values[column + 1] = cells[value_at]
    headings = [Heading(["Time"]), *(Heading([tag], unit) for tag, unit in tags)]
    return Table(headings, _padded(moments.values(), len(headings)), shape="series")


def _moment(stamp: str, micro_days: str) -> str:
    """WinCC's Time_ms is a spreadsheet day times 10⁶. It says which number is the day where the text does not."""
    if (is_stamp(stamp) and "/" not in stamp) or not is_number(micro_days):
        return stamp
    try:
        return Typed(float(micro_days.replace(",", ".")) / 1e6)
    except ValueError:
        return stamp


def _padded(rows: Iterable[Row], width: int) -> Iterator[Row]:
    return ((line, cells + [""] * (width - len(cells))) for line, cells in rows)
