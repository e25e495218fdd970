"""The `boiler-house` calculation."""

from collections.abc import Iterator
from typing import Annotated, Any

from calculations.charts import Chart
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.plant import climate
from calculations.plant.firing import EXAMPLE_FUEL, REFERENCE_FUEL_KJ_KG
from calculations.plant.house import charts, sizing, tables
from calculations.plant.house.case import HouseCase
from calculations.plant.house.diagrams import diagram
from calculations.plant.house.modes import MODES, Mode, ModeName, Solved, mode_notices, weather_of
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_COUNT = Label("Number of boilers", "Число котлов")
_EACH = Label("Output of each boiler", "Производительность каждого котла")


class Option(Result):
    nominal_steam_t_h: Annotated[float | None, Label("Size", "Типоразмер")] = None
    nominal_kw: Annotated[float | None, Label("Size", "Типоразмер")] = None
    count: Annotated[int, _COUNT]
    reserve_pct: Annotated[float, Label("Margin over the design winter", "Запас к максимально-зимнему режиму")]
    load_pct: Annotated[float | None, Label("Load in summer", "Загрузка летом")]
    chosen: Annotated[bool, Label("Chosen", "Принят")]


class House(Result):
    folded = ("streams", "nodes")
    leading = ("yearly_output_gcal", "yearly_house_gas_m3", "yearly_house_fuel_t", "reference_fuel_kg_gcal")

    count: Annotated[int, _COUNT]
    nominal_steam_t_h: Annotated[list[float], _EACH] = []
    nominal_kw: Annotated[list[float], _EACH] = []
    reserve_pct: Annotated[
        float, Label("Margin in the coldest month, largest boiler out", "Запас в холодный месяц без наибольшего котла")
    ]
    yearly_output_gcal: float
    yearly_delivered_gcal: float
    yearly_house_gas_m3: float | None
    yearly_house_fuel_t: float | None
    yearly_reference_fuel_t: float
    reference_fuel_kg_gcal: Annotated[
        float | None,
        Label("Reference fuel for the heat delivered", "Удельный расход условного топлива на отпуск тепла"),
    ]
    options: Annotated[list[Option], Label("Choice of boilers", "Выбор котлов")]
    modes: Annotated[list[Mode], Label("Modes", "Расчётные режимы")]
    streams: Annotated[list[tables.StreamRow], Label("Streams", "Потоки по режимам")]
    nodes: Annotated[
        list[tables.NodeRow],
        Label(
            "Nodes: design winter, and the largest gaps of the four modes",
            "Балансы узлов: максимально-зимний режим и наибольшие невязки четырёх режимов",
        ),
    ]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def boiler_house(case: HouseCase) -> House:
    solved = {mode: Solved(case, weather_of(case, mode)) for mode in MODES}
    key, sheet = "nominal_steam_t_h" if case.plant else "nominal_kw", Sheet()
    installed, options = _boilers(case, key, {mode: one.demand for mode, one in solved.items()})
    without_largest = sorted(installed)[:-1]
    modes = [one.run(mode, without_largest if mode == "coldest" else installed) for mode, one in solved.items()]
    left, needed = sum(without_largest), solved["coldest"].demand
    reserve = 100 * (left / needed - 1)
    sheet.quantity("reserve_pct", "100·((Σ − max)/N₂ − 1)", reserve, left, needed, numbers="100·({}/{} − 1)")
    pairs, flowsheets = list(zip(solved.values(), modes, strict=True)), [one.f for one in solved.values()]
    figures: dict[str, Any] = {key: installed, **_year(case, solved["mean"], solved["summer"], sheet)}
    return House(
        count=len(installed),
        reserve_pct=reserve,
        options=options,
        modes=[mode.model_copy(update={"drawings": [diagram(one, mode)] if one.demand else []}) for one, mode in pairs],
        streams=tables.stream_rows(flowsheets),
        nodes=tables.node_rows(flowsheets),
        charts=[
            *([charts.schedule_chart(case)] if case.heats_network else []),
            charts.duration_chart(case, solved["summer"], installed),
        ],
        warnings=[*(notice for one, mode in pairs for notice in mode_notices(case, one, mode)), *_notices(case)],
        sheet=sheet.steps,
        **figures,
    )


def _notices(case: HouseCase) -> Iterator[Notice]:
    yield from case.climate.notices()
    if names := case.left_out.strip():
        message = Text(
            "Left out of this scheme, its reserve and its fuel: {names}.",
            "В эту схему, её резерв и расход топлива не вошли: {names}.",
        )
        yield Notice(code="boilers_left_out", message=message.format(names=names), field="left_out")


def _boilers(case: HouseCase, key: str, demand: dict[ModeName, float]) -> tuple[list[float], list[Option]]:
    """Those installed, or a choice with the options that it was made from."""
    if installed := case.installed_steam_t_h if case.plant else case.installed_kw:
        return installed, []
    sizes = getattr(case, key)
    found = sizing.candidates(sizes, demand["winter"], demand["coldest"], demand["summer"])
    best = sizing.choose(found, case.most_boilers, case.least_load_pct / 100, key)
    options = [
        Option(
            count=c.count,
            reserve_pct=100 * (c.size * c.count / demand["winter"] - 1),
            load_pct=c.summer_load and 100 * c.summer_load,
            chosen=c is best,
            **{key: c.size},
        )
        for c in found
    ]
    return [best.size] * best.count, options


def _year(case: HouseCase, mean: Solved, summer: Solved, sheet: Sheet) -> dict[str, float | None]:
    season_h, summer_h = case.climate.season_h, case.climate.summer_h

    def total(key: str, letter: str, in_season: float, in_summer: float, divisor: float) -> float:
        value, terms = (
            (in_season * season_h + in_summer * summer_h) / divisor,
            (in_season, season_h, in_summer, summer_h),
        )
        by = f"/{divisor:g}" * (divisor != 1)
        sheet.quantity(key, f"({letter}₃·τ₃ + {letter}₄·τ₄){by}", value, *terms, numbers="({}·{} + {}·{})" + by)
        return value

    made = total("yearly_output_gcal", "Q", mean.output_kw, summer.output_kw, KW_PER_GCAL_H)
    delivered = total("yearly_delivered_gcal", "Qd", mean.delivered_kw, summer.delivered_kw, KW_PER_GCAL_H)
    key, divisor = ("yearly_house_gas_m3", 1) if case.fuel.kind == "gas" else ("yearly_house_fuel_t", 1000)
    fuel = divisor * total(key, "B", mean.fuel_h, summer.fuel_h, divisor)
    reference = fuel * case.unit_kj / REFERENCE_FUEL_KJ_KG / 1000
    sheet.quantity("yearly_reference_fuel_t", "B·Qi/29307600", reference, fuel, case.unit_kj, numbers="{}·{}/29307600")
    return case.yearly(fuel, "yearly_house_gas_m3", "yearly_house_fuel_t") | {
        "yearly_output_gcal": made,
        "yearly_delivered_gcal": delivered,
        "yearly_reference_fuel_t": reference,
        "reference_fuel_kg_gcal": 1000 * reference / delivered if delivered else None,
    }


KIND = Kind(
    name="boiler-house",
    title=Text("Thermal scheme of the boiler house", "Тепловая схема котельной"),
    summary=Text(
        "Every flow of a steam or hot-water boiler house in four modes, the boilers' number and size, and the fuel.",
        "Все потоки паровой или водогрейной котельной в четырёх режимах, число и мощность котлов, расход топлива.",
    ),
    case_type=HouseCase,
    result_type=House,
    function=boiler_house,
    example={
        "kind": "steam",
        "efficiency_pct": 91,
        "climate": climate.HOUSE_EXAMPLE,
        "network": {"heating_load_kw": 9304, "ventilation_load_kw": 1163, "tap_water_load_kw": 2326},
        "steam": {
            "p_drum_mpa_g": 1.2748645,
            "process_steam_t_h": 4,
            "process_reduced_t_h": 6,
            "process_mean_pct": 80,
            "process_summer_pct": 70,
        },
        "own": {"building_load_kw": 116.3},
        "fuel": EXAMPLE_FUEL,
    },
)
