"""A campaign's imported logs on one clock."""

import datetime
from dataclasses import dataclass

import numpy as np

from calculations.notices import InputError, Notice
from calculations.quantities import UnitSystem, addresses
from calculations.quantities.units import UNITS, convert
from calculations.series import joining
from calculations.series.series import Series
from calculations.text import Text
from commissioning.models import Campaign
from commissioning.models.sources import Source
from commissioning.sources import storage, understanding
from commissioning.sources.understanding import FileColumn

MOST_OFFSET_S = 20 * 366 * 86400
_SEARCHED_S = 13 * 3600
_BAD_OFFSET = Text("The offset is a number of seconds, up to 20 years.", "Поправка — число секунд, не более 20 лет.")
_NO_LOG = Text("Only a log over time has a clock.", "Поправка часов возможна только для записи во времени.")
_OVERLAP = Text(
    "“{first}” and “{second}” both hold {names} at the same time; there the values of “{first}” are used.",
    "В «{first}» и «{second}» за одно и то же время есть {names}; там взяты значения из «{first}».",
)


@dataclass(frozen=True)
class Logs:
    """`parts` are the files' own series, with their offsets added; `series` holds them all."""

    parts: dict[Source, Series]
    series: Series
    columns: dict[str, FileColumn]

    @property
    def notices(self) -> list[Notice]:
        listed, found = list(self.parts.items()), []
        for index, (second, later) in enumerate(listed):
            for first, earlier in listed[:index]:
                if shared := joining.overlapping(earlier, later):
                    names = Text.join(name_of(self.columns[channel]) for channel in shared)
                    message = _OVERLAP.format(first=str(first), second=str(second), names=names)
                    found.append(Notice(code="logs_overlap", message=message, severity="info"))
        return found


def name_of(column: FileColumn) -> Text:
    return addresses.name_of(column.address) if column.address else Text.same(column.heading)


def shown(column: FileColumn, values: np.ndarray, system: UnitSystem) -> tuple[np.ndarray, Text]:
    """Stored values in the user's unit, and that unit."""
    if not column.address:
        return values, Text.same(column.unit_label)
    quantity = addresses.quantity_at(column.address)
    unit = quantity.display_unit(system).key
    return convert(values, quantity.unit, unit), UNITS[unit].label


def instant(moment: datetime.datetime | None) -> np.datetime64 | None:
    """Logs keep the site's wall clock, so a zone is dropped and not applied."""
    return np.datetime64(moment.replace(tzinfo=None), "ms") if moment else None


def imported(campaign: Campaign) -> list[Source]:
    return list(campaign.sources.filter(shape="series").exclude(imported_at=None).order_by("imported_at"))


def series_of(source: Source) -> Series:
    """On the file's own clock."""
    names = [str(column.channel) for column in understanding.of(source).logged]
    return Series(storage.times(source), dict(zip(names, storage.channels(source), strict=True)))


def load(campaign: Campaign) -> Logs:
    parts = {source: series_of(source).shifted(source.offset_s) for source in imported(campaign)}
    columns = {str(c.channel): c for source in reversed(parts) for c in understanding.of(source).logged}
    readings = sorted((name for name, column in columns.items() if column.address), key=addresses.sort_key)
    return Logs(parts, joining.merge(list(parts.values())), {name: columns[name] for name in readings} | columns)


def set_offset(source: Source, offset_s: float | None) -> Source:
    """Runs already made from the log keep their values."""
    if source.shape != "series":
        raise InputError("offset_s", _NO_LOG)
    if offset_s is None or not abs(offset_s) <= MOST_OFFSET_S:
        raise InputError("offset_s", _BAD_OFFSET)
    source.offset_s = offset_s
    source.save(update_fields=["offset_s", "updated_at"])
    return source


def suggested_offset(source: Source) -> float | None:
    """From the course of a quantity that another log holds too; None if none tells."""
    others = [log for log in imported(source.campaign) if log != source]
    if not others or not understanding.of(source).logged:
        return None
    own = series_of(source)
    for other in others:
        base = series_of(other).shifted(other.offset_s)
        for channel in own.channels:
            if (offset := joining.suggest_offset(base, own, channel, _SEARCHED_S)) is not None:
                return float(round(offset))
    return None
