import sys
from typing import Any

from django.core.management.commands import migrate

from calculations.text import Text
from commissioning.backups.saving import before_migrating

_BACKED_UP = Text("The database was backed up before its update.", "Перед обновлением сделана резервная копия базы.")


class Command(migrate.Command):
    """Django's own command, with a backup of an SQLite database before the first change to it."""

    _begun = False

    def migration_progress_callback(self, action: str, migration: Any = None, fake: bool = False) -> None:
        if action in ("apply_start", "unapply_start") and not self._begun:
            self._begun = True
            if path := before_migrating():
                # Nobody has chosen a language at this point of a start.
                print(_BACKED_UP.en, _BACKED_UP.ru, path, sep="\n", file=sys.stderr, flush=True)
        super().migration_progress_callback(action, migration, fake)
