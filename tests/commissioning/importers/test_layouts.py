"""Constructed files in the layouts that people type and loggers write."""

import datetime
import io

import numpy as np
import openpyxl
import pytest

from commissioning.importers import Choices, read


def load(text, name="file.csv", **choices):
    return read(text.encode(), name, Choices.parse(choices))


def found(dataset):
    return {a: [None if x != x else round(x, 4) for x in v.tolist()] for a, v in dataset.readings().items()}


def skipped(dataset):
    return {entry.code: entry.count for entry in dataset.skipped}


TWO_RUNS = {"o2_pct": [4.2, 3.6], "t_flue_c": [140, 157]}
SAME_TABLE = {
    "bare paste": "O2\t4,2\t3,6\nТемпература уходящих газов\t140\t157",
    "paste with units": "O2\t%\t4,2\t3,6\r\nFlue gas temperature\t°C\t140\t157\r\n",
    "paste with header": "\t1\t2\nO2, %\t4,2\t3,6\nTух, °C\t140\t157\n",
    "numbered": "№ п/п;Наименование;Обозначение;Ед. изм.;Режимы;\n;;;;1;2\n1;2;3;4;5;6\n"
    "1;Содержание кислорода;O2;%;4,2;3,6\n2;Температура уходящих газов;tух;°С;140;157\n",
    "average column": "Параметр;Опыт 1;Опыт 2;Среднее;Норма\nO2, %;4,2;3,6;3,9;3\nTух, °C;140;157;148,5;180\n",
    "signed": "УТВЕРЖДАЮ;;\nКотёл №;3;\n\nПараметр;min;max\nO2, %;4,2;3,6\nTух, °C;140;157\n\nСоставил;инженер;\n",
    "runs in rows": "Опыт;O2, %;Tух, °C\n1;4,2;140\n2;3,6;157\nСреднее;3,9;148,5\n",
    "named runs": "Режим;O2;Tух\n;%;°C\nМалое горение;4,2;140\nБольшое горение;3,6;157\n",
    "unnamed names": ";O2, %;Tух, °C\nmin;4,2;140\nmax;3,6;157\n",
    "preamble": "Device;testo 350\nO2 ref;3\nCO2max;11,9\n\nO2 [%];FT [°C]\n4,2;140\n3,6;157\n",
    "comments": "# exported log\n# boiler 2, gas\nO2 (%),Stack (°C)\n4.2,140\n3.6,157\n",
    "declared": 'sep=,\n"O2, %","Tух, °C"\n"4,2",140\n"3,6",157\n',
    "aligned": "O2, %    Tух, °C\n  4,2        140\n  3,6        157\n",
    "spaces": "O2 % FT °C\n4.2 140\n3.6 157\n",
    "spaces on the side": "O2, % 4,2 3,6\nТемпература уходящих газов, °C 140 157\n",
    "bars": "| O2, % | Tух, °C |\n|---|---|\n| 4,2 | 140 |\n| 3,6 | 157 |\n",
    "two storeys": "Опыт;Содержание;Температура\n;O2, %;уходящих газов, °C\n1;4,2;140\n2;3,6;157\n",
    "units in cells": "O2;Tух\n4,2 %;140 °C\n3,6%;157°C\n",
    "broken header": 'Опыт;"O2,\n%";"Температура\nуходящих газов, °C"\n1;4,2;140\n2;3,6;157\n',
    "empty margin": ";;;\n;;O2, %;Tух, °C\n;;4,2;140\n\n;;3,6;157\n",
    "other units": "O2, ppm;Flue gas, K\n42 000;413,15\n36 000;430,15\n",
    "old Mac lines": "O2;Tух\r4,2;140\r3,6;157\r",
}


@pytest.mark.parametrize("name", SAME_TABLE)
def test_one_table_in_many_layouts(name):
    dataset = load(SAME_TABLE[name])
    assert (dataset.shape, found(dataset)) == ("runs", TWO_RUNS)


POINTS = {"o2_pct@boiler": [4, 3], "o2_pct@economiser": [5, 4], "co_ppm@boiler": [10, 20], "co_ppm@economiser": [9, 18]}
WITH_POINTS = [
    "Параметр;Режим 1;;Режим 2;\n;за котлом;за эк.;за котлом;за эк.\nO2, %;4;5;3;4\nCO, ppm;10;9;20;18\n",
    "Опыт;За котлом;;За экономайзером;\n;O2;CO;O2;CO\n;%;ppm;%;ppm\n1;4;10;5;9\n2;3;20;4;18\n",
    "Опыт;O2, %;;CO, ppm;\n;за котлом;за экономайзером;за котлом;за экономайзером\n1;4;5;10;9\n2;3;4;20;18\n",
    "Параметр;1;2\nЗа котлом;;\nO2, %;4;3\nCO, ppm;10;20\nЗа экономайзером:;;\nO2, %;5;4\nCO, ppm;9;18\n",
    "Параметр;Ед.;1;2\nO2:;%;;\n- за котлом;;4;3\n- за экономайзером;;5;4\nCO;ppm;;\nза котлом;;10;20\nза эк.;;9;18\n",
    "Параметр;;1;2\nO2, %;за котлом;4;3\n;за экономайзером;5;4\nCO, ppm;за котлом;10;20\n;за экономайзером;9;18\n",
    "Место;Параметр;1;2\nЗа котлом;O2, %;4;3\n;CO, ppm;10;20\nЗа экономайзером;O2, %;5;4\n;CO, ppm;9;18\n",
]


@pytest.mark.parametrize("text", WITH_POINTS)
def test_sampling_points_in_merged_cells_and_sections(text):
    assert found(load(text)) == POINTS


def test_ranges_and_words_survive_as_text():
    dataset = load("Разрежение в топке\tПа\t20-30\t-\nЦвет пламени\t\tсиний\tнет\nO2\t%\t4\t3", "paste.txt")
    assert [c.texts for c in dataset.channels] == [["20-30", ""], ["синий", "нет"], ["4", "3"]]
    assert found(dataset)["furnace_draught_pa"] == [25, None]


@pytest.mark.parametrize(
    "text",
    [
        "testo 330\n15.01.2026 10:00:05\n\n140.2 °C  FT\n4.2 %  O2\n---- ppm  CO\n21.0 °C  AT\n",
        "Date: 15.01.2026\nTime: 10:00:05\nFuel: gas\nO2: 4,2 %\nFlue temp: 140,2 °C\nAir temp = 21°C\n",
    ],
)
def test_printout_of_one_measurement(text):
    dataset = load(text)
    assert found(dataset) == {"t_flue_c": [140.2], "o2_pct": [4.2], "t_air_c": [21]}
    assert dataset.runs[0].start == datetime.datetime(2026, 1, 15, 10, 0, 5)


def test_one_cell_pasted_with_its_name():
    assert found(load("O2\t4,2", "paste.txt")) == {"o2_pct": [4.2]}


def test_unknown_rows_pasted_alone_keep_their_labels():
    dataset = load("Ток двигателя\tА\t12\t14\nУровень\tмм\t5\t6", "paste.txt")
    assert [(c.label, c.unit_label, c.texts) for c in dataset.channels] == [
        ("Ток двигателя", "А", ["12", "14"]),
        ("Уровень", "мм", ["5", "6"]),
    ]


def test_runs_with_their_times():
    text = "Опыт;Дата;Начало;Окончание;O2;Примечание\nА;15.01.2026;23:40;00:10;4;туман\nБ;16.01.2026;09:00;09:30;3;\n"
    first, second = load(text).runs
    assert (first.name, first.note, first.end) == ("А", "туман", datetime.datetime(2026, 1, 16, 0, 10))
    assert second.start == datetime.datetime(2026, 1, 16, 9)


def test_owen_log_with_changing_blocks_and_a_cut_end():
    text = (
        "Время;Тух, °C;O2, %\n23:59:50;140,0;4,2\n23:59:55;141,0;4,1\n"
        "Время;O2, %;Тух, °C;CO, ppm\n00:00:00;4,0;142,0;7\n00:00:05;3,"
    )
    dataset = load(text, "2019_10_03.csv")
    assert found(dataset) == {"t_flue_c": [140, 141, 142], "o2_pct": [4.2, 4.1, 4], "co_ppm": [None, None, 7]}
    assert dataset.times[-1] == np.datetime64("2019-10-04T00:00:00")
    assert skipped(dataset) == {"header": 1, "cut": 1}


def test_a_log_cut_inside_its_last_number_loses_that_line():
    text = "Время;O2, %;Тух, °C\n" + "".join(f"10:00:0{n};4,2;140,{n}\n" for n in range(6)) + "10:00:06;4,2;14"
    dataset = load(text, "2019_10_03.csv")
    assert (dataset.count, skipped(dataset)) == (6, {"cut": 1})


def test_log_without_a_header_is_mapped_by_choices():
    choice = {"column": "#2", "address": "o2_pct", "unit": "pct"}
    dataset = load("10:00:00;4,2;1\n10:00:05;4,1;2\n", date="2026-01-15", columns=[choice])
    assert (dataset.shape, found(dataset)) == ("series", {"o2_pct": [4.2, 4.1]})


def test_wincc_log():
    text = """"VarName";"TimeString";"VarValue";"Validity";"Time_ms"
"K1_O2";"03/04/2026 10:00:00";4,2;1;46115416666,6667
"K1_Abgastemp";"03/04/2026 10:00:00";140;1;46115416666,6667
"$RT_OFF$";"03/04/2026 10:00:02";0;2;46115416689,8148
"K1_O2";"03/04/2026 10:00:05";0;0;46115416724,537
"K1_Abgastemp";"03/04/2026 10:00:05";141;1;46115416724,537
"$RT_COUNT$";6;;;;;
"""
    dataset = read(text.encode("utf-16"), "log0.csv")
    assert found(dataset) == {"o2_pct": [4.2, None], "t_flue_c": [140, 141]}
    assert dataset.times[1] == np.datetime64("2026-04-03T10:00:05")
    assert skipped(dataset) == {"service": 2, "invalid": 1}


def test_every_line_of_a_log_is_read_or_counted():
    text = (
        "Журнал котла 2\n\nДата;Время;O2, %;CO, ppm\n15.01.2026;10:00:00;- - -;* * *\n;10:00:05;4,2;X X X\n"
        "смена нагрузки;;;\n;??;4,1;5\n;10:00:10;4,0;н/д\nСреднее;;4,1;5\nМакс;;4,2;5\n"
    )
    dataset = load(text)
    assert found(dataset) == {"o2_pct": [None, 4.2, 4]}
    assert skipped(dataset) == {"title": 1, "blank": 1, "text": 1, "no_time": 1, "total": 2}
    assert dataset.lines.tolist() == [4, 5, 8]


def test_a_long_log_keeps_every_row_across_slices():
    rows = "".join(f"{n};{n % 7},5;{'-' if n % 1000 == 0 else n}\n" for n in range(30_000))
    dataset = load("Time, s;O2, %;CO, ppm\n" + rows)
    assert dataset.count == 30_000
    assert np.nansum(dataset.readings()["co_ppm"]) == sum(n for n in range(30_000) if n % 1000)


def workbook(sheets, merged=()):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    for cells in merged:
        page.merge_cells(cells)
    book.save(stream)
    return stream.getvalue()


def test_workbook_with_several_sheets():
    data = workbook({"Титул": [["Отчёт"]], "Газ": [["O2"], [4.125], [3]], "Мазут": [["O2"], [5]]})
    dataset = read(data, "book.xlsx")
    assert (dataset.sheet, found(dataset), dataset.questions[0].choice) == ("Газ", {"o2_pct": [4.125, 3]}, "sheet")
    assert found(read(data, "book.xlsx", Choices(sheet="Мазут"))) == {"o2_pct": [5]}


def test_a_value_merged_across_runs_holds_for_each():
    rows = [[], [None, "Параметр", 1, 2], [None, "Температура воздуха, °C", 25], [None, "O2", 4, "3,5"]]
    assert found(read(workbook({"a": rows}, ["C3:D3"]), "a.xlsx")) == {"t_air_c": [25, 25], "o2_pct": [4, 3.5]}


def test_workbook_with_date_and_time_apart():
    day = datetime.date(2026, 1, 15)
    rows = [["Date", "Time", "O2"], [day, datetime.time(0, 0), 4], [day, datetime.time(0, 0, 5), 3]]
    times = read(workbook({"a": rows}), "a.xlsx").times
    assert times.astype(str).tolist() == ["2026-01-15T00:00:00.000", "2026-01-15T00:00:05.000"]
