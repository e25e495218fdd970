"""What a new study may draw on."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from commissioning.modelling.boilers import kind_of
from commissioning.models import Boiler, Campaign, Study, User
from commissioning.services.balances import BalancedCampaign, balance
from commissioning.starts.assumed import Data, assumed


@dataclass(frozen=True)
class Records:
    """Campaigns and saved calculations are only those that `user` may see; without a user, all."""

    study: Study
    user: User | None = None

    @property
    def is_guest(self) -> bool:
        return self.user is not None and self.study.site.organisation_id not in self.user.organisation_keys

    @property
    def owner(self) -> Boiler | Campaign | None:
        return self.study.campaign or self.study.boiler

    @property
    def example(self) -> Data:
        example: Data = assumed(self.study.entry.example)
        return example

    def visible(self, records: Any) -> Any:
        return records.visible_to(self.user) if self.user else records.all()

    def saved(self, *kinds: str) -> list[Study]:
        """Those of the same boiler, or else of the boiler house, that have a result; the latest first."""
        found = self.visible(self.study.site.studies).filter(boiler=self.study.boiler, result__isnull=False)
        return list(found.filter(kind__in=kinds).order_by("-updated_at"))

    def latest(self, *kinds: str) -> Study | None:
        return next(iter(self.saved(*kinds)), None)

    @cached_property
    def all_boilers(self) -> list[Boiler]:
        return [self.study.boiler] if self.study.boiler else list(self.study.site.boilers.all())

    @cached_property
    def boilers(self) -> list[Boiler]:
        """Of one kind: the steam boilers, if there are any."""
        return [boiler for boiler in self.all_boilers if kind_of(boiler) == "steam"] or self.all_boilers

    @cached_property
    def tests(self) -> BalancedCampaign | None:
        """The study's own campaign, or else the latest. Those from before a conversion tested another boiler."""
        if self.study.campaign:
            return balance(self.study.campaign)
        campaigns = self.visible(Campaign.objects).filter(boiler__in=self.boilers)
        return next((balance(found) for found in campaigns if kind_of(found) == kind_of(self.boilers[0])), None)

    def at_top_load(self, *keys: str) -> dict[str, float]:
        """Those of the keys that the balance run at the highest load has."""
        values = self.tests.card_runs[-1].values if self.tests and self.tests.card_runs else {}
        return {key: values[key] for key in keys if key in values}
