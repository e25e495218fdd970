"""The `conversion` calculation: baffles, then the thermal, water and draught calculations together."""

from collections.abc import Iterable, Iterator
from typing import Annotated

from calculations import progress
from calculations.charts import Chart
from calculations.drawings import Drawing
from calculations.hydraulics.conversion import baffles, examples, rebuilding, results
from calculations.hydraulics.conversion.case import FEEDS, ConversionCase
from calculations.hydraulics.conversion.results import AFTER, BEFORE, ProposedPass, Side
from calculations.hydraulics.conversion.scheme import drums
from calculations.hydraulics.draught import calculation as draughts
from calculations.hydraulics.draught.calculation import Draught
from calculations.hydraulics.draught.paths import Nominal, Traced
from calculations.hydraulics.water import circuit as circuits
from calculations.hydraulics.water.case import MOST_LINKS, CircuitCase
from calculations.hydraulics.water.circuit import Circuit
from calculations.hydraulics.water.safety import VERDICTS, Judged, Verdict, greatest_heat_kw
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.quantities.units import quoted
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts
from calculations.thermal.calculation import solve_point
from calculations.thermal.model.point import ThermalCase
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.working import whole

_LIMITS = ("furnace_limit_kw", "draught_limit_kw", "air_limit_kw", "boiling_limit_kw")
_MESSAGES = {
    "no_baffle_layout": Text(
        "No baffles make every pass fast enough at this flow; the nearest layout is shown. Raise the flow.",
        "При таком расходе перегородки не дают нужной скорости во всех ходах; показан ближайший вариант. "
        "Увеличьте расход.",
    ),
    "loss_over_allowed": Text(
        "The least resistance with these velocities is {loss}, above the allowed {allowed}. "
        "Lower the reserve of velocity or the economiser's share, or raise the flow so that fewer passes are needed.",
        "Наименьшее сопротивление при этих скоростях {loss}, больше допустимого {allowed}. "
        "Уменьшите запас скорости или долю воды через экономайзер либо увеличьте расход, чтобы ходов стало меньше.",
    ),
    "superheater_removed": Text("The superheater is taken out.", "Пароперегреватель демонтируется."),
    "output_over_limit": Text(
        "{name}: {limit}, less than the {output} wanted.",
        "{name}: {limit}, меньше требуемых {output}.",
    ),
}


class Conversion(Result):
    """`circuit` is the proposed circuit, with the converted model, as a `water-circuit` case to go on with."""

    leading = ("verdict", "output_gain_pct", "variant_gain_pct", "circuit_loss_kpa")

    verdict: Annotated[Verdict | None, Label("Water side", "Гидравлический режим", VERDICTS)]
    output_gain_pct: float
    variant_gain_pct: float
    feed: Annotated[Text, Label("Water is fed", "Подвод воды")]
    baffle_count: Annotated[int, Label("Baffles", "Число перегородок")]
    orifice_bore_mm: Annotated[
        float | None, Label("Orifice in the economiser's bypass", "Шайба на обводе экономайзера")
    ]
    circuit_loss_kpa: float
    least_safe_flow_t_h: float | None
    comparison: Annotated[list[Side], Label("Before and after", "До и после перевода")]
    passes: Annotated[list[ProposedPass], Label("Proposed passes and baffles", "Предлагаемые ходы и перегородки")]
    water: Annotated[Circuit, Label("Water side after the conversion", "Гидравлический расчёт после перевода")]
    draught: Annotated[Draught, Label("Draught after the conversion", "Аэродинамический расчёт после перевода")]
    circuit: CircuitCase
    drawings: list[Drawing]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def _converted(case: ConversionCase, before: Solution, sheet: Sheet) -> tuple[ThermalCase, Solution]:
    """The casing is taken to lose as many kW as before, though it will be a little cooler."""
    terms = (float(before.whole["q5_pct"]), float(before.whole["output_kw"]), case.service.output_kw)
    q5_pct = terms[0] * terms[1] / terms[2]
    sheet.quantity("q5_nominal_pct", "q₅·Q₁/Q₂", q5_pct, *terms, numbers="{}·{}/{}")
    try:
        model = rebuilding.hot_water_model(case, q5_pct)
        return model, solve_point(model)
    except InputError as error:
        raise InputError("service.output_kw", error.problems[0][1]) from error


def _water(
    case: ConversionCase, model: ThermalCase, flow_t_h: float
) -> tuple[list[baffles.Cut], CircuitCase, Judged, Circuit]:
    cuts = baffles.propose(case.groups, flow_t_h / 3.6, case.service, case.limits)
    if not cuts:
        raise InputError("service.feed", Text("Feed the other drum.", "При таких рядах нужен подвод в другой барабан."))
    if len(cuts) > MOST_LINKS - 2:
        raise InputError(
            "service", Text("The flow is far too small for these rows.", "Расход слишком мал для этих рядов.")
        )
    try:
        circuit, state = rebuilding.water_side(case, cuts, model, flow_t_h)
        judged = Judged(state, case.limits)
        return cuts, circuit, judged, circuits.describe(circuit, judged)
    except InputError as error:
        field, message = error.problems[0]
        raise InputError(field if field.startswith("economiser") else "service", message) from error


def _notices(case: ConversionCase, water: Circuit, after: Side) -> Iterator[Notice]:
    loss, allowed = water.circuit_loss_kpa, case.service.allowed_loss_kpa
    found = {
        "no_baffle_layout": any(row.water_velocity_m_s < (row.least_velocity_m_s or 0) for row in water.passes),
        "loss_over_allowed": loss > allowed,
        "superheater_removed": len(rebuilding.kept_parts(case)) < len(case.boiler.parts),
    }
    for code in (code for code, applies in found.items() if applies):
        message = _MESSAGES[code].format(loss=quoted(loss, "kpa", "kgf_cm2"), allowed=quoted(allowed, "kpa", "kgf_cm2"))
        yield Notice(code=code, message=message, field="service")
    for key in _LIMITS:
        if (limit := getattr(after, key)) and limit < after.output_kw:
            message = _MESSAGES["output_over_limit"].format(
                name=QUANTITIES[key].name,
                limit=quoted(limit, "kw", "gcal_h"),
                output=quoted(after.output_kw, "kw", "gcal_h"),
            )
            yield Notice(code="output_over_limit", message=message, field="service.output_kw")


def _placed(notices: Iterable[Notice], field: str) -> list[Notice]:
    return [notice.model_copy(update={"field": field}) for notice in notices]


def conversion(case: ConversionCase) -> Conversion:
    sheet, before, nominal = Sheet(), solve_point(case), Nominal.of(case)
    model, after = _converted(case, before, sheet)
    cuts, circuit, judged, water = _water(case, model, float(after.whole["water_t_h"]))
    progress.report(0.6)
    paths, same = rebuilding.same_paths(case, nominal)
    old, new = draughts.over_loads(case, case.paths, nominal), draughts.over_loads(model, paths, same)
    draught = draughts.describe(Traced(paths, after, same), new)
    was = results.side(BEFORE, before, old.solution, draughts.describe(Traced(case.paths, before, nominal), old))
    now = results.side(AFTER, after, new.solution, draught, greatest_heat_kw(judged))
    gain = 100 * (now.output_kw / was.output_kw - 1)
    sheet.quantity("output_gain_pct", "100·(Q₂/Q₁ − 1)", gain, now.output_kw, was.output_kw, numbers="100·({}/{} − 1)")
    titles = {"efficiency_pct": Text("Efficiency", "КПД"), "t_flue_c": QUANTITIES["t_flue_c"].name}
    warnings = [*_notices(case, water, now), *_placed(water.warnings, "groups"), *draught.warnings]
    warnings += [*_placed(doubts.about_points(after), "service"), *doubts.about_plant(case)]
    proposed = results.proposed(case, cuts, water.passes)
    return Conversion(
        verdict=water.verdict,
        output_gain_pct=gain,
        variant_gain_pct=now.efficiency_pct - was.efficiency_pct,
        feed=FEEDS["lower" if cuts[0].direction == "up" else "upper"],
        baffle_count=len(cuts) - 1,
        orifice_bore_mm=circuit.links[1].orifice_bore_mm,
        circuit_loss_kpa=water.circuit_loss_kpa,
        least_safe_flow_t_h=water.least_safe_flow_t_h,
        comparison=[was, now],
        passes=proposed,
        drawings=[drums(proposed)],
        water=water.model_copy(update={"warnings": []}),
        draught=draught.model_copy(update={"warnings": []}),
        circuit=circuit,
        charts=[results.against_output(key, title, [old.solution, new.solution]) for key, title in titles.items()],
        warnings=warnings,
        sheet=sheet.steps + whole.steps(after),
    )


KIND = Kind(
    name="conversion",
    title=Text("Conversion to hot water", "Перевод котла в водогрейный режим"),
    summary=Text(
        "Where to put baffles in a ДКВР or ДЕ, and its output, efficiency and limits before and after.",
        "Расстановка перегородок в барабанах ДКВР и ДЕ; мощность, КПД и ограничения до и после перевода.",
    ),
    case_type=ConversionCase,
    result_type=Conversion,
    function=conversion,
    example=examples.de_6_5(),
    queued=True,
)
