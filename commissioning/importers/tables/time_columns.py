"""Finds the time of each row in whichever columns hold it."""

import numpy as np

from calculations.quantities.units import UNITS
from commissioning.importers.names.headings import DATE_PARTS
from commissioning.importers.tables import messages
from commissioning.importers.tables.cells import is_empty
from commissioning.importers.tables.clock import DAY_MS, EXCEL_DAYS_TO_1970, Clock
from commissioning.importers.tables.columns import Column
from commissioning.importers.tables.stamps import ABSENT, DAY, EITHER, MILLISECOND, MONTH, YEAR


def times_of(columns: list[Column], lines: np.ndarray, clock: Clock) -> np.ndarray | None:
    clocks = [column for column in columns if column.purpose == "time"]
    stamps = [column.array for column in clocks if column.stamped]
    numbers = [column for column in clocks if not column.stamped]
    halves = [_half_a_stamp(column, alone=len(clocks) == 1) for column in numbers]
    if found := stamps + [fields for fields in (*halves, _from_parts(columns)) if fields is not None]:
        if all((fields[:, MILLISECOND] <= 0).all() for fields in found):
            for column, half in zip(numbers, halves, strict=True):
                if half is None:
                    _tell_unread(column, clock)
        return clock.from_stamps(found, lines)
    for column in numbers + [column for column in columns if column.purpose in ("elapsed", "second")]:
        unit = column.heading.unit
        key = "s" if column.purpose != "time" or (unit and unit.key == "c") else unit.key if unit else ""
        seconds = UNITS[key].factor if key in ("s", "min", "h") else None
        if (times := clock.from_numbers(column.array, seconds)) is not None:
            return times
        _tell_unread(column, clock)
    return None


def _tell_unread(column: Column, clock: Clock) -> None:
    if cell := next((cell for cell in column.cells if not is_empty(cell)), ""):
        clock.findings.tell("time_unreadable", messages.UNREAD_TIME.format(cell=cell[:40], label=column.key))


def ends_of(columns: list[Column], lines: np.ndarray, clock: Clock) -> np.ndarray | None:
    """An end given as a time of day is on the day of the start."""
    end = next((column.array.copy() for column in columns if column.purpose == "end" and column.stamped), None)
    if end is None:
        return None
    starts = [column.array for column in columns if column.purpose == "time" and column.stamped]
    if starts and (end[:, YEAR] == ABSENT).all():
        date = [YEAR, MONTH, DAY, EITHER]
        end[:, date] = np.where(end[:, [MILLISECOND]] == ABSENT, ABSENT, starts[0][:, date])
    return clock.from_stamps([end], lines)


def _half_a_stamp(column: Column, alone: bool) -> np.ndarray | None:
    """A date as 20260115 or as a spreadsheet's day, or a time as a fraction of a day."""
    known = np.abs(column.array) < 1e8
    if column.heading.unit or not known.any():
        return None
    numbers = column.array[known]
    whole = numbers.astype(np.int64)
    fields = np.full((len(known), 6), ABSENT, np.int32)
    if numbers.min() > 19e6:
        fields[known, :3] = np.column_stack([whole // 10_000, whole // 100 % 100, whole % 100])
    elif not alone and numbers.min() > 30_000 and numbers.max() < 80_000 and (whole == numbers).all():
        days = (whole - EXCEL_DAYS_TO_1970).astype("M8[D]")
        months = days.astype("M8[M]")
        count = months.astype(np.int64)
        fields[known, :3] = np.column_stack([1970 + count // 12, count % 12 + 1, (days - months).astype(np.int64) + 1])
    elif not alone and numbers.min() >= 0 and numbers.max() < 1:
        fields[known, MILLISECOND] = np.round(numbers * DAY_MS / 1000) * 1000
    else:
        return None
    return fields


def _from_parts(columns: list[Column]) -> np.ndarray | None:
    """Year, month, day, hour, minute and second, each in a column of its own."""
    parts = {c.purpose: np.where(np.abs(c.array) < 1e4, c.array, np.nan) for c in columns if c.purpose in DATE_PARTS}
    has_date = {"year", "month", "day"} <= parts.keys()
    if not has_date and not {"hour", "minute"} <= parts.keys():
        return None
    fields = np.full((len(next(iter(parts.values()))), 6), np.nan)
    if has_date:
        year = parts["year"]
        fields[:, :3] = np.column_stack([np.where(year < 100, year + 2000, year), parts["month"], parts["day"]])
    if "hour" in parts:
        clock = ((parts["hour"] * 60 + parts.get("minute", 0)) * 60 + parts.get("second", 0)) * 1000
        fields[:, MILLISECOND] = np.where((clock >= 0) & (clock <= DAY_MS), clock, np.nan)
    return np.nan_to_num(fields, nan=ABSENT).astype(np.int32)
