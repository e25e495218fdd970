import csv
import datetime
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.quantities import addresses
from calculations.quantities.numbers import parse_number, parse_range
from calculations.text import use_language
from commissioning.importers import RunInfo, read
from commissioning.importers.log_sheet import (
    LogSheet,
    OwnRow,
    ReadingRow,
    blank_sheet,
    to_csv,
    to_xlsx,
)
from commissioning.importers.names.meanings import ADDRESSES

START = datetime.datetime(2026, 3, 4, 23, 50)
RUNS = [
    RunInfo("Среднее", "as_found", START, START + datetime.timedelta(minutes=10), '=1+1; "так"\nи так'),
    RunInfo("-40 %", "balance"),
    RunInfo("3", "tuning", note="'x"),
]
OWN = [OwnRow("O2", "%", ["1.120", "-", ""]), OwnRow("=A1", "@", ["+7 900", "синий", "007"])]


def meant(texts):
    return [(parse_number(text), parse_range(text)) for text in texts]


def assert_reads_back(sheet, write, language):
    with use_language(language):
        dataset = read(write(sheet), "sheet")
    assert dataset.runs == list(sheet.runs)
    assert {c.address: (c.unit, meant(c.texts)) for c in dataset.channels if c.address} == {
        row.address: (row.unit, meant(row.texts)) for row in sheet.readings
    }
    own = [OwnRow(c.label, c.unit_label, c.texts) for c in dataset.channels if not c.address]
    assert own == [row for row in sheet.own_rows if row.label]
    assert not dataset.questions


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("write", [to_csv, to_xlsx])
class TestRoundTrip:
    def test_every_reading(self, write, language):
        texts = ["1,125", "2.5-5,0", ""]
        rows = [ReadingRow(a, addresses.quantity_at(a).display_unit("technical").key, texts) for a in ADDRESSES]
        assert_reads_back(LogSheet("Котёл; 15.01.2026", RUNS, rows, OWN), write, language)

    def test_blank_sheet(self, write, language):
        assert_reads_back(blank_sheet("ДЕ-25", ADDRESSES), write, language)


WORDS = st.text("aО2 ;,\t\"'=+-@%1.", min_size=1, max_size=8).map(str.strip).filter(bool)


@given(st.lists(WORDS, min_size=7, max_size=7), st.sampled_from([to_csv, to_xlsx]), st.sampled_from(["ru", "en"]))
def test_any_words_read_back(words, write, language):
    title, name, other, note, label, unit, cell = words
    runs = [RunInfo(name, note=note), RunInfo(other)]
    sheet = LogSheet(title, runs, [ReadingRow("o2_pct", "pct", ["4", ""])], [OwnRow(label, unit, [cell, ""])])
    assert_reads_back(sheet, write, language)


def test_users_text_is_never_a_formula():
    sheet = LogSheet("=A1", RUNS, [], OWN)
    cells = [cell for row in openpyxl.load_workbook(io.BytesIO(to_xlsx(sheet))).active for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    texts = [cell for row in csv.reader(io.StringIO(to_csv(sheet).decode())) for cell in row]
    assert not [text for text in texts if text.startswith(("=", "+", "-", "@")) and parse_number(text) is None]
