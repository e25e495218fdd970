"""The two published regime cards, from their files to the balance."""

from collections.abc import Iterator

import numpy as np

from calculations.balance.runs import RunBalance, at_outlet, balance_runs
from commissioning.examples.cards import DE_25, DKVR_6_5, PublishedCard
from commissioning.validation.check import Check, published


def _balanced(card: PublishedCard) -> list[RunBalance]:
    dataset = card.dataset()
    runs = [
        card.assumed | {address: float(v[index]) for address, v in dataset.readings().items() if np.isfinite(v[index])}
        for index in range(dataset.count)
    ]
    return balance_runs(card.setup, at_outlet(runs)[1], sheets=False).runs


def _compare(
    case: str, runs: list[RunBalance], name: str, address: str, figures: list[float], tolerance: float
) -> Iterator[Check]:
    for number, (run, figure) in enumerate(zip(runs, figures, strict=True), start=1):
        yield Check(case, f"{name}[{number}]", figure, run.figure(address), tolerance)


def _de_25() -> Iterator[Check]:
    case, runs = "de-25-card", _balanced(DE_25)
    figures, within = published(case)["published"], published(case)["tolerance"]
    for name, address, source in (
        ("alpha", "alpha", "alpha"),
        ("efficiency_pct_by_ravich", "efficiency_pct", "efficiency_pct"),
        ("efficiency_pct_by_direct_balance", "direct_efficiency_pct", "efficiency_pct"),
        ("reference_fuel_kg_gcal", "reference_fuel_kg_gcal", "reference_fuel_kg_gcal"),
    ):
        yield from _compare(case, runs, name, address, figures[source], within[name])


def _dkvr_6_5() -> Iterator[Check]:
    case, runs = "dkvr-6.5-card", _balanced(DKVR_6_5)
    figures, within = published(case)["published"], published(case)["tolerance"]
    for name, address, tolerance in (
        ("alpha_after_boiler", "alpha@boiler", within["alpha"]),
        ("alpha_after_economiser", "alpha", within["alpha"]),
        ("q2_pct", "q2_pct", within["q2_pct_by_ravich"]),
        # The card gives q5 to 0.1 and no tolerance: half of its last digit.
        ("q5_pct", "q5_pct", 0.05),
        ("efficiency_pct", "efficiency_pct", within["efficiency_pct"]),
        ("reference_fuel_kg_gcal", "reference_fuel_kg_gcal", within["reference_fuel_kg_gcal"]),
    ):
        yield from _compare(case, runs, name, address, figures[name], tolerance)
    for number, (run, nox) in enumerate(zip(runs, figures["nox_mg_m3_at_alpha_1"], strict=True), start=1):
        # The card does not print the second load's reading.
        if run.nox_mg_m3 is not None:
            yield Check(
                case, f"nox_mg_m3_at_alpha_1[{number}]", nox, run.nox_alpha1_mg_m3, within["nox_relative"] * nox
            )
    flagged = sum(any(w.code == "direct_efficiency_impossible" for w in run.warnings) for run in runs)
    yield Check(case, "runs_flagged_as_impossible", len(runs), flagged, 0)


def checks() -> list[Check]:
    return [*_de_25(), *_dkvr_6_5()]
