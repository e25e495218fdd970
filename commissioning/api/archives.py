"""Campaign archives, out and in."""

from io import BytesIO
from typing import Any
from uuid import UUID

from django.http import FileResponse
from django.urls import path, reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from commissioning.api.base import Parent, respond, user_of
from commissioning.api.downloads import Downloading
from commissioning.archives import exporting, file, importing
from commissioning.archives.preview import ArchivePreview
from commissioning.models import Campaign, Organisation, User
from commissioning.models.archives import Upload
from commissioning.services import accounts

_SIDES = ["here", "archive"]


def download(user: User, pk: UUID) -> FileResponse:
    campaign = Campaign.objects.get_for(user, pk)
    content, name = BytesIO(exporting.export_for(user, campaign)), exporting.file_name(campaign)
    return FileResponse(content, as_attachment=True, filename=name, content_type=file.CONTENT_TYPE)


class CampaignArchive(Downloading):
    @extend_schema(responses={(200, file.CONTENT_TYPE): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: UUID) -> FileResponse:
        """The campaign as one file, for another installation."""
        return download(user_of(request), pk)


class ArchiveSerializer(serializers.Serializer):
    file = serializers.FileField()
    organisation = Parent(Organisation, required=False, help_text="Needed by a user who writes in several.")


class ArchiveChoicesSerializer(serializers.Serializer):
    choices = serializers.DictField(
        child=serializers.ChoiceField(_SIDES), required=False, help_text="The side that wins, by a difference's id."
    )
    conflicts = serializers.ChoiceField(_SIDES, required=False, help_text="For the conflicts not in `choices`.")


class WaitingArchive(ArchivePreview):
    id: UUID


def _waiting(request: Request, pk: UUID) -> Any:
    return Upload.objects.get_for(user_of(request), pk, write=True)


class Archives(views.APIView):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(request=ArchiveSerializer, responses={201: WaitingArchive})
    def post(self, request: Request) -> Response:
        """Send an archive and see how it differs. Nothing changes until it is applied; it waits for a day."""
        user, given = user_of(request), ArchiveSerializer(data=request.data, context={"request": request})
        given.is_valid(raise_exception=True)
        organisation = accounts.organisation_for(user, given.validated_data.get("organisation"))
        upload, found = importing.receive(user, organisation, given.validated_data["file"])
        response = respond(WaitingArchive(id=upload.pk, **dict(found)), 201)
        response["Location"] = reverse("api:archive", args=[upload.pk])
        return response


class OneArchive(views.APIView):
    @extend_schema(responses=WaitingArchive)
    def get(self, request: Request, pk: UUID) -> Response:
        """The differences as they are now."""
        upload = _waiting(request, pk)
        found = importing.preview(user_of(request), upload.organisation, bytes(upload.content))
        return respond(WaitingArchive(id=upload.pk, **dict(found)))

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: UUID) -> Response:
        _waiting(request, pk).delete()
        return Response(status=204)


class ApplyArchive(views.APIView):
    @extend_schema(request=ArchiveChoicesSerializer, responses=ArchivePreview)
    def post(self, request: Request, pk: UUID) -> Response:
        """400 while a conflict is unsettled, or if a chosen difference has changed since it was shown."""
        upload, given = _waiting(request, pk), ArchiveChoicesSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        done = importing.apply(user_of(request), upload.organisation, bytes(upload.content), **given.validated_data)
        upload.delete()
        return respond(done)


urlpatterns = [
    path("campaigns/<uuid:pk>/archive/", CampaignArchive.as_view(), name="campaign-archive"),
    path("archives/", Archives.as_view(), name="archives"),
    path("archives/<uuid:pk>/", OneArchive.as_view(), name="archive"),
    path("archives/<uuid:pk>/apply/", ApplyArchive.as_view(), name="archive-apply"),
]
