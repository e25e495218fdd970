"""A source file from an archive: whole, and with the log that it says it has."""

import hashlib
import zlib
from collections.abc import Iterator

import numpy as np

from calculations.notices import InputError
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.archives.contents import Entry
from commissioning.archives.field_checks import BAD_VALUE
from commissioning.archives.file import ArchiveFile
from commissioning.importers import Choices, limits
from commissioning.sources.logs import MOST_OFFSET_S
from commissioning.sources.understanding import Understanding

_BROKEN = Text("The file or its log is not whole.", "Файл или его запись повреждены.")
_YEARS_1_TO_9999_MS = (-62_135_596_800_000, 253_402_300_799_999)


def _unpacked(entry: Entry, part: str, file: ArchiveFile, most: int) -> Iterator[bytes]:
    pieces = sorted((p.fields for p in entry.pieces if p.fields["part"] == part), key=lambda p: p["number"])
    for number, piece in enumerate(pieces):
        stream, packed = zlib.decompressobj(), file.blob(piece["data"])
        try:
            data = stream.decompress(packed, most + 1)
        except zlib.error as error:
            raise InputError("file", _BROKEN) from error
        file.count_unpacked(max(len(data), len(packed)))
        if piece["number"] != number or not stream.eof or len(data) > most:
            raise InputError("file", _BROKEN)
        yield data


def source(entry: Entry, file: ArchiveFile) -> None:
    fields = entry.fields
    Choices.parse(fields["choices"])
    found = Understanding.model_validate(fields["understanding"] or {})
    named = [column.address for column in found.columns if column.address]
    units = fields["rows_before"].values()
    for name, holds in {
        "shape": fields["shape"] == (found.shape or "") and (found.shape or not fields["imported_at"]),
        "understanding": 0 <= found.count <= limits.ROWS and all(map(addresses.is_reading, named)),
        "offset_s": abs(fields["offset_s"]) <= MOST_OFFSET_S,
        "rows_before": all(isinstance(unit, str) for unit in units),
    }.items():
        if not holds:
            raise InputError(name, BAD_VALUE)
    digest, size = hashlib.sha256(), 0
    for data in _unpacked(entry, "original", file, min(fields["size"], limits.FILE_BYTES)):
        digest.update(data)
        size += len(data)
    limits.check(size, limits.FILE_BYTES, limits.OF_MB)
    if (size, digest.hexdigest()) != (fields["size"], fields["digest"]) or not _log_is_whole(entry, found, file):
        raise InputError("file", _BROKEN)


def _log_is_whole(entry: Entry, found: Understanding, file: ArchiveFile) -> bool:
    wanted = ["channel"] * len(found.logged) + ["lines", "times"] * bool(found.logged)
    if sorted(piece.fields["part"] for piece in entry.pieces if piece.fields["part"] != "original") != wanted:
        return False
    if not wanted:
        return not (found.shape == "series" and entry.fields["imported_at"])
    size = 8 * found.count
    [steps], [lines] = _unpacked(entry, "times", file, size), _unpacked(entry, "lines", file, size)
    times = np.frombuffer(steps, "<i8").cumsum()
    if not size or {len(steps), len(lines)} != {size} or (times[1:] < times[:-1]).any():
        return False
    # Values out of range are not refused: the importer keeps them too, and runs made from them are checked.
    for data in _unpacked(entry, "channel", file, size):
        if len(data) != size or np.isinf(np.frombuffer(data, "<f8")).any():
            return False
    return bool(_YEARS_1_TO_9999_MS[0] <= times[0] and times[-1] <= _YEARS_1_TO_9999_MS[1])


def excerpt(entry: Entry, _: ArchiveFile) -> None:
    fields, of = entry.fields, entry.parents["source"].fields
    if of["shape"] == "series" and fields["first_row"] + fields["count"] > of["understanding"].get("count", 0):
        raise InputError("count", BAD_VALUE)
    if abs(fields["offset_s"]) > MOST_OFFSET_S:
        raise InputError("offset_s", BAD_VALUE)
