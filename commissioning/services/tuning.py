"""How to set the boiler, from a campaign's runs and its criteria."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet

from calculations.notices import InputError
from calculations.text import Text
from calculations.tuning import operator_curve, tuning
from calculations.tuning.overlay import Layer, Overlay, overlay
from commissioning.modelling import curves
from commissioning.modelling.predictions import calculated
from commissioning.models import Campaign, Study, User
from commissioning.services.balances import BalancedCampaign, balance
from commissioning.services.trust import assess

# With the campaign itself, as many as a chart has colours.
MOST_OVERLAID = 6


def tune(b: BalancedCampaign) -> tuning.Tuning:
    found = assess(b)
    tuned = tuning.tune(found.campaign, found.criteria.tuning, found.criteria.limits, found.criteria.profile)
    maps = [curves.on_the_map(chart, calculated(b).points) for chart in tuned.regime_map.charts]
    return tuned.model_copy(update={"regime_map": tuned.regime_map.model_copy(update={"charts": maps})})


def settings_at(b: BalancedCampaign, load_pct: float) -> operator_curve.Settings:
    found = assess(b)
    return operator_curve.settings_at(found.campaign, load_pct, found.criteria.tuning.same_load_within_pct)


def comparable(campaign: Campaign, user: User) -> QuerySet[Campaign]:
    """The boiler's other campaigns that have a balance run with readings, the latest first."""
    others: QuerySet[Campaign] = campaign.boiler.campaigns.visible_to(user).exclude(pk=campaign.pk)
    return others.filter(pk__in=others.filter(runs__kind="balance", runs__readings__isnull=False).values("pk"))


def chosen_for_overlay(campaign: Campaign, user: User, keys: Sequence[str] | None = None) -> list[Campaign]:
    """Those with these keys; without keys, the latest."""
    others = list(comparable(campaign, user))
    if keys is None:
        return others[:MOST_OVERLAID]
    if set(keys) - {str(other.pk) for other in others}:
        message = Text(
            "Choose among this boiler's other campaigns that have balance runs.",
            "Выберите из других испытаний этого котла, в которых есть балансовые опыты.",
        )
        raise InputError("with", message)
    if len(set(keys)) > MOST_OVERLAID:
        raise InputError("with", Text("Choose at most {n}.", "Выберите не больше {n}.").format(n=MOST_OVERLAID))
    return [other for other in others if str(other.pk) in keys]


def over_the_years(b: BalancedCampaign, others: Sequence[Campaign]) -> Overlay:
    """The campaign's balance runs against those of each of the others."""
    every = [*(balance(other) for other in sorted(others, key=lambda other: other.date)), b]
    days = [found.campaign.date for found in every]
    layers = [_layer(found, named=days.count(found.campaign.date) > 1) for found in every]
    return overlay(layers) if others else Overlay()


def _layer(b: BalancedCampaign, *, named: bool) -> Layer:
    """Goes by its date, which is short enough for a legend, unless another has the same."""
    day = Text("{day:%Y-%m-%d}", "{day:%d.%m.%Y}").format(day=b.campaign.date)
    return Layer(Text.join([day, Text.same(b.campaign.name)]) if named else day, assess(b).campaign)


def characteristic_start(study: Study) -> dict[str, Any]:
    """The case of a `fuel-characteristic` study: its campaign's loads, or the latest tested on its boiler."""
    campaigns = [study.campaign] if study.campaign else study.boiler.campaigns.all() if study.boiler else []
    for campaign in campaigns:
        found = assess(balance(campaign))
        case = tuning.characteristic_case(found.campaign, found.criteria.tuning.same_load_within_pct)
        if study.campaign or len(case["points"]) > 1:
            return case
    return study.entry.example
