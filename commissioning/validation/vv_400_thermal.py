"""The ВВ-400 by calculation, uncalibrated, against its two stand tests and the thesis's own figures."""

import numpy as np

from calculations.balance.excess_air import alpha_from_dilution, dilution_from_co2
from calculations.fuels.fuel import Fuel
from calculations.fuels.products import Products
from calculations.quantities.units import KJ_PER_KCAL
from calculations.thermal import templates
from calculations.thermal.calculation import thermal
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.studies.tube_insert import compare
from commissioning.validation.check import Check, published

CASE = "vv-400-thermal"
_FUEL = {"library": "diesel", "lhv_kj": 10198 * KJ_PER_KCAL}


def _on_the_stand(run: dict, insert: dict) -> ThermalCase:
    """By the fuel flow and CO2: the runs' water sides give efficiencies above 100 %."""
    products, data = Products(Fuel.parse(_FUEL)), templates.example("vv-400")
    alpha = float(alpha_from_dilution(products, dilution_from_co2(products.co2_max_pct, run["co2_pct"])))
    data["boiler"]["surfaces"][0]["insert"] = insert
    water = {"t_water_in_c": run["t_in_c"], "water_t_h": run["water_t_h"], "p_water_out_mpa_g": 0.3}
    point = {"fuel_kg_h": run["fuel_kg_h"], "alpha_furnace": alpha, "t_air_c": 18, **water}
    return ThermalCase.parse(data | {"fuel": _FUEL, "point": point})


def checks() -> list[Check]:
    data, runs = published(CASE), published("vv-400-tests")["runs"]
    wire, tape, within = data["geometry"]["wire"], data["geometry"]["tape"], data["tolerance"]
    coiled = _on_the_stand(runs[2], {"kind": "coil", "wire_mm": wire["e_mm"], "coil_pitch_mm": wire["pitch_mm"]})
    twisted = {"kind": "tape", "tape_mm": tape["thickness_mm"], "twist_length_mm": tape["twist_length_mm"]}
    with_wire, with_tape = thermal(coiled), thermal(_on_the_stand(runs[3], twisted))
    tubes = coiled.boiler.surfaces[0]
    merit = compare(tubes.insert, tubes, np.asarray(1e4), np.asarray(0.65))[0]
    computed = (
        ("t_stack_wire_c", with_wire.t_flue_c, "t_stack_k_uncalibrated"),
        ("t_stack_tape_c", with_tape.t_flue_c, "t_stack_k_uncalibrated"),
        ("t_furnace_exit_c_calculated_in_thesis", with_wire.t_furnace_exit_c, "t_furnace_exit_k"),
        ("t_adiabatic_c", with_wire.t_adiabatic_c, "t_adiabatic_k"),
        ("wire_merit_at_re_1e4", merit.insert_merit, "merit"),
        ("wire_nu_ratio_at_re_1e4", merit.nusselt_ratio, "nu_ratio"),
    )
    return [Check(CASE, name, data["published"][name], value, within[tolerance]) for name, value, tolerance in computed]
