"""Reading made files back."""

from io import BytesIO

import docx
import openpyxl
import pypdfium2
from PIL import Image

from commissioning.documents import files
from commissioning.services import readings


def pages_of(data):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(data)]


def text_of(data):
    if data.startswith(b"%PDF"):
        return " ".join(pages_of(data))
    word = docx.Document(BytesIO(data))
    parts = [word.element.body, *(part._element for s in word.sections for part in (s.header, s.footer))]
    return " ".join(" ".join(p.text for part in parts for p in part.xpath(".//w:p")).split())


def made(campaign, *order, **more):
    return files.make(campaign, files.Order(*order, **more)).content


def rows_of(data, sheet):
    return {row[0].value: row[1:] for row in openpyxl.load_workbook(BytesIO(data))[sheet].iter_rows()}


def logo():
    file = BytesIO()
    Image.new("RGB", (60, 20), "navy").save(file, "PNG")
    return file.getvalue()


def heat_the_flue(campaign, text="190"):
    row = campaign.rows.filter(address__startswith="t_flue_c").last()
    readings.write(campaign, [readings.Entry(campaign.runs.filter(kind="balance").last(), row.address, text)])
