"""Approved cards from an archive. One is added or marked as superseded, and never altered or removed."""

from dataclasses import dataclass

from django.db.models import Max

from calculations.text import Text
from commissioning.archives.comparing import Comparison, Item
from commissioning.archives.contents import STAMPS, Entry
from commissioning.models import User
from commissioning.models.documents import RegimeCard
from commissioning.services import approvals

_MAY_DIFFER = ("status", "superseded_by", "boiler", "campaign", *STAMPS)
_ALTERED = Text(
    "An approved card never changes, and the archive's copy differs from the one here.",
    "Утверждённая карта не меняется, а её копия в архиве отличается от здешней.",
)
_NOT_AN_APPROVER = Text(
    "Only an approver or an administrator can bring in an approved card. Ask one to import this archive too.",
    "Утверждённую карту может загрузить только утверждающий или администратор. Передайте архив ему.",
)
_NUMBER_TAKEN = Text(
    "There is another card No. {n} here. This one keeps its printed number, and is listed under the next free one.",
    "Здесь уже есть другая карта № {n}. Напечатанный номер останется, а в списке карта получит следующий свободный.",
)
_REPLACES = Text("Card No. {ours} here is superseded by this import.", "Загрузка заменяет действующую карту № {ours}.")
_RIVAL = Text(
    "Card No. {ours} is in force here for the same boiler and fuel. Whichever was approved later will stay in force.",
    "Для этого котла и топлива здесь действует карта № {ours}. Действующей останется утверждённая позже.",
)


@dataclass
class Cards:
    items: list[Item]
    notes: list[Text]


def compare(comparison: Comparison, user: User) -> Cards:
    found, organisation = Cards([], []), comparison.keys.organisation
    may_approve = user.memberships.filter(organisation=organisation, role__in=approvals.APPROVING_ROLES).exists()
    for there in (entry for entry in comparison.archive.entries.values() if entry.model == "regimecard"):
        here = comparison.here.get(there.identity)
        if here and any(value != there.fields[name] for name, value in here.fields.items() if name not in _MAY_DIFFER):
            comparison.refuse(there, _ALTERED)
        elif here and (here.fields["status"], there.fields["status"]) != ("approved", "superseded"):
            continue
        elif not may_approve:
            comparison.refuse(there, _NOT_AN_APPROVER)
        else:
            found.items.append(Item("changed_there", here, there, "status") if here else Item("new", None, there))
            found.notes += [] if here else _notes(comparison, there)
    return found


def _notes(comparison: Comparison, card: Entry) -> list[Text]:
    number = card.fields["number"]
    taken = comparison.keys.records("regimecard").filter(number=number).exists()
    notes = [_NUMBER_TAKEN.format(n=number)] if taken else []
    for ours in _in_force(comparison):
        if _replaces(comparison, card, ours):
            notes.append(_REPLACES.format(ours=ours.number))
        elif card.fields["status"] == "approved" and ours.fuel_name == card.fields["fuel_name"]:
            notes.append(_RIVAL.format(ours=ours.number))
    return notes


def _in_force(comparison: Comparison) -> list[RegimeCard]:
    """Latest first."""
    boiler = comparison.keys.find("boiler", comparison.archive.frame["boiler"].key)
    if boiler is None:
        return []
    return list(approvals.in_force(boiler).defer(*RegimeCard.BULKY).order_by("-approved_on", "-created_at"))


def _replaces(comparison: Comparison, card: Entry, ours: RegimeCard) -> bool:
    """It may have replaced a card of another campaign, which the archive does not carry."""
    key = comparison.keys.travelling(ours.pk)
    return key != card.key and comparison.archive.file.superseded.get(key) == card.key


def free_number(card: RegimeCard) -> int:
    cards = card.organisation.cards
    taken = cards.filter(number=card.number).exists()
    return cards.aggregate(last=Max("number"))["last"] + 1 if taken else card.number


def supersede(card: RegimeCard, by: RegimeCard | None = None) -> None:
    card.status, card.superseded_by = "superseded", by
    card.save(update_fields=["status", "superseded_by", "updated_at"])


def link(comparison: Comparison) -> None:
    """Joins cards to their successors, and again to a campaign that was deleted here and has come back."""
    keys, frame = comparison.keys, comparison.archive.frame
    for entry in comparison.archive.entries.values():
        if entry.model == "regimecard" and entry.identity not in comparison.set_aside:
            card = keys.records("regimecard").filter(pk=keys.own(entry.key))
            for name in ("boiler", "campaign"):
                card.filter(**{name: None}).update(**{name: keys.own(frame[name].key)})
            if successor := keys.find("regimecard", entry.fields["superseded_by"]):
                card.filter(status="superseded", superseded_by=None).update(superseded_by=successor)


def leave_one_in_force(comparison: Comparison, arrived: list[Entry]) -> None:
    latest: dict[tuple[str, Text], RegimeCard] = {}
    for card in _in_force(comparison):
        if successors := [entry for entry in arrived if _replaces(comparison, entry, card)]:
            supersede(card, comparison.keys.find("regimecard", successors[0].key))
        elif (winner := latest.setdefault((card.fuel_kind, card.fuel), card)) is not card:
            supersede(card, winner)
