"""The `thermal-variants` calculation: modifications of a boiler side by side, at the same operating point."""

from typing import Annotated

from pydantic import Field

from calculations import progress
from calculations.arrays import or_none
from calculations.charts import Chart
from calculations.fuels.fuel import Fuel
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.schema import Case, Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.thermal import doubts, results, templates
from calculations.thermal.calculation import solve_point
from calculations.thermal.diagrams import curves, line
from calculations.thermal.model.boiler import MOST_SURFACES
from calculations.thermal.model.insert import Insert
from calculations.thermal.model.point import StudyCase, ThermalCase
from calculations.thermal.model.surface import Surface
from calculations.thermal.solver.iteration import Solution, solve
from calculations.thermal.studies.changes import Data, Parameter, as_data, check_surface_number, explained
from calculations.thermal.working.lines import Lines

_AS_IT_IS = Text("As it is", "Исходный вариант")
_NUMBER = Label("Number of the surface along the gas path", "Номер поверхности по ходу газов")
SurfaceNumber = Annotated[int, _NUMBER, Field(ge=1, le=MOST_SURFACES)]
_LOADS_PCT = [float(load) for load in range(20, 121, 5)]


class Change(Parameter):
    """`value` is in the stored unit of the input, the one its key ends in."""

    quantity_from = {"value": "parameter"}
    presets = {"parameter": lambda *_: {"value": None}}

    value: Annotated[float, Label("New value", "Новое значение")]


class NewInsert(Insert):
    surface_number: SurfaceNumber = 1


class NewSurface(Surface):
    before_surface: Annotated[
        int | None,
        Label("Put it before surface number (blank: last)", "Поставить перед поверхностью № (пусто — последней)"),
        Field(ge=1, le=MOST_SURFACES),
    ] = None


class Variant(Case):
    """Surface numbers are those of the boiler as it is."""

    name: Annotated[str, Label("Name", "Название"), Field(min_length=1, max_length=80)]
    changes: Annotated[list[Change], Label("Changed figures", "Изменяемые величины"), Field(max_length=20)] = []
    inserts: Annotated[
        list[NewInsert], Label("Other inserts", "Замена турбулизаторов"), Field(max_length=MOST_SURFACES)
    ] = []
    added: Annotated[list[NewSurface], Label("Added surfaces", "Новые поверхности"), Field(max_length=4)] = []
    removed: Annotated[
        list[SurfaceNumber],
        Label("Numbers of removed surfaces", "Номера снимаемых поверхностей"),
        Field(max_length=MOST_SURFACES),
    ] = []
    fuel: Annotated[Fuel | None, Label("Another fuel", "Другое топливо")] = None


class VariantsCase(StudyCase):
    variants: Annotated[list[Variant], Label("Variants", "Варианты"), Field(min_length=1, max_length=8)]


class _Named(Result):
    title: results.Title


class LoadPoint(Result):
    load_pct: float
    efficiency_pct: float


class VariantRow(results.Performance, _Named):
    """The saving is for the same output: 100·(η − η₀)/η. It is per hour only where the fuel is the same.

    The first row's `points` and a variant's are, as they stand, those of `before` and `after` in `savings`.
    """

    folded = ("load_pct", "output_kw", "steam_t_h", "alpha", "o2_pct", "water_t_h", "t_water_out_c", "q5_pct")

    variant_gain_pct: float
    variant_saving_pct: float
    variant_saving_fuel_h: float | None
    tube_friction_pa: float | None
    points: list[LoadPoint]


class Variants(Result):
    rows: Annotated[list[VariantRow], Label("Variants", "Варианты")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def _changed(case: ThermalCase, variant: Variant) -> Data:
    data, count = as_data(case), len(case.boiler.surfaces)
    surfaces = data["boiler"]["surfaces"]
    numbered = [(f"inserts[{i}].surface_number", insert.surface_number) for i, insert in enumerate(variant.inserts)]
    numbered += [(f"added[{i}].before_surface", new.before_surface or 1) for i, new in enumerate(variant.added)]
    for field, number in [*numbered, *(("removed", number) for number in variant.removed)]:
        check_surface_number(number, count, field)
    for insert in variant.inserts:
        surfaces[insert.surface_number - 1]["insert"] = insert.model_dump(exclude={"surface_number"})
    for index, change in enumerate(variant.changes):
        try:
            change.check(count)
            change.put(data, change.value)
        except InputError as error:
            raise InputError(f"changes[{index}].{error.problems[0][0]}", error.problems[0][1]) from error
    chain = []
    for place in [*range(1, count + 1), None]:
        chain += [new.model_dump(exclude={"before_surface"}) for new in variant.added if new.before_surface == place]
        chain += [surfaces[place - 1]] if place and place not in variant.removed else []
    if not chain:
        raise InputError("removed", Text("Leave at least one surface.", "Оставьте хотя бы одну поверхность."))
    data["boiler"]["surfaces"] = chain
    return data | ({"fuel": variant.fuel} if variant.fuel else {})


def _solved(case: ThermalCase, variant: Variant, field: str) -> tuple[ThermalCase, Solution]:
    try:
        data = _changed(case, variant)
    except InputError as error:
        raise InputError(f"{field}.{error.problems[0][0]}", error.problems[0][1]) from error
    try:
        changed = ThermalCase.parse(data)
        return changed, solve_point(changed)
    except InputError as error:
        raise explained(error, field, Text.same(variant.name)) from error


def _row(title: Text, solution: Solution, curve: Solution, base: Solution) -> VariantRow:
    before, after = (float(s.whole["efficiency_pct"]) for s in (base, solution))
    same_fuel = solution.conditions.plant.fuel == base.conditions.plant.fuel
    fuel = float(solution.whole[solution.conditions.setup.fuel_flow_key])
    frictions = [float(state.c["tube_friction_pa"]) for state in solution.surfaces if state.surface.gas_inside]
    return VariantRow(
        title=title,
        **results.performance(solution),
        variant_gain_pct=after - before,
        variant_saving_pct=100 * (after - before) / after,
        variant_saving_fuel_h=fuel * (after / before - 1) if same_fuel else None,
        tube_friction_pa=sum(frictions) if frictions else None,
        points=[
            LoadPoint(load_pct=load, efficiency_pct=efficiency)
            for load, efficiency, solved in zip(_LOADS_PCT, curve.column("efficiency_pct"), curve.solved, strict=True)
            if solved
        ],
    )


def _inherited_factors(case: ThermalCase, variant: Variant, field: str) -> list[Notice]:
    message = Text(
        "{name}. The new surface takes the calibration factor of those like it, {factor:.2f}. A clean one has 1.",
        "{name}. К новой поверхности применена поправка однотипных с ней, {factor:.2f}. У чистой она равна 1.",
    )
    factors = case.boiler.factors
    taken = {factors.tail_factor if new.is_tail else factors.bank_factor for new in variant.added} - {1}
    return [
        Notice(code="factor_inherited", message=message.format(name=variant.name, factor=float(factor)), field=field)
        for factor in sorted(taken)
    ]


def variants(case: VariantsCase) -> Variants:
    base = solve_point(case)
    solved, warnings = [(_AS_IT_IS, base, solve(case, case.point.at_loads(_LOADS_PCT)))], doubts.notices(base)
    known = {(notice.code, notice.message) for notice in warnings}
    for index, variant in enumerate(case.variants):
        progress.report(index / len(case.variants))
        title, field = Text.same(variant.name), f"variants[{index}]"
        changed, solution = _solved(case, variant, field)
        solved.append((title, solution, solve(changed, changed.point.at_loads(_LOADS_PCT))))
        warnings += [
            notice.model_copy(update={"message": Text.join([title, notice.message], ". "), "field": field})
            for notice in doubts.about_points(solution)
            if (notice.code, notice.message) not in known
        ]
        warnings += _inherited_factors(case, variant, field)
    charts = [_chart(key, [(title, curve) for title, _, curve in solved]) for key in ("efficiency_pct", "t_flue_c")]
    rows = [_row(*found, base) for found in solved]
    return Variants(rows=rows, charts=charts, warnings=warnings, sheet=_sheet(rows))


def _sheet(rows: list[VariantRow]) -> list[Step]:
    sheet, before = Sheet(), rows[0].efficiency_pct
    for row in rows[1:]:
        lines, gain = Lines(sheet, row.title), row.variant_gain_pct
        lines.quantity("variant_gain_pct", "η − η₀", gain, "{} − {}", row.efficiency_pct, before)
        lines.quantity("variant_saving_pct", "100·Δη/η", row.variant_saving_pct, "100·{}/{}", gain, row.efficiency_pct)
    return sheet.steps


def _chart(key: str, named: list[tuple[Text, Solution]]) -> Chart:
    series = [line(title, _LOADS_PCT, map(or_none, curve.column(key)), i) for i, (title, curve) in enumerate(named)]
    return curves(key, "load_pct", series)


_ECONOMISER = {"kind": "steel_economiser", "heating_area_m2": 4, "gas_section_m2": 0.03, "tube_outer_mm": 25}
KIND = Kind(
    name="thermal-variants",
    title=Text("Variants of a boiler", "Варианты реконструкции"),
    summary=Text(
        "What an economiser, more tubes or another insert would give, before it is built.",
        "Что дадут экономайзер, дополнительные трубы или другой турбулизатор — до реконструкции.",
    ),
    case_type=VariantsCase,
    result_type=Variants,
    function=variants,
    example=templates.example("vv-400")
    | {
        "variants": [
            {"name": "33 × Ø48", "changes": [{"parameter": "surface.tube_count", "value": 33}]},
            {"name": "Лента / tape", "inserts": [{"kind": "tape", "tape_mm": 1, "twist_length_mm": 225}]},
            {
                "name": "Экономайзер / economiser",
                "added": [_ECONOMISER | {"layout": "staggered", "pitch_across_mm": 50, "pitch_along_mm": 40}],
            },
        ]
    },
    queued=True,
)
