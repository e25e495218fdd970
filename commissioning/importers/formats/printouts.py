"""An analyser's printout of one measurement: "O2: 4.2 %" or "4.2 % O2" on each line."""

import re

from commissioning.importers.names.headings import Heading
from commissioning.importers.names.unit_names import unit_named
from commissioning.importers.tables.cells import Row
from commissioning.importers.tables.stamps import is_stamp

_VALUE = r"(?P<value>[+-]?\d+(?:[.,]\d+)?|-{2,})"
_NAME_FIRST = re.compile(rf"(?P<name>[^;\t]*?\S)(?: *[:=] *| +){_VALUE} *(?P<unit>[^\d\s;,.-][^;\t]*)?")
_VALUE_FIRST = re.compile(rf"{_VALUE} *(?P<unit>[^\d\s;,.][^\s;]*) +(?P<name>[^;\t]+)")
_MOST_LINES = 100


def printout_rows(lines: list[str]) -> list[Row] | None:
    """The lines as name, unit and value; None if they are anything else."""
    if len(lines) > _MOST_LINES:
        return None
    rows = [(number, _cells(line[:200].strip())) for number, line in enumerate(lines, 1)]
    names = [Heading([cells[0]], cells[1]) for _, cells in rows if len(cells) == 3 and cells[1]]
    return rows if sum(bool(name.meaning.address and name.unit) for name in names) >= 2 else None


def _cells(line: str) -> list[str]:
    name, _, rest = line.partition(": ")
    if is_stamp(line) or is_stamp(rest):
        return ["Time", "", line] if is_stamp(line) else [name, "", rest.strip()]
    found = _VALUE_FIRST.fullmatch(line)
    if not (found and unit_named(found["unit"])):
        found = _NAME_FIRST.fullmatch(line)
    if not found or re.search(r"\s[+-]?\d+(?:[.,]\d+)?$", found["name"]):
        return [line]
    return [found["name"], found["unit"] or "", found["value"]]
