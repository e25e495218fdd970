"""The archive file: its members and its limits."""

import hashlib
import io
import json
import zipfile
from typing import Any

from pydantic import TypeAdapter

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives.container import MANIFEST, Format
from commissioning.archives.lineage import Lineage

FORMAT = Format("boilerweb-campaign", 1, Text("a boilerweb campaign archive", "архив испытаний boilerweb"))
CONTENT_TYPE = "application/zip"
MB = 2**20
MOST_BYTES = 256 * MB
MOST_JSON_BYTES = 64 * MB
MOST_UNPACKED_BYTES = 1024 * MB
MOST_RECORDS = 50_000
_RECORDS, _LINEAGE = "records.json", "lineage.json"
_TOO_LARGE = Text(
    "The archive is too large: the limit is {limit} {what}. Delete the logs that the campaign no longer needs.",
    "Архив слишком велик: предел — {limit} {what}. Удалите из испытаний ненужные файлы.",
)
_OF_MB, _OF_RECORDS = Text("MB", "МБ"), Text("records", "записей")
_OF_JSON = Text("MB of records", "МБ записей")
_OF_UNPACKED = Text("MB unpacked", "МБ в распакованном виде")


def _check(amount: float, limit: int, what: Text) -> None:
    if amount > limit:
        raise InputError("file", _TOO_LARGE.format(limit=limit, what=what))


def check_size(size: int) -> None:
    _check(size / MB, MOST_BYTES // MB, _OF_MB)


def _check_members(packed: zipfile.ZipFile) -> None:
    check_size(sum(info.file_size for info in packed.filelist if info.filename.startswith("files/")))
    size = sum(packed.getinfo(name).file_size for name in (_RECORDS, _LINEAGE))
    _check(size / MB, MOST_JSON_BYTES // MB, _OF_JSON)


def write(records: list[dict[str, Any]], lineage: Lineage, files: dict[str, bytes], **about: Any) -> bytes:
    """Refuses to write what could not be read back."""
    _check(len(records), MOST_RECORDS, _OF_RECORDS)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr(MANIFEST, FORMAT.manifest(**about))
        packed.writestr(_RECORDS, json.dumps(records, ensure_ascii=False))
        packed.writestr(_LINEAGE, json.dumps(lineage))
        for digest, data in files.items():
            packed.writestr(f"files/{digest}", data, zipfile.ZIP_STORED)
        _check_members(packed)
    check_size(content.tell())
    return content.getvalue()


class ArchiveFile:
    """Its records are not checked yet."""

    def __init__(self, content: bytes) -> None:
        check_size(len(content))
        self._packed, self.manifest = FORMAT.open(io.BytesIO(content))
        self._unpacked = 0
        with FORMAT.reading():
            _check_members(self._packed)
            self.records = json.loads(self._read(_RECORDS))
            self.lineage: Lineage = TypeAdapter(Lineage).validate_json(self._read(_LINEAGE))
            self.superseded = TypeAdapter(dict[str, str]).validate_python(self.manifest.get("superseded", {}))
            if not isinstance(self.records, list) or "\\u0000" in json.dumps(self.lineage):
                raise FORMAT.damaged()
        _check(len(self.records), MOST_RECORDS, _OF_RECORDS)

    def _read(self, name: str) -> bytes:
        with self._packed.open(name) as member:
            return member.read(self._packed.getinfo(name).file_size + 1)

    def blob(self, digest: str) -> bytes:
        with FORMAT.reading():
            data = self._read(f"files/{digest}")
        if hashlib.sha256(data).hexdigest() != digest:
            raise FORMAT.damaged()
        return data

    def count_unpacked(self, size: int) -> None:
        """Counts what the checks unpack, so that a small file cannot ask for endless work."""
        self._unpacked += size
        self.check_unpacked()

    def check_unpacked(self) -> None:
        _check(self._unpacked / MB, MOST_UNPACKED_BYTES // MB, _OF_UNPACKED)
