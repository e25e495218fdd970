"""Compiles locale/ru/*.po, one file for each subject, into the catalogue that Django loads. Run at build time."""

from pathlib import Path

from babel.messages import Catalog, mofile, pofile

FOLDER = Path(__file__).parent / "locale" / "ru"


def merged() -> Catalog:
    catalogue = Catalog(locale="ru", fuzzy=False, charset="utf-8")
    for path in sorted(FOLDER.glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, abort_invalid=True):
                if message.id:
                    catalogue[message.id] = message
    return catalogue


def compile_catalogue() -> None:
    target = FOLDER / "LC_MESSAGES" / "django.mo"
    target.parent.mkdir(exist_ok=True)
    with target.open("wb") as file:
        mofile.write_mo(file, merged())


if __name__ == "__main__":
    compile_catalogue()
