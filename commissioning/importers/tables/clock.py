"""From parsed stamps to moments: day or month first, the missing date, midnight, time zones."""

import datetime
import re
from dataclasses import dataclass

import numpy as np

from calculations.text import Text
from commissioning.importers.choices import DATE_ORDERS, Choices
from commissioning.importers.dataset import Ambiguous, Question
from commissioning.importers.findings import Findings
from commissioning.importers.tables.stamps import ABSENT, DAY, EITHER, MILLISECOND, MONTH, SLASHED, YEAR, ZONE

DAY_MS = 86_400_000
NO_TIME = np.datetime64("NaT", "ms")
EXCEL_DAYS_TO_1970 = 25569
_ORDER = Text(
    "Line {line}: in the date {first:02}/{second:02}/{year} either number may be the day. Choose the order in dates: "
    "day first or month first.",
    "Строка {line}: в дате {first:02}/{second:02}/{year} днём может быть любое из двух чисел. Укажите порядок в датах: "
    "сначала день или сначала месяц.",
)
_ORDER_TAKEN = Text(
    "Day and month could be either way round. They were read as “{order}”, which keeps the readings together in time.",
    "День и месяц можно прочитать двояко. Принято «{order}»: так замеры идут подряд.",
)
_NO_DATE = Text(
    "The file gives times but no date. Set the date to match it with other logs.",
    "В файле есть время, но нет даты. Укажите дату, чтобы совместить его с другими записями.",
)
_UTC = Text(
    "The file's times are in UTC. Set the time zone to get local time.",
    "Время в файле записано по UTC. Укажите часовой пояс, чтобы получить местное время.",
)
_DATE_IN_NAME = (
    re.compile(r"(?<!\d)(?P<y>20\d\d)([-_. ]?)(?P<m>\d\d)\2(?P<d>\d\d)(?!\d)"),
    re.compile(r"(?<!\d)(?P<d>\d\d)([-_.])(?P<m>\d\d)\2(?P<y>20\d\d)(?!\d)"),
)


def date_in(text: str) -> datetime.date | None:
    """The date in a file's name or title."""
    for found in filter(None, (spelling.search(text) for spelling in _DATE_IN_NAME)):
        try:
            return datetime.date(int(found["y"]), int(found["m"]), int(found["d"]))
        except ValueError:
            continue
    return None


@dataclass
class Clock:
    """`date` is what the file's name or title says; `dated` turns False when nothing gives the day."""

    choices: Choices
    findings: Findings
    date: datetime.date | None = None
    dated: bool = True

    def from_stamps(self, columns: list[np.ndarray], lines: np.ndarray) -> np.ndarray:
        """Date and time may be in different columns. A date written once holds until the next."""
        dates = next((c for c in columns if (c[:, YEAR] != ABSENT).any()), None)
        clocks = max(columns, key=lambda c: int((c[:, MILLISECOND] > 0).sum()) * 2 + int(c is not dates))
        clock = clocks[:, MILLISECOND]
        timed = clock != ABSENT
        if dates is None:
            return self._on_first_day(clock + DAY_MS * _midnights(clock, timed).astype(np.int64), timed)
        written = dates[:, YEAR] != ABSENT
        days, valid = self._days(dates, lines)
        # In 32 bits and in place as far as may be: this is where a long log's memory peaks.
        last = np.maximum.accumulate(np.where(written, np.arange(len(days), dtype=np.int32), int(written.argmax())))
        days, valid = days[last], valid[last]
        passed = _midnights(np.where(timed, clock, 0), timed | written)
        passed -= passed[last]
        days += passed
        del last, passed
        moments = np.multiply(days, DAY_MS, dtype=np.int64)
        np.add(moments, clock, out=moments, where=timed)
        # Spreadsheets drop 00:00:00, so a bare date is midnight, unless that would put it out of order.
        bare = written & ~timed
        if timed.any() and bare.any() and len(moments) > 2:
            bare &= (moments >= np.roll(moments, 1)) | (moments <= np.roll(moments, -1)) & (np.arange(len(bare)) == 0)
        moments += self._to_local(clocks[:, ZONE])
        times = moments.view("M8[ms]")
        times[~(valid & (timed | bare))] = NO_TIME
        return times

    def from_numbers(self, numbers: np.ndarray, seconds_each: float | None) -> np.ndarray | None:
        """Unix seconds or milliseconds, spreadsheet days, or time elapsed in a known unit."""
        valid = np.isfinite(numbers) & (np.abs(numbers) < 1e13)
        if not valid.any():
            return None
        numbers, usual = np.where(valid, numbers, 0), float(np.median(numbers[valid]))
        if usual > 6e8:
            moments = np.round(numbers * (1 if usual > 6e11 else 1000)).astype(np.int64)
            moments += self._to_local(np.full(1, 1440))
        elif seconds_each:
            return self._on_first_day(np.round(numbers.clip(-1e9, 1e9) * seconds_each * 1000).astype(np.int64), valid)
        elif 30000 < usual < 80000:
            moments = np.round((numbers.clip(0, 1e5) - EXCEL_DAYS_TO_1970) * 86400).astype(np.int64) * 1000
        else:
            return None
        return np.where(valid & (moments > 0) & (moments < 7e12), moments.astype("M8[ms]"), NO_TIME)

    def _on_first_day(self, milliseconds: np.ndarray, valid: np.ndarray) -> np.ndarray:
        date = self.choices.date or self.date
        if date is None and valid.any():
            self.dated = False
            self.findings.ask("date_missing", Question("date", _NO_DATE))
        return np.where(valid, np.datetime64(date or "1970-01-01", "ms") + milliseconds.astype("m8[ms]"), NO_TIME)

    def _to_local(self, zones: np.ndarray) -> np.ndarray:
        """Times stay on the clock of the first reading, unless the user names a zone."""
        known = zones != ABSENT
        if not known.any():
            return np.zeros(1, np.int64)
        east = zones.astype(np.int64) - 1440
        wanted = east[known][0] if self.choices.utc_offset_h is None else round(self.choices.utc_offset_h * 60)
        if self.choices.utc_offset_h is None and wanted == 0:
            self.findings.ask("time_utc", Question("utc_offset_h", _UTC), "info")
        return np.where(known, (wanted - east) * 60_000, 0)

    def _days(self, dates: np.ndarray, lines: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        either = dates[:, EITHER] > 0
        day_first = _calendar(dates[:, YEAR], dates[:, MONTH], dates[:, DAY])
        if not either.any() or self.choices.date_order == "day_first":
            return day_first
        month, day = (np.where(either, dates[:, a], dates[:, b]) for a, b in ((DAY, MONTH), (MONTH, DAY)))
        month_first = _calendar(dates[:, YEAR], month, day)
        gain = int(month_first[1].sum()) - int(day_first[1].sum())
        if self.choices.date_order or gain > 0:
            return month_first
        differing = day_first[1] & (day_first[0] != month_first[0])
        if gain < 0 or not differing.any() or not (dates[:, EITHER] == SLASHED).any():
            return day_first
        for order, (days, valid), (other, _) in (
            ("day_first", day_first, month_first),
            ("month_first", month_first, day_first),
        ):
            named = self.date and np.datetime64(self.date, "D").astype(np.int64) == days[valid][0] != other[valid][0]
            if named or np.ptp(days[valid]) * 10 < np.ptp(other[valid]):
                message = _ORDER_TAKEN.format(order=DATE_ORDERS[order])
                self.findings.ask("date_order", Question("date_order", message, DATE_ORDERS))
                return days, valid
        row = int(differing.argmax())
        year, second, first = dates[row, :3].tolist()
        message = _ORDER.format(line=int(lines[row]), first=first, second=second, year=year)
        raise Ambiguous(Question("date_order", message, DATE_ORDERS))


def _calendar(year: np.ndarray, month: np.ndarray, day: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Days since 1970, and which of them exist. A log repeats its date, so only the changes are worked out."""
    changed = np.ones(len(year), bool)
    changed[1:] = (year[1:] != year[:-1]) | (month[1:] != month[:-1]) | (day[1:] != day[:-1])
    repeats = np.diff(np.flatnonzero(changed), append=len(year))
    year, month, day = year[changed], month[changed], day[changed]
    months = ((year.astype(np.int64) - 1970) * 12 + month - 1).astype("M8[M]")
    days = months.astype("M8[D]") + (day - 1).astype("m8[D]")
    valid = (year >= 1900) & (year < 2200) & (month >= 1) & (month <= 12) & (days.astype("M8[M]") == months)
    return np.repeat(days.astype(np.int64).astype(np.int32), repeats), np.repeat(valid, repeats)


def _midnights(clock: np.ndarray, timed: np.ndarray) -> np.ndarray:
    """How many times the clock has gone round; backwards in a log that runs from newest to oldest."""
    steps = np.diff(clock[timed])
    turns, at_timed = np.zeros(len(clock), np.int8), np.zeros(int(timed.sum()), np.int8)
    backwards = (steps < 0).sum() > max(1, (steps > 0).sum())
    at_timed[1:][steps > DAY_MS // 2 if backwards else steps < -DAY_MS // 2] = -1 if backwards else 1
    turns[timed] = at_timed
    return np.cumsum(turns, dtype=np.int32)
