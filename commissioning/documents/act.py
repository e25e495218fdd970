"""The act that closes the work."""

from calculations.text import Text
from commissioning.documents import run_tables, signing
from commissioning.documents.subject import Subject
from commissioning.services import conclusions, tables
from commissioning.services.card_sheets import DATE
from commissioning.typesetting import model as m

TITLE = Text("Act of completion of the boiler tests", "Акт об окончании режимно-наладочных испытаний")
_MAIN = ("load_pct", "steam_t_h", "output_kw", "alpha", "efficiency_pct", "reference_fuel_kg_gcal")


def findings(s: Subject) -> list[m.Block]:
    """The conclusions, which say so if the results have moved from under them."""
    stale = [m.Paragraph(m.Strong(conclusions.STALE))] if s.conclusions.stale else []
    lines = s.conclusions.text.splitlines()
    numbered_by_hand = any(line.split(" ")[0].rstrip(".)").isdigit() for line in lines)
    return [*stale, m.Paragraph(s.conclusions.text) if numbered_by_hand else m.Items(lines, numbered=True)]


def document(s: Subject) -> m.Document:
    runs, card = s.b.card_runs, s.standing.current
    shown = [key for key in _MAIN if any(key in run.values for run in runs)]
    rows = [run_tables.row(line) for line in tables.table(s.b, runs, shown, s.units).lines]
    opening = Text(
        "We, the representatives of the contractor ({ours}) and of the customer ({theirs}), record that the tests of "
        "the boiler are complete, with the following results.",
        "Мы, представители исполнителя ({ours}) и заказчика ({theirs}), составили настоящий акт о том, что "
        "режимно-наладочные испытания котла закончены со следующими результатами.",
    ).format(ours=s.sheet.organisation, theirs=s.sheet.customer or "_" * 12)
    handed = Text(
        "The customer receives the technical report and the regime card{which}.",
        "Заказчику передаются технический отчёт и режимная карта{which}.",
    )
    which = Text(" No. {n}, valid until {day}", " № {n}, действительная до {day}")
    blocks = [
        *s.head(TITLE),
        m.Paragraph([Text("Drawn up on ", "Дата составления: "), m.BLANK_DATE]),
        m.Paragraph(opening),
        *(
            [m.Table("", run_tables.run_columns([run.run.name for run in runs]), rows, stub=2, wide="split")]
            if rows
            else []
        ),
        *findings(s),
        m.Paragraph(
            handed.format(which=which.format(n=card.number, day=DATE.format(day=card.valid_until)) if card else "")
        ),
        signing.for_both_sides(s.sheet),
    ]
    return s.document(TITLE, blocks, draft=s.draft or s.conclusions.stale)
