"""What is wrong or doubtful in a solved circuit."""

from collections.abc import Iterator

import numpy as np

from calculations.hydraulics.choices import about
from calculations.hydraulics.friction import ORIFICE_LEAST_REYNOLDS, ROUGHEST
from calculations.hydraulics.water.liquid import ATMOSPHERE_MPA
from calculations.hydraulics.water.safety import Judged
from calculations.notices import Notice, Severity
from calculations.text import Text

_FASTEST_M_S = 10.0
_MESSAGES = {
    "velocity_low": Text(
        "the water {moves} at {w:.3f} m/s, below the least {least:.2f} m/s.",
        "скорость воды при {moves} движении {w:.3f} м/с, ниже наименьшей допустимой {least:.2f} м/с.",
    ),
    "velocity_high": Text(
        "the velocity is {w:.1f} m/s. Check the size and the flow.", "скорость {w:.1f} м/с. Проверьте размер и расход."
    ),
    "pass_boils": Text(
        "the water boils, at {boiling:.0f} °C. Flows and losses are those of water without steam and do not hold.",
        "вода вскипает при {boiling:.0f} °C. Расходы и потери рассчитаны для воды без пара и недостоверны.",
    ),
    "wall_boils": Text(
        "the wall reaches {wall:.0f} °C and water boils at {boiling:.0f} °C: expect surface boiling and scale.",
        "стенка нагревается до {wall:.0f} °C, а вода кипит при {boiling:.0f} °C: будут пристенное кипение и накипь.",
    ),
    "boiling_margin_low": Text(
        "the water leaves {margin:.1f} K below boiling, less than the {wanted:.0f} K asked for.",
        "недогрев до кипения на выходе {margin:.1f} К, меньше требуемых {wanted:.0f} К.",
    ),
    "flow_reversed": Text(
        "the water runs from its end to its start.", "вода идёт в обратную сторону, от конца участка к началу."
    ),
    "stalls_from_cold": Text(
        "as the cold circuit warms, the water stalls here. The figures are those of another steady flow, which the "
        "boiler may never reach. Raise the flow, or throttle the branches beside it.",
        "при разогреве из холодного состояния здесь возникает застой. Показан другой установившийся режим, на который "
        "котёл может и не выйти. Увеличьте расход или зашайбуйте соседние ветви.",
    ),
    "flow_laminar": Text(
        "Re is {re:.0f}; the loss and the wall temperature are rough estimates.",
        "Re = {re:.0f}; потеря давления и температура стенки оценены грубо.",
    ),
    "orifice_out_of_range": Text(
        "Re in the bore is {re:.0f}; the formula holds above 10 000.",
        "в отверстии Re = {re:.0f}; формула верна при Re больше 10 000.",
    ),
    "roughness_out_of_range": Text(
        "the roughness exceeds 5 % of the bore, where the friction formula ends.",
        "шероховатость больше 5 % диаметра, за пределами формулы трения.",
    ),
    "jet_pump_stalled": Text(
        "it cannot overcome the loop's resistance, and water leaves by its suction.",
        "напора не хватает на сопротивление контура, вода уходит через линию подсоса.",
    ),
    "jet_pump_unconfirmed": Text(
        "the velocity coefficients are unconfirmed defaults for a well-made pump. Enter the maker's or tested ones.",
        "коэффициенты скорости приняты по умолчанию для хорошо изготовленного насоса и не подтверждены. "
        "Задайте заводские или опытные.",
    ),
    "inlet_water_cold": Text(
        "water enters at {t_in:.0f} °C, below {least_in:.0f} °C: the tubes will sweat. Add recirculation.",
        "вода входит с температурой {t_in:.0f} °C, ниже {least_in:.0f} °C: на трубах будет конденсат. "
        "Нужна рециркуляция.",
    ),
}
_MOVES = {"up": Text("rises", "подъёмном"), "down": Text("falls", "опускном"), "level": Text("runs", "горизонтальном")}
_SEVERITY: dict[str, Severity] = {
    **dict.fromkeys(["pass_boils", "wall_boils", "stalls_from_cold"], "serious"),
    "jet_pump_unconfirmed": "info",
}


def coldest_pass(judged: Judged) -> int | None:
    """The heated pass that gets colder water than the limit allows, if any."""
    cold = [
        n for n in judged.passes if judged.heats[n] > 0 and judged.t_in[n] < judged.limits.least_inlet_water_c - 1e-6
    ]
    return min(cold, key=lambda n: judged.t_in[n], default=None)


def _codes(judged: Judged, n: int) -> list[str]:
    state, network = judged.state, judged.state.network
    kind, bulk, moving = (
        network.topology.links[n].kind,
        judged.bulk_margin[n],
        abs(judged.flows[n]) > 1e-6 * state.total,
    )
    found = {
        "flow_reversed": moving and judged.flows[n] < 0,
        "velocity_high": kind in ("pass", "pipe") and judged.velocity[n] > _FASTEST_M_S,
        "roughness_out_of_range": network.lengths[n] > 0 and network.roughness[n] > ROUGHEST,
        "orifice_out_of_range": kind == "orifice" and moving and judged.reynolds[n] < ORIFICE_LEAST_REYNOLDS,
        "jet_pump_stalled": any(nozzle == n and state.flows[suction] < 0 for nozzle, suction, _ in network.jets),
        "jet_pump_unconfirmed": kind == "jet_pump" and network.topology.links[n].has_default_jet_factors,
        "pass_boils": bulk <= 0,
    }
    if kind == "pass":
        found |= {
            "velocity_low": judged.velocity[n] < judged.least[n],
            "wall_boils": judged.wall_margin[n] < 0 < bulk,
            "boiling_margin_low": 0 < bulk < judged.limits.least_boiling_margin_k,
            "flow_laminar": judged.is_laminar(n),
        }
    return [code for code, applies in found.items() if applies]


def _notice(judged: Judged, n: int, code: str) -> Notice:
    message = about(
        judged.state.network.topology.titles[n],
        _MESSAGES[code],
        moves=_MOVES[judged.directions[n]],
        w=judged.velocity[n],
        least=float(judged.least[n]),
        boiling=judged.boiling[n],
        wall=judged.t_wall[n],
        margin=judged.bulk_margin[n],
        wanted=judged.limits.least_boiling_margin_k,
        re=judged.reynolds[n],
        t_in=judged.t_in[n],
        least_in=judged.limits.least_inlet_water_c,
    )
    return Notice(code=code, message=message, severity=_SEVERITY.get(code, "warning"), field=f"links[{n}]")


def notices(judged: Judged) -> Iterator[Notice]:
    if (stalled := judged.state.stalled) is not None:
        yield _notice(judged, judged.state.network.topology.branches[stalled].link, "stalls_from_cold")
    for n in range(len(judged.flows)):
        yield from (_notice(judged, n, code) for code in _codes(judged, n))
    if (cold := coldest_pass(judged)) is not None:
        yield _notice(judged, cold, "inlet_water_cold")


def refuse_the_impossible(judged: Judged) -> None:
    state, topology = judged.state, judged.state.network.topology
    for n in np.flatnonzero((judged.heats > 0) & (abs(judged.flows) < 1e-7 * state.total)).tolist():
        raise topology.refusal(n, Text("it is heated, but no water flows through it.", "ход обогревается без протока."))
    pressures = state.pressures_mpa_g
    if pressures.min() <= -ATMOSPHERE_MPA:
        node = int(pressures.argmin())
        message = Text(
            "the pressure at node “{node}” falls below a vacuum. Raise the pressure or lower the flow.",
            "давление в узле «{node}» падает ниже абсолютного нуля. Повысьте давление или уменьшите расход.",
        )
        branch = next(n for n, branch in enumerate(topology.branches) if node in (branch.start, branch.end))
        raise topology.refusal(branch, message, node=topology.nodes[node])
