"""The letterhead, its logo, and those who sign for a boiler house."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, parsers, serializers
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from commissioning.api.downloads import Downloading
from commissioning.models import Organisation, Site
from commissioning.models.documents import Letterhead, SiteSignatories
from commissioning.services import letterheads


def _owner(model: Any, request: Request, pk: UUID) -> Any:
    return model.objects.get_for(request.user, pk, write=request.method not in SAFE_METHODS)


class LetterheadSerializer(serializers.ModelSerializer):
    name = serializers.CharField(source="organisation.name", max_length=200, required=False)
    has_logo = serializers.SerializerMethodField()

    class Meta:
        model = Letterhead
        fields = [
            *("name", "city", "head_position", "head_name", "engineer_position", "engineer_name"),
            *("validity_years", "has_logo"),
        ]

    def get_has_logo(self, letterhead: Letterhead) -> bool:
        return bool(letterhead.logo)

    def update(self, instance: Letterhead, validated_data: dict[str, Any]) -> Letterhead:
        named = validated_data.pop("organisation", {})
        return letterheads.update_letterhead(instance.organisation, **named, **validated_data)


class LetterheadView(generics.RetrieveUpdateAPIView):
    """What every document of the organisation carries, and how long its cards are valid."""

    serializer_class = LetterheadSerializer

    def get_object(self) -> Letterhead:
        return letterheads.letterhead_of(_owner(Organisation, self.request, self.kwargs["pk"]))


class SiteSignatoriesSerializer(serializers.ModelSerializer):
    class Meta:
        model = SiteSignatories
        fields = ["approver_position", "approver_name", "keeper_position", "keeper_name"]

    def update(self, instance: SiteSignatories, validated_data: dict[str, Any]) -> SiteSignatories:
        return letterheads.update_signatories(instance.site, **validated_data)


class SignatoriesView(generics.RetrieveUpdateAPIView):
    """Who signs for the customer: the one who approves, and the one in charge of the boiler house."""

    serializer_class = SiteSignatoriesSerializer

    def get_object(self) -> SiteSignatories:
        return letterheads.site_signatories(_owner(Site, self.request, self.kwargs["pk"]))


class LogoSerializer(serializers.Serializer):
    logo = serializers.FileField(help_text="PNG or JPEG.")


class LogoView(Downloading):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(responses={(200, "image/png"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: UUID) -> HttpResponse:
        logo = letterheads.letterhead_of(_owner(Organisation, request, pk)).logo
        if not logo:
            raise Http404
        return HttpResponse(bytes(logo), content_type="image/png")

    @extend_schema(request=LogoSerializer, responses={204: None})
    def put(self, request: Request, pk: UUID) -> Response:
        organisation, given = _owner(Organisation, request, pk), LogoSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        letterheads.update_letterhead(organisation, logo=letterheads.read_logo(given.validated_data["logo"]))
        return Response(status=204)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: UUID) -> Response:
        letterheads.update_letterhead(_owner(Organisation, request, pk), logo=b"")
        return Response(status=204)
