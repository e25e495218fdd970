"""Constructed files with habits of real ones that could be misread without a word."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from commissioning.importers import read
from commissioning.importers.listing import readings_json
from commissioning.importers.tables.decimals import plain_decimals


def listed(text):
    found = readings_json(read(text.encode(), "file.csv"))
    return found["readings"], {warning["code"] for warning in found["warnings"]}


@pytest.mark.parametrize(
    "text",
    [
        "Дата;Время;O2, %\n04.03.2026;10.00;3\n04.03.2026;12.30;4\n",
        "Дата;Время;O2, %\n04.03.2026;10-00;3\n04.03.2026;12-30;4\n",
        "Дата;Время;O2, %\n04.03.2026;10.00.00;3\n04.03.2026;12.30.00;4\n",
        "Дата;Время;O2, %\n04.03.2026;10:00-11:00;3\n04.03.2026;12:30-13:30;4\n",
        "Время;O2, %\n04.03.2026 10:00 – 11:00;3\n04.03.2026 12:30-13:30;4\n",
        "Date;Time;O2, %\n2026-03-04;10:00;3\n;12:30;4\nMin;;3\nMax;;4\nMean;;3,5\n",
        "Time;O2, %\n2026-03-04T10:00-05:00;3\n2026-03-04T13:30-04:00;4\n",
    ],
)
def test_times_as_people_write_them(text):
    assert [row["time"] for row in listed(text)[0]] == ["2026-03-04T10:00:00", "2026-03-04T12:30:00"]


def test_t_in_minutes_is_the_time_since_the_start():
    assert [row["time"] for row in listed("t, мин;O2, %\n0;3\n5;4\n")[0]] == ["00:00:00", "00:05:00"]


def test_a_column_of_temperature_units_is_obeyed():
    rows, codes = listed("Time,O2,T-Stk,T-Air,Temp Units\n10:00,3,302,68,F\n10:05,3,302,68,F\n")
    assert (rows[0]["t_flue_c"], rows[0]["t_air_c"], "unit_assumed" in codes) == (150, 20, True)


@pytest.mark.parametrize("heading", ["Excess O2 (%)", "Restsauerstoff [%]", "Остаточный кислород, %"])
def test_the_oxygen_that_is_left_is_oxygen(heading):
    assert listed(f"Time;{heading}\n10:00;3\n10:05;4\n")[0][0]["o2_pct"] == 3


def test_a_bare_temperature_under_a_sampling_point_is_the_flue_gas():
    rows, codes = listed("Режим;За котлом;;За экономайзером;\n;t, °C;O2, %;t, °C;O2, %\n1;250;3;140;5\n2;270;3;150;5\n")
    assert (rows[0]["t_flue_c@boiler"], rows[0]["t_flue_c"], "meaning_guessed" in codes) == (250, 140, True)


def test_an_unreadable_time_beside_a_date_is_told():
    assert "time_unreadable" in listed("Дата;Время;O2, %\n04.03.2026;утро;3\n04.03.2026;вечер;4\n")[1]


@pytest.mark.parametrize(
    ("heading", "value", "key", "guessed"),
    [
        ("Тх.в.,°С", 20, "t_air_c", False),
        ("t хв, °C", 20, "t_air_c", False),
        ("Ansauglufttemperatur [°C]", 20, "t_air_c", False),
        ("Kessel1.Zuluft.Temperatur [°C]", 20, "t_air_c", False),
        ("Kesselvorlauftemperatur [°C]", 80, "t_water_out_c", False),
        ("Gasdurchsatz [m³/h]", 80, "gas_m3_h", False),
        ("Boiler House/Boiler 1/Flue Gas/Temperature (°C)", 150, "t_flue_c", False),
        ("Inlet (°C)", 20, "t_air_c", True),
        ("Inlet water (°C)", 60, "t_water_in_c", False),
        ("Tgas[C]", 85, "t_flue_c", True),
        ("Температура газа, °C", 12, "t_gas_c", False),
        ("Qг, м3/ч", 500, "gas_m3_h", True),
        ("Q, кВт", 500, "output_kw", True),
        ("D, т/ч", 5, "steam_t_h", True),
        ("Net stack temp (°C)", 130, None, False),
        ("Температура продуктов сгорания, °С", 150, "t_flue_c", False),
        ("T_intake [°C]", 20, "t_air_c", False),
        ("t за котлом, °C", 90, None, False),
        ("CO(O)", 14, None, False),
    ],
)
def test_a_heading_beside_oxygen(heading, value, key, guessed):
    rows, codes = listed(f"Time;O2, %;{heading}\n2026-03-04 10:00;3;{value}\n2026-03-04 10:01;3;{value}\n")
    assert [name for name, found in rows[0].items() if found == value] == ([key] if key else [])
    assert ("meaning_guessed" in codes) == guessed


@given(st.lists(st.from_regex(r"-?[0-9]{1,9}([.,][0-9]{0,5})?", fullmatch=True), min_size=1))
def test_plain_decimals_are_pythons_own_floats(cells):
    assert plain_decimals("\0".join(cells)).tolist() == [float(cell.replace(",", ".")) for cell in cells]


def test_nothing_else_passes_for_a_plain_decimal():
    cells = ["", "-", ".", "1.2.3", "1-2", "--1", "1 120", "1e3", "٣", "4,2 %", "1" * 16, "1" * 258]
    assert np.isnan(plain_decimals("\0".join(cells))).all()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1251"])
def test_a_bytearray_reads_the_same_and_is_used_up(encoding):
    lines = (f"04.03.2026 10:{i // 60:02}:{i % 60:02};{i / 1000:.3f}\r\n" for i in range(3000))
    data = f"Время;О2, %\r\n{''.join(lines)}".encode(encoding)
    buffer = bytearray(data)
    drained, kept = read(buffer, "log.csv"), read(data, "log.csv")
    assert (readings_json(drained), drained.digest, drained.count) == (readings_json(kept), kept.digest, 3000)
    assert not buffer
