import math

import fluids
import ht
import numpy as np
import pytest

from calculations.hydraulics.draught import examples, surfaces
from calculations.hydraulics.draught.calculation import KIND
from calculations.hydraulics.draught.elements import Element
from calculations.notices import InputError
from calculations.savings.fan_drive import KIND as FAN_DRIVE
from calculations.thermal import templates
from calculations.thermal.calculation import KIND as THERMAL
from calculations.thermal.model.point import ThermalCase

HEATER = {
    "kind": "air_heater",
    **{"tube_count": 400, "tube_length_m": 3, "tube_outer_mm": 40, "tube_wall_mm": 1.5},
    **{"pitch_across_mm": 56, "pitch_along_mm": 44, "medium_section_m2": 0.4, "air_passes": 2},
}


def run(load_pct=100, measured=(), **paths):
    case = examples.de_6_5()
    case["point"]["load_pct"] = load_pct
    return KIND.run(case | {"paths": case["paths"] | paths, "measured": list(measured)})


def codes(result):
    return {notice.code for notice in result.warnings}


def row(result, title):
    return next(found for found in result.gas_path if str(found.title) == title)


@pytest.mark.parametrize("key", templates.TEMPLATES)
def test_every_template_has_paths_whose_pressures_add_up(key):
    model = templates.example(key)
    result = KIND.run(model | {"paths": examples.usual_paths(ThermalCase.parse(model))})
    added = result.exhauster.duty_pressure_pa if result.exhauster else 0
    lost = sum((found.path_loss_pa or 0) - (found.own_draught_pa or 0) for found in result.gas_path)
    assert result.gas_path[-1].path_pressure_pa == 0
    if "machine_not_needed" not in codes(result):
        assert result.gas_path[0].path_pressure_pa + added == pytest.approx(lost)
    assert result.air_path[-1].path_pressure_pa == pytest.approx(result.gas_path[0].path_pressure_pa)


def test_it_runs_on_the_thermal_models_flows():
    bank, result = THERMAL.run(templates.example("de-6.5")).surfaces[0], run()
    ours = row(result, "Tube bank")
    assert (ours.t_c, ours.path_velocity_m_s) == pytest.approx((bank.t_gas_mean_c, bank.flue_velocity_m_s))
    assert ours.path_loss_pa == pytest.approx(ours.zeta * bank.flue_density_kg_m3 * bank.flue_velocity_m_s**2 / 2)


@pytest.mark.parametrize("reynolds", [5e3, 2e4])
def test_a_staggered_bank_is_near_zukauskas_as_ht_gives_him(reynolds):
    zukauskas = 2 * ht.dP_Zukauskas(reynolds, 1, 2, 1.75, 1, rho=1, Vmax=1)
    assert surfaces.staggered_row(2, 1.75, np.array(reynolds))[0] == pytest.approx(zukauskas, rel=0.3)


@pytest.mark.parametrize("along", [2, 1.125])
def test_the_methods_formulas_for_an_in_line_bank_join(along):
    below, above = (surfaces.in_line_row(2, along + step, np.array(1e4))[0] for step in (-1e-6, 1e-6))
    assert below == pytest.approx(above, rel=0.05)


def test_a_rough_duct_and_a_widening_agree_with_fluids():
    duct = {"name": "x", "duct_width_mm": 600, "link_length_m": 30, "roughness_mm": 3}
    ours = row(run(discharge=[duct]), "x")
    friction = fluids.friction_factor(ours.path_velocity_m_s * 0.6 / 26.8e-6, 0.005)
    assert ours.zeta == pytest.approx(friction * 50, rel=0.005)
    widening = Element(kind="section_change", duct_width_mm=400, exit_width_mm=700)
    assert widening.local_loss()[0] == pytest.approx(fluids.diffuser_sharp(0.4, 0.7))


def test_a_stacks_draught_is_the_weight_of_the_air_less_that_of_the_gas():
    stack = {"chimney_height_m": 40, "chimney_mouth_mm": 600}
    warm = run(stack=stack | {"chimney_k_w_m2k": 0}, t_outdoor_c=-20, p_baro_kpa=92)
    thermal = THERMAL.run(templates.example("de-6.5"))
    gas = 3600 * thermal.flue_flow_kg_s / thermal.flue_flow_m3_h * 273.15 / (273.15 + thermal.t_flue_c) * 92 / 101.325
    assert warm.chimney_draught_pa == pytest.approx(9.81 * 40 * (92e3 / 287.05 / 253.15 - gas), rel=0.015)
    cooled = run(stack=stack | {"chimney_k_w_m2k": 5}, t_outdoor_c=-20)
    units = 5 * math.pi * 0.6 * 40 / (1130 * thermal.flue_flow_kg_s)
    assert cooled.t_chimney_mouth_c == pytest.approx(-20 + (thermal.t_flue_c + 20) * math.exp(-units), abs=1)


def test_the_reserve_is_gone_at_the_limit():
    limits = run()
    assert run(limits.draught_limit_pct).draught_reserve_pa == pytest.approx(0, abs=1)
    assert run(limits.air_limit_pct).fan.draught_reserve_pa == pytest.approx(0, abs=1)
    assert "margin_short" in codes(run(limits.draught_limit_pct - 3))
    assert "draught_short" in codes(run(limits.draught_limit_pct + 3))


def test_natural_draught_runs_out_early():
    natural = {"scheme": "natural", "exhauster": None}
    limit = run(**natural).draught_limit_pct
    assert "draught_short" in codes(run(**natural))
    assert run(limit, **natural).draught_reserve_pa == pytest.approx(0, abs=0.5)


def test_a_fans_point_in_closed_form_feeds_the_savings():
    curve = {"curve_flow_m3_h": [0, 10000], "curve_pressure_pa": [3000, 0], "t_curve_c": 30}
    burner = {"kind": "burner", "rated_loss_pa": 900}
    fan = run(air=[burner], fan=curve, furnace_draught_pa=0).fan
    k, thin = 900 / fan.duty_flow_m3_h**2, fan.design_pressure_pa / fan.catalogue_pressure_pa
    assert thin == pytest.approx(0.994, abs=1e-3)  # moist air is lighter
    assert fan.fan_full_flow_m3_h == pytest.approx((math.sqrt(0.09 * thin**2 + 12e3 * thin * k) - 0.3 * thin) / 2 / k)
    duty = [{"fan_flow_pct": fan.fan_nominal_flow_pct, "hours_per_year_h": 1000}]
    saved = FAN_DRIVE.run({"fan": fan.drive.model_dump(), "duty": duty}).electricity_saved_kwh
    assert saved == pytest.approx(1000 * (fan.fan_throttled_kw - fan.fan_controlled_kw))


def test_a_measurement_is_compared_at_its_own_load_and_furnace_draught():
    expected = -row(run(60, furnace_draught_pa=50), "Tube bank").path_pressure_pa
    readings = {"furnace_draught_pa": 50, "draught_boiler_pa": 2 * expected, "p_air_burner_kpa_g": 0.3}
    result = run(
        measured=[{"load_pct": 60, "draught_air_heater_pa": 1} | readings, {"load_pct": 60, "o2_pct": 8} | readings]
    )
    air, _, usual, airy = result.gauges
    assert (air.gauge_measured_pa, usual.gauge_gap_pa) == pytest.approx((300, expected), rel=1e-4)
    assert airy.gauge_calculated_pa > 1.3 * expected
    assert {"draught_gap", "gauge_unplaced"} <= codes(result)


def test_an_air_heater_is_in_both_paths_and_the_burner_gets_hot_air():
    case = examples.de_6_5()
    case["boiler"]["surfaces"].append(HEATER)
    result = KIND.run(case)
    heater, burner = result.air_path[-2:]
    assert heater.title == result.gas_path[4].title
    assert burner.t_c > heater.t_c > 30


def test_smoke_tubes_lose_the_inserts_friction_and_their_ends():
    model = templates.example("vv-400")
    tubes = THERMAL.run(model).surfaces[0]
    result = KIND.run(model | {"paths": examples.usual_paths(ThermalCase.parse(model))})
    ends = 0.75 * tubes.flue_density_kg_m3 * tubes.flue_velocity_m_s**2
    assert result.gas_path[1].path_loss_pa == pytest.approx(tubes.tube_friction_pa + ends, rel=1e-4)


@pytest.mark.parametrize(
    ("paths", "field"),
    [
        ({"bank_turns": [{"surface_number": 5, "turn_degree": 90}]}, "paths.bank_turns[0].surface_number"),
        ({"fan": {"curve_flow_m3_h": [2, 1], "curve_pressure_pa": [2, 1]}}, "paths.fan.curve_flow_m3_h"),
        ({"flue": [{"kind": "turn", "duct_width_mm": 500}]}, "paths.flue[0].turn_degree"),
        ({"scheme": "natural"}, "paths.exhauster"),
    ],
)
def test_bad_paths_are_refused_by_field(paths, field):
    with pytest.raises(InputError) as error:
        run(**paths)
    assert error.value.problems[0][0] == field


@pytest.mark.parametrize(("degrees", "zeta"), [(10, 0.52), (20, 1.54), (40, 10.8), (60, 118)])
def test_a_round_damper_is_the_handbooks_butterfly_valve(degrees, zeta):
    assert Element(kind="damper", duct_width_mm=500, damper_degree=degrees).local_loss()[0] == pytest.approx(zeta)


def test_a_partly_shut_rectangular_damper_is_called_unconfirmed():
    damper = {"kind": "damper", "duct_width_mm": 700, "duct_height_mm": 700, "damper_degree": 30}
    assert "damper_unconfirmed" in codes(run(flue=[damper]))
