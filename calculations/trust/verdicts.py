"""What the gross-error test found, in plain words."""

from typing import Annotated

import numpy as np

from calculations.schema import Label, Result
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.gross_errors import Fault, Fit, Tested
from calculations.trust.propagation import COVERAGE
from calculations.trust.witnesses import GROUPS, Group, Witnesses

_SUBJECTS = {
    "fuel": Text("the fuel flow is", "расход топлива"),
    "water": Text("the heat by the water side is", "тепло по воде"),
    "steam": Text("the heat by the steam side is", "тепло по пару"),
    "output": Text("the stated output is", "указанная производительность"),
    "flue": Text("the indirect efficiency is", "КПД по обратному балансу"),
}
_ADVICE = {
    "fuel": Text(
        "Check the fuel meter, its correction for pressure and temperature, and the heating value.",
        "Проверьте счётчик топлива, поправку на давление и температуру и теплоту сгорания.",
    ),
    "water": Text(
        "Check the water meter, whether some water bypasses the boiler, and both thermometers side by side.",
        "Проверьте расходомер воды, нет ли перепуска мимо котла, и сличите оба термометра.",
    ),
    "steam": Text(
        "Check the steam meter and its density correction, the feed water temperature and the blowdown.",
        "Проверьте паромер и поправку на плотность, температуру питательной воды и продувку.",
    ),
    "output": Text(
        "Check where the stated output comes from, and its unit.",
        "Проверьте, откуда взята указанная производительность и в каких она единицах.",
    ),
    "flue": Text(
        "Check the probe's place, the flue temperature and the unburnt fuel.",
        "Проверьте место отбора пробы, температуру уходящих газов и недожог.",
    ),
}
_HIGH, _LOW = Text("too high", "выше действительного значения"), Text("too low", "ниже действительного значения")


class Suspect(Result):
    """`bias_pct` is the measured heat over the true one, less 100 %, as a mean over the runs concerned."""

    group: Annotated[Group, Label("Measurement", "Измерение", GROUPS)]
    bias_pct: Annotated[float, Label("Reads high by, %", "Завышение, %")]
    uncertainty_pct: Annotated[float, Label("Uncertainty, ± %", "Неопределённость, ± %")]


class Finding(Result):
    """One misfit. Several suspects mean that any one of them would explain it. `run` is None for all the runs."""

    run: int | None
    suspects: Annotated[list[Suspect], Label("Suspects", "Под подозрением")]
    message: Annotated[Text, Label("Finding", "Вывод")]


def _suspect(witnesses: Witnesses, fault: Fault, others: list[Fault]) -> Suspect:
    """Measured against the heat that the remaining witnesses give, so the figure can be checked from the readings."""
    fit, touched = Fit(witnesses, [*others, fault]), fault.signature != 0
    places = np.searchsorted(fit.runs, witnesses.runs[touched])
    ratios = witnesses.heat_kw[touched] / np.exp(fit.unknowns[places])
    spread = np.sqrt(fit.covariance[np.ix_(places, places)].mean())
    return Suspect(
        group=fault.group,
        bias_pct=100 * float(ratios.mean() - 1),
        uncertainty_pct=100 * COVERAGE * float(spread * ratios.mean()),
    )


def _clause(suspect: Suspect) -> Text:
    return Text("{subject} {size:.0f} ± {spread:.0f} % {way}", "{subject} на {size:.0f} ± {spread:.0f} % {way}").format(
        subject=_SUBJECTS[suspect.group],
        size=abs(suspect.bias_pct),
        spread=suspect.uncertainty_pct,
        way=_HIGH if suspect.bias_pct > 0 else _LOW,
    )


def findings_of(campaign: Campaign, witnesses: Witnesses, found: list[list[Tested]]) -> list[Finding]:
    """A measurement already suspect in every run is not reported again for one of them."""
    findings: list[Finding] = []
    for place, explanations in enumerate(found):
        if not any(f.run is None and f.suspects[0].group == explanations[0].fault.group for f in findings):
            findings.append(_finding(campaign, witnesses, explanations, [e[0].fault for e in found[:place]]))
    return findings


def _finding(campaign: Campaign, witnesses: Witnesses, explanations: list[Tested], earlier: list[Fault]) -> Finding:
    suspects, fault = [_suspect(witnesses, t.fault, earlier) for t in explanations], explanations[0].fault
    clauses = [_clause(suspect) for suspect in suspects]
    parts = []
    if fault.run is not None:
        parts.append(Text("Run {name} stands out.", "Выпадает опыт {name}.").format(name=campaign.names([fault.run])))
    if len(suspects) == 1:
        parts.append(Text("The suspect is clear: {what}.", "Причина расхождения: {what}.").format(what=clauses[0]))
    else:
        either = Text(", or ".join(c.en for c in clauses), ", либо ".join(c.ru for c in clauses))
        undecided = Text(
            "Either {either}: the data cannot tell them apart.", "Либо {either}: по этим данным их не различить."
        )
        parts.append(undecided.format(either=either))
    parts += [_ADVICE[suspect.group] for suspect in suspects]
    if fault.thermometers:
        rises = 1 / fault.signature[fault.signature != 0]
        offset = abs(float((rises * (1 - np.exp(-explanations[0].size / rises))).mean()))
        hint = Text(
            "The gap changes with load as it would if the thermometers disagreed by about {offset:.1f} K.",
            "Расхождение меняется с нагрузкой так, как если бы термометры расходились примерно на {offset:.1f} К.",
        )
        parts.append(hint.format(offset=offset))
    if len(suspects) == 1 and fault.group != "output" and "output" in witnesses.groups:
        caveat = Text(
            "This rests on the stated output being a measurement of its own, not worked out from the others.",
            "Вывод верен, если указанная производительность измерена независимо, а не рассчитана по другим данным.",
        )
        parts.append(caveat)
    return Finding(run=fault.run, suspects=suspects, message=Text.join(parts, " "))
