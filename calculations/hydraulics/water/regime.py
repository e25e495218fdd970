"""Where a circuit's heat and flow come from: typed figures, the thermal model, or a pump's curve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calculations.arrays import Array
from calculations.hydraulics.curves import Curve
from calculations.hydraulics.friction import GRAVITY
from calculations.hydraulics.water.case import CircuitCase, Pump
from calculations.hydraulics.water.links import SURFACES, Link
from calculations.hydraulics.water.network import Network, State
from calculations.hydraulics.water.topology import Topology
from calculations.notices import InputError
from calculations.quantities.units import quoted
from calculations.text import Text
from calculations.thermal.calculation import solve_point
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.solver.iteration import Solution

OFF_THE_CURVE = Text(
    "The pump's curve does not meet the circuit's between its first and last points.",
    "Характеристика насоса не пересекается с характеристикой сети между заданными точками.",
)
_HEAT_LEFT = Text(
    "{what}: the passes state {typed}, but there are {total}. Leave a pass's heat blank, or mend it.",
    "{what}: в ходах задано {typed}, а всего {total}. Оставьте тепло хода пустым или исправьте его.",
)
_NO_PASS = Text(
    "{what}: this takes {total}, but the circuit has no pass for it.",
    "{what}: {total}, но в схеме нет хода, который их воспринимает.",
)


class Run(NamedTuple):
    state: State
    thermal: Solution | None = None


def _share(links: Sequence[Link], chosen: list[int], total: float, what: Text, field: str) -> Array:
    heats, free = np.zeros(len(links)), [n for n in chosen if links[n].absorbed_kw is None]
    heats[chosen] = [links[n].absorbed_kw or 0 for n in chosen]
    typed, left = float(heats.sum()), total - float(heats.sum())
    if (left < 0) if free else (abs(left) > 0.005 * abs(total)):
        figures = {"typed": quoted(typed, "kw", "gcal_h"), "total": quoted(total, "kw", "gcal_h")}
        raise InputError(field, (_HEAT_LEFT if chosen else _NO_PASS).format(what=what, **figures))
    areas = np.array([links[n].area_m2 for n in free])
    heats[free] = left * areas / (areas.sum() or 1)
    return heats


def _passes(links: Sequence[Link], surface: str | None = None) -> list[int]:
    return [n for n, link in enumerate(links) if link.kind == "pass" and surface in (None, link.surface)]


def _typed_heats(case: CircuitCase) -> Array:
    if case.output_kw is None:
        return np.array([link.absorbed_kw or 0 for link in case.links], dtype=float)
    what = Text("Heat output", "Теплопроизводительность")
    return _share(case.links, _passes(case.links), float(case.output_kw), what, "output_kw")


def _model_heats(links: Sequence[Link], solution: Solution) -> Array:
    totals = {"screen": float(solution.furnace.c["absorbed_kw"]), "bank": 0.0, "economiser": 0.0}
    for state in solution.surfaces:
        if state.surface.kind != "air_heater":
            totals["economiser" if state.surface.is_economiser else "bank"] += float(state.c["absorbed_kw"])
    shares = (_share(links, _passes(links, key), total, SURFACES[key], "links") for key, total in totals.items())
    return np.sum(list(shares), axis=0)


def _with_bypass(thermal: ThermalCase, state: State) -> ThermalCase:
    """The model, with as much water round its economisers as the circuit sends."""
    chosen = [n for n in _passes(state.network.topology.links, "economiser") if state.heats[n] > 0]
    if not chosen:
        return thermal
    entering = state.water.nodes[state.water.upstream[chosen]]
    rise = (2 * state.water.mean[chosen] - entering).max() - entering.min()
    bypass = float(np.clip(100 - 100 * state.heats[chosen].sum() / (rise * state.total), 0, 98))
    surfaces = [
        surface.model_copy(update={"water_bypass_pct": bypass}) if surface.is_economiser else surface
        for surface in thermal.boiler.surfaces
    ]
    return thermal.model_copy(update={"boiler": thermal.boiler.model_copy(update={"surfaces": surfaces})})


def _on_the_model(case: CircuitCase, thermal: ThermalCase, topology: Topology) -> Run:
    point = thermal.point
    network = Network(topology, case.roughness_mm, point.t_water_in_c or 0, point.p_water_out_mpa_g or 0)
    for _ in range(3):
        try:
            solution = solve_point(thermal)
        except InputError as error:
            raise within("thermal", error) from error
        state = network.solve(float(solution.whole["water_kg_s"]), _model_heats(case.links, solution), anywhere=True)
        thermal = _with_bypass(thermal, state)
    return Run(state, solution)


def within(field: str, error: InputError) -> InputError:
    """The error of a case that is a field of another."""
    first, *more = ((f"{field}.{name}".rstrip("."), message) for name, message in error.problems)
    return InputError(*first, more=more)


def head_needed_m(network: Network, heats: Array, pump: Pump, flow_m3_h: float) -> float:
    loss = network.solve(flow_m3_h * network.inlet_density / 3600, heats).loss
    return loss / (network.inlet_density * GRAVITY) + pump.outer_m(flow_m3_h)


def pumped_m3_h(network: Network, heats: Array, pump: Pump) -> float | None:
    return Curve(pump.curve_flow_m3_h, pump.curve_head_m).meets(lambda v: head_needed_m(network, heats, pump, v))


def run(case: CircuitCase, titles: Sequence[Text] = ()) -> Run:
    topology = Topology(case.links, case.inlet, case.outlet, titles)
    if case.thermal:
        return _on_the_model(case, case.thermal, topology)
    network = Network(topology, case.roughness_mm, case.t_water_in_c or 0, case.p_water_out_mpa_g or 0)
    heats, volume = _typed_heats(case), case.water_m3_h
    if case.water_t_h:
        return Run(network.solve(case.water_t_h / 3.6, heats, anywhere=True))
    if volume is None and case.pump:
        volume = pumped_m3_h(network, heats, case.pump)
    if volume is None:
        raise InputError("pump.curve_flow_m3_h", OFF_THE_CURVE)
    return Run(network.solve(volume * network.inlet_density / 3600, heats, anywhere=True))
