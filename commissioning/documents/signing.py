"""Who agrees, approves and signs."""

from calculations.text import Text
from commissioning.services.card_sheets import CardSheet
from commissioning.services.letterheads import Person
from commissioning.typesetting import model as m
from commissioning.typesetting.logo import Logo


def _signatory(person: Person, employer: str = "") -> m.Signatory:
    return m.Signatory(
        Text.join([person.position, Text.same(employer)], "\n") if employer else person.position, person.name
    )


def letterhead(sheet: CardSheet, logo: bytes | memoryview) -> m.Letterhead:
    return m.Letterhead(sheet.organisation, Logo.read(bytes(logo)) if logo else None)


def approvals(sheet: CardSheet) -> list[m.Approval]:
    people = sheet.signatories
    return [
        m.Approval(Text("AGREED", "СОГЛАСОВАНО"), _signatory(people.head)),
        m.Approval(Text("APPROVED", "УТВЕРЖДАЮ"), _signatory(people.approver, sheet.customer)),
    ]


def engineer(sheet: CardSheet) -> m.Signatory:
    return _signatory(sheet.signatories.engineer)


def signatures(sheet: CardSheet) -> m.Signatures:
    return m.Signatures([engineer(sheet), _signatory(sheet.signatories.keeper)])


def for_both_sides(sheet: CardSheet) -> m.Signatures:
    sides = (Text("For the contractor", "От исполнителя"), Text("For the customer", "От заказчика"))
    people = zip(sides, signatures(sheet).people, strict=True)
    return m.Signatures([m.Signatory(f"{side}:\n{person.position}", person.name) for side, person in people])
