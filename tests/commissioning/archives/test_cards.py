"""Approved cards in archives."""

from hashlib import sha256

from commissioning.archives import exporting
from commissioning.services import approvals, campaigns, readings
from tests.commissioning.archives.sides import Side, altered, members, packed
from tests.records import member


def approve(side):
    return approvals.approve(side.campaign, side.user, reason="Checked")


def test_only_an_approver_brings_in_a_card(laptop, firm):
    card = approve(laptop)
    content, engineer = laptop.export(), Side(member(firm.organisation, "engineer"), firm.organisation)
    [problem] = engineer.take(content).problems
    assert "Only an approver" in str(problem.message)
    assert (firm.campaign.runs.count(), firm.campaign.cards.count()) == (4, 0)
    assert not laptop.take(firm.export()).differences
    firm.take(content)
    copy = firm.campaign.cards.get()
    assert (bytes(copy.pdf), bytes(copy.docx), copy.approver) == (card.pdf, card.docx, "owner")


def test_a_card_never_changes(laptop):
    card, pdf = approve(laptop), b"%PDF-1.7 another"
    content = packed(members(laptop.export()) | {f"files/{sha256(pdf).hexdigest()}": pdf})
    [problem] = laptop.take(altered(content, "regimecard", pdf=sha256(pdf).hexdigest()), conflicts="archive").problems
    assert "never changes" in str(problem.message)
    assert bytes(laptop.campaign.cards.get().pdf) == card.pdf


def test_cards_of_one_number_both_stay_and_the_later_is_in_force(laptop, office):
    first = approve(office)
    laptop.type("3")
    second = approve(laptop)
    old = office.export()
    assert [str(note)[:16] for note in office.preview(laptop.export()).notes] == [
        "There is another",
        "Card No. 1 is in",
    ]
    office.take(laptop.export())
    laptop.take(office.export())
    office.take(old)
    for side in (laptop, office):
        cards = {card.status: card for card in side.campaign.cards.all()}
        assert (bytes(cards["approved"].pdf), bytes(cards["superseded"].pdf)) == (second.pdf, first.pdf)
        assert cards["superseded"].superseded_by == cards["approved"]
    found = office.preview(laptop.export())
    assert found.differences == found.problems == []


def test_superseding_travels(laptop, firm):
    approve(laptop)
    firm.take(laptop.export())
    laptop.type("3")
    approve(laptop)
    firm.take(laptop.export())
    assert list(firm.campaign.cards.values_list("number", "status")) == [(2, "approved"), (1, "superseded")]


def test_a_card_replaces_that_of_an_earlier_campaign(laptop, firm):
    approve(laptop)
    firm.take(laptop.export())
    earlier, run = laptop.campaign, laptop.run()
    later = campaigns.create_campaign(earlier.boiler, earlier.case, name="Через год", fuel_name="Другой газ")
    copy = campaigns.add_run(later)
    readings.write(later, [readings.Entry(copy, r.row.address, r.text, r.unit) for r in run.readings.all()])
    approvals.approve(later, laptop.user, reason="Checked")
    assert "No. 1 here is superseded" in str(firm.take(exporting.export(later)).notes[0])
    assert list(firm.organisation.cards.values_list("number", "status")) == [(2, "approved"), (1, "superseded")]
