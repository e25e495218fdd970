import json
from importlib.resources import files

import pytest

from tests.processes import boilerweb

SMALLEST = {
    "fuel": {"kind": "gas", "composition_pct": {"CH4": 98, "N2": 2}},
    "method": "normative",
    "runs": [{"o2_pct": 3, "co_ppm": 20, "t_flue_c": 150, "t_air_c": 20, "q5_pct": 1}],
}


def test_calc_lists_kinds_and_gives_an_example():
    assert {"combustion", "heat-balance"} <= set(json.loads(boilerweb("calc", "--list").stdout))
    assert json.loads(boilerweb("calc", "heat-balance", "--example").stdout) == SMALLEST


def test_calc_needs_no_database(tmp_path):
    done = boilerweb("calc", "heat-balance", "-", stdin=json.dumps(SMALLEST), BOILERWEB_DATA=str(tmp_path / "data"))
    [run] = json.loads(done.stdout)["runs"]
    assert run["efficiency_pct"] == pytest.approx(100 - run["q2_pct"] - run["q3_pct"] - 1)
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("words", "stdin", "named"),
    [
        (["calc", "heat-balance", "-"], json.dumps(SMALLEST | {"runs": [{"o2_pct": 21}]}), "runs[0].o2_pct"),
        (["calc", "heat-balance", "-"], json.dumps(SMALLEST | {"runs": [{"o2_pct": float("nan")}]}), "runs[0].o2_pct"),
        (["calc", "heat-balance", "-"], "{\n  oops", "line 2"),
        (["calc", "heat-balance", "absent.json"], None, "absent.json"),
        (["calc", "alchemy", "--example"], None, "heat-balance"),
    ],
)
def test_bad_input_exits_2_with_the_cause(words, stdin, named):
    done = boilerweb(*words, stdin=stdin)
    assert (done.returncode, done.stdout) == (2, "")
    assert named in done.stderr
    assert "Traceback" not in done.stderr


def test_read_gives_the_last_sampling_point():
    done = boilerweb("read", files("commissioning.examples") / "card-dkvr-6.5.csv", "--format", "json")
    assert [reading["t_flue_c"] for reading in json.loads(done.stdout)["readings"]] == [74, 81, 91, 103, 114]


def test_validate_reproduces_the_published_cases():
    rows = json.loads(boilerweb("validate", "--format", "json").stdout)
    for case in ("de-25-card", "dkvr-6.5-card", "ravich-z", "vv-400-tests"):
        of_case = [row for row in rows if row["case"] == case]
        assert of_case
        assert [
            row for row in of_case if not row["ok"] or abs(row["computed"] - row["published"]) > row["tolerance"]
        ] == []
