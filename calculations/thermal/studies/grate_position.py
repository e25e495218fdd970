"""The `grate-position` calculation: a movable grate shortens the furnace, and the gas leaves it hotter."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations import progress
from calculations.charts import Band, Chart, Series
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts, results, templates
from calculations.thermal.calculation import solve_point
from calculations.thermal.diagrams import curves, level, line
from calculations.thermal.model.point import StudyCase, ThermalCase
from calculations.thermal.solver import customary
from calculations.thermal.solver.iteration import Solution
from calculations.thermal.studies.changes import as_data, explained
from calculations.thermal.working.lines import Lines

_FOUND_TO_MM = 0.5


class GratePositionCase(StudyCase):
    """The model is the furnace with the grate at its lowest. It rises from there to `grate_rise_mm`.

    The furnace's plan is the grate's area; without a perimeter it is a square. Walls are evenly screened.
    """

    grate_rise_mm: Annotated[float, Label("Greatest rise of the grate", "Наибольший подъём решётки"), Field(gt=0)]
    steps: Annotated[int, Label("Number of positions", "Число положений"), Field(ge=2, le=50)] = 11
    furnace_perimeter_m: float | None = None
    t_ash_softening_c: float
    ash_margin_k: float = 50

    @model_validator(mode="after")
    def _has_a_grate(self) -> Self:
        furnace = self.boiler.furnace
        if furnace.grate_area_m2 is None:
            raise InputError("boiler.furnace.kind", Text("This needs a grate furnace.", "Нужна слоевая топка."))
        if self.grate_rise_mm / 1000 >= (height := furnace.volume_m3 / furnace.grate_area_m2):
            message = Text("The furnace is only {mm:.0f} mm high.", "Высота топки всего {mm:.0f} мм.")
            raise InputError("grate_rise_mm", message.format(mm=1000 * height))
        return self


class Position(Result):
    grate_rise_mm: float
    furnace_volume_m3: float
    radiant_area_m2: float
    beam_length_m: float
    flame_emissivity: float
    furnace_emissivity: float | None
    volume_release_kw_m3: float
    grate_release_kw_m2: float
    t_furnace_exit_c: float
    t_flue_c: float
    efficiency_pct: float
    ash_is_safe: Annotated[bool, Label("The ash does not soften", "Зола не размягчается")]
    loadings_allowed: Annotated[bool, Label("Heat release is within limits", "Теплонапряжения допустимы")]


class GratePosition(Result):
    """The ash is safe from the lowest position up to `safe_rise_mm`; None if not even there."""

    leading = ("safe_rise_mm", "allowed_rise_mm")
    folded = ("positions",)

    safe_rise_mm: float | None
    allowed_rise_mm: float | None
    positions: Annotated[list[Position], Label("Positions of the grate", "Положения решётки")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def _raised(case: GratePositionCase, rise_mm: float) -> Solution:
    furnace, data, rise = case.boiler.furnace, as_data(case), rise_mm / 1000
    grate = furnace.grate_area_m2 or 0
    lost = (case.furnace_perimeter_m or 4 * math.sqrt(grate)) * rise
    kept = 1 - lost / (furnace.enclosure_m2 - grate)
    changed = data["boiler"]["furnace"]
    changed |= {"furnace_volume_m3": furnace.volume_m3 - grate * rise, "wall_area_m2": furnace.enclosure_m2 - lost}
    changed["radiant_area_m2"] = furnace.radiant_area_m2 and furnace.radiant_area_m2 * kept
    for screen in changed["screens"]:
        screen["wall_area_m2"] *= kept
    try:
        return solve_point(ThermalCase.parse(data))
    except InputError as error:
        if not rise_mm:
            raise
        raise explained(error, "grate_rise_mm", Text("At {mm:.0f} mm", "При {mm:.0f} мм").format(mm=rise_mm)) from error


def _position(case: GratePositionCase, rise_mm: float, solution: Solution) -> Position:
    furnace, r = solution.furnace.furnace, results.row(solution.furnace.c | solution.whole)
    r.update(grate_rise_mm=rise_mm, furnace_volume_m3=furnace.volume_m3)
    r.update(radiant_area_m2=furnace.radiant_m2, beam_length_m=furnace.beam_m)
    return Position(
        **results.figures(Position, r),
        ash_is_safe=r["t_furnace_exit_c"] <= case.t_ash_softening_c - case.ash_margin_k,
        loadings_allowed=r["volume_release_kw_m3"] <= customary.volume_release_limit(furnace, case.fuel.kind)
        and r["grate_release_kw_m2"] <= customary.grate_release_limit(furnace),
    )


def _highest(case: GratePositionCase, positions: list[Position], *tests: str) -> float | None:
    """The rise up to which the position passes all the tests, by bisection between the tabulated ones."""

    def passes(position: Position) -> bool:
        return all(getattr(position, test) for test in tests)

    failing = next((index for index, position in enumerate(positions) if not passes(position)), None)
    if not failing:
        return case.grate_rise_mm if failing is None else None
    low, high = positions[failing - 1].grate_rise_mm, positions[failing].grate_rise_mm
    while high - low > _FOUND_TO_MM:
        middle = (low + high) / 2
        low, high = (middle, high) if passes(_position(case, middle, _raised(case, middle))) else (low, middle)
    return float(math.floor(low))


def tube_profile(solution: Solution) -> tuple[list[float], list[float]]:
    """Distance and gas temperature along the smoke tubes, pass after pass.

    Shukhov's t = tw + (t′ − tw)·exp(−k·π·d·x/(G·c)), with each pass's own k and c.
    """
    distances, temperatures, start, shares = [], [], 0.0, np.linspace(0, 1, 13)
    for state in (state for state in solution.surfaces if state.surface.kind == "smoke_tubes"):
        c, length = state.c, state.surface.tube_length_m or 0
        first, last = c["t_ahead_c"] - c["t_medium_in_c"], c["t_behind_c"] - c["t_medium_in_c"]
        distances += (start + length * shares).tolist()
        temperatures += (c["t_medium_in_c"] + first * abs(last / first) ** shares).tolist()
        start += length
    return distances, temperatures


def grate_position(case: GratePositionCase) -> GratePosition:
    solved = {}
    for rise in np.linspace(0, case.grate_rise_mm, case.steps).tolist():
        progress.report(0.7 * rise / case.grate_rise_mm)
        solved[rise] = _raised(case, rise)
    positions = [_position(case, rise, solution) for rise, solution in solved.items()]
    safe = _highest(case, positions, "ash_is_safe")
    warnings = doubts.distinct(notice for solution in solved.values() for notice in doubts.about_points(solution))
    return GratePosition(
        safe_rise_mm=safe,
        allowed_rise_mm=_highest(case, positions, "ash_is_safe", "loadings_allowed"),
        positions=positions,
        charts=[*_charts(case, positions, safe), *_profile_chart(solved)],
        warnings=[_ash_notice(safe)] * (safe != case.grate_rise_mm) + warnings + doubts.about_plant(case),
        sheet=_sheet(case, positions[-1]),
    )


def _sheet(case: GratePositionCase, top: Position) -> list[Step]:
    sheet, furnace = Sheet(), case.boiler.furnace
    name, terms = (
        Text("Hottest gas allowed", "Допустимая температура газов"),
        (case.t_ash_softening_c, case.ash_margin_k),
    )
    sheet.add(name, "t″max", "tB − Δt", terms[0] - terms[1], "c", *terms, numbers="{} − {}")
    lines = Lines(sheet, Text("The highest position", "Верхнее положение"))
    sizes = (furnace.volume_m3, furnace.grate_area_m2 or 0, top.grate_rise_mm / 1000)
    lines.quantity("furnace_volume_m3", "V₀ − R·h", top.furnace_volume_m3, "{} − {}·{}", *sizes)
    walls = 3.6 * top.furnace_volume_m3 / top.beam_length_m
    lines.quantity("beam_length_m", "3.6·V/F", top.beam_length_m, "3.6·{}/{}", top.furnace_volume_m3, walls)
    lines.quantity("t_furnace_exit_c", Text("by the furnace calculation", "по расчёту топки"), top.t_furnace_exit_c)
    return sheet.steps


def _ash_notice(safe_mm: float | None) -> Notice:
    if safe_mm is None:
        message = Text(
            "Even with the grate at its lowest the gas is too hot for this ash. Lower the load.",
            "Даже при нижнем положении решётки газы слишком горячи для этой золы. Снизьте нагрузку.",
        )
        return Notice(code="ash_softens", message=message, severity="serious", field="t_ash_softening_c")
    message = Text(
        "Above {mm:.0f} mm the ash may slag the tubes.", "При подъёме выше {mm:.0f} мм зола может шлаковать трубы."
    )
    return Notice(code="ash_softens", message=message.format(mm=safe_mm), field="grate_rise_mm")


def _charts(case: GratePositionCase, positions: list[Position], safe_mm: float | None) -> list[Chart]:
    rises, limit = [position.grate_rise_mm for position in positions], Text("Limit", "Предел")
    bands = (
        [] if safe_mm is None else [Band(name=Text("The ash is safe", "Зола не размягчается"), start=0, end=safe_mm)]
    )

    def drawn(key: str, family: int = 0) -> Series:
        return line(QUANTITIES[key].name, rises, (getattr(position, key) for position in positions), family)

    hottest = level(limit, rises, case.t_ash_softening_c - case.ash_margin_k, 1)
    most = level(limit, rises, customary.volume_release_limit(case.boiler.furnace, case.fuel.kind), 1)
    emissivities = [
        drawn("flame_emissivity"),
        *[drawn("furnace_emissivity", 1)] * (case.boiler.furnace.edition == 1973),
    ]
    emissivity = curves("flame_emissivity", "grate_rise_mm", emissivities, Text("Emissivity", "Степень черноты"))
    return [
        curves("t_furnace_exit_c", "grate_rise_mm", [drawn("t_furnace_exit_c"), hottest], bands=bands),
        emissivity.model_copy(update={"y": emissivity.y.model_copy(update={"title": emissivity.title})}),
        curves("volume_release_kw_m3", "grate_rise_mm", [drawn("volume_release_kw_m3"), most]),
    ]


def _profile_chart(solved: dict[float, Solution]) -> list[Chart]:
    rises, name = list(solved), Text("Rise of {mm:.0f} mm", "Подъём {mm:.0f} мм")
    shown = dict.fromkeys([rises[0], rises[len(rises) // 2], rises[-1]])
    series = [line(name.format(mm=rise), *tube_profile(solved[rise]), family) for family, rise in enumerate(shown)]
    title = Text("Gas along the smoke tubes", "Температура газов по длине дымогарных труб")
    return [curves("t_c", "axial_position_m", series, title, name="tube-profile")] if series[0].x else []


KIND = Kind(
    name="grate-position",
    title=Text("Position of a movable grate", "Положение подвижной решётки"),
    summary=Text(
        "Furnace exit temperature and heat release against the grate's height, and the range that keeps ash hard.",
        "Температура на выходе из топки и теплонапряжения по высоте решётки; диапазон без размягчения золы.",
    ),
    case_type=GratePositionCase,
    result_type=GratePosition,
    function=grate_position,
    example=templates.example("small-grate") | {"grate_rise_mm": 1200, "steps": 13, "t_ash_softening_c": 1000},
    queued=True,
)
