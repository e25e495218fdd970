"""Campaigns, and what is worked out from them."""

from typing import Any
from uuid import UUID

import django_filters
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.balance.runs import HeatBalance, RunBalance
from calculations.balance.setup import Setup
from calculations.charts import Chart
from commissioning.api.base import UNITS_PARAMETER, Parent, RecordViewSet, case_field, respond, unit_system
from commissioning.api.filters import filter_set
from commissioning.models import Boiler, Campaign
from commissioning.services import balances, campaigns, cards, charts


class CampaignSerializer(serializers.ModelSerializer):
    boiler = Parent(Boiler)
    setup = case_field(Setup, help_text="Without `boiler`, the boiler's data are copied in. Replaced whole.")
    card_rows = serializers.ListField(
        child=serializers.CharField(max_length=60),
        max_length=400,
        allow_null=True,
        required=False,
        help_text="Addresses of the card's rows, in order; null for the customary ones.",
    )

    class Meta:
        model = Campaign
        fields = [
            *("id", "boiler", "name", "date", "fuel_name", "setup", "card_rows", "card_notes", "example"),
            *("created_at", "updated_at"),
        ]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        cards.check_rows(self.instance, attrs.get("card_rows") or [])
        return attrs

    def create(self, validated_data: dict[str, Any]) -> Campaign:
        return campaigns.create_campaign(**validated_data)

    def update(self, instance: Campaign, validated_data: dict[str, Any]) -> Campaign:
        return campaigns.update_campaign(instance, **validated_data)


class CampaignFilter(filter_set(Campaign, "name", "example", boiler="boiler", site="boiler__site")):  # type: ignore[misc]
    date_from = django_filters.DateFilter("date", "gte")
    date_to = django_filters.DateFilter("date", "lte")


class NamedRunBalance(RunBalance):
    id: UUID
    name: str
    kind: str

    @classmethod
    def of(cls, found: balances.BalancedRun) -> "NamedRunBalance":
        return cls(id=found.run.pk, name=found.run.name, kind=found.run.kind, **dict(found.balance))


class CampaignBalance(HeatBalance):
    """`outlet` is the sampling point that the balance is struck at; blank if its readings name none."""

    outlet: str
    runs: list[NamedRunBalance]  # type: ignore[assignment]


class Charts(BaseModel):
    charts: list[Chart]


class CampaignCard(cards.Card):
    available_rows: list[str]


class CampaignViewSet(RecordViewSet):
    queryset = Campaign.objects.all()
    serializer_class = CampaignSerializer
    filterset_class = CampaignFilter
    ordering_fields = ["name", "date", "created_at", "updated_at"]

    @extend_schema(responses=CampaignBalance)
    @action(detail=True)
    def balance(self, request: Request, pk: str) -> Response:
        """Every run's heat balance, with warnings and calculation sheets."""
        b = balances.balance(self.get_object(), sheets=True)
        runs = [NamedRunBalance.of(run) for run in b.runs]
        return respond(CampaignBalance(**dict(b.balance) | {"runs": runs}, outlet=b.outlet))

    @extend_schema(responses=CampaignCard, parameters=[UNITS_PARAMETER])
    @action(detail=True)
    def card(self, request: Request, pk: str) -> Response:
        """The regime card. Unlike other routes, its values are in the unit that each line names."""
        b = balances.balance(self.get_object())
        return respond(
            CampaignCard(**dict(cards.card(b, unit_system(request))), available_rows=cards.available_rows(b))
        )

    @extend_schema(responses=Charts)
    @action(detail=True)
    def charts(self, request: Request, pk: str) -> Response:
        """Measured points and fitted curves against load, in stored units."""
        return respond(Charts(charts=charts.campaign_charts(balances.balance(self.get_object()))))
