"""Files into campaigns."""

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from commissioning import importers
from commissioning.api.base import user_of
from commissioning.api.grid import RunSerializer
from commissioning.models import Campaign
from commissioning.services import run_import


class UploadSerializer(serializers.Serializer):
    file = serializers.FileField()


class CampaignImport(views.APIView):
    parser_classes = (parsers.MultiPartParser,)

    @extend_schema(request=UploadSerializer, responses={201: RunSerializer(many=True)})
    def post(self, request: Request, pk: str) -> Response:
        """Add the runs of a table to the campaign."""
        campaign = Campaign.objects.get_for(user_of(request), pk, write=True)
        given = UploadSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        file = given.validated_data["file"]
        runs = run_import.add_runs(campaign, importers.read(file.read(), file.name))
        return Response(RunSerializer(runs, many=True).data, status=201)


urlpatterns = [path("campaigns/<uuid:pk>/import/", CampaignImport.as_view(), name="campaign-import")]
