"""Real files, kept outside the project. Expected values are those printed in them."""

from pathlib import Path

import pytest

from calculations.series.steady import steady_windows
from commissioning.importers import read, readings_json

SHARED = Path(__file__).parents[4] / "shared"


def load(name):
    if not (SHARED / name).exists():
        pytest.skip("The sample file is absent")
    return read((SHARED / name).read_bytes(), name)


def test_steam_boiler_card():
    dataset = load("inputs/card-de-25.csv")
    run = readings_json(dataset)["readings"][1]
    expected = {"steam_t_h": 14.74, "steam_meter_t_h": 16, "gas_m3_h": 1120, "p_gas_supply_kpa_g": 28, "o2_pct": 3.6}
    assert (dataset.run_names, len(dataset.readings()), dataset.notices) == (["1", "2", "3", "4"], 14, [])
    assert expected.items() <= run.items()


def test_hot_water_boiler_card():
    dataset = load("inputs/card-dkvr-6.5.csv")
    first, second, *_ = readings_json(dataset)["readings"]
    assert (dataset.count, len(dataset.readings()), dataset.notices) == (5, 19, [])
    assert (first["o2_pct"], first["o2_pct@boiler"], first["nox_ppm"], second["nox_ppm"]) == (6.4, 5.7, 22, None)
    assert first["furnace_draught_pa"] == pytest.approx(3.75 * 9.80665)


def test_analyser_series_has_two_steady_windows():
    dataset = load("inputs/analyser-series.xlsx")
    means = [(w.statistics["o2_pct"].mean, w.statistics["t_flue_c"].mean) for w in steady_windows(dataset.series())]
    assert dataset.count == 900
    assert [(round(o2, 1), round(t)) for o2, t in means] == [(5.2, 128), (3.1, 163)]


@pytest.mark.parametrize(
    ("name", "values"),
    [("testo330_natural_gas.tjf", (19.1, 35.1, 23.9)), ("testo300_fresh_air.json", (20.8, None, 26.6))],
)
def test_testo(name, values):
    body = readings_json(load(f"files/{name}"))
    assert [(r["o2_pct"], r["t_flue_c"], r["t_air_c"]) for r in body["readings"]] == [values]
    assert "nearly_air" in {warning["code"] for warning in body["warnings"]}


def test_heating_controller_log():
    rows = readings_json(load("files/oekofen_controller_log.csv"))["readings"]
    assert (len(rows), rows[0]["time"]) == (5, "2022-12-09T00:03:13")
    assert (rows[0]["t_flue_c"], rows[0]["t_outdoor_c"]) == (None, -0.6)
