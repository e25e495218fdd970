import pytest

from calculations.balance.setup import Setup
from calculations.trust.campaign import Campaign, Run

BOILER = {"kind": "hot_water", "nominal_kw": 5000, "q5_nominal_pct": 1}
RUN = {"output_kw": 5000, "o2_pct": 3, "co_ppm": 10, "t_flue_c": 150, "t_air_c": 20}


@pytest.fixture
def one_run():
    """A sound run on a gas hot-water boiler, with the given readings changed; None removes one."""

    def build(changes=None, *, instruments=(), boiler=None, fuel="methane", **run):
        setup = Setup.parse({"fuel": {"library": fuel}, "boiler": BOILER | (boiler or {})})
        readings = {key: value for key, value in (RUN | (changes or {})).items() if value is not None}
        return Campaign(setup, [Run(name="1", readings=readings, **run)], instruments)

    return build
