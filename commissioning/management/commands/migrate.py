import sys
from typing import Any

from django.core.management.commands import migrate

from commissioning.backups.saving import before_migrating


class Command(migrate.Command):
    """Django's own command, with a backup of an SQLite database before the first change to it."""

    _begun = False

    def migration_progress_callback(self, action: str, migration: Any = None, fake: bool = False) -> None:
        if action in ("apply_start", "unapply_start") and not self._begun:
            self._begun = True
            if path := before_migrating():
                print(f"The database was backed up before its update: {path}", file=sys.stderr, flush=True)
        super().migration_progress_callback(action, migration, fake)
