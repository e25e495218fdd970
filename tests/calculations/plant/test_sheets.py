"""Each step's numbers, put into a pocket calculator, give its value."""

import pytest

from calculations import kinds

_AS_PYTHON = str.maketrans({"·": "*", "−": "-", ";": ","})


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("water-treatment", {"measured": {"feed_us_cm": 200, "boiler_water_us_cm": 2200}}),
        ("water-treatment", {"scheme": "na_nh4", "limits": {"relative_alkalinity_pct": 5}}),
        ("boiler-house", {"fuel": {"library": "mazut-100"}, "own": {"t_fuel_c": 110, "t_heated_air_c": 70}}),
        ("boiler-house", {"kind": "hot_water"}),
        ("load-dispatch", {}),
        ("burner-selection", {"count": 2, "p_baro_kpa": 90}),
    ],
)
def test_the_numbers_give_the_value(name, changes):
    kind = kinds.get(name)
    result = kind.run(kind.example | changes)
    for part in (result, *getattr(result, "modes", ())):
        assert part.sheet
        for step in part.sheet:
            found = eval(step.numbers.en.translate(_AS_PYTHON))
            assert found == pytest.approx(step.value, rel=2e-3, abs=0.02), step.step.en
