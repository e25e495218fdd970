"""Approved cards from an archive. One is added or marked as superseded, and never altered or removed."""

from dataclasses import dataclass

from django.db.models import Max

from calculations.text import Text
from commissioning.archives.comparing import Comparison, Item
from commissioning.archives.contents import STAMPS, Entry
from commissioning.models import Boiler, User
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
    cards, keys = comparison.keys.records("regimecard").defer(*RegimeCard.BULKY), comparison.keys
    number = card.fields["number"]
    notes = [_NUMBER_TAKEN.format(n=number)] if cards.filter(number=number).exists() else []
    if card.fields["status"] == "approved":
        rivals = cards.filter(boiler=keys.own(comparison.archive.frame["boiler"].key), status="approved")
        notes += [_RIVAL.format(ours=c.number) for c in rivals if c.fuel_name == card.fields["fuel_name"]]
    return notes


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


def leave_one_in_force(boiler: Boiler) -> None:
    latest: dict[tuple[str, Text], RegimeCard] = {}
    for card in approvals.in_force(boiler).defer(*RegimeCard.BULKY).order_by("-approved_on", "-created_at"):
        if (winner := latest.setdefault((card.fuel_kind, card.fuel), card)) is not card:
            supersede(card, winner)
