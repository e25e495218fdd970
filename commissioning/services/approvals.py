"""Draft → approved → superseded. A boiler has one card in force for each of its fuels."""

import datetime
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from calculations import __version__
from calculations.notices import InputError
from calculations.quantities import UnitSystem
from calculations.text import Text
from commissioning.modelling.predictions import calculated
from commissioning.models import Boiler, Campaign, Organisation, User
from commissioning.models.documents import RegimeCard
from commissioning.services import balances, campaigns, card_records, card_sheets, letterheads
from commissioning.services.balances import BalancedCampaign
from commissioning.services.card_sheets import Approved, CardSheet
from commissioning.services.fingerprints import figures_of, fingerprint
from commissioning.services.remarks import Remark

APPROVING_ROLES = ("admin", "approver")
EXPIRING_WITHIN_DAYS = 90
NO_CARD = Text(
    "The card is made of balance runs. Enter at least one in the readings.",
    "Режимная карта составляется по балансовым опытам. Введите в замеры хотя бы один.",
)
_NO_EFFICIENCY = Text(
    "Regimes {runs} have no efficiency. Complete their readings or change their kind.",
    "В режимах {runs} не рассчитан КПД. Дополните замеры или измените вид опыта.",
)
_NEEDS_REASON = Text(
    "There are serious warnings. Put them right, or write why the card is approved in spite of them.",
    "Есть серьёзные замечания. Устраните их или напишите, почему карта утверждается несмотря на них.",
)
_CHANGED = Text(
    "The card has changed since you opened it. Look it over again.",
    "Карта изменилась, пока была открыта. Просмотрите её ещё раз.",
)
_ALREADY = Text("This card is approved already.", "Эта карта уже утверждена.")
_BAD_DATE = Text(
    "The date must lie between the tests and today.", "Дата должна быть не раньше испытаний и не позже сегодняшней."
)


@dataclass(frozen=True)
class Standing:
    """`card` is the last one approved from the campaign; `current` if the campaign would still give the same."""

    draft: CardSheet
    fingerprint: str
    card: RegimeCard | None

    @property
    def current(self) -> RegimeCard | None:
        return self.card if self.card and self.card.fingerprint == self.fingerprint else None

    @property
    def status(self) -> str:
        return self.current.status if self.current else "draft"

    @property
    def serious(self) -> list[Remark]:
        return [remark for remark in self.draft.warnings if remark.severity == "serious"]

    def sheet(self, system: UnitSystem) -> CardSheet:
        return card_sheets.frozen(self.current, system) if self.current else self.draft


def standing(b: BalancedCampaign, system: UnitSystem) -> Standing:
    """The fingerprint leaves out the letterhead: a new director does not turn every card into a draft."""
    sheet, campaign = card_sheets.draft(b, system), b.campaign
    names = sheet.model_dump(include={"boiler", "registration_number", "burners", "site", "address", "customer"})
    own = {row.address: [row.label, row.unit] for row in b.rows if not row.quantity}
    rows = [[line.address, own.get(line.address)] for line in sheet.table.lines]
    serious = sorted(remark.code for remark in sheet.warnings if remark.severity == "serious")
    given = [campaign.setup, campaign.date, campaign.fuel_name, campaign.card_notes.split()]
    given += [{address: f"{value:.6g}" for address, value in point.values.items()} for point in calculated(b).points]
    return Standing(sheet, fingerprint(names, given, rows, serious, figures_of(b.card_runs)), campaign.cards.first())


def may_approve(user: User, campaign: Campaign) -> bool:
    return user.memberships.filter(organisation=campaign.boiler.site.organisation_id, role__in=APPROVING_ROLES).exists()


def in_force(boiler: Boiler) -> QuerySet[RegimeCard]:
    return boiler.cards.filter(status="approved")


def expiring(cards: QuerySet[RegimeCard]) -> QuerySet[RegimeCard]:
    """Those that have run out too, until a new card replaces them."""
    soon = timezone.localdate() + datetime.timedelta(days=EXPIRING_WITHIN_DAYS)
    return cards.filter(status="approved", boiler__isnull=False, valid_until__lte=soon).order_by("valid_until")


def replaced_by(campaign: Campaign, *, another_fuel: bool = False) -> list[RegimeCard]:
    """The card for the fuel of this name; failing that, the last one for this kind of fuel, unless `another_fuel`."""
    alike = list(in_force(campaign.boiler).filter(fuel_kind=campaign.setup["fuel"]["kind"]).defer(*RegimeCard.BULKY))
    same = [card for card in alike if card.fuel == campaign.fuel_title]
    own = [card for card in alike if card.campaign_id == campaign.pk]
    return same or ([] if another_fuel else own or alike[:1])


@transaction.atomic
def approve(
    campaign: Campaign,
    user: User,
    *,
    language: str = "ru",
    units: UnitSystem = "technical",
    reason: str = "",
    approved_on: datetime.date | None = None,
    another_fuel: bool = False,
    seen: str = "",
) -> RegimeCard:
    """`seen` is the fingerprint of the card that the approver looked at."""
    if not may_approve(user, campaign):
        raise PermissionDenied
    # Approvals take turns within an organisation, for their numbers, and wait for edits to the campaign.
    organisation = Organisation.objects.select_for_update().get(pk=campaign.boiler.site.organisation_id)
    campaigns.lock(campaign)
    campaign.refresh_from_db()
    b, day, reason = balances.balance(campaign), approved_on or timezone.localdate(), " ".join(reason.split())
    now, letterhead = standing(b, units), letterheads.letterhead_of(organisation)
    _check(b, now, reason, seen)
    # The user's clock may be a day ahead of the server's.
    if not campaign.date <= day <= timezone.localdate() + datetime.timedelta(days=1):
        raise InputError("approved_on", _BAD_DATE)
    approved = Approved(
        number=(organisation.cards.aggregate(last=Max("number"))["last"] or 0) + 1,
        on=day,
        valid_until=_years_after(day, letterhead.validity_years),
        reason=reason if now.serious else "",
        version=__version__,
    )
    replaced = [card.pk for card in replaced_by(campaign, another_fuel=another_fuel)]
    card = card_records.unsaved(b, approved, bytes(letterhead.logo), language, units)
    card.approved_by, card.approver, card.fingerprint = user, user.username, now.fingerprint
    if (last := now.current) and last.status == "approved" and _signed_alike(last, card):
        raise InputError("campaign", _ALREADY)
    card.save()
    RegimeCard.objects.filter(pk__in=replaced).update(
        status="superseded", superseded_by=card, updated_at=timezone.now()
    )
    return card


def _check(b: BalancedCampaign, now: Standing, reason: str, seen: str) -> None:
    if not b.card_runs:
        raise InputError("campaign", NO_CARD)
    keys = {"efficiency_pct", "direct_efficiency_pct"}
    if lacking := [str(n) for n, run in enumerate(b.card_runs, start=1) if not keys & set(run.values)]:
        raise InputError("campaign", _NO_EFFICIENCY.format(runs=", ".join(lacking)))
    if seen and seen != now.fingerprint:
        raise InputError("seen", _CHANGED)
    if now.serious and not any(letter.isalnum() for letter in reason):
        raise InputError("reason", _NEEDS_REASON)


def _signed_alike(first: RegimeCard, second: RegimeCard) -> bool:
    """The same figures may be approved again for other signatories, letterhead, language or units."""

    def marks(card: RegimeCard) -> list[Any]:
        sheet = card_sheets.frozen(card, "si")
        return [
            sheet.signatories,
            sheet.organisation,
            sheet.validity_years,
            bytes(card.logo),
            card.language,
            card.units,
        ]

    return marks(first) == marks(second)


def _years_after(day: datetime.date, years: int) -> datetime.date:
    return day.replace(year=day.year + years, day=28 if (day.month, day.day) == (2, 29) else day.day)
