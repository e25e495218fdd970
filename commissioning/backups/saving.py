"""Writing a backup."""

import json
import os
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.db import connection, models, transaction
from django.utils import timezone

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives.container import MANIFEST, Format
from commissioning.backups import schema
from commissioning.models import plain

FORMAT = Format("boilerweb-backup", 1, Text("a boilerweb backup", "резервная копия boilerweb"))
# A session's key lets its holder in, and an uploaded archive only waits for a preview.
_LEFT_EMPTY = ("sessions.session", "commissioning.upload")
_EMPTY = Text("There is no database to back up. Check --data.", "Базы данных нет, копировать нечего. Проверьте --data.")
_UNWRITABLE = Text("The file cannot be written: {cause}.", "Не удалось записать файл: {cause}.")
_IN_THE_WAY = Text(
    "A file of another kind has this name. Choose another.",
    "Под этим именем уже есть файл другого вида. Выберите другое.",
)


@contextmanager
def replacing(path: Path, form: Format) -> Iterator[IO[bytes]]:
    """An earlier file of this format gives way only once the new one is whole on the disk. For its owner alone."""
    try:
        _check_replaceable(path, form)
        handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".boilerweb-")
        try:
            with os.fdopen(handle, "wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(str(path), _UNWRITABLE.format(cause=error.strerror)) from error


def _check_replaceable(path: Path, form: Format) -> None:
    if path.exists() and not path.is_file():
        raise InputError(str(path), _IN_THE_WAY)
    if path.exists() and path.stat().st_size:
        with path.open("rb") as file:
            try:
                form.open(file)
            except InputError as error:
                raise InputError(str(path), _IN_THE_WAY) from error


@contextmanager
def _one_moment() -> Iterator[None]:
    """All reads inside see the database as it stood at the first, and nobody has to wait for them."""
    if connection.in_atomic_block:
        yield
        return
    database: Any = connection
    database.ensure_connection()
    mode, database.transaction_mode = getattr(database, "transaction_mode", None), "DEFERRED"  # SQLite's setting
    try:
        with transaction.atomic():
            if connection.vendor == "postgresql":
                connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    finally:
        database.transaction_mode = mode


def back_up(path: Path) -> int:
    """The number of records written."""
    with _one_moment():
        migrations = schema.applied()
        if not migrations:
            raise InputError("database", _EMPTY)
        with (
            replacing(path, FORMAT) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed,
        ):
            counts = {label: _write_table(packed, label, model) for label, model in schema.tables(migrations).items()}
            packed.writestr(MANIFEST, FORMAT.manifest(migrations=migrations, tables=counts))
    return sum(counts.values())


def _write_table(packed: zipfile.ZipFile, label: str, model: Any) -> int:
    fields, count = model._meta.concrete_fields, 0
    records = model._base_manager.none() if label in _LEFT_EMPTY else model._base_manager.order_by("pk")
    bulky = any(isinstance(field, models.BinaryField) for field in fields)
    with packed.open(f"tables/{label}.jsonl", "w", force_zip64=True) as member:
        for record in records.iterator(chunk_size=4 if bulky else 1000):
            member.write(json.dumps({f.name: plain.plain_value(f, record) for f in fields}).encode() + b"\n")
            count += 1
    return count


def kept_path(occasion: str, suffix: str = ".zip") -> Path:
    """A new name in the data folder, for a backup that nobody asked for."""
    folder: Path = settings.DATA_DIR / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder / f"{occasion}-{timezone.now():%Y%m%d-%H%M%S-%f}{suffix}"


def before_migrating() -> Path | None:
    """Backs up an SQLite database that holds anything. A PostgreSQL server has an administrator for that."""
    if connection.vendor != "sqlite" or "django_migrations" not in connection.introspection.table_names():
        return None
    if not schema.applied():
        return None
    back_up(path := kept_path("before-migration"))
    return path
