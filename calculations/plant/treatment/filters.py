"""The cation filters of a scheme: size, run between regenerations and reagents."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

from calculations.notices import Notice
from calculations.plant.treatment.case import SchemeName, Softener, TreatmentCase
from calculations.plant.treatment.chemistry import alkalinity_removed, treated_hardness
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

Reagent = Literal["salt", "acid", "ammonium"]
REAGENTS = {"salt": Text.same("NaCl"), "acid": Text.same("H₂SO₄"), "ammonium": Text.same("(NH₄)₂SO₄")}
_DIAMETERS_M = (0.2, 0.3, 0.4, 0.5, 0.7, 1.0, 1.5, 2.0, 2.6, 3.0, 3.4)
# Customary figures. An H filter regenerated with no excess of acid takes its equivalent mass.
_ACID_G_GEQ, _AMMONIUM_G_GEQ, _SHORTEST_RUN_H, _SECOND_STAGE_M_H = 49, 200, 8, 40
_FIRST = Text("Na, stage one", "Na, I ступень")


class Filter(Result):
    """The run and the reagent for one regeneration are those of one filter; the daily reagent is the stage's."""

    stage: Annotated[Text, Label("Stage", "Ступень")]
    stream_t_h: Annotated[float, Label("Water through the stage", "Расход воды через ступень")]
    hardness_meq_kg: Annotated[float, Label("Hardness removed", "Удаляемая жёсткость")]
    working: Annotated[int, Label("Filters in work, besides one spare", "Рабочих фильтров, не считая резервного")]
    filter_diameter_m: float
    filter_bed_m: float
    filter_velocity_m_h: float
    filter_run_h: float
    filter_run_m3: float
    reagent: Annotated[Reagent, Label("Reagent", "Реагент", REAGENTS)]
    regeneration_kg: float
    brine_m3: float | None
    daily_reagent_kg: float
    overloaded: bool


@dataclass(frozen=True)
class _Duty:
    stage: Text
    flow: float
    hardness: float
    reagent: Reagent
    dose: float
    fastest: float
    diameter: float | None = None


def _duties(case: TreatmentCase, scheme: SchemeName, boilers_t_h: float) -> Iterator[_Duty]:
    """A steam plant's network make-up is drawn off ahead of the second stage."""
    s, flow, hardness = case.softener, boilers_t_h + case.makeup_t_h, case.raw.hardness_meq_kg
    fastest = 25 if hardness <= 5 else 15 if hardness <= 10 else 10
    left, removed = treated_hardness(case, "na"), alkalinity_removed(case, scheme)
    if scheme == "h_na":
        removed = min(removed, hardness - left)
        yield _Duty(Text("H, starved", "H, «голодная» регенерация"), flow, removed, "acid", _ACID_G_GEQ, fastest)
        hardness -= removed
    elif removed:
        part = boilers_t_h * removed / hardness
        yield _Duty(Text.same("NH₄"), part, hardness - left, "ammonium", _AMMONIUM_G_GEQ, fastest)
        flow -= part
    yield _Duty(_FIRST, flow, hardness - left, "salt", s.reagent_g_geq, fastest, s.filter_diameter_m)
    polished = left - treated_hardness(case, scheme)
    second = Text("Na, stage two", "Na, II ступень")
    yield _Duty(second, boilers_t_h or flow, polished, "salt", s.second_salt, _SECOND_STAGE_M_H)


def _filter(duty: _Duty, s: Softener, diameter: float, sheet: Sheet) -> Filter:
    area, n, bed = math.pi * diameter**2 / 4, s.working_filters, s.filter_bed_m
    capacity = area * bed * s.cationite_kg_m3 / 1000 * s.cationite_geq_t
    velocity, volume = duty.flow / (n * area), capacity / duty.hardness
    run, dose = n * volume / duty.flow, capacity * duty.dose / 1000
    sheet.quantity("filter_velocity_m_h", "G/(n·f)", velocity, duty.flow, n, area, numbers="{}/({}·{})")
    terms = (area, bed, s.cationite_kg_m3 / 1000, s.cationite_geq_t, duty.hardness)
    sheet.quantity("filter_run_m3", "f·h·ρc·E/ΔH", volume, *terms, numbers="{}·{}·{}·{}/{}")
    sheet.quantity("filter_run_h", "n·V/G", run, n, volume, duty.flow, numbers="{}·{}/{}")
    sheet.quantity("regeneration_kg", "V·ΔH·q/1000", dose, volume, duty.hardness, duty.dose, numbers="{}·{}·{}/1000")
    sheet.quantity("daily_reagent_kg", "24·n·Mr/T", 24 * n * dose / run, n, dose, run, numbers="24·{}·{}/{}")
    brine_kg_m3 = s.brine_pct / 100 * (998 + 7.3 * s.brine_pct)
    return Filter(
        stage=duty.stage,
        stream_t_h=duty.flow,
        hardness_meq_kg=duty.hardness,
        working=n,
        filter_diameter_m=diameter,
        filter_bed_m=bed,
        filter_velocity_m_h=velocity,
        filter_run_h=run,
        filter_run_m3=volume,
        reagent=duty.reagent,
        regeneration_kg=dose,
        brine_m3=dose / brine_kg_m3 if duty.reagent == "salt" else None,
        daily_reagent_kg=24 * n * dose / run,
        overloaded=velocity > duty.fastest or run < _SHORTEST_RUN_H,
    )


def filters(
    case: TreatmentCase, scheme: SchemeName, boilers_t_h: float
) -> tuple[list[Filter], list[Step], list[Notice]]:
    """The smallest standard filter that keeps the filtration rate and the run, unless its diameter is given."""
    found, steps, notices = [], [], []
    for duty in _duties(case, scheme, boilers_t_h):
        if duty.flow < 1e-9 or duty.hardness < 1e-9:
            continue
        for diameter in [duty.diameter] if duty.diameter else _DIAMETERS_M:
            sheet = Sheet()
            if not (one := _filter(duty, case.softener, diameter, sheet)).overloaded:
                break
        else:
            notices.append(_overloaded(duty, one))
        found.append(one)
        steps += [step.model_copy(update={"step": Text.join([duty.stage, step.step], ". ")}) for step in sheet.steps]
    return found, steps, notices


def _overloaded(duty: _Duty, one: Filter) -> Notice:
    message = Text(
        "{stage}: the rate is {rate:.0f} m/h (at most {most}) and the run {run:.1f} h (at least {least}). "
        "Take more filters or larger ones.",
        "{stage}: скорость {rate:.0f} м/ч (не более {most}), фильтроцикл {run:.1f} ч (не менее {least}). "
        "Увеличьте число или диаметр фильтров.",
    ).format(
        stage=duty.stage, rate=one.filter_velocity_m_h, most=duty.fastest, run=one.filter_run_h, least=_SHORTEST_RUN_H
    )
    return Notice(code="filter_overloaded", message=message, field="softener.working_filters")
