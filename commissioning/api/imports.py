"""Files into campaigns: upload, preview, correct, accept and undo."""

import json
from typing import Any, cast, get_args

from django.http import StreamingHttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, parsers, routers, serializers, views
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from calculations.notices import InputError
from calculations.text import Text, localised
from commissioning.api import logs as log_routes
from commissioning.api.base import Restricted, case_field, user_of
from commissioning.api.conventions import JSONParser
from commissioning.api.filters import filter_set
from commissioning.api.grid import RunSerializer
from commissioning.importers import Choices, limits
from commissioning.models import Campaign, Run
from commissioning.models.sources import SOURCE_STATUSES, Source
from commissioning.sources import acceptance, export, intake, logs
from commissioning.sources.understanding import Understanding

_MODES = (
    "auto imports pasted text, or a table of runs that raises no question; preview imports nothing; "
    "import takes logs too, and stops only at a question that is blocking or that a correction has newly raised."
)
_FILE_OR_TEXT = Text("Give either a file or text.", "Нужен либо файл, либо текст.")


class UploadSerializer(serializers.Serializer):
    file = serializers.FileField(required=False)
    text = serializers.CharField(required=False, trim_whitespace=False, help_text="A pasted table, in place of a file.")
    choices = case_field(Choices, required=False, help_text="Corrections; in a form, as JSON text.")
    mode = serializers.ChoiceField(get_args(intake.Mode), default="auto", help_text=_MODES)


class CorrectionSerializer(serializers.Serializer):
    choices = case_field(Choices, help_text="These replace the source's choices.")
    mode = serializers.ChoiceField(get_args(intake.Mode), default="preview", help_text=_MODES)


class SheetSerializer(serializers.Serializer):
    sheet = serializers.CharField(max_length=200, trim_whitespace=False)


class OffsetSerializer(serializers.Serializer):
    offset_s = serializers.FloatField(help_text="Seconds added to the log's clock.")


class SuggestedOffsetSerializer(serializers.Serializer):
    offset_s = serializers.FloatField(allow_null=True, help_text="Null if no quantity shared with another log tells.")


class SourceSummarySerializer(serializers.ModelSerializer):
    status = serializers.ChoiceField(list(SOURCE_STATUSES), read_only=True)

    class Meta:
        model = Source
        fields = [
            *("id", "campaign", "name", "pasted", "size", "digest", "sheet", "shape", "status", "job", "offset_s"),
            *("created_at", "imported_at"),
        ]


class SourceSerializer(SourceSummarySerializer):
    choices = case_field(Choices, read_only=True)
    understanding = serializers.SerializerMethodField()
    runs = serializers.SerializerMethodField()

    class Meta(SourceSummarySerializer.Meta):
        fields = [*SourceSummarySerializer.Meta.fields, "choices", "understanding", "runs"]

    @extend_schema_field(cast(Any, Understanding))
    def get_understanding(self, source: Source) -> Any:
        return localised(source.understanding or Understanding().model_dump(mode="json"))

    @extend_schema_field(RunSerializer(many=True))
    def get_runs(self, source: Source) -> Any:
        runs = Run.objects.filter(excerpts__source=source).prefetch_related("readings__row")
        return RunSerializer(runs, many=True).data


def _valid(serializer: type[serializers.Serializer], data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


def _answer(source: Source, status: int = 200) -> Response:
    headers = {"Location": reverse("api:source-detail", [source.pk])}
    return Response(SourceSerializer(source).data, 202 if source.status == "reading" else status, headers=headers)


def _with_json_choices(data: Any) -> Any:
    if not hasattr(data, "dict"):
        return data
    fields = data.dict()
    try:
        return fields | {"choices": json.loads(fields.get("choices") or "{}")}
    except (TypeError, ValueError, RecursionError):
        raise InputError("choices", Text("Expected JSON text.", "Ожидается текст JSON.")) from None


class CampaignImport(views.APIView):
    parser_classes = (parsers.MultiPartParser, JSONParser)

    @extend_schema(request=UploadSerializer, responses=dict.fromkeys([200, 201, 202], SourceSerializer))
    def post(self, request: Request, pk: str) -> Response:
        """Bring in a file or a pasted table.

        201: imported. 200: it had been imported before, and nothing changed. 202: not imported yet; the status is
        `reading` (follow `job`) or `preview` (see `understanding`, then correct or accept the source).
        """
        user = user_of(request)
        campaign = Campaign.objects.get_for(user, pk, write=True)
        # Before the body is parsed; the form's own parts take less than a megabyte.
        intake.check_size(int(request.META.get("CONTENT_LENGTH") or 0) - limits.MB)
        given = _valid(UploadSerializer, _with_json_choices(request.data))
        if ("file" in given) == ("text" in given):
            raise InputError("file", _FILE_OR_TEXT)
        choices = given.get("choices", Choices())
        if "file" in given:
            source, repeated = intake.upload(user, campaign, given["file"], choices, given["mode"])
        else:
            source, repeated = intake.paste(user, campaign, given["text"], choices, given["mode"])
        return _answer(source, 200 if repeated else 201 if source.imported_at else 202)


class SourceViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, mixins.DestroyModelMixin, Restricted):
    """Files brought into campaigns. Deleting one undoes its import."""

    queryset = Source.objects.select_related("job")
    filterset_class = filter_set(Source, "shape", campaign="campaign")
    ordering_fields = ["created_at"]

    def get_serializer_class(self) -> Any:
        return SourceSummarySerializer if self.action == "list" else SourceSerializer

    def perform_destroy(self, instance: Source) -> None:
        acceptance.delete(user_of(self.request), instance)

    @extend_schema(request=OffsetSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Set a log's clock offset."""
        return _answer(logs.set_offset(self.get_object(), **_valid(OffsetSerializer, request.data)))

    @extend_schema(request=CorrectionSerializer, responses=dict.fromkeys([200, 202], SourceSerializer))
    @action(detail=True, methods=["post"])
    def correct(self, request: Request, pk: str) -> Response:
        """Read the file again with other choices."""
        source = self.get_object()
        return _answer(intake.correct(user_of(request), source, **_valid(CorrectionSerializer, request.data)))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: str) -> Response:
        """Import the file as it is understood, and remember its choices for the next such file."""
        return _answer(acceptance.accept(self.get_object()))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, pk: str) -> Response:
        """Delete the runs made from the file and take its log off the timeline. The file stays."""
        return _answer(acceptance.undo(user_of(request), self.get_object()))

    @extend_schema(request=SheetSerializer, responses=dict.fromkeys([200, 202], SourceSerializer))
    @action(detail=True, methods=["post"], url_path="other-sheet")
    def other_sheet(self, request: Request, pk: str) -> Response:
        """Preview another sheet of the workbook, as a source of its own."""
        source = self.get_object()
        return _answer(intake.other_sheet(user_of(request), source, **_valid(SheetSerializer, request.data)))

    @extend_schema(responses=SuggestedOffsetSerializer)
    @action(detail=True, url_path="suggested-offset")
    def suggested_offset(self, request: Request, pk: str) -> Response:
        return Response({"offset_s": logs.suggested_offset(self.get_object())})

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True)
    def original(self, request: Request, pk: str) -> StreamingHttpResponse:
        return export.original(self.get_object())


_router = routers.SimpleRouter()
_router.register("sources", SourceViewSet)
urlpatterns = [
    path("campaigns/<uuid:pk>/import/", CampaignImport.as_view(), name="campaign-import"),
    *log_routes.urlpatterns,
    *_router.urls,
]
