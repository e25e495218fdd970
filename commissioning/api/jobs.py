"""Jobs: status, progress, result and cancel."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from calculations import kinds
from calculations.text import localised
from commissioning.api.base import Restricted, user_of
from commissioning.api.filters import filter_set
from commissioning.jobs import queue
from commissioning.models import Job
from commissioning.services import calculators


class ProblemSerializer(serializers.Serializer):
    field = serializers.CharField(allow_blank=True)
    message = serializers.CharField()


class JobSummarySerializer(serializers.ModelSerializer):
    name = serializers.CharField(read_only=True)
    problems = serializers.SerializerMethodField()

    class Meta:
        model = Job
        fields = ["id", "task", "name", "status", "progress", "problems", "created_at", "finished_at"]

    @extend_schema_field(ProblemSerializer(many=True))
    def get_problems(self, job: Job) -> Any:
        return localised(job.errors)


class JobSerializer(JobSummarySerializer):
    result = serializers.SerializerMethodField()

    class Meta(JobSummarySerializer.Meta):
        fields = [*JobSummarySerializer.Meta.fields, "arguments", "result"]

    def get_result(self, job: Job) -> dict[str, Any] | None:
        result: dict[str, Any] | None = localised(job.result)
        return result


class CalculationJobSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(kinds.NAMES)
    case = serializers.DictField(help_text="The body that /calculations/KIND/ takes.")


def accepted(job: Job) -> Response:
    return Response(JobSerializer(job).data, status=202, headers={"Location": reverse("api:job-detail", [job.pk])})


class JobViewSet(Restricted, viewsets.ReadOnlyModelViewSet):
    queryset = Job.objects.all()
    filterset_class = filter_set(Job, "status", "task")
    ordering_fields = ["created_at"]

    def get_queryset(self) -> Any:
        jobs = super().get_queryset()
        return jobs.defer("arguments", "result") if self.action == "list" else jobs

    def get_serializer_class(self) -> Any:
        return JobSummarySerializer if self.action == "list" else JobSerializer

    @extend_schema(request=CalculationJobSerializer, responses={202: JobSerializer})
    def create(self, request: Request) -> Response:
        """Run any kind of calculation as a job."""
        given = CalculationJobSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        kind = kinds.get(given.validated_data["kind"])
        return accepted(calculators.submit(user_of(request), kind, given.validated_data["case"]))

    @extend_schema(request=None, responses=JobSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        job = Job.objects.get_for(user_of(request), pk)
        queue.cancel(job, user_of(request))
        return Response(JobSerializer(job).data)
