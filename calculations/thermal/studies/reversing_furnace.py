"""The `reversing-furnace` calculation: the wall along the furnace against the burner head's advance and the load."""

import math
from collections.abc import Iterator
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations import progress
from calculations.charts import Chart
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities.units import ZERO_C_IN_K
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts, templates
from calculations.thermal.diagrams import curves, line
from calculations.thermal.model.point import StudyCase
from calculations.thermal.solver.iteration import Solution, solve
from calculations.thermal.studies import reversing_zones
from calculations.thermal.studies.wall import Wall, overheated, surface_boiling
from calculations.thermal.working.lines import GIVEN, Lines

# Customary and unconfirmed: air leaves the head at 30 m/s at nominal load, and the flame fills 80 % of the furnace.
_HEAD_M_S, _FLAME_SHARE = 30.0, 0.8
# The zones' walls are black, so the correction is near the screens' fouling factor where all is well.
_USUAL_FACTOR = (0.3, 1.5)
_TELLING_DIFFERENCE = 0.15


class ReversingFurnaceCase(StudyCase):
    """The furnace needs its diameter. The flame's length goes as the square root of the load.

    `load_pct` here replaces the operating point's load.
    """

    head_advance_mm: Annotated[list[float], Field(min_length=1, max_length=8)] = [0, 50, 100, 150]
    load_pct: Annotated[list[Annotated[float, Field(ge=10)]], Field(min_length=1, max_length=4)] = [70, 100]
    head_diameter_mm: float | None = None
    visible_flame_m: float | None = None
    wall: Annotated[Wall, Label("Wall", "Стенка")] = Wall()

    @property
    def radius_m(self) -> float:
        return (self.boiler.furnace.furnace_diameter_m or math.nan) / 2

    @property
    def length_m(self) -> float:
        return self.boiler.furnace.furnace_length_m or self.boiler.furnace.volume_m3 / (math.pi * self.radius_m**2)

    @model_validator(mode="after")
    def _reversing(self) -> Self:
        if self.boiler.furnace.kind != "reversing":
            raise InputError("boiler.furnace.kind", Text("This needs a reversing furnace.", "Нужна реверсивная топка."))
        if self.boiler.furnace.furnace_diameter_m is None:
            message = Text("This study needs the diameter.", "Для этого расчёта нужен диаметр.")
            raise InputError("boiler.furnace.furnace_diameter_m", message)
        if max(self.head_advance_mm) > 500 * self.length_m:
            message = Text(
                "At most half the furnace's length, {mm:.0f} mm.", "Не больше половины длины топки, {mm:.0f} мм."
            )
            raise InputError("head_advance_mm", message.format(mm=500 * self.length_m))
        return self


class Station(Result):
    axial_position_m: float
    wall_flux_kw_m2: float
    t_fire_side_c: float
    t_jet_c: float | None
    t_return_c: float


class Setting(Result):
    """Peak, spread and position are of the cylindrical wall. `absorbed_kw` counts the two ends too."""

    load_pct: float
    head_advance_mm: float
    wall_flux_kw_m2: Annotated[float, Label("Peak heat flux", "Наибольший тепловой поток")]
    t_fire_side_c: Annotated[float, Label("Hottest metal", "Наибольшая температура металла")]
    axial_position_m: Annotated[float, Label("Hottest place, from the front", "Самое горячее место, от фронта")]
    wall_spread_k: float
    t_closed_end_c: float
    absorbed_kw: float
    t_furnace_exit_c: float
    zone_factor: float
    stations: list[Station]


class ReversingFurnace(Result):
    """`head_advance_mm` is the advance with the least spread of wall temperature at the highest load."""

    head_advance_mm: Annotated[
        float, Label("Advance with the most even wall", "Выдвижение с самой ровной температурой стенки")
    ]
    head_diameter_mm: float
    visible_flame_m: float
    settings: Annotated[list[Setting], Label("By load and advance", "По нагрузкам и выдвижениям")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def _at_load(case: ReversingFurnaceCase, load_pct: float) -> Solution:
    return solve(case, case.point.at_loads(load_pct)).or_refuse()


def _head_mm(case: ReversingFurnaceCase) -> float:
    nominal = _at_load(case, 100)
    c = nominal.whole
    air = c["burnt_per_s"] * c["burner_air"] * nominal.conditions.products.v_air * (1 + c["t_hot_air_c"] / ZERO_C_IN_K)
    head = case.head_diameter_mm or float(round(1000 * math.sqrt(4 * air / _HEAD_M_S / math.pi)))
    if head > 1200 * case.radius_m:
        message = Text(
            "A head of {mm:.0f} mm leaves no room for the return flow.",
            "Головка {mm:.0f} мм не оставляет места обратному потоку.",
        )
        raise InputError("head_diameter_mm", message.format(mm=head))
    return head


def _setting(
    case: ReversingFurnaceCase, solution: Solution, load_pct: float, burner: reversing_zones.Burner
) -> Setting:
    found = reversing_zones.profile(solution, case.radius_m, case.length_m, burner, case.wall.resistance(case.radius_m))
    if found is None:
        message = Text(
            "The zones' heat balances do not close at {load:.0f} %.", "При {load:.0f} % балансы зон не сходятся."
        )
        raise InputError("load_pct", message.format(load=load_pct))
    zones = found.zones
    columns = ((zones.edges[1:] + zones.edges[:-1]) / 2, found.flux_kw_m2[:-2], found.t_wall_c[:-2])
    rows = zip(*columns, [None] * zones.behind + found.t_jet_c.tolist(), found.t_return_c, strict=True)
    stations = [Station(**dict(zip(Station.model_fields, row, strict=True))) for row in rows]
    # Cells differ with the advance, so the spread is read at the same places for every setting.
    alike = np.interp(case.length_m * np.linspace(0.05, 0.95, 37), columns[0], columns[2])
    hottest = max(stations, key=lambda station: station.t_fire_side_c)
    return Setting(
        load_pct=load_pct,
        head_advance_mm=round(1000 * burner.advance_m, 1),
        **hottest.model_dump(include={"wall_flux_kw_m2", "t_fire_side_c", "axial_position_m"}),
        wall_spread_k=np.ptp(alike),
        t_closed_end_c=found.t_wall_c[-2],
        absorbed_kw=found.flux_kw_m2 @ zones.wall_m2,
        t_furnace_exit_c=found.t_return_c[0],
        zone_factor=found.factor,
        stations=stations,
    )


def reversing_furnace(case: ReversingFurnaceCase) -> ReversingFurnace:
    head, flame = _head_mm(case), case.visible_flame_m or _FLAME_SHARE * case.length_m
    loads, advances = sorted(set(case.load_pct)), sorted({round(mm, 1) for mm in case.head_advance_mm})
    settings, warnings = list[Setting](), []
    for load in loads:
        solution = _at_load(case, load)
        warnings += doubts.notices(solution)
        for advance in advances:
            progress.report(len(settings) / (len(loads) * len(advances)))
            burner = reversing_zones.Burner(advance / 1000, head / 1000, flame * math.sqrt(load / 100))
            settings.append(_setting(case, solution, load, burner))
    evenest = min(settings[-len(advances) :], key=lambda setting: setting.wall_spread_k)
    return ReversingFurnace(
        head_advance_mm=evenest.head_advance_mm,
        head_diameter_mm=head,
        visible_flame_m=flame,
        settings=settings,
        charts=_charts(settings, loads, advances),
        warnings=[*_notices(case, settings, solution, flame * math.sqrt(loads[-1] / 100)), *doubts.distinct(warnings)],
        sheet=_sheet(case, head, flame, evenest),
    )


def _sheet(case: ReversingFurnaceCase, head_mm: float, flame_m: float, evenest: Setting) -> list[Step]:
    sheet, by_air = Sheet(), Text("from the air flow at {w} m/s", "по расходу воздуха при {w} м/с").format(w=_HEAD_M_S)
    sheet.quantity("head_diameter_mm", GIVEN if case.head_diameter_mm else by_air, head_mm)
    if case.visible_flame_m:
        sheet.quantity("visible_flame_m", GIVEN, flame_m)
    else:
        sheet.quantity("visible_flame_m", f"{_FLAME_SHARE}·L", flame_m, _FLAME_SHARE, case.length_m, numbers="{}·{}")
    lines = Lines(sheet, Text("The most even wall", "Самая ровная стенка"))
    lines.quantity("absorbed_kw", "Σ q·F", evenest.absorbed_kw)
    lines.quantity(
        "zone_factor", Text("so that Σ q·F is the furnace's", "чтобы Σ q·F сошлась с топкой"), evenest.zone_factor
    )
    lines.quantity("wall_spread_k", "tmax − tmin", evenest.wall_spread_k)
    return sheet.steps


def _notices(
    case: ReversingFurnaceCase, settings: list[Setting], fullest: Solution, flame_m: float
) -> Iterator[Notice]:
    message = Text(
        "This is an estimate by a zone model that no measurement has confirmed. Use it to compare settings, and give "
        "the burner's own head diameter and flame length.",
        "Это оценка по зонной модели, не подтверждённой измерениями. Пользуйтесь ею для сравнения вариантов и задайте "
        "паспортные диаметр головки и длину факела горелки.",
    )
    yield Notice(code="zone_model_estimate", message=message)
    yield from overheated(case.wall.t_steel_limit_c - max(max(s.t_fire_side_c, s.t_closed_end_c) for s in settings))
    film_k = 1000 * max(setting.wall_flux_kw_m2 for setting in settings) / case.wall.h_medium_w_m2k
    if case.boiler.kind == "hot_water":
        yield from surface_boiling(float(fullest.furnace.c["t_medium_out_c"]) + film_k, case.point.p_water_out_mpa_g)
    if (room := case.length_m - flame_m) < max(case.head_advance_mm) / 1000:
        message = Text(
            "The flame reaches the closed end at an advance above {mm:.0f} mm.",
            "Факел достаёт до днища при выдвижении больше {mm:.0f} мм.",
        )
        yield Notice(
            code="flame_reaches_end", message=message.format(mm=max(1000 * room, 0.0)), field="head_advance_mm"
        )
    spreads = [setting.wall_spread_k for setting in settings if setting.load_pct == settings[-1].load_pct]
    if len(spreads) > 1 and min(spreads) > (1 - _TELLING_DIFFERENCE) * max(spreads):
        message = Text(
            "The advances differ by {k:.1f} K in spread, too little for this model to choose among them.",
            "По разбросу температуры выдвижения различаются на {k:.1f} К: слишком мало, чтобы выбирать по этой модели.",
        )
        yield Notice(code="advances_alike", message=message.format(k=max(spreads) - min(spreads)), severity="info")
    if not all(_USUAL_FACTOR[0] < setting.zone_factor < _USUAL_FACTOR[1] for setting in settings):
        message = Text(
            "The zones needed a large correction to agree with the furnace calculation; the profile is doubtful.",
            "Чтобы зоны сошлись с расчётом топки, понадобилась большая поправка; профиль сомнителен.",
        )
        yield Notice(code="zone_factor_large", message=message, severity="serious")


def _charts(settings: list[Setting], loads: list[float], advances: list[float]) -> list[Chart]:
    name, charts = Text("{advance:.0f} mm, {load:.0f} %", "{advance:.0f} мм, {load:.0f} %"), []
    for key in ("wall_flux_kw_m2", "t_fire_side_c"):
        series = [
            line(
                name.format(advance=setting.head_advance_mm, load=setting.load_pct),
                (station.axial_position_m for station in setting.stations),
                (getattr(station, key) for station in setting.stations),
                advances.index(setting.head_advance_mm),
                "line" if setting.load_pct == loads[-1] else "dashed",
            )
            for setting in settings
        ]
        charts.append(curves(key, "axial_position_m", series))
    spreads = [
        line(Text.same(f"{load:.0f} %"), advances, (s.wall_spread_k for s in settings if s.load_pct == load), family)
        for family, load in enumerate(loads)
    ]
    return [*charts, curves("wall_spread_k", "head_advance_mm", spreads)]


KIND = Kind(
    name="reversing-furnace",
    title=Text("Reversing furnace", "Реверсивная топка"),
    summary=Text(
        "An estimate of heat flux and wall temperature along the furnace, by the burner head's advance and the load.",
        "Оценка теплового потока и температуры стенки по длине топки при разном выдвижении горелки и нагрузке.",
    ),
    case_type=ReversingFurnaceCase,
    result_type=ReversingFurnace,
    function=reversing_furnace,
    example=templates.example("vv-400") | {"head_advance_mm": [0, 50, 100, 150], "load_pct": [70, 100]},
    queued=True,
)
