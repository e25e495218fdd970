"""The original file and the columns of its log, compressed, in the database."""

import hashlib
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from commissioning.importers import limits
from commissioning.models.sources import Piece, Source

PIECE_BYTES = 4 * limits.MB
_FASTEST = 1


@dataclass(frozen=True)
class Packed:
    size: int
    digest: str
    pieces: list[bytes]


def pack(chunks: Iterable[bytes]) -> Packed:
    digest, size, pieces = hashlib.sha256(), 0, []
    for chunk in chunks:
        size += len(chunk)
        limits.check(size, limits.FILE_BYTES, limits.OF_MB)
        digest.update(chunk)
        pieces.append(zlib.compress(chunk, _FASTEST))
    return Packed(size, digest.hexdigest(), pieces)


def keep(source: Source, part: str, pieces: Iterable[bytes]) -> None:
    for number, data in enumerate(pieces):
        Piece.objects.create(source=source, part=part, number=number, data=data)


def _unpacked(source: Source, part: str) -> Iterator[bytes]:
    """One piece in memory at a time."""
    pieces = source.pieces.filter(part=part).order_by("number")
    for pk in pieces.values_list("pk", flat=True):
        yield zlib.decompress(pieces.values_list("data", flat=True).get(pk=pk))


def original_chunks(source: Source) -> Iterator[bytes]:
    return _unpacked(source, "original")


def original(source: Source) -> bytearray:
    """For `importers.read`, which uses it up."""
    whole = bytearray()
    for chunk in original_chunks(source):
        whole += chunk
    return whole


def pack_log(times: np.ndarray, lines: np.ndarray, channels: Sequence[np.ndarray]) -> dict[str, list[bytes]]:
    """Times and lines go as steps, which repeat and so shrink to almost nothing. Values are kept bit for bit."""

    def packed(values: np.ndarray, kind: str) -> bytes:
        return zlib.compress(np.ascontiguousarray(values, kind).data, _FASTEST)

    return {
        "times": [packed(np.diff(times.astype("M8[ms]").view(np.int64), prepend=0), "<i8")],
        "lines": [packed(np.diff(lines, prepend=0), "<i8")],
        "channel": [packed(values, "<f8") for values in channels],
    }


def replace_log(source: Source, parts: dict[str, list[bytes]]) -> None:
    source.pieces.exclude(part="original").delete()
    for part, pieces in parts.items():
        keep(source, part, pieces)


def times(source: Source) -> np.ndarray:
    return np.frombuffer(next(_unpacked(source, "times")), "<i8").cumsum().view("M8[ms]")


def lines(source: Source) -> np.ndarray:
    return np.frombuffer(next(_unpacked(source, "lines")), "<i8").cumsum()


def channels(source: Source) -> list[np.ndarray]:
    return [np.frombuffer(data, "<f8") for data in _unpacked(source, "channel")]
