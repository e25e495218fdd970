import pytest

from calculations.thermal import templates
from calculations.thermal.model.point import ThermalCase


def _case(key, *, point=None, furnace=None, **replaced):
    data = templates.example(key)
    data["point"] |= point or {}
    data["boiler"]["furnace"] |= furnace or {}
    if "fuel" in replaced:
        data["fuel"] = {"library": replaced.pop("fuel")}
    data["boiler"]["surfaces"] += replaced.pop("added", [])
    data["boiler"] |= replaced
    return ThermalCase.parse(data)


@pytest.fixture(scope="session")
def case():
    """Builds a template's case with some of its figures replaced."""
    return _case


@pytest.fixture(scope="session")
def air_heater():
    tubes = {"tube_count": 500, "tube_length_m": 3.5, "tube_outer_mm": 40, "tube_wall_mm": 1.5}
    air = {"pitch_across_mm": 60, "pitch_along_mm": 42, "medium_section_m2": 0.5, "air_passes": 2}
    return {"kind": "air_heater", "air_leakage": 0.06, **tubes, **air}
