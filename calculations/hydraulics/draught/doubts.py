"""What is wrong or doubtful in the air and gas paths."""

from collections.abc import Iterator

import numpy as np

from calculations.hydraulics.choices import about
from calculations.hydraulics.draught import machines, surfaces
from calculations.hydraulics.draught.case import STACK, Machine, Paths
from calculations.hydraulics.draught.paths import Need, Traced
from calculations.notices import Notice, Severity
from calculations.quantities.units import quoted
from calculations.text import Text
from calculations.thermal.model.boiler import part_field

_FASTEST_M_S, _LARGEST_PA = 60.0, 1e4
_MESSAGES = {
    "draught_short": Text(
        "{value} is lacking at this load; the boiler cannot carry it.",
        "на этой нагрузке не хватает {value}; котёл её не выдержит.",
    ),
    "margin_short": Text(
        "it carries this load, but not with the margins asked for.", "нагрузку обеспечивает, но без требуемого запаса."
    ),
    "off_the_curve": Text(
        "the flow needed, {value:.0f} m³/h, lies beyond the curve's last point.",
        "требуемая подача {value:.0f} м³/ч лежит за последней точкой характеристики.",
    ),
    "no_operating_point": Text(
        "its curve does not meet the path's between the given points, so its power is not worked out.",
        "характеристика не пересекается с сетью между заданными точками, поэтому мощность не рассчитана.",
    ),
    "no_curve": Text(
        "give its curve to find the operating point and the greatest load. Power is for a machine that just fits.",
        "задайте характеристику, чтобы найти рабочую точку и предельную нагрузку. Мощность дана для машины, "
        "подобранной точно по запасу.",
    ),
    "machine_not_needed": Text("the path needs no pressure from it here.", "в этом режиме его давление не требуется."),
    "limit_beyond": Text(
        "there is a reserve up to {value:.0f} % load at least; higher loads lie beyond the curve or the model.",
        "запас есть по меньшей мере до нагрузки {value:.0f} %; выше кончается характеристика или область расчёта.",
    ),
    "stack_condenses": Text(
        "the gas cools below its dew point, {value:.0f} °C.", "газы остывают ниже точки росы {value:.0f} °C."
    ),
    "velocity_high": Text(
        "the velocity is {value:.0f} m/s. Check the size.", "скорость {value:.0f} м/с. Проверьте размеры."
    ),
    "pressure_high": Text(
        "{value} is lost here, too much for the gas to be taken as incompressible.",
        "теряется {value}; при таком перепаде газ нельзя считать несжимаемым.",
    ),
    "damper_unconfirmed": Text(
        "ζ of a partly shut rectangular damper is unconfirmed. To use your own, enter it as a local loss.",
        "ζ прикрытого прямоугольного шибера не подтверждён. Своё значение задайте как местное сопротивление.",
    ),
    "bank_out_of_range": Text(
        "the pitches are outside the range of the formulas for resistance.",
        "шаги труб вне области формул для сопротивления пучка.",
    ),
}
_OF_PRESSURE = ("draught_short", "pressure_high")
_SEVERITY: dict[str, Severity] = {
    **dict.fromkeys(["draught_short", "pressure_high"], "serious"),
    **dict.fromkeys(["no_curve", "limit_beyond", "machine_not_needed", "damper_unconfirmed"], "info"),
}
TYPICAL_POWER = Notice(
    code="fan_typical_curves",
    severity="info",
    message=Text(
        "Power is estimated from typical curves. Check it against a measurement.",
        "Мощность оценена по типовым характеристикам. Сверьте её с замером.",
    ),
)


def notice(code: str, title: Text, field: str, value: object = 0.0) -> Notice:
    number = float(np.asarray(value))
    message = about(title, _MESSAGES[code], value=quoted(number, "pa", "mm_h2o") if code in _OF_PRESSURE else number)
    return Notice(code=code, message=message, severity=_SEVERITY.get(code, "warning"), field=field)


def about_paths(traced: Traced) -> Iterator[Notice]:
    for stretch in [*traced.air, *traced.gas]:
        if stretch.velocity > _FASTEST_M_S:
            yield notice("velocity_high", stretch.title, "paths", stretch.velocity)
        if stretch.loss > _LARGEST_PA:
            yield notice("pressure_high", stretch.title, "paths", stretch.loss)
        if stretch.part and not surfaces.pitches_in_range(traced.boiler.surfaces[stretch.part - 1]):
            yield notice("bank_out_of_range", stretch.title, part_field(stretch.part))
    for path in ("air", "flue", "discharge"):
        for n, element in enumerate(getattr(traced.paths, path)):
            if element.damper_degree and element.duct_height_mm:
                yield notice("damper_unconfirmed", element.title, f"paths.{path}[{n}]")
    if traced.gas[-1].stream.t_c < (dew_point := traced.solution.whole["dew_point_c"]):
        yield notice("stack_condenses", STACK, "paths.stack", dew_point)


def about_supply(title: Text, field: str, machine: Machine | None, need: Need, paths: Paths) -> Iterator[Notice]:
    spare = machines.reserve(machine, need)
    if spare < 0:
        yield notice("draught_short", title, field, -spare)
    if machine is None:
        return
    if need.pressure <= 0:
        yield notice("machine_not_needed", title, field)
    elif machine.curve is None:
        yield notice("no_curve", title, field)
    elif np.isnan(spare):
        yield notice("off_the_curve", title, field, need.stream.m3_h)
    elif spare >= 0:
        given = machine.curve.at(paths.flow_margin * need.stream.m3_h) * machines.thinning(machine, need)
        if not given >= paths.pressure_margin * need.pressure:
            yield notice("margin_short", title, field)
