"""A document as DOCX: real styles, tables, lists and fields, so that it can be edited."""

import datetime
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from io import BytesIO

import docx
from docx.enum.section import WD_ORIENT, WD_SECTION
from docx.oxml.ns import qn
from docx.section import Section as WordSection
from docx.shared import Pt

from calculations import progress
from calculations.text import use_language
from commissioning.typesetting import pdf, raster
from commissioning.typesetting import word_markup as markup
from commissioning.typesetting.layout import lay_out
from commissioning.typesetting.model import Document
from commissioning.typesetting.pages import Entries, Gap, Grid, Line, Picture, Piece, Run, Section, Style
from commissioning.typesetting.word_styles import Styles

_PICTURE = Style("Picture", align="center", before=4, pitch=0, keep=True)
_HEADER = Style("Header", 10, "right", bold=True)
_FOOTER = Style("Footer", 7)
_PAGE_NUMBER = Style("Page Number Text", 11, "center")
_LONGEST_PROPERTY = 255


def render(document: Document) -> bytes:
    """The contents come filled in with the PDF's page numbers; Word renews them when the field is updated."""
    with use_language(document.language):
        return _Writer(document).write()


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document, self.pages, self.word = document, lay_out(document), docx.Document()
        self.styles = Styles(self.word, document.language)

    def write(self) -> bytes:
        pictures = [piece for piece in self.pages.pieces if isinstance(piece, Picture)]
        progress.report(0.3)
        # typst works outside the interpreter's lock, so it finds the contents' pages while it draws.
        with ThreadPoolExecutor(1) as pool:
            if any(isinstance(piece, Entries) for piece in self.pages.pieces):
                self.entry_pages = pool.submit(copy_context().run, pdf.entry_pages, self.document, self.pages)
            self.pngs = dict(zip(map(id, pictures), raster.pngs(pictures), strict=True))
        progress.report(0.8)
        for index, section in enumerate(self.pages.sections):
            if index:
                self._start_section()
            self._shape(self.word.sections[-1], section)
            for piece in section.pieces:
                self._add(piece, section)
        self._properties()
        file = BytesIO()
        self.word.save(file)
        return file.getvalue()

    def _start_section(self) -> None:
        """The break goes into the last paragraph: one of its own could spill on to an empty page."""
        self.word.add_section(WD_SECTION.NEW_PAGE)
        body = self.word.element.body
        last, carrier = body[-3], body[-2]
        if last.tag == qn("w:p") and last.find(qn("w:hyperlink")) is None:
            last.set_sectPr(carrier.pPr.sectPr)
            body.remove(carrier)

    def _shape(self, made: WordSection, section: Section) -> None:
        made.orientation = WD_ORIENT.LANDSCAPE if section.shape == "turned" else WD_ORIENT.PORTRAIT
        made.page_width, made.page_height = map(Pt, section.paper)
        made.left_margin, made.top_margin, made.right_margin, made.bottom_margin = map(Pt, section.margins)
        made.header_distance, made.footer_distance = Pt(18), Pt(section.margins[3] - 28)
        if (mark := self.pages.draft_mark) and section is self.pages.sections[0]:
            content = markup.text([Run(mark)]) + markup.watermark(mark)
            made.header._element[:] = markup.elements(markup.paragraph(self.styles.defined(_HEADER), content))
        made.footer.is_linked_to_previous = False
        made.footer._element[:] = markup.elements(self._footer(section))

    def _footer(self, section: Section) -> str:
        style = self.styles.defined(_FOOTER)
        if section.title_page:
            return markup.paragraph(style, "")
        number = markup.field("PAGE", "1") if self.pages.numbered else ""
        found = markup.paragraph(self.styles.defined(_PAGE_NUMBER), number)
        return found + markup.paragraph(style, markup.text([Run(self.pages.footer)]))

    def _add(self, piece: Piece, section: Section) -> None:
        match piece:
            case Picture():
                self._picture(piece)
                return
            case Line():
                written = markup.line(piece, self.styles.of(piece.style, section), self.styles.numbering(piece))
            case Grid():
                tall = [height > section.height / 2 for height in section.row_heights(piece)]
                written = markup.table(piece, self.styles.of(piece.style, section), tall) if piece.rows else ""
                written += "".join(markup.line(n, self.styles.of(n.style, section), None) for n in piece.notes)
            case Gap():
                written = markup.gap(piece)
            case Entries():
                styles = {key: self.styles.of(key, section) for key in ("toc1", "toc2")}
                written = markup.contents(self.pages.entries, self.entry_pages.result(), styles)
        end = self.word.element.body[-1]
        for element in markup.elements(written):
            end.addprevious(element)

    def _picture(self, piece: Picture) -> None:
        paragraph = self.word.add_paragraph()
        paragraph._p.style = self.styles.defined(_PICTURE)
        shape = paragraph.add_run().add_picture(BytesIO(self.pngs[id(piece)]), Pt(piece.width), Pt(piece.height))
        shape._inline.docPr.set("descr", piece.description)

    def _properties(self) -> None:
        properties = self.word.core_properties
        properties.title, properties.author = (
            self.pages.title[:_LONGEST_PROPERTY],
            self.pages.author[:_LONGEST_PROPERTY],
        )
        properties.comments, properties.language = "", self.document.language
        properties.created = properties.modified = datetime.datetime.combine(
            self.document.date or datetime.date.today(), datetime.time()
        )
        # Without this, Word opens the file in its compatibility mode.
        for setting in self.word.settings.element.iter(qn("w:compatSetting")):
            if setting.get(qn("w:name")) == "compatibilityMode":
                setting.set(qn("w:val"), "15")
