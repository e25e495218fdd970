"""The water-chemistry card: what the operators sample, and how they run the plant."""

from collections.abc import Iterator
from typing import Annotated

from calculations.plant.treatment.blowdown import EQUIPMENT, Recovery
from calculations.plant.treatment.case import BOILER_TYPES, SCHEMES, TreatmentCase
from calculations.plant.treatment.chemistry import (
    LEAST_RELATIVE_ALKALINITY_PCT,
    Water,
    amount,
    at_most,
    treated_hardness,
    verdicts,
)
from calculations.plant.treatment.filters import REAGENTS, Filter
from calculations.quantities import QUANTITIES
from calculations.schema import Label, Result
from calculations.text import Text

_RESIDUE, _HARDNESS, _ALKALINITY = "residue_mg_kg", "hardness_meq_kg", "alkalinity_meq_kg"
_NO_LIMIT = Text.same("—")


class Sample(Result):
    water: Annotated[Text, Label("Water", "Среда")]
    name: Annotated[Text, Label("Figure", "Показатель")]
    expected: Annotated[Text, Label("Expected", "Ожидаемое значение")]
    allowed: Annotated[Text, Label("Limit", "Норма")]
    holds: bool


class Instruction(Result):
    name: Annotated[Text, Label("What", "Операция")]
    value: Annotated[Text, Label("How", "Режим")]


class WaterCard(Result):
    boilers: Annotated[Text, Label("Boilers", "Тип котлов")]
    scheme: Annotated[Text, Label("Scheme", "Схема обработки")]
    samples: Annotated[list[Sample], Label("Quality of water and steam", "Качество воды и пара")]
    instructions: Annotated[list[Instruction], Label("Running the plant", "Ведение режима")]

    @property
    def within_limits(self) -> bool:
        return all(sample.holds for sample in self.samples)


def _samples(case: TreatmentCase, w: Water) -> Iterator[Sample]:
    failed = {verdict.key for verdict in verdicts(case, w) if not verdict.holds}
    if w.caustic_g_m3:
        failed.add("relative_alkalinity_pct")

    def sample(water: Text, key: str, value: float | None, allowed: Text = _NO_LIMIT, judged: str = "") -> Sample:
        name, expected = QUANTITIES[key].name, amount(key, value or 0)
        return Sample(water=water, name=name, expected=expected, allowed=allowed, holds=(judged or key) not in failed)

    for key in (_HARDNESS, _ALKALINITY, _RESIDUE):
        yield sample(Text("Raw water", "Исходная вода"), key, getattr(case.raw, key))
    hardness = (_HARDNESS, w.feed_hardness_meq_kg, at_most(_HARDNESS, case.hardness_limit), "feed_hardness_meq_kg")
    if case.steam:
        water, softened = Text("Treated water", "Химочищенная вода"), treated_hardness(case, w.scheme)
        yield sample(water, _HARDNESS, softened)
    else:
        water = Text("Make-up water", "Подпиточная вода")
        yield sample(water, *hardness)
    # Ammonium salts stay in the water until it boils, so a laboratory would not find the calculated figures.
    if w.scheme != "na_nh4":
        yield sample(water, _ALKALINITY, w.treated_alkalinity_meq_kg)
        yield sample(water, _RESIDUE, w.treated_residue_mg_kg)
    if not case.steam:
        return
    water = Text("Feed water", "Питательная вода")
    yield sample(water, *hardness)
    if w.scheme != "na_nh4":
        yield sample(water, _ALKALINITY, w.feed_alkalinity_meq_kg)
        yield sample(water, _RESIDUE, w.feed_residue_mg_kg)
    water = Text("Boiler water", "Котловая вода")
    yield sample(water, _RESIDUE, case.residue_limit, at_most(_RESIDUE, case.residue_limit))
    yield sample(water, _ALKALINITY, w.boiler_alkalinity_meq_kg)
    span = Text.same("{low:g}–{high:g} %").format(
        low=LEAST_RELATIVE_ALKALINITY_PCT, high=float(case.limits.relative_alkalinity_pct)
    )
    yield sample(water, "relative_alkalinity_pct", w.relative_alkalinity_pct, span)
    water = Text("Steam", "Пар")
    yield sample(water, "steam_co2_mg_kg", w.steam_co2_mg_kg, at_most("steam_co2_mg_kg", case.limits.steam_co2_mg_kg))
    if w.steam_ammonia_mg_kg:
        yield sample(water, "steam_ammonia_mg_kg", w.steam_ammonia_mg_kg)


def _regeneration(case: TreatmentCase, one: Filter) -> Instruction:
    words = Text(
        "After {volume:.0f} m³ through a filter (about {hours:.0f} h), or sooner if hardness breaks through. "
        "{reagent}: {mass:.1f} kg",
        "После пропуска {volume:.0f} м³ через фильтр (около {hours:.0f} ч) или раньше при проскоке жёсткости. "
        "{reagent}: {mass:.1f} кг",
    ).format(volume=one.filter_run_m3, hours=one.filter_run_h, reagent=REAGENTS[one.reagent], mass=one.regeneration_kg)
    if one.brine_m3:
        brine = Text("{volume:.2f} m³ of {strength:g} % brine", "{volume:.2f} м³ раствора {strength:g} %")
        words = Text.join([words, brine.format(volume=one.brine_m3, strength=float(case.softener.brine_pct))])
    name = Text("Regeneration: {stage}, ⌀{d:.2f} m", "Регенерация: {stage}, ⌀{d:.2f} м")
    return Instruction(name=name.format(stage=one.stage, d=one.filter_diameter_m), value=words)


def _boiler_water(w: Water, recovery: Recovery, solution_l_h: float | None) -> Iterator[Instruction]:
    words = Text(
        "{how}: at least {pct:.1f} % of the steam output, {flow:.2f} t/h at the design load",
        "{how}: не менее {pct:.1f} % паропроизводительности, {flow:.2f} т/ч при расчётной нагрузке",
    ).format(how=EQUIPMENT[recovery.equipment], pct=w.blowdown_pct, flow=recovery.blowdown_t_h)
    yield Instruction(name=Text("Blowdown", "Продувка"), value=words)
    dose = Text("{dose:.1f} g per m³ of treated water", "{dose:.1f} г на 1 м³ химочищенной воды")
    if w.nitrate_g_m3:
        solution = Text("{flow:.2f} L/h of solution", "{flow:.2f} л/ч раствора").format(flow=solution_l_h)
        words = Text.join([dose.format(dose=w.nitrate_g_m3), solution])
        yield Instruction(name=Text("Dosing NaNO₃", "Дозирование NaNO₃"), value=words)
    if w.caustic_g_m3:
        yield Instruction(name=Text("Dosing NaOH", "Дозирование NaOH"), value=dose.format(dose=w.caustic_g_m3))


def water_card(
    case: TreatmentCase, water: Water, filters: list[Filter], recovery: Recovery | None, solution_l_h: float | None
) -> WaterCard:
    blowdown = _boiler_water(water, recovery, solution_l_h) if recovery else ()
    return WaterCard(
        boilers=BOILER_TYPES[case.boiler_type].title,
        scheme=SCHEMES[water.scheme],
        samples=list(_samples(case, water)),
        instructions=[*blowdown, *(_regeneration(case, one) for one in filters)],
    )
