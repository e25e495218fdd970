import math
import random

import fluids
import pytest
import seuif97
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from benchmarks.network import network
from calculations.hydraulics.friction import darcy
from calculations.hydraulics.water import doubts, examples, regime
from calculations.hydraulics.water.case import CircuitCase
from calculations.hydraulics.water.circuit import KIND
from calculations.hydraulics.water.safety import Judged
from calculations.notices import InputError
from calculations.thermal import templates
from calculations.thermal.calculation import KIND as THERMAL

P_MPA = 0.701325


def tubes(count=20, **more):
    return {"tube_count": count, "bore_mm": 46, "link_length_m": 3, "pass_height_m": 3, "local_zeta": 2} | more


def known(loss_kpa, start, end):
    return {"kind": "resistance", "rated_loss_kpa": loss_kpa, "rated_water_t_h": 100, "start": start, "end": end}


def solved(*links, **more):
    return KIND.run({"water_t_h": 100, "t_water_in_c": 70, "p_water_out_mpa_g": 0.6, "links": list(links)} | more)


def codes(result):
    return {notice.code for notice in result.warnings}


def h(t_c):
    return seuif97.pt2h(P_MPA, t_c)


def density(enthalpy):
    return 1 / seuif97.ph2v(P_MPA, enthalpy)


@given(st.floats(3.61, 7), st.floats(0, 0.05))
def test_friction_is_that_of_fluids(lg_reynolds, roughness):
    expected = fluids.friction.Clamond(10**lg_reynolds, roughness)
    assert darcy(10**lg_reynolds, roughness) == pytest.approx(expected, rel=1e-6)


@given(st.lists(st.floats(0.1, 500), min_size=2, max_size=6))
def test_square_law_branches_share_the_flow_in_closed_form(losses):
    result = solved(*(known(loss, "a", "b") for loss in losses))
    total = sum(loss**-0.5 for loss in losses)
    assert [link.link_flow_t_h for link in result.links] == pytest.approx([100 / x**0.5 / total for x in losses])
    assert result.circuit_loss_kpa == pytest.approx(total**-2)


def test_laminar_branches_share_the_flow_as_poiseuille_says():
    pipe = {"kind": "pipe", "start": "a", "end": "b", "link_length_m": 10, "local_zeta": 0}
    wide, narrow = solved(pipe | {"bore_mm": 20}, pipe | {"bore_mm": 10}, water_t_h=0.01).links
    assert wide.link_flow_t_h / narrow.link_flow_t_h == pytest.approx(16)


def test_a_balanced_bridge_carries_nothing():
    links = [known(10, "a", "b"), known(40, "a", "c"), known(5, "b", "c"), known(20, "b", "d"), known(80, "c", "d")]
    assert solved(*links).links[2].link_flow_t_h == pytest.approx(0, abs=0.01)


def test_natural_circulation_balances_buoyancy_against_loss():
    riser = tubes(start="low", end="drum", absorbed_kw=500, local_zeta=5)
    result = solved(known(1, "in", "drum"), known(30, "drum", "low"), riser, known(1, "drum", "out"))
    drum = h(70) + 500 / (100 / 3.6)

    def unbalanced(flow):
        mean = drum + 250 / flow
        rho, section = density(mean), 20 * math.pi * 0.023**2
        reynolds = flow / section * 0.046 / seuif97.ph(P_MPA, mean, 24)
        zeta = 5 + fluids.friction_factor(reynolds, 0.2 / 46) * 3 / 0.046
        return 9.80665 * 3 * (density(drum) - rho) - zeta * (flow / section) ** 2 / 2 / rho - 3e4 * (0.036 * flow) ** 2

    assert result.passes[0].link_flow_t_h == pytest.approx(3.6 * brentq(unbalanced, 1.5, 50), rel=3e-3)


@pytest.mark.parametrize(("direction", "gains"), [("up", True), ("down", False)])
def test_heat_draws_water_into_a_rising_pass_and_starves_a_falling_one(direction, gains):
    twin = tubes(start="a", end="b", direction=direction)
    hot, cold = solved(twin | {"absorbed_kw": 300}, twin).passes
    assert (hot.link_flow_t_h > cold.link_flow_t_h) == gains


def test_a_hot_falling_pass_overturns_at_low_flow():
    twin = tubes(start="a", end="b", direction="down")
    result = solved(twin | {"absorbed_kw": 600}, twin, water_t_h=20)
    assert result.passes[0].direction == "up"
    assert "flow_reversed" in codes(result)


def random_circuit(seed):
    rng = random.Random(seed)
    count = rng.randint(3, 8)
    levels = [rng.choice([0, 3]) for _ in range(count)]
    pairs = [(n, n + 1) for n in range(count - 1)] + [rng.sample(range(count), 2) for _ in range(rng.randint(1, 7))]
    links = []
    for a, b in pairs:
        shape = {"direction": "up" if levels[b] > levels[a] else "down"}
        shape = {"direction": "level", "pass_height_m": None} if levels[a] == levels[b] else shape
        heat = rng.choice([0, rng.uniform(10, 600)])
        links.append(tubes(rng.randint(3, 40), start=str(a), end=str(b), absorbed_kw=heat, **shape))
    return links, {"outlet": str(count - 1), "water_t_h": rng.uniform(60, 300)}


@pytest.mark.parametrize("seed", range(20))
def test_mass_energy_and_pressure_close_in_any_network(seed):
    links, more = random_circuit(seed)
    result = solved(*links, **more)
    nodes = {str(node.title): node for node in result.nodes}
    for name in nodes:
        rows = zip(links, result.passes, strict=True)
        gained = sum(row.link_flow_t_h * ((link["end"] == name) - (link["start"] == name)) for link, row in rows)
        assert gained == pytest.approx(more["water_t_h"] * ((name == more["outlet"]) - (name == "0")), abs=1e-6)
    for link, row in zip(links, result.passes, strict=True):
        a, b = nodes[link["start"]], nodes[link["end"]]
        column = density(h(70)) * 9.80665e-3 * (b.node_level_m - a.node_level_m)
        drop = math.copysign(1, row.link_flow_t_h) * (row.water_loss_kpa - row.buoyancy_kpa)
        assert 1000 * (a.p_node_mpa_g - b.p_node_mpa_g) == pytest.approx(drop + column, abs=2e-3)
    heat = sum(link["absorbed_kw"] for link in links)
    assert more["water_t_h"] / 3.6 * (h(result.t_water_out_c) - h(70)) == pytest.approx(heat, abs=0.1)
    assert result.node_heat_gap_pct < 1e-4


def test_a_heated_bridge_between_two_downcomers_has_no_steady_flow():
    """Its water lightens whichever downcomer it enters, and that pushes it back; by symmetry only standing is left."""
    bridge = tubes(start="b", end="c", direction="level", pass_height_m=None, absorbed_kw=200)
    downcomers = [tubes(start=node, end="d", direction="down") for node in "bc"]
    with pytest.raises(InputError, match="stands in this heated pass") as error:
        solved(known(1, "a", "b"), known(1.01, "a", "c"), bridge, *downcomers, water_t_h=30)
    assert error.value.problems[0][0] == "links[2]"


def test_a_steady_flow_that_the_cold_circuit_misses_is_found_and_called_doubtful():
    links, more = random_circuit(75)
    flow = {"water_t_h": more["water_t_h"] / 10, "t_water_in_c": 70, "p_water_out_mpa_g": 0.6}
    case = CircuitCase.parse(more | flow | {"links": links})
    state = regime.run(case).state
    assert state.drops @ state.network.topology.loops == pytest.approx(0, abs=1e-3)
    first = next(doubts.notices(Judged(state, case.limits)))
    assert (first.code, first.severity) == ("stalls_from_cold", "serious")


def test_a_jet_pumps_coefficients_are_editable_and_called_unconfirmed():
    jet = {"kind": "jet_pump", "start": "in", "end": "low", "suction": "top", "jet_nozzle_mm": 50, "jet_throat_mm": 170}
    usual, own = (solved(jet | more, tubes(60, end="top")) for more in ({}, {"diffuser_factor": 0.7}))
    assert codes(usual) - codes(own) == {"jet_pump_unconfirmed"}
    assert own.links[0].entrainment_ratio < 0.9 * usual.links[0].entrainment_ratio


def test_the_large_network_solves():
    result = KIND.run(network())
    assert len(result.passes) + len(result.links) == 200
    assert max(result.node_mass_gap_pct, result.node_heat_gap_pct) < 1e-6


@pytest.mark.parametrize(("change", "limit"), [({}, "Pass 4: velocity"), ({"p_water_out_mpa_g": 0.01}, "boiling")])
def test_the_least_safe_flow_is_the_edge(change, limit):
    case = examples.de_6_5() | change
    result = KIND.run(case)
    assert limit in str(result.limited_by)
    above, below = (
        KIND.run(case | {"water_m3_h": None, "water_t_h": result.least_safe_flow_t_h * x}) for x in (1, 0.99)
    )
    assert above.verdict in ("good", "close")
    assert "flow_below_safe" in codes(below) - codes(above)


def test_the_recirculation_found_holds_the_inlet_when_a_pump_gives_it():
    asked = solved(tubes(absorbed_kw=3000), t_water_in_c=35)
    assert "inlet_water_cold" in codes(asked)
    pump = {"kind": "pump", "start": "b", "end": "a", "set_flow_t_h": asked.recirculated_t_h}
    built = solved(
        tubes(absorbed_kw=3000, start="a", end="b"), pump, outlet="b", t_water_in_c=35, water_t_h=asked.from_mains_t_h
    )
    assert (built.passes[0].t_link_in_c, built.passes[0].link_flow_t_h) == pytest.approx((50, 100))
    assert built.links[0].link_rise_kpa > 0


def test_a_jet_pump_follows_its_characteristic_and_multiplies_the_flow():
    jet = {"kind": "jet_pump", "start": "in", "end": "low", "suction": "top", "jet_nozzle_mm": 50, "jet_throat_mm": 170}
    result = solved(jet, tubes(60, end="top"))
    pump, ratio = result.links[0], (50 / 170) ** 2
    u = pump.entrainment_ratio
    # Sokolov and Zinger's dimensionless form.
    bracket = 1.95 + (1.95 - 1 / 0.925**2) * ratio / (1 - ratio) * u**2 - (2 - 0.81) * ratio * (1 + u) ** 2
    assert pump.link_rise_kpa / pump.water_loss_kpa == pytest.approx(0.95**2 * ratio * bracket)
    assert pump.link_rise_kpa == pytest.approx(result.passes[0].water_loss_kpa)
    assert result.passes[0].link_flow_t_h == pytest.approx(100 * (1 + u))
    assert 0 < u * pump.link_rise_kpa < pump.water_loss_kpa - pump.link_rise_kpa  # it gives less work than it takes


def test_without_a_flow_the_circuit_runs_at_the_pumps_point():
    pump = {"curve_flow_m3_h": [0, 200], "curve_head_m": [40, 0], "outer_head_m": 10, "outer_flow_m3_h": 100}
    result = solved(known(100, "a", "b"), water_t_h=None, pump=pump)
    rho = density(h(70))
    k = 1e-3 + 1e5 * (rho / 1e5) ** 2 / (rho * 9.80665)
    assert result.pump.curve_flow_m3_h == pytest.approx((-0.2 + math.sqrt(0.04 + 160 * k)) / (2 * k), rel=1e-4)
    assert result.water_t_h == pytest.approx(result.pump.water_t_h)


def test_heat_comes_from_the_thermal_model_with_the_circuits_own_bypass():
    model = templates.example("de-6.5-water")
    coils = tubes(2, surface="economiser", direction="level", pass_height_m=None, link_length_m=48, start="a", end="b")
    links = [coils, known(5, "a", "b"), tubes(surface="screen"), tubes(direction="down")]
    result = KIND.run({"heat_source": "thermal", "thermal": model, "links": links})
    model["boiler"]["surfaces"][1]["water_bypass_pct"] = 100 - 100 * result.passes[0].link_flow_t_h / result.water_t_h
    thermal = THERMAL.run(model)
    heats = [thermal.surfaces[1].absorbed_kw, thermal.furnace.absorbed_kw, thermal.surfaces[0].absorbed_kw]
    assert [row.absorbed_kw for row in result.passes] == pytest.approx(heats, rel=1e-3)
    assert result.t_water_out_c == pytest.approx(thermal.t_water_out_c, abs=0.05)


def test_the_wall_is_as_hot_as_dittus_and_boelter_make_it():
    row = solved(tubes(absorbed_kw=1500, heating_area_m2=10), p_water_out_mpa_g=0.6).passes[0]
    k, mu, cp = (seuif97.pt(P_MPA, (70 + row.t_link_out_c) / 2, n) for n in (26, 24, 8))
    film = 0.023 * row.water_reynolds**0.8 * (1000 * cp * mu / k) ** 0.4 * k / 0.046
    assert row.t_inner_wall_c - row.t_link_out_c == pytest.approx(1.5 * 150e3 / film, rel=2e-3)


def test_boiling_is_serious_and_drawn_red():
    result = solved(tubes(absorbed_kw=15000))
    assert (result.verdict, result.passes[0].bulk_margin_k) == ("boils", 0)
    assert any(notice.code == "pass_boils" and notice.severity == "serious" for notice in result.warnings)
    assert [box.tone for box in result.drawings[0].boxes].count("bad") == 1


@pytest.mark.parametrize(
    ("links", "more", "field", "words"),
    [
        ([known(1, "a", "b"), known(1, "B", "c")], {}, "links[0].end", "“b” is not joined"),
        ([known(1, "a", "b"), known(1, "b", "x"), known(1, "b", "c")], {}, "links[1].end", "dead end at node “x”"),
        ([known(1, "a", "b"), known(1, "b", "b")], {}, "links[1].end", "one node"),
        ([known(1, "a", "b")], {"outlet": "z"}, "outlet", "“z”"),
        ([tubes(), {"kind": "pump", "set_flow_t_h": 5}], {}, "links[1]", "pass this pump"),
        ([tubes(start="a", end="b"), tubes(start="a", end="b", direction="down")], {}, "links[1].pass_height_m", "-3"),
        ([tubes(absorbed_kw=900)], {"output_kw": 500}, "output_kw", "900 kW"),
        ([tubes(bore_mm=None)], {}, "links[0].bore_mm", "needs"),
        ([tubes(set_flow_t_h=3)], {}, "links[0].set_flow_t_h", "clear"),
        ([tubes()], {"t_water_in_c": 170}, "t_water_in_c", "boils"),
    ],
)
def test_an_impossible_circuit_is_refused_by_name(links, more, field, words):
    with pytest.raises(InputError) as error:
        solved(*links, **more)
    assert error.value.problems[0][0] == field
    assert words in str(error.value)
