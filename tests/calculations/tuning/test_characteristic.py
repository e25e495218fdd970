import pytest

from calculations.notices import InputError
from calculations.tuning.characteristic import KIND


def run(*flows, **more):
    return KIND.run({"points": [{"output_kw": 1163 * q, "point_fuel_h": b} for q, b in flows]} | more)


def codes(result):
    return [notice.code for notice in result.warnings]


def test_two_lines_as_worked_by_hand():
    found = run((10, 1380), (2, 280), (6, 800))
    assert (found.two_lines, found.economic_load_kw) == (True, 6 * 1163)
    # b1 = (800 − 294)/4, b2 = 580/4, idle = 294 − 2·b1
    assert (found.slope_below, found.slope_above, found.idle_fuel_h) == pytest.approx((126.5, 145, 41))
    assert found.fuel_at(8 * 1163) == pytest.approx(1090)


@pytest.mark.parametrize("flows", [((2, 260), (6, 800), (10, 1380)), ((2, 290), (6, 820), (10, 1340))])
def test_a_peak_at_either_end_gives_one_line(flows):
    found = run(*flows, low_load_factor=1)
    assert not found.two_lines
    assert "characteristic_one_line" in codes(found)
    assert [found.fuel_at(1163 * q) for q, _ in flows[::2]] == pytest.approx([b for _, b in flows[::2]])


def test_an_impossible_efficiency_is_serious():
    assert "characteristic_data_disagree" in codes(run((2, 200), (6, 610), lhv_kj=33500))


def test_the_example_has_an_economic_load():
    assert KIND.run(KIND.example).economic_load_kw == 5300


@pytest.mark.parametrize(
    ("flows", "field"),
    [
        (((2, 280), (2, 290)), "points[1].output_kw"),
        (((6, 200), (2, 280)), "points[0].point_fuel_h"),
        (((2, 280), (6, None)), "points[1].point_fuel_h"),
        (((2, 280),), "points"),
    ],
)
def test_bad_points_are_named(flows, field):
    with pytest.raises(InputError) as error:
        run(*flows)
    assert error.value.problems[0][0] == field
