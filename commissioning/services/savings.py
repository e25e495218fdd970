"""A campaign's savings study: its balance runs against its as-found runs, or against another campaign."""

from typing import Any
from uuid import UUID

import numpy as np
from django.db import transaction

from calculations.notices import InputError
from calculations.savings.case import SavingsCase
from calculations.text import Text
from commissioning.models import Campaign, Study, User
from commissioning.services import balances, studies, trust
from commissioning.services.savings_cases import NOT_COMPARABLE, Curve, case_of, efficiency_curve, own_profile
from commissioning.services.trust import Assessment

KINDS = ("savings", "fan-drive")
# Only where neither the user nor the campaign's load profile gives the year.
SAMPLE_HOURS = 5000
OUTDATED = Text(
    "The efficiencies in this calculation are not those that the tests give now. Check it, or make it again.",
    "КПД в этом расчёте отличаются от нынешних результатов испытаний. Проверьте расчёт или выполните его заново.",
)
_NO_TUNED = Text("There is no balance run with a load and an efficiency.", "Нет балансовых опытов с нагрузкой и КПД.")
_NO_BASE = Text(
    "There is nothing to compare with. Add as-found runs with a load and an efficiency, or choose another campaign.",
    "Сравнивать не с чем. Добавьте опыты «фотографии» с нагрузкой и КПД или выберите другие испытания.",
)
_AGAINST = Text("Savings against “{name}”", "Экономия по сравнению с «{name}»")
_LONGEST_NAME = 200
_NO_HOURS = Text("Give the hours of work in a year.", "Укажите число часов работы в году.")


def comparable(campaign: Campaign, user: User | None = None) -> list[Campaign]:
    """The latest first. Another boiler's campaign answers what replacing that boiler saves."""
    seen = Campaign.objects.visible_to(user) if user else Campaign.objects.all()
    others = seen.filter(boiler__site=campaign.boiler.site_id).exclude(pk=campaign.pk)
    alike = {f"setup__{part}__kind": campaign.setup[part]["kind"] for part in ("fuel", "boiler")}
    return list(others.filter(**alike).select_related("boiler"))


def usual_currency(campaign: Campaign) -> str:
    """The one last named in the boiler house, so that it is typed once."""
    priced = campaign.boiler.site.studies.filter(kind__in=KINDS).order_by("-updated_at")
    return next(filter(None, (case.get("currency") for case in priced.values_list("case", flat=True))), "")


@transaction.atomic
def create(
    campaign: Campaign,
    user: User,
    against: UUID | str | None = None,
    hours_per_year_h: float | None = None,
    **fields: Any,
) -> Study:
    """`fields` are those of the `savings` case, such as prices. The hours scale the campaign's load profile."""
    found, hours = _assess(campaign), hours_per_year_h
    other = next((c for c in comparable(campaign, user) if str(c.pk) == str(against)), None)
    if not efficiency_curve(found, "balance"):
        raise InputError("campaign", _NO_TUNED)
    if against and other is None:
        raise InputError("against", NOT_COMPARABLE)
    base = (_assess(other), "balance") if other else (found, "as_found")
    if not efficiency_curve(*base):
        raise InputError("against", _NO_BASE)
    if not (hours or own_profile(found)):
        raise InputError("hours_per_year_h", _NO_HOURS)
    study = studies.new_study(campaign, "savings")
    title = _AGAINST.format(name=other) if other else study.entry.title
    study.name = str(title)[:_LONGEST_NAME]
    given = {name: value for name, value in fields.items() if value is not None}
    # The same comparison made again takes the earlier one's place, or the report would count the saving twice.
    names = [name[:_LONGEST_NAME] for name in (title.en, title.ru)]
    for earlier in campaign.studies.filter(kind="savings", name__in=names, in_report=True):
        earlier.in_report = False
        earlier.save(update_fields=["in_report", "updated_at"])
    return studies.save(study, user, case_of(found, base, hours) | {"currency": usual_currency(campaign)} | given)


def starting_case(study: Study, user: User | None = None) -> dict[str, Any]:
    """From the as-found runs, else from the boiler's last earlier campaign, else measures alone."""
    if study.campaign is None:
        return study.entry.example
    campaign, found = study.campaign, _assess(study.campaign)
    earlier = [c for c in comparable(campaign, user) if c.boiler_id == campaign.boiler_id and c.date < campaign.date]
    bases = [(found, "as_found"), *((_assess(other), "balance") for other in earlier[:1])]
    base = next((base for base in bases if efficiency_curve(*base)), None)
    return case_of(found, base, None if own_profile(found) else SAMPLE_HOURS) | {"currency": usual_currency(campaign)}


def outdated(study: Study, assessed: Assessment | None = None) -> bool:
    """A study keeps its own copy of the efficiencies, so readings may have changed under it.

    `assessed` is its campaign, if that is at hand.
    """
    case = study.typed_case
    if study.campaign is None or not isinstance(case, SavingsCase):
        return False
    found = assessed or _assess(study.campaign)

    def matches(points: list[Any], curve: Curve) -> bool:
        given = [point.efficiency_pct or 0 for point in points]
        return len(given) == len(curve) and np.allclose(given, [eta for _, eta in curve], rtol=0, atol=0.01)

    if not matches((case.after or case.before).points, efficiency_curve(found, "balance")):
        return True
    if case.after is None or matches(case.before.points, efficiency_curve(found, "as_found")):
        return False
    return not any(
        matches(case.before.points, efficiency_curve(_assess(c), "balance")) for c in comparable(study.campaign)
    )


def _assess(campaign: Campaign) -> Assessment:
    return trust.assess(balances.balance(campaign))
