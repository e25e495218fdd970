"""How far a campaign's results can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from uuid import UUID

from calculations.notices import Notice
from calculations.trust import campaign as tested
from calculations.trust.checks import Checks, check
from calculations.trust.programme import Checklist, checklist
from calculations.trust.propagation import Propagation
from calculations.trust.reconciliation import Reconciliation, reconcile
from calculations.trust.uncertainty import Uncertainty, uncertainty
from calculations.trust.verification import InstrumentUse, instruments_used
from calculations.tuning.criteria import Criteria
from commissioning.services.balances import BalancedCampaign, BalancedRun
from commissioning.services.criteria import criteria_of
from commissioning.services.remarks import Remark, gathered, labelled, warnings_of


@dataclass(frozen=True)
class Assessment:
    """Each part is worked out when first asked for. Their runs are `runs`, the filled ones, in the same order."""

    balanced: BalancedCampaign
    criteria: Criteria
    campaign: tested.Campaign

    @property
    def runs(self) -> list[BalancedRun]:
        return self.balanced.filled_runs

    @property
    def day(self) -> date:
        """A run without a time is of the campaign's date, so that an old campaign's instruments never expire."""
        return self.balanced.campaign.date

    @cached_property
    def uncertainty(self) -> Uncertainty:
        return uncertainty(self.campaign)

    @cached_property
    def reconciliation(self) -> Reconciliation:
        return reconcile(self.campaign, self.criteria.reconciling)

    @cached_property
    def checks(self) -> Checks:
        return check(self.campaign, self.criteria.limits, today=self.day)

    @cached_property
    def checklist(self) -> Checklist:
        return checklist(self.campaign, self.criteria.programme, today=self.day)

    @cached_property
    def instruments(self) -> list[InstrumentUse]:
        return instruments_used(self.campaign, self.day)

    @cached_property
    def _propagation(self) -> Propagation:
        return Propagation(self.campaign)

    @cached_property
    def _places(self) -> dict[UUID, int]:
        return {run.run.pk: place for place, run in enumerate(self.runs)}

    def place(self, run: BalancedRun) -> int:
        return self._places[run.run.pk]

    def spreads(self, address: str, runs: Sequence[BalancedRun]) -> list[float | None]:
        """The uncertainty (k = 2) of one result or reading, without its budget; None where there is none."""
        found = self._propagation.expanded_at(address)
        return [(float(found[self.place(run)]) or None) if address in run.values else None for run in runs]

    def remarks(self, runs: Sequence[BalancedRun], *, numbered: bool = False) -> list[Remark]:
        """What the reconciliation, the balance and the checks say about these runs; the gravest first."""
        own = warnings_of(self.balanced, runs, numbered=numbered)
        return gathered([*self.disagreements(runs), *own, *self.check_warnings(runs, numbered=numbered)])

    def check_warnings(self, runs: Sequence[BalancedRun], *, numbered: bool = False) -> list[tuple[str, Notice]]:
        found = [("", warning) for warning in self.checks.warnings]
        for label, run in labelled(runs, numbered=numbered):
            found += [(label, warning) for warning in self.checks.runs[self.place(run)].warnings]
        return found

    def disagreements(self, runs: Sequence[BalancedRun]) -> list[tuple[str, Notice]]:
        """The reconciliation's alarm, unless it is about a slip in some other run."""
        result, places = self.reconciliation, {self.place(run) for run in runs}
        if not places or (result.findings and not {finding.run for finding in result.findings} & {None, *places}):
            return []
        return [("", w) for w in result.warnings if result.alarm and w.code == f"reconciliation_{result.verdict}"]


def assess(b: BalancedCampaign) -> Assessment:
    criteria, instruments = criteria_of(b.campaign), [copy.case for copy in b.campaign.instruments.all()]
    runs = [_tested(run) for run in b.filled_runs]
    return Assessment(b, criteria, tested.Campaign(b.setup, runs, instruments, criteria.assumptions))


def serious_remarks(b: BalancedCampaign, *, numbered: bool = False) -> list[Remark]:
    """Everything serious about the card's runs, the balance's own warnings included."""
    return [remark for remark in assess(b).remarks(b.card_runs, numbered=numbered) if remark.severity == "serious"]


def _tested(run: BalancedRun) -> tested.Run:
    """A setting given as a range counts as its middle."""
    values = {
        a: c.value if c.high is None else (c.value + c.high) / 2 for a, c in run.cells.items() if c.value is not None
    }
    measured = {a: cell for a, cell in run.cells.items() if a in values and cell.row.quantity}
    own = {cell.row: values[a] for a, cell in run.cells.items() if a in values and a not in measured}
    return tested.Run(
        name=run.run.name,
        kind=run.run.kind,
        start=run.run.started_at,
        end=run.run.ended_at,
        readings={address: values[address] for address in measured},
        deviations={address: cell.spread for address, cell in measured.items() if cell.spread is not None},
        counts={address: cell.count for address, cell in measured.items() if cell.count is not None},
        own={", ".join(filter(None, (row.label, row.unit))): value for row, value in own.items()},
    )
