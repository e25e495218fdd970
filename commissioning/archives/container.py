"""What archives and backups share: a ZIP file whose manifest names its format and version."""

import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Any

from django.utils import timezone

from calculations import __version__
from calculations.notices import InputError
from calculations.text import Text

MANIFEST = "manifest.json"
_MANIFEST_BYTES = 2**20
# RuntimeError covers encryption, unknown compression and runaway nesting.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, LookupError, ValueError, TypeError)
_DAMAGED = Text(
    "The file is damaged, or is not {what}. Nothing was changed.",
    "Файл повреждён, или это не {what}. Ничего не изменено.",
)
_NEWER = Text(
    "The file has format version {version} and was written by boilerweb {program}. "
    "This is boilerweb {ours}, which reads versions up to {known}. Update it first.",
    "У файла версия формата {version}, он записан программой boilerweb {program}. "
    "Здесь boilerweb {ours}, которая читает версии до {known} включительно. Сначала обновите её.",
)


@dataclass(frozen=True)
class Format:
    name: str
    version: int
    what: Text

    def manifest(self, **more: Any) -> str:
        head = {"format": self.name, "version": self.version, "program": __version__}
        return json.dumps(head | {"written_at": timezone.now().isoformat()} | more, ensure_ascii=False, indent=1)

    def damaged(self) -> InputError:
        return InputError("file", _DAMAGED.format(what=self.what))

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Turns whatever a broken file raises inside into one clear refusal."""
        try:
            yield
        except InputError:
            raise
        except _DAMAGE as error:
            raise self.damaged() from error

    def open(self, file: IO[bytes]) -> tuple[zipfile.ZipFile, dict[str, Any]]:
        with self.reading():
            packed = zipfile.ZipFile(file)
            # The other methods unpack without heeding the size that a member declares.
            if any(info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for info in packed.filelist):
                raise self.damaged()
            with packed.open(MANIFEST) as member:
                manifest = json.loads(member.read(_MANIFEST_BYTES))
            if manifest["format"] != self.name or type(manifest["version"]) is not int or manifest["version"] < 1:
                raise self.damaged()
            if manifest["version"] > self.version:
                program = printable(manifest.get("program", "?"))
                message = _NEWER.format(
                    version=manifest["version"], program=program, ours=__version__, known=self.version
                )
                raise InputError("file", message)
        return packed, manifest


def printable(value: Any) -> str:
    """Words from a file that has not been checked, fit for a message."""
    return "".join(filter(str.isprintable, str(value)[:80]))
