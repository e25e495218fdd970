"""The organisation's instruments, the typical ones, and campaigns' copies."""

from typing import Any

from drf_spectacular.utils import extend_schema
from pydantic import BaseModel
from rest_framework import mixins, serializers, views
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.notices import InputError
from calculations.text import Text
from calculations.trust import instruments as calculated
from calculations.trust.presets import PRESETS
from commissioning.api.base import OwnedSerializer, RecordViewSet, Restricted, case_field, respond
from commissioning.api.filters import filter_set
from commissioning.models.instruments import CampaignInstrument, Instrument
from commissioning.services import accounts, instruments

_STAMPS = ["created_at", "updated_at"]


def _saved(record: Any, case: calculated.Instrument | None) -> Any:
    try:
        return instruments.save(record, case) if case else record
    except InputError as error:
        raise serializers.ValidationError({"channel": {field: [str(why)] for field, why in error.problems}}) from error


class InstrumentSerializer(OwnedSerializer):
    channel = case_field(
        calculated.Instrument, source="data", required=False, help_text="In stored units. Replaced whole."
    )
    preset = serializers.ChoiceField(list(PRESETS), write_only=True, required=False, help_text="In place of `channel`.")

    class Meta:
        model = Instrument
        fields = ["id", "organisation", "channel", "preset", *_STAMPS]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = {"data", "preset"} & set(attrs)
        if len(given) > 1 or not (given or self.instance):
            raise InputError(
                "channel", Text("Give either a channel or a preset.", "Укажите либо данные, либо типовой прибор.")
            )
        return attrs | {"data": PRESETS[attrs["preset"]].instrument()} if "preset" in attrs else attrs

    def create(self, validated_data: dict[str, Any]) -> Any:
        organisation = accounts.organisation_for(self.context["request"].user, validated_data.get("organisation"))
        return _saved(Instrument(organisation=organisation), validated_data["data"])

    def update(self, instance: Instrument, validated_data: dict[str, Any]) -> Any:
        return _saved(instance, validated_data.get("data"))


class InstrumentViewSet(RecordViewSet):
    """The organisation's measuring channels. Typical ones are at /library/instruments/."""

    queryset = Instrument.objects.all()
    serializer_class = InstrumentSerializer
    filterset_class = filter_set(Instrument, organisation="organisation")
    ordering_fields = _STAMPS


class CampaignInstrumentSerializer(serializers.ModelSerializer):
    channel = case_field(calculated.Instrument, source="data", help_text="`measures` changes only by assigning.")
    outdated = serializers.SerializerMethodField(help_text="The original has other data by now.")

    class Meta:
        model = CampaignInstrument
        fields = ["id", "campaign", "original", "channel", "outdated", *_STAMPS]
        read_only_fields = ["campaign", "original"]

    def get_outdated(self, copy: CampaignInstrument) -> bool:
        return instruments.is_outdated(copy)

    def update(self, instance: CampaignInstrument, validated_data: dict[str, Any]) -> Any:
        return _saved(instance, validated_data.get("data"))


class CampaignInstrumentViewSet(
    Restricted, mixins.ListModelMixin, mixins.RetrieveModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin
):
    """Campaigns' own copies, made by assigning at /campaigns/{id}/instruments/."""

    queryset = CampaignInstrument.objects.select_related("original")
    serializer_class = CampaignInstrumentSerializer
    filterset_class = filter_set(CampaignInstrument, campaign="campaign")
    ordering_fields = _STAMPS

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def refresh(self, request: Request, pk: str) -> Response:
        """Take the original's present data, such as a new verification."""
        return Response(self.get_serializer(instruments.refresh(self.get_object())).data)


class Preset(BaseModel):
    key: str
    channel: calculated.Instrument


class Presets(BaseModel):
    presets: list[Preset]


class PresetList(views.APIView):
    @extend_schema(responses=Presets)
    def get(self, request: Request) -> Response:
        """Typical instruments. Their figures are customary: check them against the data sheet."""
        return respond(Presets(presets=[Preset(key=key, channel=found.instrument()) for key, found in PRESETS.items()]))
