import fluids
import pytest

from calculations.hydraulics.water.circuit import KIND as CIRCUIT
from calculations.hydraulics.water.orifice import KIND
from calculations.notices import InputError

DROP = {"bore_mm": 100, "set_flow_t_h": 30, "t_water_in_c": 70, "p_water_in_mpa_g": 0.6}


def circuit(bore_mm):
    known = {"kind": "resistance", "start": "a"}
    links = [
        known | {"end": "b", "rated_loss_kpa": 25, "rated_water_t_h": 20},
        known | {"rated_loss_kpa": 4, "rated_water_t_h": 200},
        {"kind": "orifice", "end": "b", "bore_mm": 207, "orifice_bore_mm": bore_mm},
    ]
    return {"water_t_h": 228, "t_water_in_c": 70, "p_water_out_mpa_g": 0.62, "links": links}


@pytest.mark.parametrize("drop_kpa", [5, 30, 200])
def test_the_bore_is_within_three_per_cent_of_iso_5167_by_fluids(drop_kpa):
    def iso_loss(bore_m):
        c = fluids.C_Reader_Harris_Gallagher(0.1, bore_m, 978, 4.04e-4, 30 / 3.6, taps="corner")
        return fluids.discharge_coefficient_to_K(0.1, bore_m, c) * (30 / 3.6 / 0.007854) ** 2 / 2 / 978 / 1000

    bore_m = KIND.run(DROP | {"wanted_drop_kpa": drop_kpa}).orifice_bore_mm / 1000
    assert iso_loss(1.03 * bore_m) < drop_kpa < iso_loss(0.97 * bore_m)


def test_the_orifice_for_a_split_gives_that_split_in_the_circuit():
    sized = KIND.run(KIND.example)
    assert sized.branch == 2
    assert CIRCUIT.run(circuit(sized.orifice_bore_mm)).links[0].link_flow_t_h == pytest.approx(22.8, rel=1e-4)
    inside = KIND.run({"goal": "circuit", "circuit": circuit(50), "link_number": 3, "set_flow_t_h": 205.2})
    assert inside.orifice_bore_mm == pytest.approx(sized.orifice_bore_mm, rel=1e-4)


def test_a_small_share_throttles_the_first_branch():
    assert KIND.run(KIND.example | {"wanted_share_pct": 2}).branch == 1


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"wanted_drop_kpa": 400, "t_water_in_c": 150}, "orifice_cavitates"),
        ({"wanted_drop_kpa": 300, "set_flow_t_h": 0.1}, "orifice_small"),
        ({"wanted_drop_kpa": 0.01}, "orifice_wide"),
    ],
)
def test_a_poor_orifice_is_warned_of(change, code):
    assert code in {notice.code for notice in KIND.run(DROP | change).warnings}


@pytest.mark.parametrize(
    ("number", "flow", "field"), [(3, 227, "set_flow_t_h"), (1, 9, "link_number"), (9, 9, "link_number")]
)
def test_what_no_orifice_can_do_is_refused(number, flow, field):
    with pytest.raises(InputError) as error:
        KIND.run({"goal": "circuit", "circuit": circuit(50), "link_number": number, "set_flow_t_h": flow})
    assert error.value.problems[0][0] == field
