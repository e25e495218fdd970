"""A fan or an exhauster against its path: duty, operating point, the load at which it runs out, and its power."""

from typing import Annotated, NamedTuple

import numpy as np

from calculations.arrays import Array, or_none
from calculations.charts import Axis, Chart, Series
from calculations.hydraulics.curves import OPERATING_POINT, SYSTEM_CURVE
from calculations.hydraulics.draught.case import Machine, Paths
from calculations.hydraulics.draught.paths import Need
from calculations.hydraulics.draught.streams import air_density
from calculations.hydraulics.lines import Lines
from calculations.notices import InputError
from calculations.quantities import QUANTITIES
from calculations.savings.fans import Fan
from calculations.schema import Label, Result
from calculations.text import Text

LOADS_PCT = np.arange(20.0, 201, 2)
_TABLE_LOADS = (30, 40, 50, 60, 70, 80, 90, 100)


class PowerRow(Result):
    load_pct: float
    fan_flow_pct: float
    fan_throttled_kw: float
    fan_controlled_kw: float


class Duty(Result):
    """The `fan_full_…` figures are those wide open: on the curve, or without one at the duty with its margins.

    `drive` is the `fan` of a `fan-drive` or `savings` case, and `by_load` has the flows for its yearly duty.
    """

    duty_flow_m3_h: float
    duty_pressure_pa: float
    design_flow_m3_h: float
    design_pressure_pa: float
    catalogue_pressure_pa: float
    draught_reserve_pa: float | None
    fan_full_flow_m3_h: Annotated[float | None, Label("Flow wide open", "Подача при полном открытии")] = None
    fan_full_pressure_pa: Annotated[float | None, Label("Pressure wide open", "Давление при полном открытии")] = None
    fan_nominal_flow_pct: float | None = None
    fan_throttled_kw: float | None = None
    fan_controlled_kw: float | None = None
    drive: Fan | None = None
    by_load: Annotated[list[PowerRow], Label("Power by load", "Мощность по нагрузкам")] = []
    charts: list[Chart] = []


def thinning(machine: Machine, need: Need) -> Array:
    """A machine's pressure goes as the density of what it moves."""
    return need.stream.density / air_density(machine.t_curve_c)


def reserve(machine: Machine | None, need: Need) -> Array:
    """Pa to spare. No machine gives nothing; one without a curve, or beyond its curve, gives what is not known."""
    if machine is None:
        return -need.pressure
    given = machine.curve.at(need.stream.m3_h) if machine.curve else np.nan
    return given * thinning(machine, need) - need.pressure


class Limit(NamedTuple):
    """`is_bound`: there is still a reserve at `load_pct`, but nothing is known beyond. None: no load has a reserve."""

    load_pct: float | None
    is_bound: bool = False


def limit(spare: Array) -> Limit:
    """The greatest of LOADS_PCT with a reserve, carried on to where the reserve ends."""
    if not (spare >= 0).any():
        return Limit(None)
    last = int(np.flatnonzero(spare >= 0)[-1])
    if last + 1 == len(spare) or np.isnan(spare[last + 1]):
        return Limit(float(LOADS_PCT[last]), is_bound=True)
    return Limit(float(np.interp(0, -spare[last : last + 2], LOADS_PCT[last : last + 2])))


def _system(need: Need, flow_m3_h: float) -> float:
    """At the temperatures of the operating point."""
    return float(need.pressure + need.resistance * ((flow_m3_h / need.stream.m3_h) ** 2 - 1))


def _wide_open_m3_h(machine: Machine, need: Need, paths: Paths) -> float | None:
    if machine.curve is None:
        return paths.flow_margin * float(need.stream.m3_h)
    return machine.curve.meets(lambda flow: _system(need, flow) / float(thinning(machine, need)))


def _drive(machine: Machine, need: Need, flow: float) -> Fan | None:
    """None if the duty is too slight for a machine."""
    pressure = _system(need, flow)
    given = {"control": machine.control, "fan_set_efficiency_pct": machine.fan_set_efficiency_pct}
    fixed = 100 * max(_system(need, 0), 0) / max(pressure, 1)
    try:
        return Fan.parse(
            given | {"fan_full_flow_m3_h": flow, "fan_full_pressure_pa": pressure, "fan_fixed_pressure_pct": fixed}
        )
    except InputError:
        return None


def _power(drive: Fan, load_pct: float, flow_m3_h: float, denser: float = 1) -> PowerRow | None:
    """None beyond what the machine can deliver. Power goes as the density."""
    share = flow_m3_h / (drive.fan_full_flow_m3_h or np.nan)
    if not 0.001 <= share <= 1:
        return None
    throttled, controlled = denser * drive.throttled_kw(share), denser * drive.controlled_kw(share)
    return PowerRow(
        load_pct=load_pct, fan_flow_pct=100 * share, fan_throttled_kw=throttled, fan_controlled_kw=controlled
    )


def _curve_chart(key: str, machine: Machine, need: Need, found: Duty) -> list[Chart]:
    if machine.curve is None:
        return []
    flows = machine.curve.flows()
    given = (machine.curve.at(flows) * thinning(machine, need)).tolist()
    series = [
        Series(name=Text("Wide open", "При полном открытии"), x=flows, y=given, style="line"),
        Series(name=SYSTEM_CURVE, x=flows, y=[_system(need, flow) for flow in flows], style="line", family=1),
    ]
    points = (
        (Text("Needed", "Требуется"), found.duty_flow_m3_h, found.duty_pressure_pa),
        (Text("With margins", "С запасом"), found.design_flow_m3_h, found.design_pressure_pa),
        (OPERATING_POINT, found.fan_full_flow_m3_h, found.fan_full_pressure_pa),
    )
    series += [
        Series(name=name, x=[x], y=[y], style="hollow", family=n) for n, (name, x, y) in enumerate(points, 2) if x
    ]
    title = Text("Its curve and the path's, at the working density", "Характеристика при рабочей плотности и сеть")
    across, up = Axis(quantity="curve_flow_m3_h"), Axis(quantity="curve_pressure_pa")
    return [Chart(key=f"{key}_curve", title=title, series=series, x=across, y=up)]


def _power_chart(key: str, rows: list[PowerRow]) -> list[Chart]:
    loads = [row.load_pct for row in rows]
    series = [
        Series(name=QUANTITIES[name].name, x=loads, y=[getattr(row, name) for row in rows], style="line", family=n)
        for n, name in enumerate(("fan_throttled_kw", "fan_controlled_kw"))
    ]
    title = Text("Electric power", "Потребляемая мощность")
    y = Axis(quantity="fan_throttled_kw", title=title)
    return [Chart(key=f"{key}_power", title=title, x=Axis(quantity="load_pct"), y=y, series=series)] * (len(rows) > 1)


def duty(key: str, machine: Machine, paths: Paths, need: Need, by_load: Need, lines: Lines) -> Duty:
    """`by_load` is over LOADS_PCT."""
    flow, pressure, spare = float(need.stream.m3_h), float(need.pressure), float(reserve(machine, need))
    design, thin = paths.pressure_margin * pressure, float(thinning(machine, need))
    lines.add("design_flow_m3_h", "β₁·V", paths.flow_margin * flow, "{}·{}", paths.flow_margin, flow)
    lines.add("design_pressure_pa", "β₂·H", design, "{}·{}", paths.pressure_margin, pressure)
    densities = (air_density(machine.t_curve_c), float(need.stream.density))
    lines.add("catalogue_pressure_pa", "Hd·ρ₀/ρ", design / thin, "{}·{}/{}", design, *densities)
    found = Duty(
        duty_flow_m3_h=flow,
        duty_pressure_pa=pressure,
        design_flow_m3_h=paths.flow_margin * flow,
        design_pressure_pa=design,
        catalogue_pressure_pa=design / thin,
        draught_reserve_pa=or_none(spare),
    )
    full = _wide_open_m3_h(machine, need, paths)
    if drive := _drive(machine, need, full) if full else None:
        found = found.model_copy(update=_powers(drive, need, by_load, lines))
    return found.model_copy(
        update={"charts": _curve_chart(key, machine, need, found) + _power_chart(key, found.by_load)}
    )


def _powers(drive: Fan, need: Need, by_load: Need, lines: Lines) -> dict[str, object]:
    terms = (drive.fan_full_flow_m3_h or 0, drive.fan_full_pressure_pa or 0, drive.fan_set_efficiency_pct)
    lines.add("fan_full_power_kw", "V₀·H₀/(36000·ηfm)", drive.full_kw, "{}·{}/(36000·{})", *terms)
    states = zip(LOADS_PCT, by_load.stream.m3_h, by_load.stream.density / need.stream.density, strict=True)
    rows = [row for state in states if state[0] in _TABLE_LOADS and (row := _power(drive, *map(float, state)))]
    here = _power(drive, 0, float(need.stream.m3_h))
    return {
        "drive": drive,
        "fan_full_flow_m3_h": drive.fan_full_flow_m3_h,
        "fan_full_pressure_pa": drive.fan_full_pressure_pa,
        "fan_nominal_flow_pct": next((row.fan_flow_pct for row in rows if row.load_pct == 100), None),
        "fan_throttled_kw": here and here.fan_throttled_kw,
        "fan_controlled_kw": here and here.fan_controlled_kw,
        "by_load": rows,
    }
