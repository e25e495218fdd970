"""Errors carried through the heat balance: to first order, and by Monte Carlo to check that."""

from functools import cached_property

import numpy as np

from calculations.arrays import Array, Columns
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.fuels.fuel import volume_at_zero
from calculations.trust.campaign import Campaign
from calculations.trust.sources import HEATING_VALUE, LIMIT_OVER_STANDARD, SURROUNDINGS, sources_of

COVERAGE = 2.0
# An instrument's error is not quite the same all along its scale: where runs are compared, this share is new in each.
UNSHARED = 0.3
# In standard uncertainties. Small, so that a derivative does not straddle a switch in the balance.
_STEP = 1e-4
_HEATING_VALUE_LEVELS = 20


class Propagation:
    def __init__(self, campaign: Campaign) -> None:
        self.campaign = campaign
        self.sources = sources_of(campaign)
        self.shared = np.array([source.shared for source in self.sources])
        self._heating = [source.address for source in self.sources].index(HEATING_VALUE)

    def _setup(self, draw: float) -> Setup:
        setup, error = self.campaign.setup, self.sources[self._heating].shifts[HEATING_VALUE]
        at_reference = volume_at_zero(setup.fuel.lhv_reference_c) if setup.fuel.kind == "gas" else 1
        lhv = self.campaign.products.lhv_kj * at_reference * (1 + draw * float(error.max(initial=0)))
        return setup.model_copy(update={"fuel": setup.fuel.model_copy(update={"lhv_kj": lhv})})

    def _balance(self, draws: Array, heating_draw: float) -> Columns:
        """`draws[trial, source, run]` is in standard uncertainties."""
        readings, q5_factor = dict(self.campaign.inputs), np.ones_like(draws[:, 0])
        for index, source in enumerate(self.sources):
            for address, shift in source.shifts.items():
                if address == SURROUNDINGS:
                    q5_factor += draws[:, index] * shift
                elif address != HEATING_VALUE:
                    readings[address] = readings[address] + draws[:, index] * shift
        setup = self._setup(heating_draw)
        # q5 follows the load, so its own error goes on top of a first pass.
        return evaluate(setup, readings | {"q5_pct": evaluate(setup, readings)["q5_pct"] * q5_factor})

    @cached_property
    def _nudged(self) -> tuple[Columns, Columns]:
        count, runs = len(self.sources), len(self.campaign.runs)
        draws = np.repeat(np.eye(count + 1, count)[:, :, None], runs, axis=2) * _STEP
        return self._balance(draws, 0), self._balance(draws[-1:], _STEP)

    def effects(self, key: str) -> Array:
        """[source, run]: how far one standard uncertainty of the source moves the result."""
        readings, heating = self._nudged
        values = np.array(np.broadcast_to(readings[key], (len(self.sources) + 1, len(self.campaign.runs))))
        values[self._heating] = np.ravel(heating[key])
        return np.nan_to_num((values[:-1] - values[-1]) / _STEP)

    def expanded(self, key: str) -> Array:
        """Each run's uncertainty at about 95 %."""
        return COVERAGE * np.sqrt((self.effects(key) ** 2).sum(axis=0))

    def expanded_at(self, address: str) -> Array:
        """The same for a result or a reading by the user's own address; zero for what has no uncertainty."""
        plain = address.removesuffix(f"@{self.campaign.outlet}")
        return (
            self.expanded(plain)
            if self.campaign.runs and plain in self._nudged[0]
            else np.zeros(len(self.campaign.runs))
        )

    def of_sum(self, key: str, weights: Array, *, unshared: float = 0) -> float:
        """The expanded uncertainty of Σ weight·result over the runs: a mean, or a difference between runs."""
        terms = self.effects(key) * weights
        read = np.array([source.address not in (HEATING_VALUE, SURROUNDINGS) for source in self.sources])
        fresh = np.where(self.shared, read * unshared**2, 1)
        return COVERAGE * float(np.sqrt((1 - fresh) @ terms.sum(axis=1) ** 2 + fresh @ (terms**2).sum(axis=1)))

    def monte_carlo(self, key: str, trials: int = 4000, seed: int = 0) -> Array:
        """[trial, run]: instruments drawn evenly within their limits, once a trial; scatter normally, once a run."""
        random, runs = np.random.default_rng(seed), len(self.campaign.runs)
        size, found = max(1, trials // _HEATING_VALUE_LEVELS), []
        for level in (np.arange(_HEATING_VALUE_LEVELS) + 0.5) / _HEATING_VALUE_LEVELS:
            even = LIMIT_OVER_STANDARD * random.uniform(-1, 1, (size, len(self.sources), 1))
            draws = np.where(self.shared[:, None], even, random.standard_normal((size, len(self.sources), runs)))
            balance = self._balance(draws, LIMIT_OVER_STANDARD * (2 * level - 1))
            found.append(np.broadcast_to(balance[key], (size, runs)))
        return np.concatenate(found)
