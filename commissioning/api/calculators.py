"""One route for each kind of calculation, made from its entry."""

from typing import Any

from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiExample, extend_schema
from pydantic import BaseModel, RootModel
from rest_framework import views
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import kinds
from calculations.kind import Kind
from calculations.text import Text
from commissioning.api.base import respond, user_of
from commissioning.api.jobs import JobSerializer, accepted
from commissioning.services import calculators


class KindEntry(BaseModel):
    """A `queued` kind answers 202 with a job; the others answer 200 with the result."""

    name: str
    title: Text
    summary: Text
    queued: bool
    example: dict[str, Any]

    @classmethod
    def of(cls, kind: Kind) -> "KindEntry":
        return cls.model_validate(kind, from_attributes=True)


class KindEntries(RootModel[list[KindEntry]]):
    pass


class KindList(views.APIView):
    @extend_schema(responses=KindEntries, operation_id="calculations_list")
    def get(self, request: Request) -> Response:
        return respond([KindEntry.of(kind) for kind in kinds.every()])


def _route(kind: Kind) -> URLPattern:
    class Calculation(views.APIView):
        @extend_schema(responses=KindEntry)
        def get(self, request: Request) -> Response:
            return respond(KindEntry.of(kind))

        @extend_schema(
            summary=kind.title.en,
            description=kind.summary.en,
            request=kind.case_type,
            responses={202: JobSerializer} if kind.queued else kind.result_type,
            examples=[OpenApiExample("Example", kind.example, request_only=True)],
        )
        def post(self, request: Request) -> Response:
            if kind.queued:
                return accepted(calculators.submit(user_of(request), kind, request.data))
            return Response(kind.run(request.data).model_dump(mode="json"))

    return path(f"calculations/{kind.name}/", Calculation.as_view(), name=f"calculation-{kind.name}")


urlpatterns = [path("calculations/", KindList.as_view(), name="calculations"), *map(_route, kinds.every())]
