"""Runs with their readings, and the rows of a campaign's grid."""

from datetime import UTC, datetime
from typing import Any

from django.db import transaction
from django.db.models import Prefetch
from drf_spectacular.utils import extend_schema, extend_schema_field
from pydantic import BaseModel
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.balance.curves import HeatFlows, heat_flows
from calculations.text import Text
from commissioning.api.base import UNCHANGEABLE, Parent, RecordViewSet, respond
from commissioning.api.campaigns import NamedRunBalance
from commissioning.api.filters import filter_set
from commissioning.models import Campaign, Reading, Row, Run
from commissioning.services import balances, campaigns, cells, readings


class WallClock(serializers.DateTimeField):
    """The site's local time. An offset, if one is sent, is dropped and not applied."""

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M:%S", required=False, allow_null=True, help_text=self.__doc__)

    def enforce_timezone(self, value: datetime) -> datetime:
        return value.replace(tzinfo=UTC)


@extend_schema_field({"type": "object", "additionalProperties": {"type": ["number", "string", "null"]}})
class ReadingsField(serializers.Field):
    def to_internal_value(self, data: Any) -> dict[str, str]:
        if not isinstance(data, dict) or any(isinstance(value, bool | list | dict) for value in data.values()):
            message = Text(
                "Expected a number, text or null for each address.", "Для каждого адреса нужно число, текст или null."
            )
            raise serializers.ValidationError(str(message))
        return {address: "" if value is None else str(value) for address, value in data.items()}

    def to_representation(self, value: Any) -> dict[str, float | str]:
        return {reading.row.address: _plain(reading) for reading in value.all()}


def _plain(reading: Reading) -> float | str:
    if reading.value is None or (reading.high is not None and not reading.row.quantity):
        return reading.text
    return reading.value if reading.high is None else f"{reading.value!r}…{reading.high!r}"


class TypedCellSerializer(serializers.ModelSerializer):
    address = serializers.CharField(source="row.address")
    problem = serializers.SerializerMethodField()

    class Meta:
        model = Reading
        fields = ["address", "text", "unit", "spread", "count", "problem"]

    def get_problem(self, reading: Reading) -> str | None:
        problem = cells.problem_of(reading, reading.row.quantity)
        return str(problem) if problem else None


class RunSerializer(serializers.ModelSerializer):
    campaign = Parent(Campaign)
    name = serializers.CharField(max_length=100, required=False, allow_blank=True)
    started_at = WallClock()
    ended_at = WallClock()
    readings = ReadingsField(
        required=False,
        help_text="By address, in the unit that the key names. Only the given ones change; null clears one.",
    )
    typed = TypedCellSerializer(source="readings", many=True, read_only=True)

    class Meta:
        model = Run
        fields = [
            *("id", "campaign", "position", "name", "kind", "started_at", "ended_at", "note", "readings", "typed"),
            *("created_at", "updated_at"),
        ]
        read_only_fields = ["position"]

    @transaction.atomic
    def create(self, validated_data: dict[str, Any]) -> Run:
        texts = validated_data.pop("readings", {})
        return self._write(campaigns.add_run(**validated_data), texts)

    @transaction.atomic
    def update(self, instance: Run, validated_data: dict[str, Any]) -> Run:
        texts = validated_data.pop("readings", {})
        return self._write(campaigns.update_run(instance, **validated_data), texts)

    def _write(self, run: Run, texts: dict[str, str]) -> Run:
        """A value sent back unchanged keeps the text and unit that it was typed in."""
        now = {reading.row.address: str(_plain(reading)) for reading in run.readings.all()}
        changed = [readings.Entry(run, address, text) for address, text in texts.items() if now.get(address) != text]
        readings.write(run.campaign, changed, strict=True)
        return run


class RunHeatFlows(BaseModel):
    """Null for a run that has no efficiency."""

    flows: HeatFlows | None


class RunViewSet(RecordViewSet):
    queryset = Run.objects.prefetch_related(Prefetch("readings", Reading.objects.select_related("row")))
    serializer_class = RunSerializer
    filterset_class = filter_set(Run, "kind", campaign="campaign")
    ordering_fields = ["position", "started_at", "created_at"]

    def _balanced(self) -> balances.BalancedRun:
        run = self.get_object()
        return balances.balance(run.campaign, sheets=True).run(run)

    @extend_schema(responses=NamedRunBalance)
    @action(detail=True)
    def balance(self, request: Request, pk: str) -> Response:
        return respond(NamedRunBalance.of(self._balanced()))

    @extend_schema(responses=RunHeatFlows)
    @action(detail=True, url_path="heat-flows")
    def heat_flows(self, request: Request, pk: str) -> Response:
        """Where the fuel's heat goes: the data of the Sankey diagram."""
        return respond(RunHeatFlows(flows=heat_flows(self._balanced().balance)))


class RowSerializer(serializers.ModelSerializer):
    campaign = Parent(Campaign)
    address = serializers.CharField(max_length=60, required=False, help_text="Left out, an own row is made.")
    name = serializers.CharField(read_only=True)

    class Meta:
        model = Row
        fields = ["id", "campaign", "address", "name", "label", "unit"]
        validators: list[Any] = []

    def create(self, validated_data: dict[str, Any]) -> Row:
        return readings.add_row(**validated_data)

    def update(self, instance: Row, validated_data: dict[str, Any]) -> Row:
        if validated_data.get("address", instance.address) != instance.address:
            raise serializers.ValidationError({"address": [str(UNCHANGEABLE)]})
        return readings.update_row(instance, validated_data.get("label"), validated_data.get("unit"))


class RowViewSet(RecordViewSet):
    """Rows of the grid. Writing a reading adds its quantity's row by itself; own rows are made here."""

    queryset = Row.objects.all()
    serializer_class = RowSerializer
    filterset_class = filter_set(Row, "address", campaign="campaign")
    ordering_fields = ["created_at"]
