import numpy as np
import pytest

from calculations.properties import gases, water


def test_the_if97_verification_values():
    assert water.enthalpy(3, 500 - 273.15) == pytest.approx(975.542239)
    assert water.enthalpy(0.0035, 700 - 273.15) == pytest.approx(3335.68375)
    assert water.saturation_temperature(1) == pytest.approx(453.035632 - 273.15)
    assert water.dew_point(3.53658941) == pytest.approx(300 - 273.15, abs=0.001)


def test_a_state_out_of_range_is_missing_and_not_an_error_code():
    assert np.isnan(water.enthalpy([-1, 500, np.nan], 100)).all()
    assert np.isnan(water.saturation_temperature(30))


@pytest.mark.parametrize(
    ("species", "table"), [("co2", (171.7, 2213, 4844)), ("n2", (130.1, 1398, 2965)), ("h2o", (150.5, 1723, 3926))]
)
def test_gas_enthalpies_lie_near_the_normative_table(species, table):
    assert gases.Gas(**{species: 1}).enthalpy([100, 1000, 2000]) == pytest.approx(table, rel=0.009)
