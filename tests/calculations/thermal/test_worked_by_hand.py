"""A constructed coal-fired boiler against the Normative Method worked apart from the solver.

The expected figures use the method's own enthalpy table and logarithmic mean differences, with a cross-flow factor of
0.97 in the air heater. The solver mixes half of the in-leakage in ahead of the tubes, hence the few kelvins.
"""

import pytest

from calculations.thermal import templates
from calculations.thermal.calculation import KIND, solve_point
from calculations.thermal.model.point import ThermalCase

SIZES = ("heating_area_m2", "gas_section_m2", "tube_outer_mm", "pitch_across_mm", "pitch_along_mm", "tube_rows")


def bank(kind, *sizes, **more):
    return {"kind": kind, "air_leakage": 0.05} | dict(zip(SIZES, sizes, strict=True)) | more


SURFACES = [
    bank("superheater", 35, 3, 32, 90, 70, 6, tube_wall_mm=3, medium_section_m2=0.035),
    bank("bank", 260, 2.2, 51, 120, 100, 24, layout="staggered"),
    bank("steel_economiser", 140, 1.7, 28, 70, 40, 30, layout="staggered", air_leakage=0.08),
    bank("air_heater", None, None, 40, 56, 44, 30, tube_count=1100, tube_length_m=3, tube_wall_mm=1.5)
    | {"medium_section_m2": 1.1, "air_passes": 2, "air_leakage": 0.06},
]
FURNACE = {"furnace_volume_m3": 60, "wall_area_m2": 110, "radiant_area_m2": 70, "air_leakage": 0.1}
GRATE, CHAMBER = {"kind": "grate", "grate_area_m2": 13, "burner_level": 0}, {"kind": "chamber"}
FIRING = {"load_pct": 100, "alpha_furnace": 1.4, "t_air_c": 30, "q3_pct": 0.5, "q4_pct": 5}


@pytest.mark.parametrize(
    ("furnace", "edition", "gas_c", "steam_water_air_c", "efficiency"),
    [
        (GRATE, 1998, [893.1, 774.6, 349.5, 209.5, 134.9], [265.3, 150.5, 125.0], 86.5),
        (GRATE, 1973, [952.5, 823.2, 360.5, 214.4, 137.9], [274.7, 153.4, 127.6], 86.3),
        (CHAMBER, 1998, [1092.4, 931.3, 378.6, 222.2, 142.6], [302.2, 158.6, 131.7], 86.3),
        (CHAMBER, 1973, [1111.2, 946.3, 381.7, 223.6, 143.5], [305.8, 159.5, 132.4], 86.3),
    ],
)
def test_a_coal_boiler_with_every_surface(furnace, edition, gas_c, steam_water_air_c, efficiency):
    boiler = {"kind": "steam", "nominal_steam_t_h": 20, "q5_nominal_pct": 1.3, "surfaces": SURFACES}
    boiler |= {"furnace": FURNACE | furnace | {"edition": edition}, "fly_ash_share_pct": 20 if furnace is GRATE else 95}
    point = FIRING | {"p_drum_mpa_g": 1.3, "t_feed_c": 100, "blowdown_pct": 3}
    result = KIND.run({"boiler": boiler, "fuel": {"library": "kuznetsk-d"}, "point": point})
    assert [part.t_gas_out_c for part in (result.furnace, *result.surfaces)] == pytest.approx(gas_c, abs=4)
    assert [result.surfaces[n].t_medium_out_c for n in (0, 2, 3)] == pytest.approx(steam_water_air_c, abs=4)
    assert result.efficiency_pct == pytest.approx(efficiency, abs=0.2)


@pytest.mark.parametrize(("leakage", "share"), [(0, 0.3), (0.05, 0.6)])
def test_oil_in_the_1998_furnace_is_more_luminous_where_it_is_not_gas_tight(leakage, share):
    case = ThermalCase.parse(templates.example("de-6.5") | {"fuel": {"library": "mazut-100"}}).model_dump()
    case["boiler"]["furnace"] |= {"edition": 1998, "air_leakage": leakage}
    solution = solve_point(ThermalCase.parse(case))
    assert solution.furnace.c["luminous_share"] == share
