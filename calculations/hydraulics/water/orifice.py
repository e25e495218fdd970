"""The `orifice` calculation: the bore for a wanted drop, split or flow."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from calculations.charts import Axis, Chart, Series
from calculations.hydraulics.friction import ORIFICE_LEAST_REYNOLDS
from calculations.hydraulics.water import doubts, regime
from calculations.hydraulics.water.case import CircuitCase
from calculations.hydraulics.water.links import Link
from calculations.hydraulics.water.liquid import boiling_c, liquid_at
from calculations.hydraulics.water.orifice_case import BranchLoss, OrificeCase
from calculations.hydraulics.water.safety import Judged
from calculations.hydraulics.water.sizing import Throttle
from calculations.hydraulics.water.topology import titles_of
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_SMALLEST_MM, _WIDEST_SHARE = 3.0, 0.9
_MESSAGES = {
    "orifice_cavitates": Text(
        "Water boils in the jet: expect cavitation. Share the drop between orifices in series, or raise the pressure.",
        "В струе вода вскипает: будет кавитация. Разделите перепад между несколькими шайбами или повысьте давление.",
    ),
    "orifice_small": Text(
        "A bore under 3 mm clogs. Share the drop between orifices in series.",
        "Отверстие меньше 3 мм засоряется. Разделите перепад между несколькими шайбами.",
    ),
    "orifice_wide": Text(
        "The bore is over 0.9 of the tube's: the drop is uncertain, and an orifice is hardly needed.",
        "Отверстие больше 0,9 диаметра трубы: перепад ненадёжен, и шайба едва ли нужна.",
    ),
    "orifice_out_of_range": Text(
        "Re in the bore is under 10 000, where the formula ends.", "Re в отверстии меньше 10 000, вне области формулы."
    ),
}


class Orifice(Result):
    """`branch` counts from 1."""

    orifice_bore_mm: float
    place: Annotated[Text | None, Label("Where it goes", "Где установить")]
    branch: int | None
    wanted_drop_kpa: float
    link_flow_t_h: Annotated[float, Label("Flow through the orifice", "Расход через шайбу")]
    free_share_pct: float | None
    water_velocity_m_s: Annotated[float, Label("Velocity in the bore", "Скорость в отверстии")]
    water_reynolds: float
    orifice_zeta: float
    p_vena_mpa_g: float
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


class _Duty(NamedTuple):
    tube_mm: float
    flow_t_h: float
    drop_kpa: float
    t_c: float
    p_mpa_g: float
    place: Text | None = None
    branch: int | None = None
    free_share_pct: float | None = None
    warnings: tuple[Notice, ...] = ()


def _for_split(case: OrificeCase, first: BranchLoss, second: BranchLoss, sheet: Sheet) -> _Duty:
    """The orifice goes in the branch that would otherwise take too much."""
    total, share = case.water_t_h or 0, (case.wanted_share_pct or 0) / 100
    branches = [(first, total * share), (second, total * (1 - share))]
    easy, hard = sorted(branches, key=lambda pair: pair[0].loss_kpa(pair[1]))
    drop, number = hard[0].loss_kpa(hard[1]) - easy[0].loss_kpa(easy[1]), 1 if easy is branches[0] else 2
    if drop < 1e-6:
        message = Text("The flow divides so without an orifice.", "Расход делится так и без шайбы.")
        raise InputError("wanted_share_pct", message)
    terms = [term for branch, flow in (hard, easy) for term in (branch.rated_loss_kpa, flow, branch.rated_water_t_h)]
    sheet.quantity(
        "wanted_drop_kpa", "Δpa·(Ga/Ga₀)² − Δpb·(Gb/Gb₀)²", drop, *terms, numbers="{}·({}/{})² − {}·({}/{})²"
    )
    place = (Text("In the first branch", "В первой ветви"), Text("In the second branch", "Во второй ветви"))[number - 1]
    free = 100 / (1 + math.sqrt(first.loss_kpa(1) / second.loss_kpa(1)))
    return _Duty(
        easy[0].bore_mm, easy[1], drop, case.t_water_in_c or 0, case.p_water_in_mpa_g or 0, place, number, free
    )


def _for_circuit(circuit: CircuitCase, n: int, flow_t_h: float, sheet: Sheet) -> _Duty:
    """With the flow forced through the link, the pressure left across it is the orifice's to take."""
    link, titles = circuit.links[n], titles_of(circuit.links)
    forced = Link(kind="pump", start=link.start, end=link.end, set_flow_t_h=flow_t_h)
    links = [*circuit.links[:n], forced, *circuit.links[n + 1 :]]
    try:
        state = regime.run(circuit.model_copy(update={"links": links}), titles).state
    except InputError as error:
        if error.problems[0][0] != f"links[{n}]":
            raise regime.within("circuit", error) from error
        message = Text("No branch runs beside this orifice to share its flow.", "У этой шайбы нет параллельной ветви.")
        raise InputError("link_number", message) from error
    _, start, end = state.network.topology.branches[n]
    drop = (state.heads[start] - state.heads[end] - state.drops[n]) / 1000
    if drop < 1e-6:
        message = Text("Even with no orifice the branch carries less.", "Даже без шайбы расход в этой ветви меньше.")
        raise InputError("set_flow_t_h", message)
    sheet.quantity("wanted_drop_kpa", Text("the circuit at this flow", "из расчёта схемы при этом расходе"), drop)
    judged = Judged(state, circuit.limits)
    found = tuple(w.model_copy(update={"field": f"circuit.{w.field}"}) for w in doubts.notices(judged))
    water = judged.t_in[n], state.pressures_mpa_g[start]
    return _Duty(link.bore_mm or 0, flow_t_h, drop, *water, titles[n], warnings=found)


def _duty(case: OrificeCase, sheet: Sheet) -> _Duty:
    if case.first and case.second:
        return _for_split(case, case.first, case.second, sheet)
    if case.circuit:
        return _for_circuit(case.circuit, (case.link_number or 1) - 1, case.set_flow_t_h or 0, sheet)
    given = (case.bore_mm, case.set_flow_t_h, case.wanted_drop_kpa, case.t_water_in_c, case.p_water_in_mpa_g)
    tube, flow, drop, t_c, pressure = (value or 0 for value in given)
    return _Duty(tube, flow, drop, t_c, pressure)


def _chart(throttle: Throttle, bore_mm: float) -> Chart:
    bores = np.linspace(0.8 * bore_mm, min(1.3 * bore_mm, throttle.tube_mm), 26).tolist()
    curve, point = ([throttle.drop_pa(bore) / 1000 for bore in listed] for listed in (bores, [bore_mm]))
    return Chart(
        key="orifice",
        title=Text("Drop against bore, at this flow", "Перепад в зависимости от отверстия при этом расходе"),
        x=Axis(quantity="orifice_bore_mm"),
        y=Axis(quantity="wanted_drop_kpa"),
        series=[
            Series(name=Text("Drop", "Перепад"), x=bores, y=[*curve], style="line"),
            Series(name=Text("This orifice", "Подобранная шайба"), x=[bore_mm], y=[*point], style="hollow", family=1),
        ],
    )


def orifice(case: OrificeCase) -> Orifice:
    sheet = Sheet()
    duty = _duty(case, sheet)
    liquid = liquid_at(min(max(duty.p_mpa_g, 0), 20))
    h = liquid.enthalpy(duty.t_c)
    throttle = Throttle(duty.tube_mm, duty.flow_t_h / 3.6, float(liquid.density(h)))
    bore = throttle.bore_mm(1000 * duty.drop_kpa)
    velocity, zeta, share = throttle.velocity(bore), throttle.zeta(bore), (bore / duty.tube_mm) ** 2
    reynolds = velocity * bore / 1000 * throttle.density / float(liquid.viscosity(h))
    vena = duty.p_mpa_g - throttle.jet_drop_pa(bore) / 1e6

    formula = "(1 + 0.707·√(1 − m) − m)², m = (d₀/d)²"
    sheet.quantity("orifice_zeta", formula, zeta, share, share, numbers="(1 + 0.707·√(1 − {}) − {})²")
    terms = (duty.drop_kpa, zeta, throttle.density)
    sheet.quantity("water_velocity_m_s", "√(2000·Δp/(ζ₀·ρ))", velocity, *terms, numbers="√(2000·{}/({}·{}))")
    terms = (duty.flow_t_h, throttle.density, velocity)
    sheet.quantity("orifice_bore_mm", "1000·√(G/(0.9·π·ρ·w))", bore, *terms, numbers="1000·√({}/(0.9·π·{}·{}))")
    faults = {
        "orifice_cavitates": boiling_c(vena) <= duty.t_c or vena < -0.1,
        "orifice_small": bore < _SMALLEST_MM,
        "orifice_wide": bore > _WIDEST_SHARE * duty.tube_mm,
        "orifice_out_of_range": reynolds < ORIFICE_LEAST_REYNOLDS,
    }
    warnings = [
        Notice(code=code, message=_MESSAGES[code], severity="serious" if code == "orifice_cavitates" else "warning")
        for code, found in faults.items()
        if found
    ]
    return Orifice(
        orifice_bore_mm=bore,
        place=duty.place,
        branch=duty.branch,
        wanted_drop_kpa=duty.drop_kpa,
        link_flow_t_h=duty.flow_t_h,
        free_share_pct=duty.free_share_pct,
        water_velocity_m_s=velocity,
        water_reynolds=reynolds,
        orifice_zeta=zeta,
        p_vena_mpa_g=vena,
        charts=[_chart(throttle, bore)],
        warnings=[*warnings, *duty.warnings],
        sheet=sheet.steps,
    )


KIND = Kind(
    name="orifice",
    title=Text("Orifice", "Дроссельная шайба"),
    summary=Text(
        "The bore of an orifice for a wanted pressure drop, or for a wanted split of the flow between branches.",
        "Диаметр отверстия шайбы на заданный перепад давления или на заданное деление расхода между ветвями.",
    ),
    case_type=OrificeCase,
    result_type=Orifice,
    function=orifice,
    example={
        "goal": "split",
        "water_t_h": 228,
        "wanted_share_pct": 10,
        "t_water_in_c": 70,
        "p_water_in_mpa_g": 0.65,
        "first": {"rated_loss_kpa": 25, "rated_water_t_h": 20, "bore_mm": 80},
        "second": {"rated_loss_kpa": 4, "rated_water_t_h": 200, "bore_mm": 207},
    },
)
