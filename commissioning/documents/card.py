"""The regime card, on one page."""

from calculations.quantities import UnitSystem
from calculations.text import Text, current_language, use_language
from commissioning.documents import run_tables, signing
from commissioning.models.documents import RegimeCard
from commissioning.services import card_sheets
from commissioning.services.card_sheets import DATE, CardSheet
from commissioning.typesetting import model as m


def about(sheet: CardSheet, *, boiler_in_title: bool = False) -> list[Text]:
    """The lines under a title that say which boiler and which fuel."""
    boiler = [] if boiler_in_title else [sheet.boiler_line]
    if sheet.registration_number:
        boiler.append(Text("Reg. No. {n}", "Рег. № {n}").format(n=sheet.registration_number))
    place = Text.same(", ".join(filter(None, (sheet.site, sheet.address))))
    fuel = Text("Fuel: {fuel}. Date of the tests: {day}", "Топливо: {fuel}. Дата испытаний: {day}")
    return [Text.join([*boiler, place], ". "), fuel.format(fuel=sheet.fuel, day=DATE.format(day=sheet.date))]


def page(sheet: CardSheet, logo: bytes | memoryview) -> m.OnePage:
    regime = Text("Regime", "Режим")
    headed = zip(sheet.table.headings, sheet.table.columns, strict=True)
    heads = [m.Column(heading, group=regime if column.run else run_tables.CALCULATED) for heading, column in headed]
    rows = [[str(n), *run_tables.row(line)] for n, line in enumerate(sheet.table.lines, start=1)]
    burners = Text("Burners or grate: {name}", "Горелки или решётка: {name}").format(name=sheet.burners)
    notes = "\n".join(f"{n}. {note}" for n, note in enumerate(sheet.footnotes, start=1))
    return m.OnePage(
        [
            signing.letterhead(sheet, logo),
            m.Approvals(signing.approvals(sheet)),
            m.Title(sheet.full_title, [*about(sheet, boiler_in_title=True), *([burners] if sheet.burners else [])]),
            m.Table("", [run_tables.NUMBER, run_tables.PARAMETER, run_tables.UNIT, *heads], rows, stub=3),
            m.Paragraph(notes, "note"),
            signing.signatures(sheet),
        ]
    )


def document(sheet: CardSheet, logo: bytes | memoryview, units: UnitSystem) -> m.Document:
    approved = sheet.approved
    return m.Document(
        f"{sheet.heading}. {sheet.boiler}",
        [page(sheet, logo)],
        language=current_language(),
        units=units,
        draft=approved is None,
        footer=f"{sheet.heading}. boilerweb {approved.version}" if approved else "",
        author=sheet.organisation,
        date=approved.on if approved else sheet.date,
    )


def of_approved(card: RegimeCard, language: str, units: UnitSystem) -> m.Document:
    with use_language(language):
        return document(card_sheets.frozen(card, units), card.logo, units)
