"""Approving a card, and the cards that have been approved."""

from typing import Any
from uuid import UUID

import django_filters
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel
from rest_framework import serializers, views, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.text import LANGUAGES, localised
from commissioning.api.base import UNITS_PARAMETER, Restricted, respond, unit_system, user_of
from commissioning.api.downloads import Downloading, EditionSerializer
from commissioning.api.filters import filter_set
from commissioning.documents import files
from commissioning.models import Campaign
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.models.documents import LONGEST_REASON, RegimeCard
from commissioning.services import approvals, balances, card_sheets
from commissioning.services.remarks import Remark


class RegimeCardSerializer(serializers.ModelSerializer):
    fuel = serializers.CharField(read_only=True)
    expired = serializers.BooleanField(read_only=True)

    class Meta:
        model = RegimeCard
        fields = [
            *("id", "number", "status", "superseded_by", "organisation", "boiler", "campaign", "site_name"),
            *("boiler_name", "fuel_kind", "fuel", "approver", "approved_on", "valid_until", "expired", "reason"),
            *("version", "language", "units", "created_at"),
        ]


class CardFilter(filter_set(RegimeCard, "status", boiler="boiler", campaign="campaign")):  # type: ignore[misc]
    expiring = django_filters.BooleanFilter(method="only_expiring", help_text="Within 90 days, or run out already.")

    def only_expiring(self, cards: Any, _name: str, wanted: bool) -> Any:
        return approvals.expiring(cards) if wanted else cards.exclude(pk__in=approvals.expiring(cards).values("pk"))


class CardFileSerializer(serializers.Serializer):
    format = serializers.ChoiceField(["pdf", "docx"], default="pdf")
    language = serializers.ChoiceField(LANGUAGES, required=False)
    units = serializers.ChoiceField(list(UNIT_SYSTEMS), required=False)


class Snapshot(BaseModel):
    """`results.runs` are in the order of `inputs.runs`."""

    version: str
    inputs: dict[str, Any]
    results: dict[str, Any]
    card: card_sheets.CardSheet


class RegimeCardViewSet(Downloading, Restricted, viewsets.ReadOnlyModelViewSet):
    """Approved and superseded cards. None is ever changed or deleted."""

    queryset = RegimeCard.objects.defer(*RegimeCard.BULKY)
    serializer_class = RegimeCardSerializer
    filterset_class = CardFilter
    ordering_fields = ["number", "approved_on", "valid_until"]

    @extend_schema(
        parameters=[CardFileSerializer],
        responses={(200, files.CONTENT_TYPES[form]): OpenApiTypes.BINARY for form in ("pdf", "docx")},
    )
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        """The file stored at approval; with another language or units, the frozen figures set anew."""
        card, given = self.get_object(), CardFileSerializer(data=request.query_params)
        given.is_valid(raise_exception=True)
        wanted = dict(given.validated_data)
        return files.of_approved(card, wanted.pop("format"), **wanted).response()

    @extend_schema(responses=Snapshot, parameters=[UNITS_PARAMETER])
    @action(detail=True)
    def snapshot(self, request: Request, pk: str) -> Response:
        """The inputs, results and program version as they were at approval."""
        card = self.get_object()
        inputs, results = card.snapshot["inputs"], localised(card.snapshot["results"])
        sheet = card_sheets.frozen(card, unit_system(request))
        return respond(Snapshot(version=card.version, inputs=inputs, results=results, card=sheet))


class CardStanding(BaseModel):
    """`status` is draft, approved or superseded. `card` is the last approved; a draft has changed since it."""

    status: str
    card: UUID | None
    fingerprint: str
    serious_warnings: list[Remark]
    replaces: list[UUID]
    may_approve: bool


class ApprovalSerializer(EditionSerializer):
    reason = serializers.CharField(
        max_length=LONGEST_REASON, required=False, allow_blank=True, help_text="Needed over serious warnings."
    )
    approved_on = serializers.DateField(required=False, help_text="By default, today.")
    another_fuel = serializers.BooleanField(
        default=False, help_text="Keep in force the card of a fuel of the same kind but another name."
    )
    seen = serializers.CharField(
        max_length=64, required=False, help_text="The `fingerprint` that was reviewed; refused if it has changed."
    )


class Approval(views.APIView):
    @extend_schema(responses=CardStanding)
    def get(self, request: Request, pk: UUID) -> Response:
        """Where the campaign's card stands."""
        campaign = Campaign.objects.get_for(user_of(request), pk)
        now = approvals.standing(balances.balance(campaign), user_of(request).unit_system)
        return respond(
            CardStanding(
                status=now.status,
                card=now.card.pk if now.card else None,
                fingerprint=now.fingerprint,
                serious_warnings=now.serious,
                replaces=[card.pk for card in approvals.replaced_by(campaign)],
                may_approve=approvals.may_approve(user_of(request), campaign),
            )
        )

    @extend_schema(request=ApprovalSerializer, responses={201: RegimeCardSerializer})
    def post(self, request: Request, pk: UUID) -> Response:
        """Approve the card. For administrators and approvers."""
        user, given = user_of(request), ApprovalSerializer(data=request.data)
        campaign = Campaign.objects.get_for(user, pk, write=True)
        given.is_valid(raise_exception=True)
        card = approvals.approve(campaign, user, **{"units": user.unit_system} | given.validated_data)
        return Response(RegimeCardSerializer(card).data, status=201)
