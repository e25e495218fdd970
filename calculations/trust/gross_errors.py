"""Weighted least squares on ln(heat), and the likelihood-ratio test of each fault that could explain a misfit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calculations import numerics
from calculations.arrays import Array
from calculations.trust.campaign import Campaign
from calculations.trust.witnesses import GROUPS, Group, Witnesses

# A fault is named alone if the data are 20 times likelier under it than under any other group's.
_DECISIVE = 2 * math.log(20)
_MOST_FAULTS = 4


@dataclass(frozen=True)
class Fault:
    """It adds size·signature to ln(heat). `run` is None for a fault of the whole campaign."""

    group: Group
    signature: Array
    run: int | None = None
    thermometers: bool = False
    possible: tuple[float, float] = (-math.inf, math.inf)


@dataclass(frozen=True)
class Tested:
    fault: Fault
    size: float
    spread: float

    @property
    def score(self) -> float:
        """By how much the fault lowers χ²."""
        return (self.size / self.spread) ** 2


class Fit:
    """The unknowns are each run's true heat, then the size of each fault allowed for."""

    def __init__(self, witnesses: Witnesses, faults: Sequence[Fault] = ()) -> None:
        self.runs = np.unique(witnesses.runs)
        design = np.column_stack([witnesses.runs[:, None] == self.runs, *(f.signature for f in faults)]).astype(float)
        self._weights, observed = witnesses.weights, np.log(witnesses.heat_kw)
        self._weighted = weighted = self._weights @ design
        self.covariance = np.linalg.inv(design.T @ weighted)
        self.unknowns = self.covariance @ (observed @ weighted)
        residuals = observed - design @ self.unknowns
        self.pull = self._weights @ residuals
        self.chi_square = max(0.0, float(residuals @ self.pull))
        self.freedom = len(observed) - design.shape[1]

    @property
    def probability(self) -> float:
        return float(numerics.chdtrc(self.freedom, self.chi_square)) if self.freedom else 1.0

    def test(self, fault: Fault) -> Tested | None:
        """None if the data cannot see the fault, or if it would have to be impossibly large."""
        # A fault of one run touches a few measurements; over them all, testing every run would take cubic time.
        touched = fault.signature.nonzero()[0]
        signature = fault.signature[touched]
        weight = signature @ self._weights[touched[:, None], touched] @ signature
        absorbed = signature @ self._weighted[touched]
        precision = float(weight - absorbed @ self.covariance @ absorbed)
        if precision <= 1e-7 * weight:
            return None
        size = float(signature @ self.pull[touched]) / precision
        return Tested(fault, size, precision**-0.5) if fault.possible[0] <= size <= fault.possible[1] else None


def candidates(campaign: Campaign, w: Witnesses) -> Iterator[Fault]:
    efficiency = campaign.column("efficiency_pct")[w.runs]
    rise = (campaign.column("t_water_out_c") - campaign.column("t_water_in_c"))[w.runs]
    # The size is the true losses over the measured ones, less 1. Unburnt solid fuel is easily missed.
    losses = np.where(w.groups == "fuel", abs(100 - efficiency) / efficiency, 0)
    possible = (-0.5, 3.0 if campaign.setup.fuel.kind == "solid" else 1.0)
    runs = np.unique(w.runs).tolist()
    for run in [None, *(runs if len(runs) > 1 else [])]:
        within = np.ones(len(w.runs)) if run is None else (w.runs == run).astype(float)
        faults = [Fault(group, within * (w.groups == group), run) for group in GROUPS]
        faults.append(Fault("flue", within * losses, run, possible=possible))
        if run is None and len(runs) > 1:
            faults.append(Fault("water", np.where(w.groups == "water", 1 / rise, 0), thermometers=True))
        yield from (fault for fault in faults if fault.signature.any())


def find(campaign: Campaign, witnesses: Witnesses, significance: float) -> list[list[Tested]]:
    """Faults one after another, each as its likeliest explanation and then the other groups that would do as well.

    Half the chance of a false alarm is spent on faults of the campaign, and a quarter on those of single runs.
    """
    faults = list(candidates(campaign, witnesses))
    wide = sum(fault.run is None for fault in faults)

    def significant(tested: Tested) -> bool:
        level = significance / 2 / wide if tested.fault.run is None else significance / 4 / (len(faults) - wide)
        return bool(numerics.chdtrc(1, tested.score) < level)

    found: list[list[Tested]] = []
    while len(found) < _MOST_FAULTS:
        fit = Fit(witnesses, [explanations[0].fault for explanations in found])
        tested = sorted(filter(None, map(fit.test, faults)), key=lambda t: -t.score)
        best = next(filter(significant, tested), None)
        if best is None:
            break
        explanations = {best.fault.group: best}
        for rival in tested:
            if rival.fault.run == best.fault.run and rival.score > best.score - _DECISIVE:
                explanations.setdefault(rival.fault.group, rival)
        found.append(list(explanations.values()))
    return found
