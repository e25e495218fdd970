"""The summary sheet: every run's readings and results."""

from collections.abc import Iterator, Sequence

from calculations.text import Text
from commissioning.documents import run_tables, signing
from commissioning.documents.subject import Subject
from commissioning.services import cards, tables
from commissioning.services.balances import BalancedRun
from commissioning.services.card_sheets import in_words
from commissioning.typesetting import model as m

TITLE = Text("Summary sheet of the test results", "Сводная ведомость результатов испытаний")
EMISSIONS = ("co_", "nox_", "so2_")
_KINDS = {
    ("as_found", "trial"): Text("Runs before tuning", "Опыты до наладки"),
    ("tuning",): Text("Tuning runs", "Наладочные опыты"),
    ("balance",): Text("Balance runs", "Балансовые опыты"),
}
# fmt: off
_ONLY_FOR_BALANCE_RUNS = {
    "dilution", "dew_point_c", "fuel_use_pct", "efficiency_hhv_pct", "efficiency_net_hhv_pct", "h_steam_kj_kg",
    "t_saturation_c", "fuel_heat_kw", "useful_heat_kw",
}
# fmt: on
_DOUBT = Text("* There is a serious warning about this figure.", "* К этому значению есть серьёзное замечание.")


def _times(runs: Sequence[BalancedRun]) -> list[list[m.Words]]:
    starts, ends = [run.run.started_at for run in runs], [run.run.ended_at for run in runs]
    rows: list[list[m.Words]] = []
    if any(starts):
        days = [f"{start:%d.%m}" if start else None for start in starts]
        rows.append([Text("Date", "Дата"), Text("dd.mm", "дд.мм"), *days])
    for name, times in ((Text("Start", "Начало опыта"), starts), (Text("End", "Конец опыта"), ends)):
        if any(times):
            rows.append([name, Text("hh:mm", "чч:мм"), *(f"{time:%H:%M}" if time else None for time in times)])
    return rows


def sheets(s: Subject) -> Iterator[m.Table]:
    """A table for each kind of run. Emissions are given at α = 1; the report has them in full."""
    for kinds, title in _KINDS.items():
        runs = s.b.card_runs if "balance" in kinds else [run for run in s.b.filled_runs if run.run.kind in kinds]
        if runs:
            results = [a for a in tables.result_addresses(runs) if not a.startswith(EMISSIONS) or "alpha1" in a]
            results = [a for a in results if "balance" in kinds or a not in _ONLY_FOR_BALANCE_RUNS]
            load = [address for address in results if address in ("load_pct", "output_kw")]
            lines = tables.table(s.b, runs, [*load, *tables.reading_addresses(s.b, runs), *results], s.units).lines
            doubted = any(cell.starred for line in lines for cell in line.cells)
            notes = [f"{run_tables.RUN} {run.run.name}: {run.run.note}" for run in runs if run.run.note]
            yield m.Table(
                title,
                run_tables.run_columns([run.run.name for run in runs]),
                [*_times(runs), *run_tables.grouped(lines)],
                [*([_DOUBT] if doubted else []), *notes],
                stub=2,
                wide="split",
            )


def basis(s: Subject) -> m.Paragraph:
    return m.Paragraph([cards.heating_value_note(s.b, s.units), " ", s.b.balance.basis])


def document(s: Subject) -> m.Document:
    serious = [in_words(remark) for remark in s.remarks if remark.severity == "serious"]
    warnings: list[m.Block] = (
        [m.Paragraph(Text("Serious warnings:", "Серьёзные замечания:")), m.Items(serious)] if serious else []
    )
    blocks = [*s.head(TITLE, approved=False), *sheets(s), basis(s), *warnings, signing.signatures(s.sheet)]
    return s.document(TITLE, blocks, draft=s.draft)
