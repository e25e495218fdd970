"""The report's chapter on emissions."""

from collections.abc import Iterator

from calculations.quantities import QUANTITIES
from calculations.text import Text
from commissioning.documents import run_tables, summary
from commissioning.documents.subject import Subject
from commissioning.services import tables
from commissioning.typesetting import model as m


def chapter(s: Subject) -> Iterator[m.Block]:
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
