"""Restoring a backup: in one transaction, so that any failure leaves everything as it was."""

import json
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DatabaseError, OperationalError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives.container import printable
from commissioning.backups import saving, schema
from commissioning.backups.saving import FORMAT
from commissioning.models import plain

_BATCH_BYTES = 2**20
_UNREADABLE = Text("The file cannot be read: {cause}.", "Файл не читается: {cause}.")
_LATER = Text(
    "The backup was made by boilerweb {program}, whose database this release does not know ({name}). Update it first.",
    "Копия сделана программой boilerweb {program} с более новой базой данных ({name}). Сначала обновите программу.",
)
_REFUSED = Text(
    "The database refused the backup, and is as it was: {cause}",
    "База данных не приняла копию и осталась прежней: {cause}",
)


def restore(path: Path) -> Path | None:
    """Returns where what it replaced is kept, if there was anything."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(str(path), _UNREADABLE.format(cause=error.strerror)) from error
    with file:
        packed, manifest = FORMAT.open(file)
        with FORMAT.reading():
            migrations = [(app, name) for app, name in manifest["migrations"]]
            if later := schema.unknown(migrations):
                message = _LATER.format(program=printable(manifest["program"]), name=printable(later[-1]))
                raise InputError("file", message)
            if not migrations or set(manifest["tables"]) != set(schema.tables(migrations)) or packed.testzip():
                raise FORMAT.damaged()
        try:
            with _unreadable_set_aside() as aside:
                return _replace(packed, migrations, manifest["tables"]) or aside
        except DatabaseError as error:
            raise InputError("file", _REFUSED.format(cause=str(error).strip())) from error


def _is_readable() -> bool:
    try:
        schema.applied()
        with connection.cursor() as cursor:
            return bool(cursor.execute("PRAGMA quick_check(1)").fetchone() == ("ok",))
    except OperationalError:  # locked, or out of reach: no sign of damage
        raise
    except (DatabaseError, InputError):
        return False


@contextmanager
def _unreadable_set_aside() -> Iterator[Path | None]:
    """An SQLite file that is damaged, or is a later release's, cannot be backed up. It is kept as it is."""
    if connection.vendor != "sqlite" or _is_readable():
        yield None
        return
    connection.close()
    kept, name = saving.kept_path("before-restore", ".sqlite3"), connection.settings_dict["NAME"]
    moves = {Path(f"{name}{end}"): Path(f"{kept}{end}") for end in ("", "-wal", "-shm")}
    for old, new in moves.items():
        if old.exists():
            shutil.move(old, new)
    try:
        yield kept
    except BaseException:
        connection.close()
        for old, new in moves.items():
            old.unlink(missing_ok=True)
            if new.exists():
                shutil.move(new, old)
        raise


def _replace(packed: zipfile.ZipFile, migrations: list[schema.Migration], counts: dict[str, int]) -> Path | None:
    # SQLite changes tables inside a transaction only if its checks were turned off before.
    with connection.constraint_checks_disabled(), transaction.atomic():
        kept = _clear()
        _migrate(migrations)
        tables = schema.tables(migrations)
        with FORMAT.reading():
            if any(_load(packed, label, model) != counts[label] for label, model in tables.items()):
                raise FORMAT.damaged()
        connection.check_constraints()
        with connection.cursor() as cursor:
            for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
                cursor.execute(statement)
        _migrate(None)
    return kept


def _clear() -> Path | None:
    """Writers are shut out first, so that the backup kept of the old data misses nothing."""
    present = schema.tables(schema.applied())
    if not present:
        return None
    names = [connection.ops.quote_name(model._meta.db_table) for model in present.values()]
    postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        if postgresql:
            cursor.execute("SET LOCAL lock_timeout = '30s'")
            cursor.execute(f"LOCK TABLE {', '.join(names)}")
        saving.back_up(kept := saving.kept_path("before-restore"))
        for name in [", ".join(names)] if postgresql else names:
            cursor.execute(f"DROP TABLE {name}")
        cursor.execute("DELETE FROM django_migrations")
    return kept


def _migrate(targets: list[schema.Migration] | None) -> None:
    """Forwards, to the targets or to the end."""

    def settle(action: str, *_: Any) -> None:
        if action == "apply_success":  # PostgreSQL alters no table that has checks pending
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    graph = executor.loader.graph
    wanted = dict.fromkeys(key for target in targets or graph.leaf_nodes() for key in graph.forwards_plan(target))
    plan: Any = [(graph.nodes[key], False) for key in wanted if key not in executor.loader.applied_migrations]
    executor.migrate(list(wanted), plan)


def _load(packed: zipfile.ZipFile, label: str, model: Any) -> int:
    for field in model._meta.concrete_fields:
        if isinstance(field, models.DateField):  # these are the migrations' own copies of the fields
            field.auto_now = field.auto_now_add = False
    batch: list[Any] = []
    count = size = 0
    with packed.open(f"tables/{label}.jsonl") as member:
        for line in member:
            batch.append(_record(model, json.loads(line)))
            count, size = count + 1, size + len(line)
            if size > _BATCH_BYTES:
                model._base_manager.bulk_create(batch)
                batch, size = [], 0
    model._base_manager.bulk_create(batch)
    return count


def _record(model: Any, values: dict[str, Any]) -> Any:
    if set(values) != {field.name for field in model._meta.concrete_fields}:
        raise FORMAT.damaged()
    try:
        plain.assign(record := model(), values)
    except ValidationError as error:
        raise FORMAT.damaged() from error
    return record
