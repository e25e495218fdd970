"""The water passes of a ДЕ-6,5 and of a ДКВР-6,5 converted to hot water.

The source takes one density and viscosity for all passes, so its figures are compared with an unheated circuit
at its mean temperature. The warning is looked for with the heat on.
"""

from typing import Any

from calculations.hydraulics.water import examples
from calculations.hydraulics.water.case import CircuitCase
from calculations.hydraulics.water.circuit import Circuit, water_circuit
from commissioning.validation.check import Check, published

CASE = "de-6.5-hydraulics"
# "Passes 4, 5 and 7 above 1 m/s, pass 6 above 1.5 m/s."
_SECOND_CASE_M_S = {4: 1.0, 5: 1.0, 6: 1.5, 7: 1.0}


def _unheated(data: dict[str, Any], passes: dict[str, Any]) -> Circuit:
    """Velocities, all that the second case publishes, depend on neither lengths nor loss coefficients."""
    ones = [1] * len(passes["tubes"])
    rows = zip(
        passes["tubes"], passes["direction"], passes.get("length_m", ones), passes.get("sum_zeta", ones), strict=True
    )
    common = {"bore_mm": data["given"]["tube_inner_mm"], "pass_height_m": 1}
    case = {
        "water_m3_h": passes["flow_m3_h"],
        "t_water_in_c": data["inferred"]["t_mean_c"],
        "p_water_out_mpa_g": 0.6,
        "roughness_mm": data["inferred"]["roughness_mm"],
        "links": [
            common | {"tube_count": tubes, "direction": direction, "link_length_m": length, "local_zeta": zeta}
            for tubes, direction, length, zeta in rows
        ],
    }
    return water_circuit(CircuitCase.parse(case))


def checks() -> list[Check]:
    data = published(CASE)
    figures, tolerance = data["published"], data["tolerance"]
    passes, found = _unheated(data, data["given"]).passes, []
    for n, row in enumerate(passes):
        velocity, reynolds, loss = (figures[key][n] for key in ("velocity_m_s", "reynolds", "head_loss_m"))
        found += [
            Check(CASE, f"velocity_m_s, pass {n + 1}", velocity, row.water_velocity_m_s, tolerance["velocity_m_s"]),
            Check(
                CASE, f"reynolds, pass {n + 1}", reynolds, row.water_reynolds, reynolds * tolerance["reynolds_relative"]
            ),
            Check(CASE, f"head_loss_m, pass {n + 1}", loss, row.head_loss_m, loss * tolerance["head_loss_relative"]),
        ]
    total, ours = figures["total_head_loss_m"], sum(row.head_loss_m for row in passes)
    found.append(Check(CASE, "total_head_loss_m", total, ours, total * tolerance["head_loss_relative"]))

    warnings = water_circuit(CircuitCase.parse(examples.de_6_5())).warnings
    warned = any(notice.code == "velocity_low" and notice.field == "links[3]" for notice in warnings)
    found.append(Check(CASE, "pass 4 is warned of as too slow (1: yes)", 1, float(warned), 0))
    second = _unheated(data, data["second_case"]).passes
    for number, least in _SECOND_CASE_M_S.items():
        name = f"ДКВР-6,5 pass {number} is above {least:g} m/s (1: yes)"
        found.append(Check(CASE, name, 1, float(second[number - 1].water_velocity_m_s > least), 0))
    return found
