"""A campaign's runs as the solver's inputs, with the temperatures that were measured."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calculations.arrays import Array, Row, first_known
from calculations.balance import impossible
from calculations.balance.direct import USUAL_WATER_MPA
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES, addresses
from calculations.quantities.units import ATMOSPHERE_KPA
from calculations.text import Text
from calculations.thermal.model.boiler import RATING, BoilerModel
from calculations.thermal.model.point import OperatingPoint, Plant

STEAM = -1
_LEFT_OUT = Text("Run {n} is left out. {name}: {cause}", "Опыт {n} не учтён. {name}: {cause}")
_NOT_MEASURED = Text("not measured.", "нет замера.")


@dataclass(frozen=True)
class Reading:
    """A temperature of the gas after `part`, or of the steam where `part` is STEAM."""

    part: int
    t_c: float
    is_stack: bool = False


@dataclass(frozen=True)
class TestRun:
    """`number` counts the campaign's runs from 1."""

    __test__ = False

    number: int
    point: OperatingPoint
    readings: list[Reading]


def plant_for(boiler: BoilerModel, setup: Setup) -> Plant:
    """The model on a campaign's fuel. The campaign's own rating, q5 and fly ash replace the model's."""
    if setup.boiler is not None and setup.boiler.kind != boiler.kind:
        message = Text(
            "One of the model and the tested boiler makes steam, and the other heats water.",
            "Модель и испытанный котёл разного вида: один паровой, другой водогрейный.",
        )
        raise InputError("boiler.kind", message)
    own = setup.boiler.model_dump(include=set(RATING), exclude_none=True) if setup.boiler else {}
    settings = setup.model_dump(include=set(Plant.model_fields) - {"boiler", "fuel"})
    return Plant(boiler=boiler.model_copy(update=own), fuel=setup.fuel, **settings)


def usable_runs(
    plant: Plant, setup: Setup, runs: Sequence[Mapping[str, float]], outlet: str
) -> tuple[list[TestRun], list[Notice]]:
    """`runs` have the readings at `outlet` under plain keys. A run that cannot serve is left out with a notice."""
    points = plant.boiler.sampling_points() | dict.fromkeys(["", "exhauster"], len(plant.boiler.surfaces))
    sampled = {outlet, *(addresses.split(a)[1] for run in runs for a in run if a.startswith("t_flue_c@"))}
    if absent := sorted(sampled - set(points)):
        message = Text(
            "Gas was measured {where}, but the model has no such surface.",
            "Есть замеры газов {where}, а в модели такой поверхности нет.",
        )
        raise InputError("boiler.surfaces", message.format(where=addresses.POINTS[absent[0]]))
    setup = setup.model_copy(update={"boiler": plant.setup.boiler, "method": "normative"})
    found, notices = [], []
    for number, run in enumerate(runs, start=1):
        try:
            found.append(_test_run(plant, setup, number, run, points | {"": points[outlet]}))
        except InputError as error:
            key, cause = error.problems[0]
            name = addresses.name_of(key) if addresses.split(key)[0] in QUANTITIES else Text.same(key)
            message = _LEFT_OUT.format(n=number, name=name, cause=cause)
            notices.append(Notice(code="run_left_out", message=message, field=f"runs[{number - 1}]"))
    return found, notices


def _test_run(plant: Plant, setup: Setup, number: int, run: Mapping[str, float], points: dict[str, int]) -> TestRun:
    for address, cause in impossible.problems(setup, setup.products, Row(run)):
        raise InputError(address, cause)
    r = Row({key: float(value) for key, value in evaluate(setup, run).items()})
    for needed, asked_for in (("t_flue_c", "t_flue_c"), ("t_air_c", "t_air_c"), ("alpha", "o2_pct")):
        if not r.has(needed):
            raise InputError(asked_for, _NOT_MEASURED)
    later_leakage = sum(surface.air_leakage for surface in plant.boiler.surfaces[points[""] :])
    given = {"o2_pct": float(setup.products.o2_pct(max(r["alpha"], 1) + later_leakage)), **_load(setup, r)}
    given |= {key: r[key] for key in ("t_air_c", "t_fuel_c", "q3_pct", "q4_pct")} | _water_side(plant.boiler, r)
    point = OperatingPoint.parse({key: value for key, value in given.items() if math.isfinite(value)})
    for problem in point.problems(plant.boiler.kind, plant.fuel.kind):
        raise InputError(*problem)
    return TestRun(number, point, list(_readings(plant.boiler, r, points)))


def _load(setup: Setup, r: Row) -> dict[str, float]:
    """The fuel flow sets the gas temperatures, and its meter is the best one; the output serves without it."""
    fuel = r["gas_corrected_m3_h" if setup.fuel.kind == "gas" else "fuel_kg_h"]
    for key, value in ((setup.fuel_flow_key, fuel), ("output_kw", r["output_kw"])):
        if math.isfinite(value):
            return {key: value}
    raise InputError(setup.fuel_flow_key, _NOT_MEASURED)


def _water_side(boiler: BoilerModel, r: Row) -> dict[str, float]:
    """Water flow follows from the two temperatures where both are read: its meter is often wrong."""
    if boiler.kind == "steam":
        pressure = float(first_known(r["p_drum_mpa_g"], r["p_steam_mpa_g"]))
        return {"p_drum_mpa_g": pressure, "t_feed_c": r["t_feed_c"], "blowdown_pct": r["blowdown_pct"]}
    usual = USUAL_WATER_MPA - ATMOSPHERE_KPA / 1000
    pressure = float(first_known(r["p_water_out_mpa_g"], r["p_water_in_mpa_g"], usual))
    flow = {"t_water_out_c": r["t_water_out_c"]} if r.has("t_water_out_c") else {"water_t_h": 3.6 * r["water_kg_s"]}
    return {"p_water_out_mpa_g": pressure, "t_water_in_c": r["t_water_in_c"], **flow}


def _readings(boiler: BoilerModel, r: Row, points: dict[str, int]) -> Iterator[Reading]:
    for point in addresses.POINTS:
        if r.has(address := addresses.join("t_flue_c", point)):
            yield Reading(points[point], r[address])
    yield Reading(points[""], r["t_flue_c"], is_stack=True)
    if r.has("superheated_c") and any(surface.kind == "superheater" for surface in boiler.surfaces):
        yield Reading(STEAM, r["superheated_c"])


def stacked(points: Sequence[Mapping[str, float]]) -> dict[str, Array]:
    """The solver's inputs for several points."""
    keys = dict.fromkeys(key for point in points for key in point)
    return {key: np.array([point.get(key, math.nan) for point in points]) for key in keys}
