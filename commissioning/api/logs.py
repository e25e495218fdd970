"""A campaign's logs: the timeline, steady windows and the runs made of them; and its readings as a file."""

from typing import Any, TypeVar

from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, views
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.schema import Case
from commissioning.api.base import UNITS_PARAMETER, respond, unit_system, user_of
from commissioning.api.grid import RunSerializer
from commissioning.models import Campaign, Run
from commissioning.sources import excerpts, export, logs, timeline, windows

C = TypeVar("C", bound=Case)


def _parameters(model: type[Case]) -> list[Any]:
    fields = model.model_json_schema()["properties"].items()
    return [
        OpenApiParameter(name, field.get("anyOf", [field])[0], description=field.get("description", ""))
        for name, field in fields
    ]


def _query(request: Request, model: type[C]) -> C:
    return model.parse({name: value for name, value in request.query_params.items() if name in model.model_fields})


def _campaign(request: Request, pk: str) -> Campaign:
    campaign: Campaign = Campaign.objects.get_for(user_of(request), pk, write=request.method not in SAFE_METHODS)
    return campaign


class WindowNoticeSerializer(serializers.Serializer):
    code = serializers.CharField()
    message = serializers.CharField()
    severity = serializers.CharField()
    field = serializers.CharField(allow_null=True)


class MadeRunsSerializer(serializers.Serializer):
    runs = RunSerializer(many=True)
    notices = WindowNoticeSerializer(many=True)


class Timeline(views.APIView):
    @extend_schema(parameters=[*_parameters(timeline.View), UNITS_PARAMETER], responses=timeline.Timeline)
    def get(self, request: Request, pk: str) -> Response:
        """Every channel of the imported logs and the efficiency, thinned with their peaks kept."""
        campaign = _campaign(request, pk)
        return respond(timeline.timeline(campaign, _query(request, timeline.View), unit_system(request)))


class Windows(views.APIView):
    @extend_schema(parameters=_parameters(windows.Search), responses=windows.Proposal)
    def get(self, request: Request, pk: str) -> Response:
        """Propose steady windows."""
        campaign = _campaign(request, pk)
        return respond(windows.propose(logs.load(campaign), campaign, _query(request, windows.Search)))

    @extend_schema(request=windows.NewRuns, responses={201: MadeRunsSerializer})
    def post(self, request: Request, pk: str) -> Response:
        """Make a run of each window, all or nothing."""
        runs, notices = windows.make_runs(_campaign(request, pk), windows.NewRuns.parse(request.data))
        return Response(MadeRunsSerializer({"runs": runs, "notices": notices}).data, status=201)


class Window(views.APIView):
    @extend_schema(parameters=_parameters(windows.Search), responses=windows.LogWindow)
    def get(self, request: Request, pk: str) -> Response:
        """The mean, spread and count of each channel from `start` to `end`."""
        campaign = _campaign(request, pk)
        return respond(windows.examine(logs.load(campaign), campaign, _query(request, windows.Search)))


class RunSources(views.APIView):
    @extend_schema(parameters=_parameters(excerpts.RowsPage), responses=excerpts.RunSources)
    def get(self, request: Request, pk: str) -> Response:
        """The files and rows that the run came from."""
        run = Run.objects.get_for(user_of(request), pk)
        return respond(excerpts.of_run(run, _query(request, excerpts.RowsPage).page))


class Export(views.APIView):
    @extend_schema(
        parameters=[*_parameters(export.Export), UNITS_PARAMETER],
        responses={(200, content_type): OpenApiTypes.BINARY for content_type in export.CONTENT_TYPES.values()},
    )
    def get(self, request: Request, pk: str) -> FileResponse:
        """The readings as a log sheet that imports back, or a blank log sheet."""
        return export.download(_campaign(request, pk), _query(request, export.Export), unit_system(request))


urlpatterns = [
    path("campaigns/<uuid:pk>/timeline/", Timeline.as_view(), name="campaign-timeline"),
    path("campaigns/<uuid:pk>/windows/", Windows.as_view(), name="campaign-windows"),
    path("campaigns/<uuid:pk>/window/", Window.as_view(), name="campaign-window"),
    path("campaigns/<uuid:pk>/export/", Export.as_view(), name="campaign-export"),
    path("runs/<uuid:pk>/sources/", RunSources.as_view(), name="run-sources"),
]
