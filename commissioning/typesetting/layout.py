"""Lays a document out, so that its PDF and its DOCX have the same numbers, widths and page shapes."""

from itertools import zip_longest

from calculations.text import Text, use_language
from commissioning.typesetting import forms, numbering
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import ems, printable
from commissioning.typesetting.pages import Cell, Entries, Entry, Gap, Grid, Line, Pages, Picture, Piece, Run, Section
from commissioning.typesetting.pages import plain as text_of
from commissioning.typesetting.plots.drawing import draw
from commissioning.typesetting.tables import SHORT_ROWS, Fitting, caption

_CONTENTS = Text("CONTENTS", "СОДЕРЖАНИЕ")
_APPENDIX = Text("APPENDIX", "ПРИЛОЖЕНИЕ")
_FIGURE = Text("Figure", "Рисунок")
_WHERE = Text("where", "где")
_SCALES = [percent / 100 for percent in range(100, 64, -5)]
_WIDEST_SCHEME, _TALLEST_SCHEME, _POINTS_PER_PIXEL = 465, 600, 0.7
_HEADINGS = ("heading1", "heading2", "heading3", "part")


def lay_out(document: m.Document) -> Pages:
    with use_language(document.language):
        layout = _Layout(document)
        for block, following in zip_longest(document.blocks, document.blocks[1:]):
            layout.add(block, following)
        sections = [section for section in layout.sections if section.pieces] or [Section(pieces=[Gap(1)])]
        for section in sections:
            # A gap at the very end could spill on to a page of its own.
            if isinstance(section.pieces[-1], Gap):
                section.pieces[-1] = Gap(1)
        properties = (" ".join(printable(text).split()) for text in (document.title, document.author, document.footer))
        title, author, footer = properties
        return Pages(sections, layout.entries, title, author, footer, str(m.DRAFT) if document.draft else "")


class _Layout:
    def __init__(self, document: m.Document) -> None:
        self.numbers, self.by_key = numbering.numbers(document.blocks)
        self.units, self.position, self.lists = document.units, 0, 0
        self.sections = [Section()]
        self.entries: list[Entry] = []

    def add(self, block: m.Block, following: m.Block | None) -> None:
        match block:
            case m.OnePage():
                self._one_page(block)
                return
            case m.TitlePage():
                self.sections += [forms.title_page(block, self.by_key), Section()]
            case m.Contents():
                self.sections += [Section(pieces=[Line("contents", [Run(str(_CONTENTS))]), Entries()]), Section()]
            case _:
                section = self._section_for(block, following)
                section.pieces += self._pieces(block, section)
                if isinstance(following, m.Table) and len(following.rows) <= SHORT_ROWS:
                    _keep_lead_in(section.pieces)
                return
        self.position += 1

    def _turns(self, block: m.Block | None) -> bool:
        return isinstance(block, m.Table) and block.wide == "turn" and not Fitting(block, self.by_key).fits(Section())

    def _section_for(self, block: m.Content, following: m.Block | None) -> Section:
        # A table between two turned ones would have an upright page to itself.
        between = self.sections[-1].shape == "turned" and isinstance(block, m.Table) and self._turns(following)
        turned = between or self._turns(block)
        shape = "turned" if turned else "upright"
        if isinstance(block, m.Appendix) or (isinstance(block, m.Heading) and block.new_page):
            self.sections.append(Section())
        elif self.sections[-1].shape == "turned" and isinstance(block, m.Signatures):
            pass
        elif self.sections[-1].shape != shape:
            self.sections.append(Section(shape, self._lead_in() if turned else []))
        return self.sections[-1]

    def _lead_in(self, *, with_text: bool = True) -> list[Piece]:
        """Takes the last headings, and a paragraph under them, so that they are not left behind on a page."""
        pieces = self.sections[-1].pieces
        styles = [piece.style if isinstance(piece, Line) else "" for piece in pieces]
        end = len(styles) - (with_text and styles[-1:] == ["body"])
        start = end
        while start and styles[start - 1] in _HEADINGS:
            start -= 1
        if start == end:
            return []
        self.sections[-1].pieces = pieces[:start]
        return pieces[start:]

    def _one_page(self, block: m.OnePage) -> None:
        lead_in, start = self._lead_in(with_text=False), (self.position, self.lists, len(self.entries))
        tables = [Fitting(table, self.by_key) for table in block.blocks if isinstance(table, m.Table)]
        for scale in _SCALES:
            self.position, self.lists, self.entries = start[0], start[1], self.entries[: start[2]]
            page = Section("card", list(lead_in), scale)
            for part in block.blocks:
                page.pieces += self._pieces(part, page)
            if page.filled() <= 0.985 * page.height and all(table.fits(page) for table in tables):
                break
        self.sections += [page, Section()]

    def _runs(self, words: m.Words) -> list[Run]:
        return numbering.runs(words, self.by_key)

    def _pieces(self, block: m.Content, section: Section) -> list[Piece]:
        number = self.numbers[self.position]
        self.position += 1
        match block:
            case m.Letterhead():
                return forms.letterhead(block, section)
            case m.Approvals():
                return forms.approvals(block.items, section)
            case m.Title():
                return [*forms.title(block, self.by_key), Gap(1 if section.scale else 8, keep=True)]
            case m.Signatures():
                # Signatures must not stand on a page with nothing that they sign.
                if section.pieces and isinstance(section.pieces[-1], Line):
                    section.pieces[-1].keep = True
                return forms.signatures(block.people, section)
            case m.Heading():
                return [self._heading(block, number)]
            case m.Appendix():
                return [self._listed(Line("part", [Run(f"{_APPENDIX} {number}\n{printable(block.title)}")]), "toc1")]
            case m.Paragraph():
                # What a colon leads to stays with it.
                return [
                    Line(block.style, line, keep=text_of(line).endswith(":")) for line in _lines(self._runs(block.text))
                ]
            case m.Items():
                return self._items(block)
            case m.Formula():
                return self._formula(block, number, section)
            case m.Table():
                return Fitting(block, self.by_key).pieces(section, number)
            case m.Figure():
                title = block.title or block.chart.title
                picture = Picture(*draw(block.chart, self.units), printable(title))
                return self._captioned(picture, number, block.chart.note)
            case m.Scheme():
                scale = min(_POINTS_PER_PIXEL, _WIDEST_SCHEME / block.width, _TALLEST_SCHEME / block.height)
                picture = Picture(block.svg, block.width * scale, block.height * scale, printable(block.title))
                return self._captioned(picture, number, block.note)

    def _captioned(self, picture: Picture, number: str, note: m.Plain | None) -> list[Piece]:
        notes = [Line("figure_note", self._runs(note), keep=True)] if note else []
        return [picture, *notes, Line("figure_caption", caption(_FIGURE, number, picture.description))]

    def _listed(self, line: Line, style: str) -> Line:
        line.anchor = len(self.entries)
        self.entries.append(Entry(style, " ".join(f"{line.marker} {text_of(line.runs)}".split())))
        return line

    def _heading(self, block: m.Heading, number: str) -> Line:
        text = printable(block.text)
        if not number and block.level == 1:
            return self._listed(Line("part", [Run(text.upper())]), "toc1")
        series = 0 if number[:1].isdigit() else None
        line = Line(f"heading{block.level}", [Run(text)], number, series, block.level - 1)
        return self._listed(line, f"toc{block.level}") if block.level < 3 else line

    def _items(self, block: m.Items) -> list[Piece]:
        self.lists += 1
        return [
            Line(block.style, _one_line(self._runs(item)), f"{index})" if block.numbered else "–", self.lists)
            for index, item in enumerate(block.items, start=1)
        ]

    def _formula(self, block: m.Formula, number: str, section: Section) -> list[Piece]:
        text = [*self._runs(block.text), *([Run(",")] if block.legend else [])]
        row = [Cell([]), Cell(text, "center"), Cell([Run(f"({number})")], "right")]
        keep = [0] if block.legend else []
        found: list[Piece] = [Grid("formula", [42, section.width - 84, 42], [row], padding=6, keep=keep)]
        if block.legend:
            rows = [
                [
                    Cell([] if index else [Run(str(_WHERE))]),
                    Cell([*self._runs(symbol), Run(" — "), *self._runs(meaning), Run(";")]),
                ]
                for index, (symbol, meaning) in enumerate(block.legend)
            ]
            rows[-1][1].runs[-1] = Run("" if text_of(rows[-1][1].runs).endswith(".;") else ".")
            lead = ems(str(_WHERE)) * section.style("legend").size + 8
            found += [Gap(1, keep=True), Grid("legend", [lead, section.width - lead], rows, valign="top", padding=0)]
        return [*found, Gap(4)]


def _keep_lead_in(pieces: list[Piece]) -> None:
    """A heading with one paragraph is not left at the foot of a page without its table."""
    match pieces[-2:]:
        case [Line(style=above), Line(style="body") as paragraph] if above in _HEADINGS:
            paragraph.keep = True


def _one_line(runs: list[Run]) -> list[Run]:
    return [run._replace(text=run.text.replace("\n", " ")) for run in runs]


def _lines(runs: list[Run]) -> list[list[Run]]:
    lines: list[list[Run]] = [[]]
    for run in runs:
        first, *rest = run.text.split("\n")
        lines[-1].append(run._replace(text=first))
        lines += [[run._replace(text=text)] for text in rest]
    return [line for line in lines if text_of(line).strip()]
