"""Compiles locale/ru/*.po, one file for each subject, into the catalogue that Django loads. Run at build time."""

from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog, mofile, pofile

_UNDATED = datetime(2000, 1, 1, tzinfo=UTC)
FOLDER = Path(__file__).parent / "locale" / "ru"


def merged() -> Catalog:
    catalogue = Catalog(locale="ru", fuzzy=False, charset="utf-8", creation_date=_UNDATED)
    for path in sorted(FOLDER.glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, abort_invalid=True):
                if message.id:
                    catalogue[message.id] = message
    return catalogue


def compile_catalogue() -> None:
    target = FOLDER / "LC_MESSAGES" / "django.mo"
    target.parent.mkdir(exist_ok=True)
    compiled = BytesIO()
    mofile.write_mo(compiled, merged())
    # Left alone when unchanged, since another process may be reading it.
    if not target.exists() or target.read_bytes() != compiled.getvalue():
        target.write_bytes(compiled.getvalue())


if __name__ == "__main__":
    compile_catalogue()
