"""How far the report's results can be trusted: the programme, uncertainty, reconciliation and warnings."""

from collections.abc import Iterator

from calculations.quantities.numbers import format_number
from calculations.text import Text
from calculations.trust.programme import STATES
from commissioning.documents import run_tables, sections
from commissioning.documents.subject import Subject
from commissioning.services import tables
from commissioning.services.card_sheets import in_words
from commissioning.typesetting import model as m

_UNCERTAIN = (
    "alpha",
    "q2_pct",
    "q4_pct",
    "q5_pct",
    "efficiency_pct",
    "direct_efficiency_pct",
    "reference_fuel_kg_gcal",
)
_LARGEST_SOURCES = 5


def fulfilment(s: Subject) -> m.Table:
    rows = [[item.rule, STATES[item.state]] for item in s.trust.checklist.items]
    columns = [m.Column(Text("Rule", "Требование"), "left"), m.Column(Text("State", "Выполнение"))]
    return m.Table(Text("How the programme was kept", "Выполнение программы"), columns, rows)


def uncertainty(s: Subject) -> Iterator[m.Block]:
    runs = s.b.card_runs
    shown = [key for key in _UNCERTAIN if any(run.values.get(key) for run in runs)]
    if not shown:
        yield m.Paragraph(Text("There are no results to assess.", "Результатов для оценки нет."))
        return
    yield m.Paragraph(
        Text(
            "The errors of the instruments and of the given data are carried through the heat balance. "
            "The figure after ± is the expanded uncertainty (k = 2, about 95 %).",
            "Погрешности приборов и исходных данных перенесены на результаты теплового баланса. "
            "После знака ± указана расширенная неопределённость (k = 2, вероятность около 95 %).",
        )
    )
    rows: list[list[m.Words]] = []
    for line in tables.table(s.b, runs, shown, s.units).lines:
        cells = []
        for run, cell, spread in zip(runs, line.cells, s.trust.spreads(line.address, runs), strict=True):
            known = spread and cell.value
            scaled = (spread or 0) * (cell.value or 0) / run.values[line.address] if known else 0
            cells.append(f"{cell.text} ±\u00a0{format_number(scaled, cell.decimals)}" if known else cell.text)
        rows.append([line.name, line.unit or None, *cells])
    columns = run_tables.run_columns([run.run.name for run in runs])
    yield m.Table(Text("Results with their uncertainty", "Неопределённость результатов"), columns, rows, stub=2)
    yield from _budget(s)
    yield from sections.warnings(s.trust.uncertainty.warnings)


def _budget(s: Subject) -> Iterator[m.Block]:
    run = s.b.card_runs[-1]
    if efficiency := s.trust.uncertainty.runs[s.trust.place(run)].figure("efficiency_pct"):
        title = Text(
            "Largest contributions to the uncertainty of the efficiency, run {name}",
            "Наибольшие вклады в неопределённость КПД, опыт {name}",
        )
        columns = [
            m.Column(Text("Source", "Источник"), "left"),
            m.Column(Text("Contribution, ± %", "Вклад, ± %")),
            m.Column(Text("Share of the variance, %", "Доля дисперсии, %")),
        ]
        rows: list[list[m.Words]] = [
            [part.source, m.Number(part.amount, 2), m.Number(part.share_pct, 1)]
            for part in efficiency.budget[:_LARGEST_SOURCES]
        ]
        yield m.Table(title.format(name=run.run.name), columns, rows)


def reconciliation(s: Subject) -> Iterator[m.Block]:
    yield m.Paragraph(s.trust.reconciliation.message)
    yield from map(sections.picture, s.trust.reconciliation.charts[:1])


def open_warnings(s: Subject) -> Iterator[m.Block]:
    if not s.remarks:
        yield m.Paragraph(Text("There are none about the runs.", "Замечаний к результатам опытов нет."))
        return
    serious = Text("Serious. ", "Серьёзное. ")
    yield m.Items([[m.Strong(serious if r.severity == "serious" else ""), in_words(r)] for r in s.remarks], True)
    if (card := s.standing.current) and card.reason:
        words = Text(
            "The card was approved over the serious warnings: ", "Основание утверждения карты при замечаниях: "
        )
        yield m.Paragraph([words, card.reason])
