"""The tables as a set of migrations left them, which need not be as today's models have them."""

from collections.abc import Iterable
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader

from calculations.notices import InputError
from calculations.text import Text

Migration = tuple[str, str]
_NEWER_DATABASE = Text(
    "The database was updated by a later release of boilerweb ({name}). Use that release, or an empty database.",
    "База данных обновлена более поздним выпуском boilerweb ({name}). Возьмите тот выпуск или пустую базу.",
)


def unknown(migrations: Iterable[Migration]) -> list[str]:
    known = MigrationLoader(None).graph.nodes
    return [".".join(migration) for migration in migrations if migration not in known]


def applied() -> list[Migration]:
    loader = MigrationLoader(connection)
    found = sorted(key for key in loader.applied_migrations if key[0] in loader.migrated_apps)
    if later := unknown(found):
        raise InputError("database", _NEWER_DATABASE.format(name=later[-1]))
    return found


def tables(migrations: list[Migration]) -> dict[str, Any]:
    """Models by label, with the tables of many-to-many fields."""
    if not migrations:
        return {}
    apps = MigrationLoader(None).project_state(migrations).apps
    return {model._meta.label_lower: model for model in apps.get_models(include_auto_created=True)}
