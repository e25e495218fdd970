import pytest

from calculations.notices import InputError
from calculations.trust.instruments import Instrument, assigned
from calculations.trust.presets import PRESETS


def test_limits_follow_the_data_sheet():
    gauge = Instrument(name="gauge", range_low=0, range_high=1.6, meter={"of_span_pct": 1.5})
    assert gauge.limit(0.2) == pytest.approx(0.024)
    co = PRESETS["analyser-co"].instrument()
    assert (co.limit(20), co.limit(500)) == pytest.approx((10, 50))


def test_the_class_b_preset_gives_the_vv_400_thesis_figure():
    assert PRESETS["resistance-thermometer"].instrument().limit(72.85) == pytest.approx(0.91, abs=0.005)


def test_an_instrument_for_one_point_comes_before_one_for_all():
    everywhere, there = (PRESETS["analyser-o2"].instrument(measures=[a]) for a in ("o2_pct", "o2_pct@boiler"))
    assert assigned([everywhere, there], "o2_pct@boiler") is there
    assert assigned([everywhere, there], "o2_pct@economiser") is everywhere
    assert assigned([there], "o2_pct") is None


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"meter": {}}, "meter"),
        ({"meter": {"of_span_pct": 1}}, "range_low"),
        ({"range_low": 5, "range_high": 1}, "range_high"),
        ({"measures": ["alpha"]}, "measures[0]"),
        ({"measures": ["o2_pct", "t_flue_c"]}, "measures"),
        ({"meter": {"absolute": -1}}, "meter.absolute"),
    ],
)
def test_bad_instruments_name_the_field(changes, field):
    with pytest.raises(InputError) as error:
        Instrument.parse({"name": "x", "meter": {"absolute": 1}} | changes)
    assert error.value.problems[0][0] == field
