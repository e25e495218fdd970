from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.hydraulics.conversion import baffles, examples
from calculations.hydraulics.conversion.calculation import KIND
from calculations.hydraulics.conversion.case import Service, TubeGroup
from calculations.hydraulics.draught.examples import usual_paths
from calculations.hydraulics.water.case import Limits
from calculations.hydraulics.water.circuit import KIND as CIRCUIT
from calculations.notices import InputError
from calculations.text import for_storage
from calculations.thermal import templates
from calculations.thermal.calculation import KIND as THERMAL
from calculations.thermal.model.point import ThermalCase

STEAM = [key for key in templates.TEMPLATES if key.startswith(("de-", "dkvr-")) and "water" not in key]


def run(**service):
    case = examples.de_6_5()
    return KIND.run(case | {"service": case["service"] | service})


def codes(result):
    return {notice.code for notice in result.warnings}


@given(st.integers(1, 8), st.integers(5, 30), st.floats(10, 120))
def test_the_baffles_are_the_best_of_all_layouts_tried_in_turn(rows, tubes, flow):
    group = TubeGroup(row_count=rows, row_tubes=tubes, link_length_m=2)
    service = Service(output_kw=1000, t_water_in_c=70, water_t_h=100, p_water_out_mpa_g=0.6)
    cost = {way: baffles.costs(group, way, flow, service, Limits()) for way in ("up", "down")}

    def whole(marks):
        sizes = [len(part) + 1 for part in "".join(marks).split("|")]
        return sum(cost["down" if n % 2 else "up"][size - 1] for n, size in enumerate(reversed(sizes)))

    cuts = baffles.propose([group], flow, service, Limits())
    assert [row for cut in cuts for row in range(cut.first, cut.last + 1)] == list(range(1, rows + 1))
    best = min(map(whole, product(".|", repeat=rows - 1)))
    assert sum(cost[cut.direction][cut.rows - 1] for cut in cuts) == pytest.approx(best, rel=1e-12)


@pytest.mark.parametrize("key", STEAM)
def test_every_two_drum_boiler_converts(key):
    model = templates.example(key)
    typed = ThermalCase.parse(model)
    result = KIND.run(model | examples.usual_conversion(typed) | {"paths": usual_paths(typed)})
    assert result.verdict == "good"
    assert not codes(result) & {"no_baffle_layout", "loss_over_allowed", "flow_reversed"}
    assert result.water.t_water_out_c == pytest.approx(95, abs=0.05)
    assert result.comparison[1].t_flue_c < result.comparison[0].t_flue_c
    assert ("superheater_removed" in codes(result)) == ("superheated" in key)


def test_the_parts_agree_with_their_own_calculations():
    result = run()
    stored = KIND.result_type.model_validate(for_storage(result)).circuit.model_dump(mode="json")
    before, after = result.comparison
    assert before.efficiency_pct == pytest.approx(THERMAL.run(templates.example("de-6.5")).efficiency_pct)
    assert after.efficiency_pct == pytest.approx(THERMAL.run(stored["thermal"]).efficiency_pct)
    alone = CIRCUIT.run(stored)
    assert alone.circuit_loss_kpa == pytest.approx(result.circuit_loss_kpa)
    assert alone.passes[0].link_flow_t_h == pytest.approx(22.8, rel=1e-3)
    assert alone.output_kw == pytest.approx(5500, rel=2e-4)
    assert [row.direction for row in result.passes] == ["up", "down", "up", "down", "up"]


def test_the_limits_are_where_they_are_said_to_be():
    after = run().comparison[1]
    assert run(output_kw=after.furnace_limit_kw).comparison[1].volume_release_kw_m3 == pytest.approx(460, rel=1e-3)
    assert run(output_kw=after.draught_limit_kw).draught.draught_reserve_pa == pytest.approx(0, abs=3)


def test_what_cannot_be_met_is_said():
    assert "loss_over_allowed" in codes(run(allowed_loss_kpa=5))
    assert {"no_baffle_layout", "velocity_low"} <= codes(run(water_t_h=30, output_kw=1500))
    assert run(feed="upper").passes[0].direction == "down"


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"economiser": None}, "economiser"),
        ({"pass_height_m": 3}, "groups[1].link_length_m"),
        (templates.example("kvgm-10"), "boiler.kind"),
    ],
)
def test_what_cannot_be_converted_is_refused(change, field):
    with pytest.raises(InputError) as error:
        KIND.run(examples.de_6_5() | change)
    assert error.value.problems[0][0] == field


def test_the_drawing_parts_the_drums_once_for_each_baffle():
    result = run()
    assert sum(box.tone == "water" for box in result.drawings[0].boxes) == 2 + result.baffle_count
