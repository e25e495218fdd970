"""Numbers, units, times and encodings; doubt is never silent."""

import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.notices import InputError
from calculations.quantities.numbers import parse_number
from commissioning.importers import Ambiguous, Choices, read, readings_json


def load(text, **choices):
    return read(text.encode(), "file.csv", Choices.parse(choices))


def codes(dataset):
    return {notice.code for notice in dataset.notices}


@pytest.mark.parametrize(
    ("heading", "cell", "stored"),
    [
        ("Stack, °F", "302", 150),
        ("CO, мг/м3", "125", 100),  # 28.01 g/mol over 22.41 L/mol
        ("NOx, mg/m³", "205", 100),
        ("CO, %", "0,01", 100),
        ("Давление пара, кгс/см2", "10", 0.980665),
        ("Давление пара (абс.), МПа", "1,101325", 1),
        ("Drum pressure, bar(a)", "11,01325", 1),
        ("Drum pressure, psig", "100", 0.6894757),
        ("Давление пара, ата", "11", 0.9774065),
        ("Давление в топке, Па", "-25", 25),
        ("Разрежение в топке, даПа", "2,5", 25),
        ("Water flow, L/s", "10", 36),
        ("Расход газа, м3/ч", "1.120,5", 1120.5),
        ("Расход газа, м3/ч", "1,120.5", 1120.5),
        ("Расход газа, м3/ч", "1\u00a0120", 1120),
    ],
)
def test_value_comes_to_the_stored_unit(heading, cell, stored):
    (channel,) = load(f"Опыт;{heading}\n1;{cell}\n").channels
    assert channel.address and channel.values[0] == pytest.approx(stored)


def test_texts_are_in_the_channels_unit_when_the_files_unit_is_not_a_plain_one():
    (channel,) = load("CO\tмг/м3\t125").channels
    assert (channel.unit, channel.unit_label, parse_number(channel.texts[0])) == ("ppm", "мг/м3", 100)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Давление пара;O2\n10;4", "unit_missing"),
        ("CO, mg/kWh;O2\n10;4", "unit_unknown"),
        ("Расход газа, бочек;O2\n10;4", "unit_unknown"),
        ("AT;O2\n150;4", "ambiguous_name"),
        ("O2;O2\n4;5", "column_repeated"),
        ("CO, ppm;O2\nоколо 5;4", "not_a_number"),
        ("CO, ppm;O2\n-9999;4", "no_value_code"),
    ],
)
def test_what_cannot_be_read_is_left_out_and_said(text, code):
    dataset = load(text)
    assert code in codes(dataset)
    assert list(dataset.readings()) == ["o2_pct"]


@pytest.mark.parametrize(("cell", "code"), [("0,03", "fraction_for_percent"), ("42", "out_of_range")])
def test_unlikely_oxygen_is_flagged(cell, code):
    assert code in codes(load(f"Опыт;O2\n1;{cell}"))


@pytest.mark.parametrize(("other", "meaning"), [("VT", "t_flue_c"), ("FT", "t_air_c"), ("KT Ist", "t_outdoor_c")])
def test_at_takes_its_meaning_from_its_neighbours(other, meaning):
    assert load(f"AT;{other}\n30;40").channels[0].address == meaning


def test_thousands_or_decimals():
    text = 'O2,"Gas flow, m3/h"\n4.2,"1,120"\n'
    assert (load(text).readings()["gas_m3_h"][0], "decimal_mark" in codes(load(text))) == (1120, True)
    assert load(text.replace("4.2", "4"), decimal_mark=",").readings()["gas_m3_h"][0] == 1.12


def test_decimal_commas_between_commas_are_refused():
    with pytest.raises(InputError, match="Line 2"):
        load("Time,O2,CO\n10:00:00,4,2,15\n10:00:05,4,3,16\n")


def test_corrections_are_remembered_for_the_next_file():
    first, second = (load(f"Ch A;Ch B;Ch C\n{n};2;3") for n in (4, 5))
    columns = [
        {"column": "Ch A", "address": "p_drum_mpa_g", "unit": "bar"},
        {"column": "Ch B", "use": "own"},
        {"column": "Ch C", "use": "ignore"},
    ]
    stored = Choices.parse({"columns": columns, "date": "2026-01-15"}).for_next_file().model_dump(mode="json")
    dataset = load("Ch A;Ch B;Ch C\n5;2;3", **stored)
    assert (first.signature == second.signature, first.digest == second.digest, stored["date"]) == (True, False, None)
    assert [(c.role, c.values[0]) for c in dataset.channels] == [("reading", 0.5), ("own", 2)]


def test_a_paste_without_units_takes_those_of_the_grid():
    assert load("Давление пара в барабане\t10", unit_system="technical").channels[0].unit == "kgf_cm2"


SPELLINGS = """2026-01-15 23:30:00|2026-01-15T23:30:00+03:00|15.01.2026 23:30|15.1.26 23:30:00|15/01/2026 23:30:00
1/15/2026 11:30:00 PM|15-Jan-2026 23:30|Jan 15, 2026 11:30 pm|15 января 2026 г. 23:30|Thu, 15 Jan 2026 23:30:00 GMT
2026/01/15 23:30:00.000|23:30:00 15.01.2026|15. Januar 2026, 23:30 Uhr|20260115T233000|1768519800|1768519800000
46037,9791666667|15.01.2026 23.30.00|Thu Jan 15 23:30:00 2026|20260115233000""".replace("\n", "|").split("|")


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_date_spellings(spelling):
    assert readings_json(load(f"Time;O2\n{spelling};4\n"))["readings"][0]["time"] == "2026-01-15T23:30:00"


@pytest.mark.parametrize(
    "text",
    [
        "Year;Month;Day;Hour;Minute;O2\n2026;1;15;18;0;4",
        "Date;Time;O2\n20260115;18:00;4",
        "Date;Time;O2\n46037;0,75;4",
        "Log of 15.01.2026\nO2;Time\n4;6:00 PM",
    ],
)
def test_time_in_pieces(text):
    assert load(text).times[0] == np.datetime64("2026-01-15T18:00")


def test_negative_draught_is_questioned_and_can_be_turned():
    text = "Zug [hPa];O2\n-0,12;4"
    assert "draught_negative" in codes(load(text))
    turned = load(text, columns=[{"column": "Zug [hPa]", "opposite_sign": True}])
    assert (turned.readings()["draught_pa"][0], turned.channels[0].texts, turned.questions) == (12, ["12"], [])


def test_day_or_month_is_asked():
    text = "Time;O2\n03/04/2026 10:00;4\n03/04/2026 10:05;4\n"
    with pytest.raises(Ambiguous, match="Line 2") as refusal:
        load(text)
    assert refusal.value.question.choice == "date_order"
    assert load(text, date_order="month_first").times[0] == np.datetime64("2026-03-04T10:00")


def test_a_night_across_two_dates_settles_the_order_with_a_warning():
    dataset = load("Time;O2\n03/04/2026 23:59;4\n03/05/2026;4\n03/05/2026 00:01;4\n")
    assert (dataset.times[1], "date_order" in codes(dataset)) == (np.datetime64("2026-03-05T00:00"), True)


def test_newest_first_is_put_in_order():
    dataset = load("Time;O2\n00:00:05;1\n00:00:00;2\n23:59:55;3\n23:59:50;4\n")
    assert dataset.readings()["o2_pct"].tolist() == [4, 3, 2, 1]
    assert {"time_reordered", "date_missing"} <= codes(dataset)


@given(
    st.lists(st.tuples(st.integers(0, 2100), st.integers(0, 10**7)), min_size=2, max_size=8),
    st.datetimes(datetime.datetime(2001, 1, 1), datetime.datetime(2060, 1, 1)),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866", "koi8-r"]),
    st.sampled_from([";", "\t", "|", ","]),
    st.sampled_from([",", "."]),
    st.sampled_from(["%d.%m.%Y %H:%M:%S", "%Y-%m-%dT%H:%M:%S", "%d %b %Y %I:%M:%S %p"]),
    st.sampled_from([str.upper, str.lower, str]),
)
def test_a_log_reads_the_same_however_it_is_saved(values, start, encoding, separator, mark, spelling, case):
    times = [start.replace(microsecond=0) + datetime.timedelta(hours=7 * n) for n in range(len(values))]
    rows = [[case(name) for name in ("Время", "Кислород, %", "Расход газа, м3/ч")]]
    for time, (o2, gas) in zip(times, values, strict=True):
        numbers = f"{o2 / 100:.2f}", f"{gas / 10:_.1f}".replace("_", " ")
        rows.append([time.strftime(spelling), *(number.replace(".", mark) for number in numbers)])
    text = "\r\n".join(separator.join(f'"{cell}"' if separator in cell else cell for cell in row) for row in rows)
    dataset = read(text.encode(encoding), "log.txt")
    assert dataset.times.tolist() == times
    assert dataset.readings()["o2_pct"].tolist() == [o2 / 100 for o2, _ in values]
    assert dataset.readings()["gas_m3_h"].tolist() == [gas / 10 for _, gas in values]


@pytest.mark.parametrize(
    ("label", "encoding"),
    [("Rücklauf [°C]", "cp1252"), ("Außentemperatur", "cp1252"), ("Gas flow m³/h", "cp1252")]
    + [(label, page) for label in ("Тух", "СО, ррм", "Тдг, °С", "Тяга, Па") for page in ("cp1251", "cp866", "koi8-r")],
)
def test_code_page_of_a_short_file(label, encoding):
    assert read(f"O2;{label}\n4;50\n".encode(encoding), "a.csv").channels[1].label == label
