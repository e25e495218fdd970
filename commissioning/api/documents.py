"""A campaign's documents, conclusions and savings."""

from dataclasses import asdict
from typing import Any
from uuid import UUID

from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import routers, serializers, views, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from commissioning.api import letterheads, regime_cards
from commissioning.api.base import UNITS_PARAMETER, Restricted, unit_system, user_of
from commissioning.api.downloads import Downloading, EditionSerializer
from commissioning.api.filters import filter_set
from commissioning.api.jobs import JobSerializer, accepted
from commissioning.api.studies import StudySerializer
from commissioning.documents import files, jobs
from commissioning.models import Campaign
from commissioning.models.documents import LONGEST_CONCLUSIONS, GeneratedFile
from commissioning.services import balances, conclusions, savings, trust


class OrderSerializer(EditionSerializer):
    document = serializers.ChoiceField(list(files.DOCUMENTS))
    format = serializers.ChoiceField(list(files.CONTENT_TYPES), default="pdf")


class Documents(views.APIView):
    @extend_schema(request=OrderSerializer, responses={202: JobSerializer})
    def post(self, request: Request, pk: UUID) -> Response:
        """Make a document. The finished job's `result.document` is its key under /documents/."""
        user, given = user_of(request), OrderSerializer(data=request.data)
        campaign = Campaign.objects.get_for(user, pk)
        given.is_valid(raise_exception=True)
        return accepted(jobs.submit(user, campaign, files.Order(**{"units": user.unit_system} | given.validated_data)))


class GeneratedFileSerializer(serializers.ModelSerializer):
    class Meta:
        model = GeneratedFile
        fields = ["id", "campaign", "job", "name", "created_at"]


class GeneratedFileViewSet(Downloading, Restricted, viewsets.ReadOnlyModelViewSet):
    """Documents that jobs have made. They are cleared away after a week."""

    queryset = GeneratedFile.objects.defer("content")
    serializer_class = GeneratedFileSerializer
    filterset_class = filter_set(GeneratedFile, campaign="campaign", job="job")
    ordering_fields = ["created_at"]

    @extend_schema(responses={(200, kind): OpenApiTypes.BINARY for kind in files.CONTENT_TYPES.values()})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        found = self.get_object()
        return files.File(found.name, bytes(found.content)).response()


class ConclusionsSerializer(serializers.Serializer):
    text = serializers.CharField(
        max_length=LONGEST_CONCLUSIONS, allow_blank=True, help_text="One to a line. Blank goes back to the draft."
    )
    basis = serializers.CharField(max_length=64, required=False, help_text="Send it back with an edited text.")
    drafted = serializers.CharField(read_only=True)
    edited = serializers.BooleanField(read_only=True)
    stale = serializers.BooleanField(read_only=True, help_text="The results have changed since the text was saved.")


class Conclusions(views.APIView):
    def _assess(self, pk: UUID, *, write: bool) -> trust.Assessment:
        return trust.assess(balances.balance(Campaign.objects.get_for(user_of(self.request), pk, write=write)))

    @extend_schema(responses=ConclusionsSerializer, parameters=[UNITS_PARAMETER])
    def get(self, request: Request, pk: UUID) -> Response:
        return Response(asdict(conclusions.wording(self._assess(pk, write=False), unit_system(request))))

    @extend_schema(request=ConclusionsSerializer, responses=ConclusionsSerializer, parameters=[UNITS_PARAMETER])
    def put(self, request: Request, pk: UUID) -> Response:
        found, given = self._assess(pk, write=True), ConclusionsSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        conclusions.save(found, unit_system(request), **given.validated_data)
        return self.get(request, pk)


class SavingsStartSerializer(serializers.Serializer):
    against = serializers.UUIDField(required=False, allow_null=True, help_text="A campaign; by default, as found.")
    hours_per_year_h = serializers.FloatField(
        min_value=1, max_value=8784, required=False, help_text="Needed unless the campaign has a load profile."
    )
    gas_price_per_m3 = serializers.FloatField(required=False)
    fuel_price_per_t = serializers.FloatField(required=False)
    capital_cost = serializers.FloatField(required=False)
    currency = serializers.CharField(required=False, allow_blank=True, help_text="Its name, such as RUB.")


class Savings(views.APIView):
    @extend_schema(request=SavingsStartSerializer, responses={201: StudySerializer})
    def post(self, request: Request, pk: UUID) -> Response:
        """Start a savings study from the campaign's results. Change it further under /studies/."""
        user, given = user_of(request), SavingsStartSerializer(data=request.data)
        campaign = Campaign.objects.get_for(user, pk, write=True)
        given.is_valid(raise_exception=True)
        return Response(StudySerializer(savings.create(campaign, user, **given.validated_data)).data, status=201)


_router = routers.SimpleRouter()
_router.register("cards", regime_cards.RegimeCardViewSet, "card")
_router.register("documents", GeneratedFileViewSet, "document")

urlpatterns: list[Any] = [
    path("campaigns/<uuid:pk>/documents/", Documents.as_view(), name="campaign-documents"),
    path("campaigns/<uuid:pk>/conclusions/", Conclusions.as_view(), name="campaign-conclusions"),
    path("campaigns/<uuid:pk>/savings/", Savings.as_view(), name="campaign-savings"),
    path("campaigns/<uuid:pk>/approval/", regime_cards.Approval.as_view(), name="campaign-approval"),
    path("organisations/<uuid:pk>/letterhead/", letterheads.LetterheadView.as_view(), name="letterhead"),
    path("organisations/<uuid:pk>/logo/", letterheads.LogoView.as_view(), name="logo"),
    path("sites/<uuid:pk>/signatories/", letterheads.SignatoriesView.as_view(), name="signatories"),
    *_router.urls,
]
