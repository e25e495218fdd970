"""The pieces that routes over records are made of."""

from typing import Any, cast

from django.db import transaction
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field, extend_schema_view
from rest_framework import serializers, viewsets
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.notices import InputError
from calculations.quantities import UnitSystem
from calculations.schema import Case
from calculations.text import Text, for_storage, localised
from commissioning.api import preconditions
from commissioning.api.conventions import field_errors
from commissioning.history import bin
from commissioning.models import Campaign, Organisation, User
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.services import accounts

UNCHANGEABLE = Text("This cannot be changed.", "Это поле менять нельзя.")
UNITS_PARAMETER = OpenApiParameter("units", enum=list(UNIT_SYSTEMS), description="By default, the user's own choice.")


def user_of(request: Request) -> User:
    return cast(User, request.user)


def unit_system(request: Request) -> UnitSystem:
    chosen = request.query_params.get("units", user_of(request).units)
    if chosen not in UNIT_SYSTEMS:
        raise InputError("units", Text("Choose technical or si.", "Допустимы technical и si."))
    return cast(UnitSystem, chosen)


def respond(result: Any, status: int = 200) -> Response:
    """Models, dataclasses and Text as JSON in the request's language."""
    return Response(localised(for_storage(result)), status=status)


def case_field(model: type[Case], **options: Any) -> serializers.Field:
    """A JSON column that the model validates and documents. It validates to a model and reads from plain data."""

    @extend_schema_field(cast(Any, model))
    class CaseField(serializers.Field):
        def to_internal_value(self, data: Any) -> Case:
            try:
                return model.parse(data)
            except InputError as error:
                raise serializers.ValidationError(field_errors(error)) from error

        def to_representation(self, value: Any) -> Any:
            return value

    return CaseField(**options)


class Parent(serializers.PrimaryKeyRelatedField):
    """The record that another belongs to: one the user may write in, and the same for good."""

    def __init__(self, model: Any, **options: Any) -> None:
        self.model = model
        super().__init__(queryset=model.objects.none(), pk_field=serializers.UUIDField(), **options)

    def get_queryset(self) -> Any:
        return self.model.objects.visible_to(self.context["request"].user)

    def to_internal_value(self, data: Any) -> Any:
        parent = super().to_internal_value(data)
        parent.require_write(self.context["request"].user)
        record = self.parent.instance
        if record is not None and getattr(record, str(self.source)) != parent:
            raise serializers.ValidationError(str(UNCHANGEABLE))
        return parent


class OwnedSerializer(serializers.ModelSerializer):
    """A record straight under an organisation, which need not be named by a user who writes in only one."""

    organisation = Parent(Organisation, required=False)

    def create(self, validated_data: dict[str, Any]) -> Any:
        organisation = accounts.organisation_for(self.context["request"].user, validated_data.get("organisation"))
        return super().create(validated_data | {"organisation": organisation})


class Restricted(viewsets.GenericViewSet):
    """A stranger gets 404, and a reader 403 on anything but reading."""

    def get_queryset(self) -> Any:
        records: Any = super().get_queryset()
        return records.none() if getattr(self, "swagger_fake_view", False) else records.visible_to(self.request.user)

    def check_object_permissions(self, request: Request, obj: Any) -> None:
        if request.method not in SAFE_METHODS:
            obj.require_write(request.user)


class Binning(Restricted):
    def perform_destroy(self, instance: Any) -> None:
        bin.delete(user_of(self.request), instance)


_IF_MATCH = extend_schema(
    parameters=[
        OpenApiParameter(
            "If-Match",
            location="header",
            description="The record's ETag: 412 if it has changed. Without it, 428 if another user changed it last.",
        )
    ]
)


@extend_schema_view(update=_IF_MATCH, partial_update=_IF_MATCH, destroy=_IF_MATCH)
class RecordViewSet(Binning, viewsets.ModelViewSet):
    """Answers carry the record's ETag, and deleting goes to the bin."""

    def _tagged(self, response: Response) -> Response:
        response["ETag"] = preconditions.etag(self.get_queryset().get(pk=response.data["id"]))
        return response

    def _check_preconditions(self) -> None:
        """Inside a transaction. The locks keep others out until the write is done."""
        record = self.get_object()
        if lookup := record.campaign_lookup():
            list(Campaign.objects.select_for_update(no_key=True).filter(pk=record.key_at(lookup)).values("pk"))
        preconditions.check(self.request, type(record).objects.select_for_update(no_key=True).get(pk=record.pk))

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        record = self.get_object()
        return Response(self.get_serializer(record).data, headers={"ETag": preconditions.etag(record)})

    @transaction.atomic
    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._tagged(super().create(request, *args, **kwargs))

    @transaction.atomic
    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self._check_preconditions()
        return self._tagged(super().update(request, *args, **kwargs))

    @transaction.atomic
    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self._check_preconditions()
        return super().destroy(request, *args, **kwargs)
