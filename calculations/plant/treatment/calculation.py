"""The `water-treatment` calculation."""

from collections.abc import Iterator
from typing import Annotated

from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.plant.leftovers import from_the_example
from calculations.plant.treatment import blowdown, choice
from calculations.plant.treatment.card import WaterCard, water_card
from calculations.plant.treatment.case import SCHEMES, SchemeName, TreatmentCase
from calculations.plant.treatment.chemistry import Verdict, Water, verdicts, water_of
from calculations.plant.treatment.filters import Filter, filters
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

_NITRATE_SOLUTION_KG_L = 1.05
_WASTEFUL_TIMES = 1.5
_CO2_PER_AMMONIA = 44 / 17
_EXAMPLE_WATER = {"residue_mg_kg": 420, "hardness_meq_kg": 4.6, "alkalinity_meq_kg": 2.0}


class Treatment(Result):
    folded = ("water",)

    scheme: Annotated[SchemeName, Label("Scheme", "Схема обработки", SCHEMES)]
    treated_water_t_h: float
    daily_salt_kg: float
    yearly_salt_t: float
    daily_nitrate_kg: float | None
    nitrate_solution_l_h: float | None
    verdicts: Annotated[list[Verdict], Label("Against the limits", "Проверка по нормам")]
    options: Annotated[list[choice.Option], Label("Choice of scheme", "Выбор схемы")]
    water: Annotated[Water, Label("Water under this scheme", "Вода при принятой схеме")]
    measured: Annotated[blowdown.Measured | None, Label("Blowdown by conductivity", "Продувка по электропроводности")]
    filters: Annotated[list[Filter], Label("Filters", "Фильтры")]
    recovery: Annotated[blowdown.Recovery | None, Label("Heat of the blowdown", "Использование тепла продувки")]
    card: Annotated[WaterCard, Label("Water-chemistry card", "Режимная карта водно-химического режима")]
    warnings: list[Notice]
    sheet: list[Step]


def treatment(case: TreatmentCase) -> Treatment:
    sheet, options = Sheet(), choice.options(case)
    scheme = choice.best(options) if case.scheme == "auto" else case.scheme
    water, output = water_of(case, scheme, sheet), case.steam_t_h or 0
    if case.steam and water.blowdown_pct is None:
        raise InputError("raw.residue_mg_kg", choice.TOO_SALTY)
    a, p = (water.treated_share_pct or 0) / 100, (water.blowdown_pct or 0) / 100
    for_boilers = a * (1 + p) * output
    flow = for_boilers + case.makeup_t_h
    terms = (a, p, output, case.makeup_t_h)
    sheet.quantity("treated_water_t_h", "a·(1 + P)·D + Gmu", flow, *terms, numbers="{}·(1 + {})·{} + {}")
    stages, steps, overloads = filters(case, scheme, for_boilers)
    sheet.steps += steps
    salt = sum(stage.daily_reagent_kg for stage in stages if stage.reagent == "salt")
    nitrate, solution = _nitrate(case, water, for_boilers, sheet)
    measured = recovery = None
    if case.steam:
        if case.measured:
            measured = blowdown.measured(case.measured, output, water.feed_residue_mg_kg or 0, sheet)
        recovery = blowdown.recovery(case, 100 * p, sheet)
    judged = verdicts(case, water)
    return Treatment(
        scheme=scheme,
        treated_water_t_h=flow,
        daily_salt_kg=salt,
        yearly_salt_t=salt * case.hours_per_year_h / 24000,
        daily_nitrate_kg=nitrate,
        nitrate_solution_l_h=solution,
        verdicts=judged,
        options=options,
        water=water,
        measured=measured,
        filters=stages,
        recovery=recovery,
        card=water_card(case, water, stages, recovery, solution),
        warnings=[*_notices(case, water, judged), *_measured_notices(measured, 100 * p), *overloads],
        sheet=sheet.steps,
    )


def _nitrate(case: TreatmentCase, water: Water, flow: float, sheet: Sheet) -> tuple[float | None, float | None]:
    if not (dose := water.nitrate_g_m3):
        return None, None
    strength = case.softener.nitrate_pct
    daily, solution = 24 * dose * flow / 1000, dose * flow / (10 * strength * _NITRATE_SOLUTION_KG_L)
    sheet.quantity("daily_nitrate_kg", "24·gN·G/1000", daily, dose, flow, numbers="24·{}·{}/1000")
    sheet.quantity(
        "nitrate_solution_l_h", "gN·G/(10·c·1.05)", solution, dose, flow, strength, numbers="{}·{}/(10·{}·1.05)"
    )
    return daily, solution


def _notices(case: TreatmentCase, water: Water, judged: list[Verdict]) -> Iterator[Notice]:
    for v in judged:
        if not v.holds and v.key != "relative_alkalinity_pct":
            message = Text("{name} is {found}; the limit is {allowed}.", "{name}: {found} при норме {allowed}.")
            message = message.format(name=v.name, found=v.found, allowed=v.allowed)
            yield Notice(code="water_limit_missed", message=message, severity="serious", field="scheme")
    if water.nitrate_g_m3:
        message = Text(
            "Relative alkalinity is above its limit: dose NaNO₃ against caustic cracking.",
            "Относительная щёлочность выше нормы: для защиты от межкристаллитной коррозии дозируйте NaNO₃.",
        )
        yield Notice(code="nitrate_needed", message=message)
    if water.caustic_g_m3:
        message = Text(
            "Relative alkalinity is below 3 %: dose NaOH.", "Относительная щёлочность ниже 3 %: дозируйте NaOH."
        )
        yield Notice(code="caustic_needed", message=message)
    if water.scheme == "na_nh4" and case.copper:
        message = Text(
            "Na-NH₄ puts ammonia into the steam, which attacks brass and copper.",
            "При Na-NH₄-катионировании в паре есть аммиак, который разрушает латунь и медь.",
        )
        yield Notice(code="ammonia_with_copper", message=message, severity="serious", field="scheme")
    if water.scheme == "h_na":
        message = Text(
            "The figures assume a decarboniser after the H filters.",
            "Расчёт предполагает декарбонизатор после H-фильтров.",
        )
        yield Notice(code="decarboniser_needed", message=message, severity="info")
    if water.scheme in ("h_na", "na_nh4"):
        message = Text(
            "The alkalinity that this scheme leaves, {left:.2f} meq/kg, and so its residue, are unconfirmed estimates.",
            "Остаточная щёлочность при этой схеме, {left:.2f} мг-экв/кг, и сухой остаток — неподтверждённые оценки.",
        ).format(left=water.treated_alkalinity_meq_kg)
        yield Notice(code="scheme_unconfirmed", message=message, severity="info", field="softener.alkalinity_meq_kg")
    if water.steam_ammonia_mg_kg:
        message = Text(
            "The CO₂ shown is the free part. Ammonium bicarbonate puts {bound:.0f} mg/kg more into the steam, bound "
            "by the ammonia; an analysis of total CO₂ will find both.",
            "Показана свободная CO₂. Из бикарбоната аммония в пар уходит ещё {bound:.0f} мг/кг, связанных аммиаком; "
            "анализ на общую CO₂ даст их сумму.",
        ).format(bound=_CO2_PER_AMMONIA * water.steam_ammonia_mg_kg)
        yield Notice(code="co2_bound_by_ammonia", message=message, field="scheme")
    yield from from_the_example(case.raw, _EXAMPLE_WATER, "example_water", "raw")
    if case.raw.source == "surface":
        message = Text(
            "Surface water must be clarified ahead of the cation filters.",
            "Воду поверхностного источника нужно осветлять до катионитных фильтров.",
        )
        yield Notice(code="clarifier_needed", message=message, field="raw.source")


def _measured_notices(measured: blowdown.Measured | None, needed_pct: float) -> Iterator[Notice]:
    if measured is None:
        return
    both = {"found": measured.blowdown_pct, "needed": needed_pct}
    if measured.blowdown_pct < needed_pct:
        message = Text(
            "The measured blowdown, {found:.1f} % of steam, is below the {needed:.1f} % that this water needs.",
            "Измеренная продувка {found:.1f} % от пара меньше необходимой для этой воды {needed:.1f} %.",
        )
        yield Notice(code="blowdown_too_small", message=message.format(**both), field="measured")
    elif measured.blowdown_pct > _WASTEFUL_TIMES * needed_pct:
        message = Text(
            "The measured blowdown is {found:.1f} % of steam where {needed:.1f} % would do: heat and water are wasted.",
            "Измеренная продувка {found:.1f} % от пара, а достаточно {needed:.1f} %: теряются тепло и вода.",
        )
        yield Notice(code="blowdown_too_large", message=message.format(**both), field="measured")


KIND = Kind(
    name="water-treatment",
    title=Text("Water treatment", "Водоподготовка"),
    summary=Text(
        "Blowdown, alkalinity and CO₂ against their limits, the softening scheme, filters, reagents and the card.",
        "Продувка, щёлочность и CO₂ в сравнении с нормами, выбор схемы, фильтры, реагенты и режимная карта ВХР.",
    ),
    case_type=TreatmentCase,
    result_type=Treatment,
    function=treatment,
    example={
        "boiler_type": "dkvr",
        "steam_t_h": 20,
        "p_drum_mpa_g": 1.2748645,
        "condensate_return_pct": 65,
        "makeup_t_h": 3,
        "bubbling": True,
        "raw": _EXAMPLE_WATER,
    },
)
