"""Keeps this release's stored data and public surface for later releases' tests: `python -m tests.releases.make`."""

import gzip
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations import __version__
from tests.releases.installation import Installation


def make(folder):
    folder.mkdir()  # a release's fixtures are never made again
    with TemporaryDirectory() as data:
        installation, whole = Installation(Path(data)), Path(data) / "whole.sqlite3"
        installation.run("archive", "export", installation.fill(), folder / "archive.zip")
        installation.run("backup", folder / "backup.zip")
        (folder / "fingerprint.txt").write_text(installation.fingerprint() + "\n")
        with closing(sqlite3.connect(Path(data) / "boilerweb.sqlite3")) as database:
            database.execute("VACUUM INTO ?", [str(whole)])
        (folder / "database.sqlite3.gz").write_bytes(gzip.compress(whole.read_bytes()))


if __name__ == "__main__":
    kept = Path(sys.argv[1]).resolve() if sys.argv[1:] else Path(__file__).parent / __version__
    make(kept)
    with TemporaryDirectory() as scratch:
        Installation(Path(scratch)).python(f"from tests.releases.surface import write; write({str(kept)!r})")
