"""A document as PDF, by typst. The same document gives the same bytes; no system font or network is used."""

import json
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from calculations import progress
from calculations.text import use_language
from commissioning.typesetting.characters import ems, words_of
from commissioning.typesetting.fonts import fonts
from commissioning.typesetting.layout import lay_out
from commissioning.typesetting.logo import Logo
from commissioning.typesetting.model import Document
from commissioning.typesetting.pages import (
    CELL_PADDING,
    OPENING_ROWS,
    STYLES,
    Gap,
    Grid,
    Line,
    Pages,
    Picture,
    Piece,
    Run,
    Section,
    spread,
)

Store = Callable[[Picture], str | None]


def render(document: Document) -> bytes:
    with TemporaryDirectory() as name, use_language(document.language):
        folder, stored = Path(name), list[str]()
        pages = lay_out(document)
        progress.report(0.5)

        def store(picture: Picture) -> str:
            source = picture.source
            form, drawn = ("png", source.png) if isinstance(source, Logo) else ("svg", source.encode())
            stored.append(f"{len(stored)}.{form}")
            (folder / stored[-1]).write_bytes(drawn)
            return stored[-1]

        made = _compiler(document, pages, folder, store).compile(format="pdf", pdf_tags=False)
    assert isinstance(made, bytes)
    return made


def entry_pages(document: Document, pages: Pages) -> list[int]:
    """The page of each entry of the contents. Pictures only hold their place, so this is quick."""
    with TemporaryDirectory() as name:
        compiler = _compiler(document, pages, Path(name), lambda _: None)
        found: list[int] = json.loads(compiler.query("<pages>", field="value", one=True))
    return found


def _compiler(document: Document, pages: Pages, folder: Path, store: Store) -> typst.Compiler:
    date = document.date
    data = vars(pages) | {
        "sections": [_section(section, store) for section in pages.sections],
        "numbered": pages.numbered,
        "language": document.language,
        "date": date and {"year": date.year, "month": date.month, "day": date.day},
        "padding": CELL_PADDING,
    }
    main = folder / "document.typ"
    main.write_bytes((files(__package__) / main.name).read_bytes())
    inputs = {"data": json.dumps(data, ensure_ascii=False)}
    return typst.Compiler(main, root=folder, font_paths=fonts(), ignore_system_fonts=True, sys_inputs=inputs)


def _section(section: Section, store: Store) -> dict[str, Any]:
    # Word needs a paragraph after a last table; here it could spill on to a page of its own.
    pieces = section.pieces[:-1] if isinstance(section.pieces[-1], Gap) else section.pieces
    return vars(section) | {
        "pieces": [{"kind": type(piece).__name__} | _piece(piece, section, store) for piece in pieces],
        "styles": {key: vars(section.style(key)) for key in STYLES},
        "fitted": section.scale is not None and section.filled() <= section.height,
        "margins": section.margins,
        "width": section.width,
        "height": section.height,
    }


def _piece(piece: Piece, section: Section, store: Store) -> dict[str, Any]:
    if isinstance(piece, Picture):
        return {"file": store(piece), "width": piece.width, "height": piece.height}
    if isinstance(piece, Line):
        return vars(piece) | {"runs": _breakable(piece.runs, 0.8 * section.width / section.style(piece.style).size)}
    if isinstance(piece, Grid):
        size = section.style(piece.style).size
        rows = [
            [
                (
                    _breakable(cell.runs, (width - 2 * CELL_PADDING * piece.ruled) / size),
                    cell.align,
                    cell.span,
                    cell.down,
                )
                for cell, width in spread(row, piece.widths)
            ]
            for row in piece.rows
        ]
        # A row is split between pages only if it might not fit on one.
        heights = section.row_heights(piece)
        tall = max(heights, default=0) > section.height / 2
        opening = min(sum(heights[: piece.head + OPENING_ROWS]), section.height / 3)
        whole = set(piece.keep) >= set(range(len(rows) - 1)) and section.holds(piece)
        notes = [_piece(note, section, store) for note in piece.notes]
        return vars(piece) | {"rows": rows, "tall": tall, "opening": opening, "whole": whole, "notes": notes}
    return vars(piece)


def _breakable(runs: list[Run], width_ems: float) -> list[Run]:
    """Word breaks a word that is wider than its place; typst would let it run over its neighbours."""
    found = []
    for run in runs:
        start = at = 0
        for word in words_of(run.text):
            at = run.text.index(word, at)
            if ems(word) > width_ems + 0.05:
                for cut in range(at + 2, at + len(word) - 1, 2):
                    found += [run._replace(text=run.text[start:cut]), Run("", "break")]
                    start = cut
            at += len(word)
        found.append(run._replace(text=run.text[start:]))
    return found
