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
_UNCONFIRMED = Text(
    "The filters are sized for {capacity:.0f} g-eq per m³ of bed ({per_t:.0f} per tonne at {density:.0f} kg/m³). The "
    "default density, filtration rates, run and doses of reagents are unconfirmed: check them against the cationite's "
    "data sheet, and see whether it gives the capacity per m³ or per tonne.",
    "Фильтры рассчитаны на ёмкость {capacity:.0f} г-экв на м³ слоя ({per_t:.0f} на тонну при {density:.0f} кг/м³). "
    "Плотность, скорости фильтрования, фильтроцикл и расходы реагентов по умолчанию не подтверждены: сверьте их с "
    "паспортом катионита и проверьте, дана в нём ёмкость на м³ или на тонну.",
)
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
    fastest = s.first_rate or (25 if hardness <= 5 else 15 if hardness <= 10 else 10)
    left, removed = treated_hardness(case, "na"), alkalinity_removed(case, scheme)
    if scheme == "h_na":
        removed = min(removed, hardness - left)
        yield _Duty(Text("H, starved", "H, «голодная» регенерация"), flow, removed, "acid", s.acid_dose, fastest)
        hardness -= removed
    elif removed:
        part = boilers_t_h * removed / hardness
        yield _Duty(Text.same("NH₄"), part, hardness - left, "ammonium", s.ammonium_dose, fastest)
        flow -= part
    yield _Duty(_FIRST, flow, hardness - left, "salt", s.reagent_g_geq, fastest, s.filter_diameter_m)
    polished = left - treated_hardness(case, scheme)
    second = Text("Na, stage two", "Na, II ступень")
    yield _Duty(second, boilers_t_h or flow, polished, "salt", s.second_salt, s.second_rate)


def _filter(duty: _Duty, s: Softener, diameter: float, sheet: Sheet) -> Filter:
    area, n, bed = math.pi * diameter**2 / 4, s.working_filters, s.filter_bed_m
    capacity = area * bed * s.capacity_geq_m3
    velocity, volume = duty.flow / (n * area), capacity / duty.hardness
    run, dose = n * volume / duty.flow, capacity * duty.dose / 1000
    sheet.quantity("filter_velocity_m_h", "G/(n·f)", velocity, duty.flow, n, area, numbers="{}/({}·{})")
    terms = (area, bed, s.capacity_geq_m3, duty.hardness)
    sheet.quantity("filter_run_m3", "f·h·Ev/ΔH", volume, *terms, numbers="{}·{}·{}/{}")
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
        overloaded=velocity > duty.fastest or run < s.shortest_run,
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
            notices.append(_overloaded(duty, one, case.softener.shortest_run))
        found.append(one)
        steps += [step.model_copy(update={"step": Text.join([duty.stage, step.step], ". ")}) for step in sheet.steps]
    return found, steps, notices + [_unconfirmed(case.softener)] * bool(found)


def _unconfirmed(s: Softener) -> Notice:
    density = float(s.cationite_kg_m3)
    message = _UNCONFIRMED.format(capacity=s.capacity_geq_m3, per_t=1000 * s.capacity_geq_m3 / density, density=density)
    return Notice(code="softener_unconfirmed", message=message, severity="info", field="softener")


def _overloaded(duty: _Duty, one: Filter, shortest_h: float) -> Notice:
    message = Text(
        "{stage}: the rate is {rate:.0f} m/h (at most {most:g}) and the run {run:.1f} h (at least {least:g}). "
        "Take more filters or larger ones.",
        "{stage}: скорость {rate:.0f} м/ч (не более {most:g}), фильтроцикл {run:.1f} ч (не менее {least:g}). "
        "Увеличьте число или диаметр фильтров.",
    ).format(
        stage=duty.stage,
        rate=one.filter_velocity_m_h,
        most=float(duty.fastest),
        run=one.filter_run_h,
        least=float(shortest_h),
    )
    return Notice(code="filter_overloaded", message=message, field="softener.working_filters")
