"""testo's JSON: one measurement, several under `measurements`, or one on each line as in the QR code."""

import datetime
import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from calculations.notices import InputError
from calculations.quantities.numbers import parse_number
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.findings import Findings, at_line
from commissioning.importers.formats.records import Record, records_table
from commissioning.importers.names.headings import purpose_of
from commissioning.importers.tables.cells import Typed
from commissioning.importers.tables.table import Table

_BAD_STATUS = re.compile(r"invalid|over|under|empty|error", re.IGNORECASE)
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?')
# What copying and editing by hand leave: comments, code fences, a comma after the last item.
_STRAY = re.compile(rf"({_STRING.pattern})|//[^\n]*|```\w*|,(?=\s*[\]}}])")
_SPACE = re.compile(r"[\s\0]*")
_BROKEN = Text("the JSON is damaged or cut short at column {column}.", "JSON повреждён или оборван, позиция {column}.")
_NO_CHANNELS = Text(
    "The JSON holds no measurements: “channels” with values were expected, as testo analysers write.",
    "В JSON нет измерений: ожидается список «channels» со значениями, как у газоанализаторов testo.",
)


def json_table(text: str, findings: Findings) -> Table:
    _check_nesting(text)
    text = _STRAY.sub(lambda found: found[1] or "", text) if re.search(r"//|```|,\s*[\]}]", text) else text
    documents = list(_documents(text))
    measurements = [_records(found, time) for document in documents for found, time in _measurements(document, "")]
    records = [record for listed in measurements for record in listed]
    if not any(record.values for record in records):
        records = [record for document in documents for record in _flat_records(document)]
        measurements = [records]
    if not any(record.values for record in records):
        raise InputError("file", _NO_CHANNELS)
    return records_table(records, spot=all(len(listed) <= 1 for listed in measurements) or not records[0].time)


def _check_nesting(text: str) -> None:
    marks = np.frombuffer(re.sub(r"[^\[\]{}]+", "", _STRING.sub("", text)).encode(), np.uint8)
    depth = np.cumsum(np.where((marks == ord("[")) | (marks == ord("{")), 1, -1), dtype=np.int32)
    limits.check(int(depth.max(initial=0)), limits.NESTING, limits.OF_LEVELS)


def _documents(text: str) -> Iterator[Any]:
    decoder, position = json.JSONDecoder(strict=False, parse_int=float), 0
    while (space := _SPACE.match(text, position)) and space.end() < len(text):
        try:
            document, position = decoder.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            raise at_line(error.lineno, _BROKEN.format(column=error.colno)) from None
        yield document


def _get(node: Any, key: str) -> Any:
    return next((v for k, v in node.items() if k.lower() == key), None) if isinstance(node, dict) else None


def _measurements(node: Any, time: str) -> Iterator[tuple[list[Any], str]]:
    time = _time(_get(node, "timestamp")) or time
    if isinstance(channels := _get(node, "channels"), list):
        yield channels, time
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        if isinstance(child, dict | list) and child is not channels:
            yield from _measurements(child, time)


def _records(channels: list[Any], time: str) -> list[Record]:
    """The channels of a spot measurement are stamped a few milliseconds apart, and are one reading."""
    listed = [(channel, _values(channel)) for channel in channels]
    spot = all(len(values) <= 1 for _, values in listed)
    records: dict[Any, Record] = {}
    for channel, values in listed:
        name = _name(_get(channel, "type"), "xmlid", "name", "description") or _name(channel, "name")
        unit = _name(_get(channel, "unit"), "name", "xmlid").removeprefix("UNIT_NONE")
        seen: dict[str, int] = {}
        for value in values if name else ():
            stamp = _time(_get(value, "timestamp")) or time
            seen[stamp] = seen.get(stamp, 0) + 1
            record = records.setdefault(None if spot else (stamp, seen[stamp]), Record(stamp))
            record.values[name, unit] = record.values.get((name, unit)) or _number(value)
    return list(records.values())


def _values(channel: Any) -> list[Any]:
    values = _get(channel, "values")
    return values if isinstance(values, list) else [values] if values else [channel] if _get(channel, "value") else []


def _name(node: Any, *keys: str) -> str:
    names = [node] if isinstance(node, str) else [_get(node, key) for key in keys]
    name = next((name for name in names if isinstance(name, str) and name.strip()), "")
    return name.replace("\0", "").strip().encode(errors="replace").decode()


def _number(node: Any) -> str:
    value = _get(node, "value") if isinstance(node, dict) else node
    if _BAD_STATUS.search(str(_get(node, "status") or "")):
        return ""
    if isinstance(value, str) and re.fullmatch(r"-?\d+\.\d{6,}|\d{10}", value):
        value = float(value)
    if isinstance(value, float):
        # The instrument keeps single precision: 19.100000381469727 is 19.1.
        if not abs(value) < 1e9:
            return ""
        return Typed(f"{value:.7g}" if abs(float(np.float32(value)) - value) <= 1e-14 * abs(value) else value)
    return _name(value)


def _time(stamp: Any) -> str:
    number = parse_number(stamp) if isinstance(stamp, str) else stamp
    if not isinstance(number, float):
        return _name(stamp)
    seconds = number / 1000 if number > 1e11 else number
    return datetime.datetime.fromtimestamp(int(seconds), datetime.UTC).isoformat() if 0 < seconds < 7e9 else ""


def _flat_records(document: Any) -> Iterator[Record]:
    """A plain list of objects, such as `boilerweb read` prints."""
    listed = _get(document, "readings") or document
    for node in listed if isinstance(listed, list) else [listed]:
        record = Record()
        for key, value in node.items() if isinstance(node, dict) else ():
            if purpose_of(key) == "time":
                record.time = f"{record.time} {_time(value)}".strip()
            elif isinstance(value, float | str) and not any(other.startswith(f"{key}@") for other in node):
                record.values[_name(key), ""] = _number(value)
        yield record
