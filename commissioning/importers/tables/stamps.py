"""Dates and times in any usual spelling. Cells spelled alike are parsed together, digit by digit, as arrays."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

# The columns of a parsed array. EITHER marks a date whose DAY and MONTH may be the other way round.
YEAR, MONTH, DAY, MILLISECOND, EITHER, ZONE = range(6)
ABSENT = -1
DOTTED, SLASHED = 1, 2

_MONTHS = (
    "jan|jän|янв", "feb|фев", "mar|mär|mrz|мар", "apr|апр", "may|mai|ма[йя]", "jun|июн",
    "jul|июл", "aug|авг", "sep|сен", "oct|okt|окт", "nov|ноя", "dec|dez|дек",
)  # fmt: skip
_NAMED = rf"(?P<name>(?:{'|'.join(_MONTHS)})[^\W\d]*)\.?"
_DATES = (
    r"(?P<year>0000)(?P<joint>[-./_])(?P<month>00?)(?P=joint)(?P<day>00?)",
    r"(?P<day>00?)(?P<either>[-./_]) ?(?P<month>00?)(?P=either) ?(?P<year>0000|00)",
    rf"(?P<day>00?)(?:st|nd|rd|th)?[-./ ]*{_NAMED}[-./ ,]*(?P<year>0000|00)",
    rf"{_NAMED}[- ]*(?P<day>00?)(?:st|nd|rd|th)?[-, ]+(?P<year>0000)",
    rf"(?P<year>0000)[-./ ]{_NAMED}[-./ ](?P<day>00?)",
)
_CLOCK = (
    r"(?P<hour>00?)(?P<mark>{0})(?P<minute>00)(?:(?P=mark)(?P<second>00)(?:[.,:](?P<part>0{{1,9}}))?)?"
    r" ?(?P<half>[ap]\.?m\.?)?"
    r" ?(?:uhr|msk|мск|(?P<zone>z|utc|gmt)?(?:(?P<sign>[+-])(?P<zone_hour>00?):?(?P<zone_minute>00)?)?)"
)
_SPAN = r"(?P<hour>00?):(?P<minute>00) ?[-–—] ?00?:00"
_WEEKDAY = r"(?:[^\W\d]{2,11}\.?,? )??"
_SPELLINGS = [
    re.compile(spelling)
    for spelling in (
        # "10:00-11:00" is a run's span, of which the start is taken, and no time zone.
        _SPAN,
        *(rf"{date}(?: ?г\.?)?[ ,]+{_SPAN}" for date in _DATES),
        _CLOCK.format(":"),
        *(rf"{_WEEKDAY}{d}(?: ?г\.?| года)?(?:(?:[ ,_t/-]+| at | в ){_CLOCK.format('[:.-]')})?" for d in _DATES),
        *(rf"{_CLOCK.format(':')}[ ,]+{date}" for date in _DATES),
        rf"{_WEEKDAY}{_NAMED} +(?P<day>00?) {_CLOCK.format(':')} ?(?P<year>0000)",
        r"(?P<year>0000)(?P<month>00)(?P<day>00)[t_ -]?(?P<hour>00):?(?P<minute>00):?(?P<second>00)(?P<zone>z)?",
    )
]
_SHAPE = str.maketrans("123456789\u00a0\u202f", "000000000  ")
_LONGEST = 64


@lru_cache(maxsize=4096)
def _spelling(shape: str) -> re.Match[str] | None:
    if len(shape) > _LONGEST or len(lower := shape.lower()) != len(shape):
        return None
    start, end = len(shape) - len(shape.lstrip()), len(shape.rstrip())
    return next(filter(None, (spelling.fullmatch(lower, start, end) for spelling in _SPELLINGS)), None)


def is_stamp(cell: str) -> bool:
    return len(cell) <= _LONGEST and _spelling(cell.translate(_SHAPE)) is not None


def parse_stamps(cells: Sequence[str]) -> np.ndarray:
    """One row of fields for each cell; ABSENT where the cell has no date, or no time of day."""
    joined = "\0".join(cells) + "\0"
    shaped = joined.translate(_SHAPE)
    first = shaped[: shaped.index("\0") + 1]
    if joined.isascii() and shaped == first * len(cells) and (found := _spelling(first[:-1])):
        return _fields(found, np.frombuffer(joined.encode(), np.int8).reshape(len(cells), -1) - ord("0"))
    fields = np.full((len(cells), 6), ABSENT, np.int32)
    shapes = shaped[:-1].split("\0")
    groups: dict[str, list[int]] = {}
    for index, shape in enumerate(shapes if len(shapes) == len(cells) else (c.translate(_SHAPE) for c in cells)):
        groups.setdefault(shape, []).append(index)
    for shape, rows in groups.items():
        if found := _spelling(shape):
            letters = np.array([cells[row] for row in rows], f"U{len(shape)}")
            fields[rows] = _fields(found, letters.view(np.int32).reshape(len(rows), -1) - ord("0"))
    return fields


def _fields(found: re.Match[str], digits: np.ndarray) -> np.ndarray:
    groups = found.groupdict()

    def number(name: str, most: int = 4) -> np.ndarray:
        start, end = found.span(name) if groups.get(name) else (0, 0)
        width = min(end - start, most)
        return digits[:, start : start + width] @ 10 ** np.arange(width - 1, -1, -1)

    fields = np.full((len(digits), 6), ABSENT, np.int32)
    if groups.get("year"):
        year = number("year")
        fields[:, YEAR] = year if len(groups["year"]) == 4 else year + np.where(year < 70, 2000, 1900)
        fields[:, MONTH] = _month(groups["name"]) if groups.get("name") else number("month")
        fields[:, DAY] = number("day")
        fields[:, EITHER] = {None: 0, ".": DOTTED}.get(groups.get("either"), SLASHED)
    if groups.get("hour"):
        hour, minute, second = number("hour"), number("minute"), number("second")
        if groups.get("half"):
            hour = np.where(hour > 12, hour, hour % 12 + 12 * (groups["half"][0] == "p"))
        part = number("part", 3) * 10 ** max(0, 3 - len(groups.get("part") or ""))
        clock = ((hour * 60 + minute) * 60 + second) * 1000 + part
        # With no date it may be the time since the start, which runs past 24 hours.
        valid = (minute < 60) & (second <= 60) & ((clock <= 86_400_000) | (not groups.get("year")))
        fields[:, MILLISECOND] = np.where(valid, clock, ABSENT)
        if groups.get("zone") or groups.get("sign"):
            # Minutes east, shifted by a day to keep clear of ABSENT.
            east = (number("zone_hour") * 60 + number("zone_minute")) * (-1 if groups.get("sign") == "-" else 1)
            fields[:, ZONE] = east + 1440
    return fields


def _month(name: str) -> int:
    return next(number for number, spellings in enumerate(_MONTHS, 1) if re.match(spellings, name))
