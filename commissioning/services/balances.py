"""A campaign read from the database and balanced. Nothing is cached, so nothing is ever stale."""

from dataclasses import dataclass

from calculations.balance.runs import FIGURES, HeatBalance, RunBalance, at_outlet, balance_runs
from calculations.balance.setup import Setup
from calculations.notices import Notice
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.models import Campaign, Reading, Row, Run
from commissioning.services import cells, readings

# Nothing here shows them, and parsing them is a good part of reading a grid.
_STAMPS = ("created_at", "updated_at")


@dataclass(frozen=True)
class BalancedRun:
    """`cells`, `values` and the warnings' fields go by the grid's addresses; `values` holds results too."""

    run: Run
    cells: dict[str, Reading]
    values: dict[str, float]
    balance: RunBalance


@dataclass(frozen=True)
class BalancedCampaign:
    """`outlet` is the sampling point that the balance is struck at."""

    campaign: Campaign
    setup: Setup
    rows: list[Row]
    runs: list[BalancedRun]
    outlet: str
    balance: HeatBalance

    @property
    def filled_runs(self) -> list[BalancedRun]:
        return [run for run in self.runs if run.cells]

    @property
    def card_runs(self) -> list[BalancedRun]:
        """The balance runs, by rising load."""
        chosen = [run for run in self.filled_runs if run.run.kind == "balance"]
        for key in ("load_pct", "output_kw", self.setup.fuel_flow_key):
            if all(key in run.values for run in chosen):
                return sorted(chosen, key=lambda run: run.values[key])
        return chosen

    def run(self, run: Run) -> BalancedRun:
        return next(found for found in self.runs if found.run.pk == run.pk)


def balance(campaign: Campaign, *, sheets: bool = False) -> BalancedCampaign:
    rows = readings.in_order(campaign.rows.defer(*_STAMPS))
    setup, runs = campaign.case, list(campaign.runs.all())
    by_id = {row.id: row for row in rows}
    grid: dict[object, dict[str, Reading]] = {run.id: {} for run in runs}
    for reading in Reading.objects.filter(run__in=list(grid)).defer(*_STAMPS):
        # Someone may have added a row since they were read.
        if row := by_id.get(reading.row_id):
            reading.row = row
            grid[reading.run_id][row.address] = reading

    measured = [_measured(grid[run.pk]) for run in runs]
    outlet, plain = at_outlet(measured)
    whole = balance_runs(setup, plain, sheets=sheets)
    at = {address.removesuffix(f"@{outlet}"): address for run in measured for address in run}
    at = {row.address.removesuffix(f"@{outlet}"): row.address for row in rows} | at
    balanced = [
        _join(run, grid[run.pk], values, found, at)
        for run, values, found in zip(runs, measured, whole.runs, strict=True)
    ]
    whole.warnings.extend(_unmeasured_outlet(rows, outlet))
    return BalancedCampaign(campaign, setup, rows, balanced, outlet, whole)


def _unmeasured_outlet(rows: list[Row], outlet: str) -> list[Notice]:
    """Rows that wait for readings further along the gas path tell of a surface that the balance leaves out."""
    last = addresses.outlet_point(row.address for row in rows if row.quantity and "@" in row.address)
    if not outlet or last in (outlet, "exhauster"):
        return []
    message = Text(
        "The balance is struck {here}, since nothing has been measured {there}; the efficiency may be several points "
        "low. Fill in those rows, or delete them if the boiler has no such point.",
        "Баланс сведён {here}, так как {there} замеров нет; КПД может быть занижен на несколько процентов. "
        "Заполните эти строки или удалите их, если такой точки у котла нет.",
    ).format(here=addresses.POINTS[outlet], there=addresses.POINTS[last])
    return [Notice(code="outlet_unmeasured", message=message, severity="serious")]


def _measured(run: dict[str, Reading]) -> dict[str, float]:
    return {a: r.value for a, r in run.items() if r.row.quantity and r.value is not None and r.high is None}


def _join(
    run: Run, grid: dict[str, Reading], measured: dict[str, float], found: RunBalance, at: dict[str, str]
) -> BalancedRun:
    """`at` gives the grid's address for each of the calculation's."""
    unread = [
        Notice(code="unreadable_cell", message=problem, severity="serious", field=address)
        for address, reading in grid.items()
        if (problem := cells.problem_of(reading, reading.row.quantity))
    ]
    warnings = [w.model_copy(update={"field": at.get(w.field or "", w.field)}) for w in found.warnings]
    left_out = {warning.field for warning in warnings if warning.code == "impossible_reading"}
    upstream = [addresses.join(key, sample.point) for sample in found.upstream for key in ("alpha", "air_leakage")]
    results = {address: value for address in [*FIGURES, *upstream] if (value := found.figure(address)) is not None}
    values = {address: value for address, value in measured.items() if address not in left_out} | results
    update = {"warnings": unread + warnings, "missing": [at.get(key, key) for key in found.missing]}
    return BalancedRun(run, grid, values, found.model_copy(update=update))
