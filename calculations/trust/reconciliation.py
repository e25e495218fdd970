"""Do fuel, water or steam, flue gas and the stated output tell one story? Measured values are never changed."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from calculations.arrays import first_known, or_none
from calculations.charts import Axis, Chart, Series
from calculations.notices import Notice, Severity
from calculations.schema import Case, Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.trust import gross_errors
from calculations.trust.campaign import Campaign
from calculations.trust.gross_errors import Fit
from calculations.trust.loads import loads_of
from calculations.trust.propagation import COVERAGE
from calculations.trust.sources import assumption_notices
from calculations.trust.uncertainty import ERROR_BARS
from calculations.trust.verdicts import Finding, findings_of
from calculations.trust.witnesses import GROUPS, Group, Witnesses, output_copied_from, witnesses_of

Verdict = Literal["consistent", "suspect", "ambiguous", "scattered", "insufficient"]
VERDICTS: dict[Verdict, Text] = {
    "consistent": Text("The measurements agree", "Измерения согласуются"),
    "suspect": Text("A measurement is suspect", "Найдено недостоверное измерение"),
    "ambiguous": Text("The measurements disagree", "Измерения расходятся"),
    "scattered": Text("The runs scatter too much", "Разброс опытов слишком велик"),
    "insufficient": Text("Nothing to compare", "Сравнивать нечего"),
}
_SEVERITIES: dict[Verdict, Severity] = {"suspect": "serious", "ambiguous": "serious", "scattered": "warning"}
_AGREE = Text(
    "The measurements agree within their errors. A steady fault under about {size:.0f} % could go unseen.",
    "Измерения согласуются в пределах погрешностей. Постоянная ошибка меньше {size:.0f} % могла остаться незамеченной.",
)
_SCATTERED = Text(
    "The runs disagree by more than the instruments allow, and no single fault explains it. "
    "Was the boiler steady, and were the readings taken at the same time?",
    "Опыты расходятся сильнее, чем допускают приборы, и одной ошибкой это не объяснить. "
    "Был ли режим установившимся и одновременно ли сняты показания?",
)
_SEVERAL = Text(
    "More than one measurement is off, so none can be taken as right. Check every meter.",
    "Ошибочно не одно измерение, поэтому ни одно нельзя принять за верное. Проверьте все расходомеры.",
)
_INSUFFICIENT = Text(
    "A run needs two of these: the fuel flow with the indirect efficiency, the water or steam side, a measured output.",
    "В опыте нужны два измерения из трёх: расход топлива с КПД по обратному балансу, тепло по воде или пару, "
    "измеренная производительность.",
)
# Standard deviations by which a fault must stand out to be found nine times in ten.
_SEEN_AT = 4.2


class Reconciling(Case):
    output_measured: Annotated[
        bool, Label("The stated output was measured on its own", "Указанная производительность измерена независимо")
    ] = True
    repeatability_pct: Annotated[
        float,
        Label("Standard deviation of a heat from run to run, %", "СКО измерения тепла от опыта к опыту, %"),
        Field(ge=0.05, le=20),
    ] = 1
    false_alarm_pct: Annotated[
        float,
        Label("Allowed chance of a false alarm, %", "Допустимая вероятность ложной тревоги, %"),
        Field(gt=0, le=20),
    ] = 3


class Witness(Result):
    group: Annotated[Group, Label("Measurement", "Измерение", GROUPS)]
    witness_heat_kw: float
    uncertainty_pct: Annotated[float, Label("Uncertainty, ± %", "Неопределённость, ± %")]
    gap_pct: Annotated[float | None, Label("Above the reconciled output, %", "Выше согласованной, %")]


class ReconciledRun(Result):
    """`run` is its place in the campaign. Reconciled figures are None while the fault cannot be placed."""

    run: int
    name: Annotated[str, Label("Run", "Опыт")]
    witnesses: Annotated[list[Witness], Label("Measurements", "Измерения")]
    reconciled_output_kw: float | None
    reconciled_spread_pct: float | None
    reconciled_efficiency_pct: float | None
    reconciled_fuel_h: float | None


class Reconciliation(Result):
    verdict: Annotated[Verdict, Label("Verdict", "Заключение", VERDICTS)]
    message: Annotated[Text, Label("In words", "Пояснение")]
    findings: Annotated[list[Finding], Label("Findings", "Найденные расхождения")] = []
    runs: Annotated[list[ReconciledRun], Label("Runs", "Опыты")] = []
    charts: list[Chart] = []
    warnings: list[Notice]
    sheet: list[Step] = []

    @property
    def alarm(self) -> bool:
        return self.verdict in _SEVERITIES


def reconcile(campaign: Campaign, options: Reconciling | None = None) -> Reconciliation:
    options = options or Reconciling()
    copied = output_copied_from(campaign) if options.output_measured else None
    w = witnesses_of(campaign, options.repeatability_pct, with_output=options.output_measured and not copied)
    notices = list(_copy_notice(copied))
    if not w.runs.size:
        notices.insert(0, Notice(code="reconciliation_insufficient", message=_INSUFFICIENT, severity="info"))
        return Reconciliation(verdict="insufficient", message=_INSUFFICIENT, warnings=notices)

    significance = options.false_alarm_pct / 100
    found = gross_errors.find(campaign, w, significance)
    findings = findings_of(campaign, w, found)
    plain, fit = Fit(w), Fit(w, [explanations[0].fault for explanations in found])
    verdict, message = _verdict(findings, fit.probability < significance / 4)
    if verdict == "consistent":
        tests = (plain.test(f) for f in gross_errors.candidates(campaign, w) if f.run is None and not f.thermometers)
        spread = max(test.spread for test in tests if test and test.fault.group != "flue")
        message = message.format(size=100 * math.expm1(min(_SEEN_AT * spread, 10)))
    else:
        notices.insert(0, Notice(code=f"reconciliation_{verdict}", message=message, severity=_SEVERITIES[verdict]))
    unplaced = {f.run for f in findings if len(f.suspects) > 1}
    runs = [
        _reconciled(campaign, w, fit, place, known=not unplaced & {None, run})
        for place, run in enumerate(fit.runs.tolist())
    ]
    return Reconciliation(
        verdict=verdict,
        message=message,
        findings=[] if message is _SEVERAL else findings,
        runs=runs,
        charts=_charts(campaign, runs),
        warnings=[*notices, *assumption_notices(campaign)],
        sheet=_steps(plain, fit),
    )


def _copy_notice(copied: Group | None) -> Iterator[Notice]:
    if copied:
        message = Text(
            "The stated output repeats another measurement ({group}), and is not counted as one of its own.",
            "Указанная производительность повторяет другое измерение ({group}) и независимой не считается.",
        ).format(group=GROUPS[copied])
        yield Notice(code="output_not_independent", message=message, severity="info", field="output_kw")


def _verdict(findings: list[Finding], scattered: bool) -> tuple[Verdict, Text]:
    if not findings:
        return ("scattered", _SCATTERED) if scattered else ("consistent", _AGREE)
    wide = [f for f in findings if f.run is None]
    if len({f.suspects[0].group for f in wide}) > 1 and any(len(f.suspects) > 1 for f in wide[1:]):
        return "ambiguous", _SEVERAL
    message = Text.join([*(f.message for f in findings), *([_SCATTERED] if scattered else [])], " ")
    return "suspect" if len(findings[0].suspects) == 1 else "ambiguous", message


def _reconciled(campaign: Campaign, w: Witnesses, fit: Fit, place: int, *, known: bool) -> ReconciledRun:
    run, blank = int(fit.runs[place]), 1.0 if known else math.nan
    row, heat = campaign.rows[run], blank * math.exp(fit.unknowns[place])
    efficiency = blank * row["efficiency_pct"] * math.exp(-w.with_efficiency[run] @ fit.pull)
    flow = float(first_known(row["gas_corrected_m3_h"], row["fuel_per_h"]))
    witnesses = [
        Witness(
            group=w.groups[i].item(),
            witness_heat_kw=w.heat_kw[i],
            uncertainty_pct=100 * COVERAGE * math.sqrt(w.covariance[i, i]),
            gap_pct=or_none(100 * (w.heat_kw[i] / heat - 1)),
        )
        for i in np.flatnonzero(w.runs == run)
    ]
    return ReconciledRun(
        run=run,
        name=campaign.runs[run].name,
        witnesses=witnesses,
        reconciled_output_kw=or_none(heat),
        reconciled_spread_pct=or_none(blank * 100 * COVERAGE * math.sqrt(fit.covariance[place, place])),
        reconciled_efficiency_pct=or_none(efficiency),
        reconciled_fuel_h=or_none(flow * 100 * heat / efficiency / row["fuel_heat_kw"]),
    )


def _steps(plain: Fit, fit: Fit) -> list[Step]:
    sheet = Sheet()
    sheet.add(Text("Weighted misfit", "Взвешенная сумма квадратов невязок"), "χ²", "rᵀ·S⁻¹·r", plain.chi_square, "one")
    sheet.add(Text("Redundant measurements", "Число избыточных измерений"), "ν", "m − n", plain.freedom, "one")
    name = Text("Chance of such a misfit with sound instruments", "Вероятность такой невязки при исправных приборах")
    sheet.add(name, "p", "100·P(χ²ν > χ²)", round(100 * plain.probability, 3), "pct")
    if fit.freedom < plain.freedom:
        name = Text("Misfit with the faults allowed for", "Невязка с учётом найденных ошибок")
        sheet.add(name, "χ²", "rᵀ·S⁻¹·r", fit.chi_square, "one")
    return sheet.steps


def _charts(campaign: Campaign, runs: list[ReconciledRun]) -> list[Chart]:
    loads, series = loads_of(campaign), []
    middle = {run.run: float(np.median([w.witness_heat_kw for w in run.witnesses])) for run in runs}
    for family, group in enumerate(GROUPS):
        shown = [(r, w) for r in runs for w in r.witnesses if w.group == group and np.isfinite(loads[r.run])]
        if shown:
            series.append(
                Series(
                    name=GROUPS[group],
                    x=[loads[run.run] for run, _ in shown],
                    y=[100 * (w.witness_heat_kw / middle[run.run] - 1) for run, w in shown],
                    error=[w.witness_heat_kw / middle[run.run] * w.uncertainty_pct for run, w in shown],
                    labels=[run.name for run, _ in shown],
                    family=family,
                )
            )
    title = Text("Heat output by each measurement", "Теплопроизводительность по каждому из измерений")
    x = Axis(quantity="load_pct")
    y = Axis(title=Text("Above the run's median", "Отклонение от медианы опыта"), unit="pct")
    return [Chart(key="reconciliation", title=title, x=x, y=y, series=series, note=ERROR_BARS)] if series else []
