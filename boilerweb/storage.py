"""The data folder and the secret key kept in it."""

import os
import secrets
import sys
import tempfile
from contextlib import suppress
from pathlib import Path


def data_folder() -> Path:
    """BOILERWEB_DATA, or the system's usual place for a user's data. Made if absent, for its owner alone."""
    if chosen := os.environ.get("BOILERWEB_DATA"):
        folder = Path(chosen).expanduser().resolve()
    elif sys.platform == "win32":
        folder = Path(os.environ.get("LOCALAPPDATA") or Path.home()) / "boilerweb"
    elif sys.platform == "darwin":
        folder = Path.home() / "Library" / "Application Support" / "boilerweb"
    else:
        folder = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "boilerweb"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    if not path.exists():
        handle, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(handle, "w", encoding="ascii") as file:
            file.write(secrets.token_urlsafe(50))
        # A link fails if the key has appeared meanwhile, so processes that start together agree on one.
        try:
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # FAT has no links
            Path(draft).replace(path)
        with suppress(FileNotFoundError):
            Path(draft).unlink()
    return path.read_text(encoding="ascii").strip()
