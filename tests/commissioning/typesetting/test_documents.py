"""What goes into a document is read back out of its PDF and its DOCX."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import docx
import pypdfium2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from calculations.charts import Axis, Chart, Series
from calculations.notices import InputError
from calculations.text import Text
from commissioning.typesetting import model as m
from commissioning.typesetting import pdf, word
from commissioning.typesetting.logo import Logo

TYPED = 'Әә Ғғ Ққ Ңң Өө Ұұ Үү Һһ Іі αη O₂ q₅ ₸ ₽ =1+1 #read("x") *a* _b_ $c$ <w:p> &amp; @d // -- \\ {0}'
PERSON = m.Signatory("Главный инженер", "И. О. Фамилия")


def pages_of(data):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(data)]


def pdf_text(document):
    return " ".join(pages_of(pdf.render(document)))


def opened(document):
    return docx.Document(BytesIO(word.render(document)))


def word_text(document):
    return " ".join(" ".join(p.text for p in opened(document).element.body.xpath("//w:p")).split())


both = pytest.mark.parametrize("read", [pdf_text, word_text])


def logo():
    file = BytesIO()
    Image.new("CMYK", (60, 20)).save(file, "JPEG")
    return Logo.read(file.getvalue())


def chart(name="Опыты"):
    series = Series(name=Text.same(name), x=[1163, 2326], y=[90.1, 91.2], labels=[name, ""])
    title, x, y = Text("Efficiency", "КПД"), Axis(quantity="output_kw"), Axis(quantity="efficiency_pct")
    return Chart(key="k", title=title, x=x, y=y, series=[series])


def table(rows, columns, title="Ведомость", name="Параметр", **more):
    head = [m.Column("Наименование", "left"), *(m.Column(f"№{c}", group="Режим") for c in range(columns))]
    body = [[f"{name} {r}", *(m.Number(100 * r + c + 0.25, 2) for c in range(columns))] for r in range(rows)]
    return m.Table(title, head, [m.Group("Пар"), *body], **more)


def card(rows=35):
    name = "Давление воздуха перед горелкой по прибору на щите управления котла"
    approvals = m.Approvals([m.Approval("СОГЛАСОВАНО", PERSON), m.Approval("УТВЕРЖДАЮ", PERSON)])
    top = [m.Letterhead("Наладка", logo()), approvals, m.Title("РЕЖИМНАЯ КАРТА", ["котла ДЕ-25"])]
    page = m.OnePage([*top, table(rows, 8, "", name, notes=["Примечание"] * 2), m.Signatures([PERSON] * 2)])
    return m.Document("Карта", [page])


def report(text="Текст", **more):
    person = m.Signatory(text, text)
    approval = m.Approval(text, person)
    blocks = [
        m.TitlePage(m.Letterhead(text, logo()), m.Title(text, [text]), [approval], [person], text),
        m.Contents(),
        m.Heading("Методика"),
        m.Paragraph([text, " См. ", m.Ref("f"), " и ", m.Ref("t")]),
        m.Heading(text, 2),
        m.Items([text], numbered=True),
        m.Formula(m.subscripted("η = 100 − q_{2}"), [("η", text)]),
        m.Table("Потери", [m.Column(text, group=text)], [m.Group(text), [[m.Number(-5.125, 2), m.Sub(text)]], [None]]),
        m.Figure(chart(text), key="f"),
        m.Appendix("Опыты"),
        table(2, 2, key="t"),
    ]
    return m.Document(text, blocks, footer=text, author=text, **more)


@both
def test_a_russian_report(read):
    text = read(report(draft=True))
    for expected in ("СОДЕРЖАНИЕ", "1.1 Текст", "Таблица 1 — Потери", "Рисунок 1 — КПД", "ПРИЛОЖЕНИЕ А", "(1)", "где"):
        assert expected in text
    for expected in ("См. 1 и А.1", "Таблица А.1 — Ведомость", "−5,13", "101,25", "20___ г."):
        assert expected in text


@both
def test_an_english_report(read):
    text = read(report(language="en"))
    for expected in ("CONTENTS", "Table A.1 — ", "Figure 1 — Efficiency", "APPENDIX A", "where", "101.25"):
        assert expected in text


@both
def test_text_prints_as_typed(read):
    assert read(m.Document("", [m.Paragraph(TYPED, "note"), m.Table("", [m.Column("")], [[TYPED]])])).count(TYPED) == 2


@both
def test_control_characters_are_dropped(read):
    assert read(m.Document("\x00", [m.Paragraph("a\x00\x1b\ud800\uffff\u202eb\x0bc\td")])).startswith("ab c d")


@settings(max_examples=5)
@given(st.text(st.characters(max_codepoint=0x2100), max_size=300))
def test_any_text_in_any_place(text):
    assert "101,25" in pdf_text(report(text))
    assert "101,25" in word_text(report(text))


def test_the_same_bytes_from_any_thread():
    with ThreadPoolExecutor(3) as pool:
        made = list(pool.map(pdf.render, [report(), report(language="en"), report()]))
    assert made[0] == made[2] == pdf.render(report()) != made[1]
    assert b"CreationDate" not in made[0]


def test_only_drafts_are_marked_and_on_every_page():
    assert all("ЧЕРНОВИК" in page for page in pages_of(pdf.render(report(draft=True))))
    assert all("ЧЕРНОВИК" in section.header.paragraphs[0].text for section in opened(report(draft=True)).sections)
    assert "ЧЕРНОВИК" not in pdf_text(report())


def test_contents_give_the_pages_of_the_headings():
    pages = pages_of(pdf.render(report()))
    number = next(n for n, page in enumerate(pages[2:], start=3) if "ПРИЛОЖЕНИЕ А" in page)
    assert f". {number}" in pages[1].split("ПРИЛОЖЕНИЕ А")[1]
    assert f"ПРИЛОЖЕНИЕ А Опыты {number}" in word_text(report())


def test_a_long_table_repeats_its_head():
    document = m.Document("", [table(100, 3)])
    pages = pages_of(pdf.render(document))
    assert len(pages) > 1
    assert [("Наименование" in page, "Продолжение таблицы 1" in page) for page in pages] == [
        (True, index > 0) for index in range(len(pages))
    ]
    assert len(opened(document).element.body.xpath("//w:tblHeader")) == 2


def test_notes_never_stand_on_a_page_without_a_row():
    for rows in range(38, 44):
        last = pages_of(pdf.render(m.Document("", [table(rows, 1, notes=["Примечание"] * 3)])))[-1]
        assert "Примечание" in last
        assert f"Параметр {rows - 1}" in last


@both
@pytest.mark.parametrize("wide", ["turn", "split"])
def test_a_wide_table_loses_no_figure(read, wide):
    words = read(m.Document("", [table(3, 40, wide=wide)])).split()
    assert all(words.count(f"{100 * r + c},25") == 1 for r in range(3) for c in range(40))


def test_a_turned_table_takes_its_heading_along():
    document = m.Document("", [m.Paragraph("До"), m.Heading("Итоги"), table(3, 16), m.Paragraph("После")])
    data = pdf.render(document)
    assert [round(page.get_width()) for page in pypdfium2.PdfDocument(data)] == [595, 842, 595]
    assert "Итоги" in pages_of(data)[1]
    assert [round(section.page_width.mm) for section in opened(document).sections] == [210, 297, 210]


def test_a_full_card_fits_one_page_and_a_longer_one_runs_on():
    (page,) = pages_of(pdf.render(card()))
    assert "3407,25" in page
    pages = pages_of(pdf.render(card(90)))
    assert len(pages) > 1
    assert "8907,25" in " ".join(pages)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_shows_the_card_on_one_page_and_the_contents_filled(tmp_path):
    for name, document in (("card", card()), ("report", report())):
        (tmp_path / f"{name}.docx").write_bytes(word.render(document))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "card.docx", "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    assert len(pages_of((tmp_path / "card.pdf").read_bytes())) == 1
    pages = pages_of((tmp_path / "report.pdf").read_bytes())
    assert "...3 1.1 Текст" in pages[1]
    assert "1 Методика" in pages[2]


def test_the_docx_is_built_from_styles_tables_and_pictures():
    made = opened(report())
    section = made.sections[-1]
    margins = (section.left_margin, section.top_margin, section.right_margin, section.bottom_margin)
    assert [round(margin.mm) for margin in margins] == [30, 20, 15, 20]
    assert {"Heading 1", "Heading 2", "Body Text", "Caption", "toc 1"} <= {p.style.name for p in made.paragraphs}
    assert made.tables[-1].cell(4, 2).text == "101,25"
    assert len(made.inline_shapes) == 2


@both
def test_empty_things_render(read):
    blocks = [m.Contents(), m.Table("Пусто", [m.Column("")], []), m.Items([]), m.Signatures([]), m.OnePage([])]
    assert "Таблица 1 — Пусто" in read(m.Document("", blocks))
    assert read(m.Document("", [])) in ("", "1")


def test_a_logo_that_is_no_picture_is_refused():
    for data in (b"", b"<svg/>", logo().png[:50]):
        with pytest.raises(InputError, match="logo"):
            Logo.read(data)


def test_django_and_matplotlib_are_not_imported():
    code = "import sys, commissioning.typesetting.word; print({'django', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"


def test_a_table_that_fills_its_page_leaves_no_blank_one_before_a_turned_table():
    # Eight notes and 34 rows end within a point of the foot of the page.
    for notes in (7, 8, 9):
        blocks = [*[m.Paragraph("Текст", "note")] * notes, table(34, 1), table(1, 16)]
        assert all("Параметр" in page for page in pages_of(pdf.render(m.Document("", blocks))))


def test_a_last_row_is_not_left_alone():
    for rows in range(39, 44):
        assert f"Параметр {rows - 2}" in pages_of(pdf.render(m.Document("", [table(rows, 1)])))[-1]


def test_a_first_row_is_not_left_alone():
    for lines in range(34, 40):
        for page in pages_of(pdf.render(m.Document("", [*[m.Paragraph("Текст")] * lines, table(12, 1)]))):
            assert ("Параметр 0" in page) == ("Параметр 1 " in page)


@settings(max_examples=15)
@given(st.lists(st.integers(1, 4), max_size=6), st.integers(30, 40), st.booleans())
def test_groups_anywhere_near_a_page_break_lose_no_row(sizes, lines, noted):
    rows = [row for g, size in enumerate(sizes) for row in (m.Group(f"Г{g}"), *([f"р{g}{n}", ""] for n in range(size)))]
    grouped = m.Table("Т", [m.Column("а"), m.Column("б")], rows, ["Примечание"] * noted)
    words = pdf_text(m.Document("", [*[m.Paragraph("Текст")] * lines, grouped])).split()
    assert [word for word in words if word.startswith("р")] == [row[0] for row in rows if isinstance(row, list)]


def test_a_heading_and_its_paragraph_stay_with_a_short_table():
    blocks = [*[m.Paragraph("Текст")] * 34, m.Heading("Выбросы"), m.Paragraph("Пояснение"), table(7, 1)]
    assert "Выбросы" in pages_of(pdf.render(m.Document("", blocks)))[1]


def test_a_blank_column_leaves_room_for_the_pen():
    blank = m.Table("", [m.Column("Работа", "left"), m.Column("Срок")], [["Очистить поверхности нагрева " * 2, ""]])
    assert opened(m.Document("", [blank])).tables[0].columns[1].width.mm > 35


def test_a_table_between_turned_ones_does_not_take_an_upright_page():
    assert len(pages_of(pdf.render(m.Document("", [table(1, 16), table(1, 1), table(1, 16)])))) == 1


def test_each_part_of_a_split_table_keeps_to_one_page_if_it_can():
    pages = pages_of(pdf.render(m.Document("", [table(45, 20, wide="split")])))
    assert len(pages) > 1
    assert all("Параметр 0" in page and "Параметр 44" in page for page in pages)


def test_a_figure_is_not_parted_from_its_unit():
    for lead in range(56, 72):
        [page] = pypdfium2.PdfDocument(
            pdf.render(m.Document("", [m.Paragraph(f"{'о' * lead} 0,2…0,48 кгс/см² и далее")]))
        )
        assert any(
            "0,2…0,48кгс/см²" in "".join(line.split()) for line in page.get_textpage().get_text_range().split("\n")
        )
