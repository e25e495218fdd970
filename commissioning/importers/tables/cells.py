"""What a cell holds, and columns of cells as numbers."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from calculations.quantities.numbers import parse_number, parse_range
from calculations.text import Text
from commissioning.importers.choices import DECIMAL_MARKS
from commissioning.importers.dataset import Question
from commissioning.importers.findings import Findings
from commissioning.importers.names.spelling import fold, pattern
from commissioning.importers.names.unit_names import FileUnit, unit_named
from commissioning.importers.tables.decimals import plain_decimals
from commissioning.importers.tables.stamps import is_stamp

Row = tuple[int, list[str]]


class Typed(str):
    """A number that the file stored as a number: its point is never a thousands separator."""

    __slots__ = ()


_NO_VALUE = pattern(
    r"[-_*x?.,…/ ]*|#.*|n[./ ]?[ad]\.?|n\.?[vb]\.?|k\.?a\.?|nan|null|none|nil|no data|no value|missing|empty|invalid|"
    r"bad|err(?:or)?|(?:over|under) ?(?:range|flow)?|[+-]?inf|н[./ ]?[диа]\.?|нет(?: данных| значения)?|не ?изм\w*\.?|"
    r"не опр\w*\.?|отс\w*\.?|обрыв\w*|ошибка|откл\w*\.?|off"
)
_TOTAL = pattern(r"(?:итог\w*|всего|сумма|средн\w*|сред|ср|totals?|sum|summe|gesamt|average|avg|mean|mittel\w*|ø)\b.*")
_EXTREME = pattern(r"(?:мин|макс|минимум|максимум|min|max|minimum|maximum|ско|std\w*)\b.*")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL = re.compile(r"[+-]?\d[\d .,'’\u00a0\u202f]*?([.,])\d+")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_WITH_UNIT = re.compile(r"([+-]?\d[\d .,]*?)\s*([^\d\s.,-].{0,15})")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")
_THOUSANDS = Text(
    "“{cell}” was read as {value}. If that is wrong, choose the decimal mark.",
    "«{cell}» прочитано как {value}. Если это не так, укажите десятичный знак.",
)


def is_empty(cell: str) -> bool:
    return not cell or (len(cell) < 30 and bool(_NO_VALUE.fullmatch(fold(cell).strip())))


def is_number(cell: str) -> bool:
    if len(cell) > 40:
        return False
    plain = parse_number(cell.translate(_FULL_WIDTH)) is not None or parse_range(cell) is not None
    return plain or bool(_GROUPED.fullmatch(cell)) or bool(unit_in(cell))


def is_value(cell: str) -> bool:
    return is_number(cell) or is_stamp(cell)


def is_total(cell: str) -> bool:
    """Not "Средняя нагрузка", which names a run."""
    plain = fold(cell).strip()
    return bool(_TOTAL.fullmatch(plain)) and not any(word in plain for word in (fold("нагр"), "load", "last"))


def is_extreme(cell: str) -> bool:
    return bool(_EXTREME.fullmatch(fold(cell).strip()))


def unit_in(cell: str) -> str:
    """The unit of "4,2 %"."""
    found = _WITH_UNIT.fullmatch(cell)
    return found[2] if found and unit_named(found[2]) and not unit_named(cell) else ""


@dataclass
class NumberStyle:
    """`grouping` is the mark that sets off thousands in "1,120", or "" where both marks are decimal."""

    grouping: str = ""

    @classmethod
    def of(cls, cells: Iterable[str], decimal_mark: str | None, findings: Findings, ours: bool) -> "NumberStyle":
        """The file's other numbers tell what "1,120" is. In a sheet of `ours` it is a decimal unless they object."""
        if decimal_mark:
            return cls("." if decimal_mark == "," else ",")
        certain: Counter[str] = Counter()
        doubtful: dict[str, str] = {}
        for cell in (cell.strip() for cell in cells if not isinstance(cell, Typed) and len(cell) < 30):
            if found := _EITHER.fullmatch(cell):
                doubtful.setdefault(found[1], cell)
            elif (found := _DECIMAL.fullmatch(cell)) and cell.count(found[1]) == 1:
                certain[found[1]] += 1
        style = cls({",": ".", ".": ","}[next(iter(certain))] if len(certain) == 1 else "")
        for mark, cell in doubtful.items():
            if certain[mark] * 2 <= certain.total() and (certain or not ours):
                message = _THOUSANDS.format(cell=cell, value=style.value(cell))
                findings.ask("decimal_mark", Question("decimal_mark", message, DECIMAL_MARKS))
        return style

    def text(self, cell: str, unit: FileUnit | None = None) -> str | None:
        """The cell as `parse_number` or `parse_range` takes it; "" for no value; None for anything else."""
        plain = cell.strip().translate(_FULL_WIDTH)
        if (found := _GROUPED.fullmatch(plain)) and not isinstance(cell, Typed):
            is_decimal = _EITHER.fullmatch(plain) and found[1] != self.grouping
            return plain if is_decimal else plain.replace(found[1], "")
        if len(plain) < 60 and (parse_number(plain) is not None or parse_range(plain)):
            return plain
        if unit and (label := unit_in(plain)) and unit_named(label) == unit:
            return self.text(plain.removesuffix(label))
        return "" if is_empty(plain) else None

    def value(self, cell: str, unit: FileUnit | None = None) -> float:
        """NaN for no value; infinity for what is not a number."""
        text = self.text(cell, unit)
        if not text:
            return math.inf if text is None else math.nan
        number = parse_number(text)
        return sum(parse_range(text) or ()) / 2 if number is None else number

    def values(self, cells: Sequence[str], unit: FileUnit | None = None) -> np.ndarray:
        """As `value` for each cell. What is no plain decimal is mostly still a number that `float` takes at C speed."""
        joined = "\0".join(cells)
        value = lru_cache(maxsize=None, typed=True)(partial(self.value, unit=unit))
        numbers = plain_decimals(joined)
        if len(numbers) != len(cells) or "_" in joined or (self.grouping and self.grouping in joined):
            return np.fromiter(map(value, cells), float, len(cells))
        rows = np.flatnonzero(np.isnan(numbers)).tolist()
        others: list[float] = []
        rest = map(float, [cells[row].replace(",", ".") or "nan" for row in rows])
        while len(others) < len(rows):
            try:
                others.extend(rest)
            except ValueError:
                others.append(value(cells[rows[len(others)]]))
        numbers[rows] = others
        return numbers
