"""The conclusions that follow from a campaign's results, one to a line."""

from collections.abc import Iterator, Sequence

from calculations.quantities import QUANTITIES, UnitSystem
from calculations.savings.savings import Savings
from calculations.text import Text, use_language
from calculations.tuning.overlay import before_and_after
from calculations.tuning.tuning import Tuning
from commissioning.modelling.predictions import calculated
from commissioning.presentation.units import unit_label
from commissioning.services import savings, studies, tuning
from commissioning.services.balances import BalancedRun
from commissioning.services.card_sheets import DATE, after_boiler, in_words
from commissioning.services.trust import Assessment
from commissioning.typesetting.characters import in_sentence, spaced


def _span(key: str, values: Sequence[float], system: UnitSystem, currency: str = "") -> Text:
    quantity, words = QUANTITIES[key], {}
    unit = quantity.display_unit(system)
    for language in ("en", "ru"):
        with use_language(language):
            ends = dict.fromkeys(spaced(quantity.show(end, unit.key)) for end in (min(values), max(values)))
            words[language] = f"{'…'.join(ends)} {unit_label(unit.key, currency=currency)}".strip()
    # A fraction takes the genitive singular.
    return Text(words["en"], words["ru"].replace(" лет", " года") if unit.key == "year" else words["ru"])


_RANGES = (
    (("steam_t_h",), Text("The steam output tested is {0}.", "Испытанный диапазон паропроизводительности — {0}.")),
    (
        ("output_kw", "load_pct"),
        Text("The heat output is {0}, or {1} of nominal.", "Теплопроизводительность — {0}, или {1} от номинальной."),
    ),
)
_RESULTS = (
    (
        ("efficiency_pct", "reference_fuel_kg_gcal"),
        Text(
            "Gross efficiency by the indirect balance is {0}; specific reference fuel consumption is {1}.",
            "КПД брутто по обратному балансу составил {0}, удельный расход условного топлива — {1}.",
        ),
    ),
    (
        ("alpha", "t_flue_c", "q2_pct"),
        Text(
            "At an excess air ratio of {0} and a flue gas temperature of {1}, the flue gas loss is {2}.",
            "При коэффициенте избытка воздуха {0} и температуре уходящих газов {1} потери с уходящими газами — {2}.",
        ),
    ),
)
_UNBURNT = Text("The loss with unburnt carbon is {0}.", "Потери с механическим недожогом — {0}.")
_CALCULATED = Text(
    "The card's figures at {loads} % load are calculated, not tested: confirm them by gas analysis.",
    "Показатели при нагрузке {loads} % внесены в карту по расчёту; их следует подтвердить газовым анализом.",
)


def _filled(
    runs: Sequence[BalancedRun], keys: Sequence[str], words: Text, system: UnitSystem, outlet: str
) -> list[Text]:
    """Nothing if a figure is missing."""
    spans = {}
    for index, key in enumerate(keys):
        values = [v for run in runs if (v := run.values.get(key, run.values.get(f"{key}@{outlet}"))) is not None]
        if not values:
            return []
        spans[f"v{index}"] = _span(key, values, system)
    return [Text(words.en.replace("{", "{v"), words.ru.replace("{", "{v")).format(**spans)]


def draft(found: Assessment, system: UnitSystem, tuned: Tuning | None) -> Iterator[Text]:
    b = found.balanced
    runs, campaign = b.card_runs, b.campaign
    if not runs:
        yield Text("No balance run has been made yet.", "Балансовые опыты ещё не проведены.")
        return
    opening = Text(
        "{boiler} was tested on {day}. Fuel: {fuel}. Balance runs: {n}.",
        "Испытания {boiler} проведены {day}. Топливо: {fuel}. Число балансовых опытов — {n}.",
    ).format(
        boiler=after_boiler(Text("Boiler", "котла"), str(campaign.boiler)),
        day=DATE.format(day=campaign.date),
        fuel=campaign.fuel_title,
        n=len(runs),
    )
    yield Text.join(
        [opening, *(w for keys, words in _RANGES for w in _filled(runs, keys, words, system, b.outlet))], " "
    )
    for keys, words in _RESULTS:
        yield from _filled(runs, keys, words, system, b.outlet)
    if b.setup.fuel.kind == "solid" and any(run.values.get("q4_pct") for run in runs):
        yield from _filled(runs, ["q4_pct"], _UNBURNT, system, b.outlet)
    yield from _best(found)
    yield from _gain(found)
    if found.campaign.of_kind("tuning"):
        yield from _excess_air(tuned or tuning.tune(b))
    yield from _emissions(found, system)
    yield from _savings(found, system)
    if points := calculated(b).points:
        yield _CALCULATED.format(loads=", ".join(f"{point.values['load_pct']:.0f}" for point in points))
    serious = [remark for remark in found.remarks(runs) if remark.severity == "serious"]
    for remark in serious:
        yield Text.join([Text("To be put right.", "Требует устранения."), in_words(remark)], " ")
    yield (
        Text(
            "Settle the warnings above before the boiler is run by the regime card.",
            "До работы котла по режимной карте следует разобрать перечисленные замечания.",
        )
        if serious
        else Text(
            "Run the boiler by the regime card, within the tested loads.",
            "Эксплуатировать котёл по режимной карте в пределах испытанных нагрузок.",
        )
    )


def _best(found: Assessment) -> Iterator[Text]:
    runs = [run for run in found.balanced.card_runs if {"efficiency_pct", "load_pct"} <= set(run.values)]
    if len(runs) > 1:
        best = max(runs, key=lambda run: run.values["efficiency_pct"])
        yield Text(
            "The highest efficiency, {eta:.1f} ± {spread:.1f} %, was measured at {load:.0f} % load.",
            "Наибольший КПД, {eta:.1f} ± {spread:.1f} %, получен при нагрузке {load:.0f} %.",
        ).format(
            eta=best.values["efficiency_pct"],
            spread=found.spreads("efficiency_pct", [best])[0] or 0.0,
            load=best.values["load_pct"],
        )


def _gain(found: Assessment) -> Iterator[Text]:
    if changes := before_and_after(found.campaign).changes:
        gains = [change.overlay_gain_pct for change in changes]
        # From 0.05 up, the least gain is not printed as 0.0.
        risen = min(gains) >= 0.05
        figure = Text.same("{gain:.1f}" if risen else "{gain:+.1f}")
        span = Text.join(dict.fromkeys(figure.format(gain=float(end)) for end in (min(gains), max(gains))), "…")
        words = Text(
            "Against the boiler as found, the efficiency {went} by {span} points.",
            "По сравнению с режимом до наладки КПД {went} на {span} п. п.",
        ).format(went=Text("rose", "вырос") if risen else Text("changed", "изменился"), span=span)
        doubt = Text(
            " At some loads the change is within its uncertainty.", " На части нагрузок это в пределах погрешности."
        )
        yield words if all(change.significant for change in changes) else Text.join([words, doubt], "")


def _excess_air(tuned: Tuning) -> Iterator[Text]:
    sweeps = tuned.sweeps
    one = Text("{alpha:.2f} at {load:.0f} %", "{alpha:.2f} при нагрузке {load:.0f} %")
    if best := [one.format(alpha=s.alpha_recommended, load=s.load_pct) for s in sweeps if s.alpha_recommended]:
        words = Text(
            "The recommended excess air ratio is {best}.", "Рекомендуемый коэффициент избытка воздуха: {best}."
        )
        yield words.format(best=Text.join(best, "; "))
    if unknown := [f"{s.load_pct:.0f}" for s in sweeps if not s.alpha_recommended]:
        words = Text(
            "At {loads} % load the CO edge was not found.", "При нагрузке {loads} % граница недожога не найдена."
        )
        yield words.format(loads=", ".join(unknown))


def _emissions(found: Assessment, system: UnitSystem) -> Iterator[Text]:
    limits = found.criteria.limits
    for gas, limit in (("co", limits.co_limit_mg_m3), ("nox", limits.nox_limit_mg_m3)):
        key = limits.emission_key(gas) if limit is not None else f"{gas}_alpha1_mg_m3"
        if values := [run.values[key] for run in found.balanced.card_runs if key in run.values]:
            words = Text.same("{name}: {span}").format(name=QUANTITIES[key].name, span=_span(key, values, system))
            if limit is not None:
                within = Text("within the limit of {limit}", "предел {limit} не превышен")
                above = Text("the limit of {limit} is exceeded", "предел {limit} превышен")
                verdict = within if max(values) <= limit else above
                words = Text.join([words, verdict.format(limit=_span(key, [limit], system))], "; ")
            yield Text.join([words, Text.same(".")], "")


def _savings(found: Assessment, system: UnitSystem) -> Iterator[Text]:
    campaign = found.balanced.campaign
    for study in studies.for_report(campaign).filter(campaign=campaign, kind="savings"):
        result = study.typed_result
        if isinstance(result, Savings) and (saving := result.saving) and not savings.outdated(study, found):
            keys = ("gas_saved_m3", "fuel_saved_t", "reference_fuel_saved_t", "yearly_money_saved", "payback_years")
            one, currency = Text.same("{name} — {value}"), study.case.get("currency", "")
            parts = [
                one.format(name=in_sentence(QUANTITIES[key].name), value=_span(key, [value], system, currency))
                for key in keys
                if (value := getattr(saving, key)) is not None
            ]
            words = Text.same("{name}: {parts}").format(name=study.title, parts=Text.join(parts, "; "))
            # A unit may end in its own full stop.
            yield Text(*(f"{said.removesuffix('.')}." for said in (words.en, words.ru)))
