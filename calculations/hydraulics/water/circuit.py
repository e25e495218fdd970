"""The `water-circuit` calculation."""

from typing import Annotated, Any

from calculations import progress
from calculations.charts import Chart
from calculations.drawings import Drawing
from calculations.hydraulics.curves import Curve
from calculations.hydraulics.water import diagrams, doubts, examples, regime, results, working
from calculations.hydraulics.water.case import WARM_RETURN, CircuitCase, Pump
from calculations.hydraulics.water.results import Judgement, LinkResult, NodeResult, PassResult
from calculations.hydraulics.water.safety import Judged, least_safe
from calculations.hydraulics.water.scheme import scheme
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts as thermal_doubts

_LIMITS = (
    Text("velocity", "скорость воды"),
    Text("margin to boiling", "недогрев до кипения"),
    Text("boiling at the wall", "кипение на стенке"),
)
_NO_SAFE_FLOW = Text(
    "No least safe flow was found between a fiftieth of this flow and fifty times it: the flow is not what decides.",
    "Наименьший допустимый расход не найден в пределах от 1/50 до 50 заданных: надёжность определяется не расходом.",
)
_BELOW_SAFE = Text(
    "The flow, {flow:.1f} t/h, is below the least safe {least:.1f} t/h.",
    "Расход {flow:.1f} т/ч меньше наименьшего допустимого {least:.1f} т/ч.",
)
_PUMP_WEAK = Text(
    "The pump gives {pumped:.1f} t/h, less than the {flow:.1f} t/h that the circuit was calculated for.",
    "Насос даёт {pumped:.1f} т/ч, меньше расхода {flow:.1f} т/ч, на который рассчитана схема.",
)


class PumpPoint(Result):
    curve_flow_m3_h: float
    curve_head_m: float
    water_t_h: float
    verdict: Judgement


class Circuit(Result):
    """`circuit_loss_kpa` is what a pump overcomes: the losses less the buoyancy, without the static column."""

    leading = ("verdict", "water_t_h", "least_safe_flow_t_h", "circuit_loss_kpa")
    folded = ("node_mass_gap_pct", "node_heat_gap_pct", "nodes")

    verdict: Judgement
    output_kw: float
    water_t_h: float
    least_safe_flow_t_h: float | None
    limited_by: Annotated[Text | None, Label("What sets the least flow", "Чем ограничен наименьший расход")]
    circuit_loss_kpa: float
    p_water_in_mpa_g: float
    t_water_in_c: float
    t_water_out_c: float
    t_held_inlet_c: float | None = None
    recirculated_t_h: float | None = None
    from_mains_t_h: float | None = None
    node_mass_gap_pct: float
    node_heat_gap_pct: float
    passes: Annotated[list[PassResult], Label("Passes", "Ходы")]
    links: Annotated[list[LinkResult], Label("Other links", "Прочие участки")]
    nodes: Annotated[list[NodeResult], Label("Nodes", "Узлы")]
    pump: Annotated[PumpPoint | None, Label("The pump's operating point", "Рабочая точка насоса")]
    drawings: list[Drawing]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def _recirculation(judged: Judged, t_return_c: float | None, sheet: Sheet) -> dict[str, float]:
    """Supply water to mix into the return, with the flow through the boiler kept as it is."""
    network, flow, cold = judged.state.network, 3.6 * judged.state.total, doubts.coldest_pass(judged) is not None
    if (t_return_c or 0) > network.t_in_c:
        raise InputError("t_mains_return_c", WARM_RETURN)
    if not judged.heats.sum() > 0 or (t_return_c is None and not cold):
        return {}
    held = judged.limits.least_inlet_water_c if cold else network.t_in_c
    h_in, h_return = network.liquid.enthalpy(held), network.liquid.enthalpy(t_return_c or network.t_in_c)
    h_out = h_in + float(judged.heats.sum()) / judged.state.total
    found, terms = flow * (h_in - h_return) / (h_out - h_return), (flow, h_in, h_return, h_out, h_return)
    sheet.quantity("recirculated_t_h", "G·(h′ − hr)/(h″ − hr)", found, *terms, numbers="{}·({} − {})/({} − {})")
    return {"t_held_inlet_c": held, "recirculated_t_h": found, "from_mains_t_h": flow - found}


def _least_flow(judged: Judged, warnings: list[Notice]) -> dict[str, Any]:
    edge = least_safe(judged)
    if edge is None:
        warnings += [Notice(code="no_least_flow", message=_NO_SAFE_FLOW)] * bool(judged.passes)
        return {"least_safe_flow_t_h": None, "limited_by": None}
    limit, place = divmod(int(edge.slack().argmin()), len(edge.passes))
    least, flow = 3.6 * edge.state.total, 3.6 * judged.state.total
    if judged.slack().min() < 0:
        warnings.append(Notice(code="flow_below_safe", message=_BELOW_SAFE.format(flow=flow, least=least)))
    title = edge.state.network.topology.titles[edge.passes[place]]
    return {"least_safe_flow_t_h": least, "limited_by": Text.join([title, _LIMITS[limit]], ": ")}


def _pump_point(judged: Judged, pump: Pump, warnings: list[Notice]) -> PumpPoint | None:
    network, flow = judged.state.network, 3.6 * judged.state.total
    volume = regime.pumped_m3_h(network, judged.heats, pump)
    if volume is None:
        warnings.append(Notice(code="off_the_curve", message=regime.OFF_THE_CURVE, field="pump"))
        return None
    pumped = volume * network.inlet_density / 1000
    if pumped < 0.995 * flow:
        warnings.append(Notice(code="pump_too_weak", message=_PUMP_WEAK.format(pumped=pumped, flow=flow), field="pump"))
    return PumpPoint(
        curve_flow_m3_h=volume,
        curve_head_m=float(Curve(pump.curve_flow_m3_h, pump.curve_head_m).at(volume)),
        water_t_h=pumped,
        verdict=Judged(network.solve(pumped / 3.6, judged.heats), judged.limits).worst,
    )


def describe(case: CircuitCase, judged: Judged) -> Circuit:
    doubts.refuse_the_impossible(judged)
    state, topology = judged.state, judged.state.network.topology
    passes, nodes, sheet = results.passes(judged), results.nodes(judged), working.steps(judged)
    warnings, charts = list(doubts.notices(judged)), diagrams.by_pass(passes, judged) if passes else []
    least = _least_flow(judged, warnings)
    progress.report(0.7)
    pump = _pump_point(judged, case.pump, warnings) if case.pump else None
    if case.pump:
        charts.append(diagrams.pump_chart(judged, case.pump, pump.curve_flow_m3_h if pump else None))
    return Circuit(
        verdict=judged.worst,
        output_kw=float(judged.heats.sum()),
        water_t_h=3.6 * state.total,
        circuit_loss_kpa=state.loss / 1000,
        p_water_in_mpa_g=nodes[topology.inlet].p_node_mpa_g,
        t_water_in_c=state.network.t_in_c,
        t_water_out_c=nodes[topology.outlet].t_c,
        **least,
        **_recirculation(judged, case.t_mains_return_c, sheet),
        **results.closure(state),
        passes=passes,
        links=results.other_links(judged),
        nodes=nodes,
        pump=pump,
        drawings=[scheme(judged)],
        charts=charts,
        warnings=warnings,
        sheet=sheet.steps,
    )


def water_circuit(case: CircuitCase) -> Circuit:
    state, thermal = regime.run(case)
    progress.report(0.2)
    found = describe(case, Judged(state, case.limits))
    inherited = [
        notice.model_copy(update={"field": f"thermal.{notice.field or ''}".rstrip(".")})
        for notice in (thermal_doubts.notices(thermal) if thermal else [])
    ]
    return found.model_copy(update={"warnings": found.warnings + inherited})


KIND = Kind(
    name="water-circuit",
    title=Text("Water circuit", "Гидравлический расчёт котла"),
    summary=Text(
        "Flows, velocities, losses and margins to boiling in every pass; the least safe flow, recirculation and pump.",
        "Расходы, скорости, потери и недогрев до кипения по ходам; наименьший расход, рециркуляция и насос.",
    ),
    case_type=CircuitCase,
    result_type=Circuit,
    function=water_circuit,
    example=examples.de_6_5(),
    queued=True,
)
