"""Word's styles and automatic numbering, so that a document stays in shape when it is edited."""

from dataclasses import replace

from docx.document import Document as WordDocument
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Pt

from commissioning.typesetting.pages import BODY_PT, INDENT, Line, Section, Style
from commissioning.typesetting.word_markup import elements, twips

_FONT = "Times New Roman"
_LOCALES = {"ru": "ru-RU", "en": "en-GB"}
_OUTLINE = {"heading1": 0, "heading2": 1, "heading3": 2, "part": 0}
# Clear of the lists that python-docx's template holds.
_HEADINGS_LIST = 100


class Styles:
    """Each is defined when it is first used."""

    def __init__(self, word: WordDocument, language: str) -> None:
        self.word = word
        self.ids: dict[str, str] = {}
        self.lists: set[int] = set()
        defaults = word.styles.element.find(qn("w:docDefaults"))
        defaults[:] = elements(
            f'<w:rPrDefault><w:rPr><w:rFonts w:ascii="{_FONT}" w:eastAsia="{_FONT}" w:hAnsi="{_FONT}" w:cs="{_FONT}"/>'
            f'<w:sz w:val="{round(2 * BODY_PT)}"/><w:lang w:val="{_LOCALES[language]}"/></w:rPr></w:rPrDefault>'
        )
        self._list(_HEADINGS_LIST, [("decimal", "%1"), ("decimal", "%1.%2"), ("decimal", "%1.%2.%3")])
        for key in ("heading1", "heading2", "heading3", "body"):
            self.of(key, Section())

    def of(self, key: str, section: Section) -> str:
        """A page that is set closely has styles of its own, based on the usual ones."""
        style = section.style(key)
        if not section.scale:
            return self.defined(style, key)
        name = f"{style.name} Card {section.scale:.0%}"
        if name not in self.ids:
            self.of(key, Section())
            self.defined(replace(style, name=name), base=style.name)
        return self.ids[name]

    def defined(self, style: Style, key: str = "", base: str = "Normal") -> str:
        """A pitch of 0 lets the line grow with a picture."""
        if style.name in self.ids:
            return self.ids[style.name]
        styles = self.word.styles
        known = style.name in styles
        made = styles[style.name] if known else styles.add_style(style.name, WD_STYLE_TYPE.PARAGRAPH, "toc" in key)
        for inherited in made.element.xpath("w:pPr | w:rPr | w:link"):
            made.element.remove(inherited)
        made.base_style, made.quick_style = styles[base], True
        made.font.size, made.font.bold = Pt(style.size), style.bold
        form = made.paragraph_format
        form.alignment = getattr(WD_ALIGN_PARAGRAPH, style.align.upper())
        form.first_line_indent, form.left_indent = Pt(style.indent), Pt(style.left)
        form.space_before, form.space_after = Pt(style.before), Pt(style.after)
        form.keep_with_next, form.widow_control = style.keep, True
        if style.pitch:
            # "At least", not "exactly": a picture pasted into the text must not be cut off.
            form.line_spacing, form.line_spacing_rule = Pt(style.size * style.pitch), WD_LINE_SPACING.AT_LEAST
        if key.startswith("toc"):
            form.tab_stops.add_tab_stop(Pt(Section().width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        if key in _OUTLINE:
            made.next_paragraph_style = styles["Body Text"]
            made.element.pPr.extend(elements(f'<w:outlineLvl w:val="{_OUTLINE[key]}"/>'))
        if key.startswith("heading"):
            numbered = made.element.pPr.get_or_add_numPr()
            numbered.get_or_add_ilvl().val, numbered.get_or_add_numId().val = _OUTLINE[key], _HEADINGS_LIST
        self.ids[style.name] = made.style_id
        return self.ids[style.name]

    def numbering(self, line: Line) -> int | None:
        if line.series is None:
            return 0 if line.style.startswith("heading") else None
        number = _HEADINGS_LIST + line.series
        if number not in self.lists:
            self._list(number, [("decimal", "%1)") if line.marker[0].isdigit() else ("bullet", line.marker)])
        return number

    def _list(self, number: int, levels: list[tuple[str, str]]) -> None:
        linked = '<w:pStyle w:val="Heading{}"/>' if number == _HEADINGS_LIST else ""
        described = "".join(
            f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>{linked.format(level + 1)}'
            f'<w:suff w:val="space"/><w:lvlText w:val="{pattern}"/>'
            f'<w:pPr><w:ind w:left="0" w:firstLine="{twips(INDENT)}"/></w:pPr></w:lvl>'
            for level, (form, pattern) in enumerate(levels)
        )
        abstract, instance = elements(
            f'<w:abstractNum w:abstractNumId="{number}">{described}</w:abstractNum>'
            f'<w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>'
        )
        root = self.word.part.numbering_part.element
        root.insert(0, abstract)
        root.append(instance)
        self.lists.add(number)
