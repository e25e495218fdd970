"""The `tube-insert` calculation: an insert against the plain tube, and the best coil within a draught limit."""

from itertools import product
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations import progress
from calculations.arrays import Array
from calculations.charts import Axis, Chart, Series
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts, results, templates
from calculations.thermal.calculation import solve_point
from calculations.thermal.diagrams import curves, level, line
from calculations.thermal.model.insert import INSERT_KINDS, Insert
from calculations.thermal.model.point import StudyCase, ThermalCase
from calculations.thermal.model.surface import Surface
from calculations.thermal.solver.iteration import Solution, solve
from calculations.thermal.studies.changes import as_data, check_surface_number
from calculations.thermal.studies.variants import SurfaceNumber
from calculations.thermal.transfer import tubes
from calculations.thermal.working.lines import Lines

_REYNOLDS = np.array([1e3, 1.5e3, 2e3, 2.3e3, 3e3, 4e3, 5e3, 7e3, 1e4, 1.5e4, 2e4, 3e4, 4e4])
_PLAIN = Insert()


class TubeInsertCase(StudyCase):
    """Coils of every listed wire and pitch are tried. Blank lists span the range that the coil's formulas cover."""

    surface_number: SurfaceNumber = 1
    friction_limit_pa: float
    wire_mm: Annotated[list[float], Label("Wires to try", "Диаметры проволоки для подбора"), Field(max_length=8)] = []
    coil_pitch_mm: Annotated[
        list[float], Label("Pitches to try", "Шаги навивки для подбора"), Field(max_length=25)
    ] = []

    @property
    def surface(self) -> Surface:
        return self.boiler.surfaces[self.surface_number - 1]

    @model_validator(mode="after")
    def _smoke_tubes(self) -> Self:
        check_surface_number(self.surface_number, len(self.boiler.surfaces))
        if self.surface.kind != "smoke_tubes":
            raise InputError("surface_number", Text("Choose smoke tubes.", "Выберите дымогарные трубы."))
        return self


class Comparison(Result):
    """At the same Reynolds number, on the empty tube."""

    flue_reynolds: float
    nusselt: float
    tube_friction: float
    nusselt_ratio: float
    friction_ratio: float
    insert_merit: float


class Option(Result):
    """The whole boiler, with this insert in the tubes."""

    kind: Annotated[str, Label("Insert", "Турбулизатор", INSERT_KINDS)]
    wire_mm: float | None
    coil_pitch_mm: float | None
    flue_reynolds: float
    insert_merit: float
    tube_friction_pa: float
    t_flue_c: float
    efficiency_pct: float
    within_limit: Annotated[bool, Label("Within the draught limit", "В пределах тяги")]


class TubeInsert(Result):
    """`against_reynolds` is for the insert now in the tubes, or for the best coil where they are plain."""

    leading = ("best.wire_mm", "best.coil_pitch_mm", "best.tube_friction_pa", "best.efficiency_pct")
    folded = ("plain", "against_reynolds", "options")

    best: Annotated[Option | None, Label("The best coil within the limit", "Лучшая спираль в пределах тяги")]
    present: Annotated[Option, Label("As it is", "Сейчас")]
    plain: Annotated[Option, Label("Without an insert", "Без турбулизатора")]
    against_reynolds: Annotated[list[Comparison], Label("Against the plain tube", "В сравнении с гладкой трубой")]
    options: Annotated[list[Option], Label("Coils tried", "Рассмотренные спирали")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def compare(insert: Insert, surface: Surface, reynolds: Array, prandtl: Array) -> list[Comparison]:
    bore, length = surface.bore_mm, surface.tube_length_m or np.nan
    nusselt, friction = insert.nusselt(reynolds, prandtl, bore, length), insert.friction(reynolds, bore)
    gain, cost = nusselt / _PLAIN.nusselt(reynolds, prandtl, bore, length), friction / _PLAIN.friction(reynolds, bore)
    table = np.column_stack([reynolds, nusselt, friction, gain, cost, tubes.merit(gain, cost)])
    return [Comparison(**dict(zip(Comparison.model_fields, row, strict=True))) for row in table.tolist()]


def _with(case: TubeInsertCase, insert: Insert) -> Solution:
    data = as_data(case)
    data["boiler"]["surfaces"][case.surface_number - 1]["insert"] = insert
    changed = ThermalCase.parse(data)
    return solve(changed, changed.point.inputs())


def _option(case: TubeInsertCase, solution: Solution) -> Option:
    state = solution.surfaces[case.surface_number - 1]
    insert, r = state.surface.insert, results.row(state.c | solution.whole)
    r["insert_merit"] = compare(insert, state.surface, state.c["flue_reynolds"], state.c["prandtl"])[0].insert_merit
    coil = insert.model_dump(include={"wire_mm", "coil_pitch_mm"}) if insert.kind == "coil" else {}
    within = r["tube_friction_pa"] <= case.friction_limit_pa
    return Option(**results.figures(Option, r) | coil, kind=insert.kind, within_limit=within)


def _spanning(bore_mm: float, ratios: tuple[float, float], count: int) -> list[float]:
    """Whole millimetres within the range."""
    return np.unique(np.linspace(np.ceil(ratios[0] * bore_mm), np.floor(ratios[1] * bore_mm), count).round()).tolist()


def _coils(case: TubeInsertCase) -> list[Solution]:
    wires = sorted(set(case.wire_mm)) or _spanning(case.surface.bore_mm, tubes.COIL_WIRE_RANGE, 5)
    pitches = sorted(set(case.coil_pitch_mm)) or _spanning(case.surface.bore_mm, tubes.COIL_PITCH_RANGE, 9)
    found: list[Solution] = []
    for wire, pitch in product(wires, pitches):
        progress.report(len(found) / (len(wires) * len(pitches)))
        try:
            found.append(
                _with(case, Insert.parse({"kind": "coil", "wire_mm": wire, "coil_pitch_mm": pitch})).or_refuse()
            )
        except InputError as error:
            field, cause = error.problems[0]
            raise InputError("coil_pitch_mm" if field.endswith("pitch_mm") else "wire_mm", cause) from error
    return found


def tube_insert(case: TubeInsertCase) -> TubeInsert:
    present, coils = solve_point(case), _coils(case)
    options = [_option(case, solution) for solution in coils]
    allowed = [index for index, option in enumerate(options) if option.within_limit]
    best = max(allowed, key=lambda index: options[index].efficiency_pct, default=None)
    chosen = coils[best if best is not None else int(np.argmin([option.tube_friction_pa for option in options]))]
    coil = chosen.surfaces[case.surface_number - 1].surface.insert
    prandtl = present.surfaces[case.surface_number - 1].c["prandtl"]
    inserts = list(dict.fromkeys([case.surface.insert, coil, _PLAIN]))
    compared = {insert: compare(insert, case.surface, _REYNOLDS, prandtl) for insert in inserts}
    return TubeInsert(
        best=None if best is None else options[best],
        present=_option(case, present),
        plain=_option(case, _with(case, _PLAIN).or_refuse()),
        against_reynolds=compared[coil if case.surface.insert.kind == "plain" else case.surface.insert],
        options=options,
        charts=[*_against_reynolds(compared), *_against_pitch(options, case.friction_limit_pa)],
        warnings=[_NONE_FITS] * (best is None) + [_ONE_WIRE] + doubts.notices(present if best is None else chosen),
        sheet=_sheet(case, [present, chosen]),
    )


def _sheet(case: TubeInsertCase, solutions: list[Solution]) -> list[Step]:
    sheet, states = Sheet(), [solution.surfaces[case.surface_number - 1] for solution in solutions]
    for insert, state in {state.surface.insert: state for state in states}.items():
        found = compare(insert, state.surface, state.c["flue_reynolds"], state.c["prandtl"])[0]
        lines, gain, cost = Lines(sheet, _name(insert)), found.nusselt_ratio, found.friction_ratio
        lines.quantity("flue_reynolds", "w·d/ν", found.flue_reynolds)
        lines.quantity("nusselt_ratio", "Nu/Nu₀", gain, "{}/{}", found.nusselt, found.nusselt / gain)
        lines.quantity("friction_ratio", "ξ/ξ₀", cost, "{}/{}", found.tube_friction, found.tube_friction / cost)
        lines.quantity("insert_merit", "(Nu/Nu₀)/(ξ/ξ₀)^0.33", found.insert_merit, "{}/{}^0.33", gain, cost)
    return sheet.steps


_NONE_FITS = Notice(
    code="no_insert_fits",
    message=Text(
        "Every coil tried needs more draught than there is. Try a longer pitch or a thinner wire.",
        "Всем рассмотренным спиралям не хватает тяги. Попробуйте больший шаг или более тонкую проволоку.",
    ),
    field="friction_limit_pa",
)
_ONE_WIRE = Notice(
    code="coil_fit",
    message=Text(
        "The coil's formulas are good to ±10 % and were tested with 6 mm wire in a 40 mm tube. The draught is "
        "friction in these tubes alone, without their entry, exit and turning chambers.",
        "Формулы для спирали имеют погрешность ±10 % и проверены на проволоке 6 мм в трубе 40 мм. Сопротивление — "
        "только трение в этих трубах, без входа, выхода и поворотных камер.",
    ),
    severity="info",
)


def _name(insert: Insert) -> Text:
    sizes = " × ".join(f"{getattr(insert, name):g}" for name in Insert.needs(insert.kind))
    return (
        Text("{kind} {sizes} mm", "{kind} {sizes} мм").format(kind=INSERT_KINDS[insert.kind], sizes=sizes)
        if sizes
        else INSERT_KINDS["plain"]
    )


def _against_reynolds(compared: dict[Insert, list[Comparison]]) -> list[Chart]:
    charts = []
    for key in ("nusselt", "tube_friction", "insert_merit"):
        series = [
            line(_name(insert), _REYNOLDS.tolist(), (getattr(row, key) for row in rows), family)
            for family, (insert, rows) in enumerate(compared.items())
        ]
        chart = curves(key, Axis(quantity="flue_reynolds", log=True), series)
        charts.append(chart.model_copy(update={"y": Axis(quantity=key, log=key != "insert_merit")}))
    return charts


def _against_pitch(options: list[Option], limit_pa: float) -> list[Chart]:
    series: dict[str, list[Series]] = {"efficiency_pct": [], "tube_friction_pa": []}
    for family, wire in enumerate(dict.fromkeys(option.wire_mm for option in options)):
        name, rows = Text("Wire {e} mm", "Проволока {e} мм").format(e=wire), [o for o in options if o.wire_mm == wire]
        pitches = [row.coil_pitch_mm or 0 for row in rows]
        for key, drawn in series.items():
            drawn.append(line(name, pitches, (getattr(row, key) for row in rows), family))
    series["tube_friction_pa"].append(level(Text("Limit", "Предел"), pitches, limit_pa, family + 1))
    return [curves(key, "coil_pitch_mm", drawn) for key, drawn in series.items()]


KIND = Kind(
    name="tube-insert",
    title=Text("Inserts in smoke tubes", "Турбулизаторы в дымогарных трубах"),
    summary=Text(
        "Heat transfer, friction and merit of a coil or tape, and the best pitch and wire for the draught at hand.",
        "Теплоотдача, сопротивление и эффективность спирали или ленты; лучшие шаг и проволока при заданной тяге.",
    ),
    case_type=TubeInsertCase,
    result_type=TubeInsert,
    function=tube_insert,
    example=templates.example("vv-400") | {"friction_limit_pa": 1200},
    queued=True,
)
