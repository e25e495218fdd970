"""Constructed analyser documents, damaged files and limits."""

import gzip
import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.notices import InputError
from commissioning.importers import limits, read, readings_json


def readings(data):
    return readings_json(read(data if isinstance(data, bytes) else data.encode(), "file"))["readings"]


def channel(name, unit, *values):
    return {"type": {"xmlid": name}, "unit": {"xmlid": unit}, "values": list(values)}


def measurement(o2, stamp):
    return {
        "timeStamp": stamp,
        "channels": [
            channel("O2", "UNIT_PERCENT", {"value": o2}),
            channel("CO_Dil", "UNIT_MG_M3", {"value": 26}),
            channel("CO_Dil", "UNIT_PPM", {"value": 20}),
            channel("CO_Norm", "UNIT_PPM", {"value": 99}),
            channel("T_Flue", "UNIT_DEG_F", {"value": 302}),
            channel("T_Air", "UNIT_DEG_C", {"value": 0, "status": "overrange"}),
            channel("CO2", "UNIT_PERCENT", {"value": 4294967295}),
        ],
    }


TWO = [measurement(4.199999809265137, "1768519800000"), measurement(3.6, 1768519860)]


@pytest.mark.parametrize(
    "data",
    [json.dumps({"measurements": TWO}), json.dumps(TWO), gzip.compress("\n".join(map(json.dumps, TWO)).encode())],
)
def test_testo_variants(data):
    first, second = readings(data)
    expected = {"time": "2026-01-15T23:30:00", "o2_pct": 4.2, "co_ppm": 20, "t_flue_c": 150}
    assert first == expected | {"run": "1", "co2_pct": None, "nox_ppm": None, "t_air_c": None}
    assert (second["time"], second["o2_pct"]) == ("2026-01-15T23:31:00", 3.6)


def test_testo_series():
    values = [{"value": n, "timeStamp": f"2026-01-15T10:00:0{n}"} for n in (1, 2, 3)]
    document = {"channels": [channel("O2", "UNIT_PERCENT", *values), channel("CO_Dil", "UNIT_PPM", *values[1:])]}
    assert [(r["o2_pct"], r["co_ppm"]) for r in readings(json.dumps(document))] == [(1, None), (2, 2), (3, 3)]


XML = [
    '<?xml version="1.0" encoding="utf-8"?><d xmlns="urn:x"><Serial>7</Serial><Measurement><Date>15.01.2026</Date>'
    '<Time>10:00:00</Time><O2 Unit="UNIT_PERCENT">4,2</O2><CO_Dil Unit="UNIT_MG_M3">25</CO_Dil><CO_Norm>99</CO_Norm>'
    '<T_Flue Unit="UNIT_DEG_C">150</T_Flue><Q_Flue>6</Q_Flue><T_Air>----</T_Air></Measurement></d>',
    '<m date="2026-01-15" time="10:00:00"><gases><o2 value="4.2"/><co_dil unit="ppm" value="20"/></gases>'
    "<t><T_FLUE><Value>302</Value><Unit>°F</Unit></T_FLUE></t></m>",
    '<m><Time>10:00:00</Time><Date>2026-01-15</Date><Value Name="O2" Unit="%">4.2</Value>'
    '<Value Name="CO" Unit="ppm">20</Value><Value Name="T_Flue">150</Value></m>',
    '<log><m Date="2026-01-15" Time="10:00:00" O2="4.2" CO_Dil="20" T_Flue="150"/></log>',
]


@pytest.mark.parametrize("text", XML)
def test_analyser_xml(text):
    (row,) = readings(text)
    assert [row[key] for key in ("time", "o2_pct", "co_ppm", "t_flue_c")] == ["2026-01-15T10:00:00", 4.2, 20, 150]


def test_html_table_saved_as_xls():
    page = "<html><body><p>Log<table><tr><th>Опыт<th>O<sub>2</sub>,&nbsp;%<tr><td>1<td>4,2</table></body></html>"
    assert readings(page)[0]["o2_pct"] == 4.2


def ods(rows):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        table = f'<table:table table:name="a">{rows}</table:table>'
        archive.writestr("content.xml", f"<office:document-content>{table}</office:document-content>")
    return stream.getvalue()


def ods_row(cell, rows=1, columns=1):
    kind = 'office:value-type="string"' if cell == "O2" else f'office:value-type="float" office:value="{cell}"'
    return (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}" {kind}><text:p>{cell}</text:p></table:table-cell>'
        '<table:table-cell table:number-columns-repeated="1000"/></table:table-row>'
    )


def test_ods():
    assert [row["o2_pct"] for row in readings(ods(ods_row("O2") + ods_row(4.125, rows=2)))] == [4.125, 4.125]
    with pytest.raises(InputError, match="cells"):
        readings(ods(ods_row(1, rows=10**6, columns=1000)))


def far_corner():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "O2", 1
    book.save(stream)
    return stream.getvalue()


REFUSED = {
    "empty": b" \n",
    "not a file of readings": b"%PDF-1.7 ...",
    "cannot be opened": b"PK\x03\x04 cut",
    "cut short": gzip.compress(b"O2\n4\n" * 99)[:-12],
    "entities": b'<!DOCTYPE m [<!ENTITY a "4">]><m><O2>&a;</O2></m>',
    "Line 2: the XML": b"<m>\n<O2>4</m>",
    "Line 2: the JSON": b'{"channels":\n[',
    "64 levels": b"[" * 5000,
    "levels of nesting": b"<a>" * 5000,
    "Line 2: a quotation": b'Note;O2;CO\n"a;4;5\nb;4;5\nc;4;5\n',
    "columns": b"O2" + b";1" * 3000,
    "Line 2: the line is longer": b"O2\n" + b";" * 3 * limits.MB,
    "cells": far_corner(),
    "No table": b"just some words\nand more",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusal_names_the_cause(cause):
    with pytest.raises(InputError, match=cause):
        readings(REFUSED[cause])


@pytest.mark.parametrize("limit", ["FILE_BYTES", "UNPACKED_BYTES", "ROWS", "CELLS"])
def test_limits(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 20)
    with pytest.raises(InputError, match="too large"):
        readings(gzip.compress(b"O2;CO\n" + b"4;5\n" * 50))


def test_unpacked_size_of_a_workbook_is_limited(monkeypatch):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 5000)
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1000)
    with pytest.raises(InputError, match="unpacked"):
        readings(stream.getvalue())


def test_reading_needs_no_django():
    script = "import sys, commissioning.importers.log_sheet; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[3]).returncode == 0


def test_progress_rises_to_one():
    seen = []
    read(b"O2;CO\n" + b"4;5\n" * 45_000, "a.csv", progress=seen.append)
    assert seen == sorted(seen) and len(seen) > 2 and seen[-1] == 1


PIECES = [
    *("O2", "CO, ppm", "AT", "Время", "Дата", "Опыт", "Параметр", "Ед. изм.", "%", "за котлом", "Среднее", "Окончание"),
    *("Вид опыта", "Свои строки", "4,2", "1.120", "-", "1-2", "1e308", "10:00", "31.02.2026", "15.01.2026 10:00", '"'),
    *("", "", "1", "сек", "Stack, °F", "Tag", "Value"),
]


def read_or_refused(data):
    try:
        json.dumps(readings(data), allow_nan=False)
    except InputError as error:
        return bool(str(error))
    return True


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=5), max_size=6), st.sampled_from(";\t, "))
def test_any_table_is_read_or_refused(rows, separator):
    assert read_or_refused("\n".join(separator.join(row) for row in rows))


@given(st.sampled_from([json.dumps(TWO), *XML]), st.integers(0, 300), st.integers(0, 20), st.binary(max_size=4))
def test_any_damaged_document_is_read_or_refused(text, start, length, patch):
    assert read_or_refused(text.encode()[:start] + patch + text.encode()[start + length :])
