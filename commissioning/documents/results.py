"""The report's chapters on tuning, emissions, uncertainty and warnings."""

from collections.abc import Iterator

from calculations.quantities import QUANTITIES, addresses
from calculations.quantities.numbers import format_number
from calculations.text import Text
from calculations.trust.programme import STATES
from commissioning.documents import run_tables, sections, summary
from commissioning.documents.subject import Subject
from commissioning.presentation.results import Presenter, Section
from commissioning.services import tables
from commissioning.services.card_sheets import in_words
from commissioning.typesetting import model as m

_UNCERTAIN = ("alpha", "q2_pct", "q5_pct", "efficiency_pct", "direct_efficiency_pct", "reference_fuel_kg_gcal")
_LARGEST_SOURCES = 5


def fulfilment(s: Subject) -> m.Table:
    rows = [[item.rule, STATES[item.state]] for item in s.trust.checklist.items]
    columns = [m.Column(Text("Rule", "Требование"), "left"), m.Column(Text("State", "Выполнение"))]
    return m.Table(Text("How the programme was kept", "Выполнение программы"), columns, rows)


def tuning(s: Subject) -> Iterator[m.Block]:
    found = s.tuning
    if found.sweeps:
        yield m.Heading(Text("Best excess air", "Оптимальный избыток воздуха"), 2)
        where = addresses.POINTS.get(found.point or "", Text("in the flue gas", "в уходящих газах"))
        yield m.Paragraph(
            Text(
                "At each load the air was reduced in steps. Zone А, by the CO edge, is safe only with automatic O₂ "
                "trim; zone К keeps a margin above it; zone Ф is where the boiler was found. α and O₂ are {where}.",
                "На каждой нагрузке воздух убавляли ступенями. Зона А, у границы недожога, допустима только при "
                "автоматической коррекции по O₂; зона К имеет запас над ней; зона Ф — режим до наладки. "
                "Значения α и O₂ даны {where}.",
            ).format(where=where)
        )
        loads, *figures = Presenter(s.units).section(found).sections[0].figures
        columns = [
            run_tables.PARAMETER,
            run_tables.UNIT,
            *(m.Column(f"{load} %", group=loads.name) for load in loads.values),
        ]
        rows: list[list[m.Words]] = [[f.name, f.unit or None, *f.values] for f in figures]
        yield m.Table(Text("Results of the tuning runs", "Результаты наладочных опытов"), columns, rows, stub=2)
        yield from sections.warnings([notice for sweep in found.sweeps for notice in sweep.warnings])
        yield from (m.Figure(chart) for sweep in found.sweeps for chart in sweep.charts[:1])
        yield from map(sections.picture, found.regime_map.charts)
    overlay = found.before_and_after
    if overlay.changes:
        title = Text("As found and tuned", "Сравнение с режимом до наладки")
        yield m.Heading(title, 2)
        [changes] = Presenter(s.units).section(overlay).sections
        _, load, before, *rest = changes.figures
        before.name = Text("Efficiency as found", "КПД до наладки")
        yield from sections.blocks(
            Section(None, sections=[Section(title, [load, before, *rest], down=True)]), "", s.units
        )
        yield from sections.warnings(overlay.warnings)
        yield from map(sections.picture, overlay.charts[:1])


def emissions(s: Subject) -> Iterator[m.Block]:
    runs, limits = s.b.card_runs, s.trust.criteria.limits
    shown = [address for address in tables.result_addresses(runs) if address.startswith(summary.EMISSIONS)]
    if not shown:
        yield m.Paragraph(Text("Emissions were not measured.", "Выбросы в балансовых опытах не измерялись."))
        return
    yield m.Paragraph(
        Text(
            "Concentrations are in dry gas at 0 °C and 101.325 kPa, with NOx as NO₂. The reference O₂ is {o2} %.",
            "Концентрации даны для сухих газов при 0 °C и 101,325 кПа, NOx — в пересчёте на NO₂. Базовое O₂ — {o2} %.",
        ).format(o2=float(s.b.setup.o2_reference_pct))
    )
    limit = Text("{name}: the limit is {limit} mg/m³.", "{name}: предел {limit} мг/м³.")
    notes = [
        limit.format(name=QUANTITIES[limits.emission_key(gas)].name, limit=float(value))
        for gas, value in (("co", limits.co_limit_mg_m3), ("nox", limits.nox_limit_mg_m3))
        if value is not None
    ]
    rows = [run_tables.row(line) for line in tables.table(s.b, runs, shown, s.units).lines]
    columns = run_tables.run_columns([run.run.name for run in runs])
    yield m.Table(Text("Emissions in the balance runs", "Выбросы в балансовых опытах"), columns, rows, notes, stub=2)


def uncertainty(s: Subject) -> Iterator[m.Block]:
    runs = s.b.card_runs
    shown = [key for key in _UNCERTAIN if any(key in run.values for run in runs)]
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
            decimals = len(cell.text.replace(",", ".").partition(".")[2])
            known = spread and cell.value
            scaled = (spread or 0) * (cell.value or 0) / run.values[line.address] if known else 0
            cells.append(f"{cell.text} ±\u00a0{format_number(scaled, decimals)}" if known else cell.text)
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
        yield m.Paragraph(Text("There are none.", "Замечаний нет."))
        return
    serious = Text("Serious. ", "Серьёзное. ")
    yield m.Items([[m.Strong(serious if r.severity == "serious" else ""), in_words(r)] for r in s.remarks], True)
    if (card := s.standing.current) and card.reason:
        words = Text(
            "The card was approved over the serious warnings: ", "Основание утверждения карты при замечаниях: "
        )
        yield m.Paragraph([words, card.reason])
