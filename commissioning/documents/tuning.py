"""The report's sections on the best excess air and on what tuning changed."""

from collections.abc import Iterator

from calculations.quantities import addresses
from calculations.text import Text
from commissioning.documents import run_tables, sections
from commissioning.documents.subject import Subject
from commissioning.presentation.results import Presenter, Section
from commissioning.typesetting import model as m


def best_excess_air(s: Subject) -> Iterator[m.Block]:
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


def against_as_found(s: Subject) -> Iterator[m.Block]:
    overlay = s.tuning.before_and_after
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
