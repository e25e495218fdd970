"""WordprocessingML for paragraphs, tables and fields. python-docx's own table calls take seconds on a long table."""

from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from commissioning.typesetting.pages import CELL_PADDING, INDENT, Cell, Entry, Gap, Grid, Line, Run, spread

_MARKS = {
    "": "",
    "strong": "<w:rPr><w:b/></w:rPr>",
    "sub": '<w:rPr><w:vertAlign w:val="subscript"/></w:rPr>',
}
_KEEP = "<w:keepNext/>"
_TEXT = '<w:t xml:space="preserve">'
TAB = "<w:r><w:tab/></w:r>"
_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def elements(markup: str) -> list[Any]:
    return list(parse_xml(f'<w:body {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml">{markup}</w:body>'))


def twips(points: float) -> int:
    return round(20 * points)


def _opened(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(instruction: str, shown: str) -> str:
    return _opened(instruction) + text([Run(shown)]) + _END


def text(runs: list[Run]) -> str:
    return "".join(map(_run, runs))


def _run(run: Run) -> str:
    if run.mark not in _MARKS:
        return field(rf"SEQ {run.mark} \* ARABIC", run.text)
    lines = escape(run.text).replace("\n", f"</w:t><w:br/>{_TEXT}")
    return f"<w:r>{_MARKS[run.mark]}{_TEXT}{lines}</w:t></w:r>"


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def _bookmark(anchor: int) -> str:
    return f"_Toc{900000 + anchor}"


def line(piece: Line, style: str, numbering: int | None) -> str:
    """`numbering` is the list that makes the marker; 0 switches off that of the style."""
    typed = [Run(f"{piece.marker} ")] if piece.marker and not numbering else []
    content, properties = text(typed + piece.runs), _KEEP * piece.keep
    if numbering is not None:
        properties += f'<w:numPr><w:ilvl w:val="{piece.level}"/><w:numId w:val="{numbering}"/></w:numPr>'
    if numbering == 0:
        properties += f'<w:ind w:firstLine="{twips(INDENT)}"/>'
    if piece.anchor is not None:
        start = f'<w:bookmarkStart w:id="{piece.anchor}" w:name="{_bookmark(piece.anchor)}"/>'
        content = f'{start}{content}<w:bookmarkEnd w:id="{piece.anchor}"/>'
    return paragraph(style, content, properties)


def gap(piece: Gap) -> str:
    height = f'<w:spacing w:before="{twips(max(piece.height - 1, 0))}" w:line="20" w:lineRule="exact"/>'
    return paragraph("Normal", "", _KEEP * piece.keep + height)


def contents(entries: list[Entry], pages: list[int], styles: dict[str, str]) -> str:
    """A field that Word can update, filled in already."""
    found = []
    for anchor, (entry, page) in enumerate(zip(entries, pages, strict=True)):
        name = _bookmark(anchor)
        content = text([Run(entry.text)]) + TAB + field(rf"PAGEREF {name} \h", str(page))
        start = _opened(r'TOC \o "1-2" \h \z \u') if anchor == 0 else ""
        end = _END if anchor == len(entries) - 1 else ""
        found.append(
            paragraph(styles[entry.style], f'{start}<w:hyperlink w:anchor="{name}">{content}</w:hyperlink>{end}')
        )
    return "".join(found)


def table(grid: Grid, style: str, splittable: list[bool]) -> str:
    sides, ends = twips(CELL_PADDING * grid.ruled), twips(grid.padding)
    margins = "".join(
        f'<w:{side} w:w="{width}" w:type="dxa"/>'
        for side, width in (("top", ends), ("left", sides), ("bottom", ends), ("right", sides))
    )
    rows = "".join(
        f"<w:tr><w:trPr>{'<w:cantSplit/>' * (not splittable[index])}{'<w:tblHeader/>' * (index < grid.head)}</w:trPr>"
        + "".join(_cell(cell, width, grid, style, index in grid.keep) for cell, width in spread(row, grid.widths))
        + "</w:tr>"
        for index, row in enumerate(grid.rows)
    )
    ruled = '<w:tblStyle w:val="TableGrid"/>' * grid.ruled
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in grid.widths)
    return (
        f'<w:tbl><w:tblPr>{ruled}<w:tblW w:w="{twips(sum(grid.widths))}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>"
    )


def _cell(cell: Cell, width: float, grid: Grid, style: str, keep: bool) -> str:
    span = f'<w:gridSpan w:val="{cell.span}"/>' if cell.span > 1 else ""
    merge = ("<w:vMerge/>", "", '<w:vMerge w:val="restart"/>')[cell.down]
    content = paragraph(style, text(cell.runs), f'{_KEEP * keep}<w:jc w:val="{cell.align}"/>')
    size = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{size}{span}{merge}<w:vAlign w:val="{grid.valign}"/></w:tcPr>{content}</w:tc>'


def watermark(words: str) -> str:
    """In the form that Word's own Watermark command writes, and so can remove."""
    place = (
        f"position:absolute;width:{58 * len(words)}pt;height:70pt;rotation:315;z-index:-251658240;"
        "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
        "mso-position-vertical:center;mso-position-vertical-relative:margin"
    )
    return (
        '<w:r><w:pict xmlns:o="urn:schemas-microsoft-com:office:office">'
        '<v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" path="m0,0l21600,0m0,21600l21600,21600e">'
        '<v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype>'
        f'<v:shape id="PowerPlusWaterMarkObject1" type="#_x0000_t136" style="{place}" fillcolor="#e8e8e8" stroked="f">'
        f'<v:textpath style="font-family:Times New Roman;font-size:1pt" string="{words}"/></v:shape></w:pict></w:r>'
    )
