"""Calculations saved with a boiler house, a boiler or a campaign."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from calculations import kinds
from calculations.notices import InputError
from calculations.text import Text, localised
from commissioning.api.base import UNCHANGEABLE, Parent, RecordViewSet
from commissioning.api.filters import filter_set
from commissioning.models import Boiler, Campaign, Site, Study
from commissioning.services import staleness, studies
from commissioning.starts.cases import start_of


class StudySummarySerializer(serializers.ModelSerializer):
    site = Parent(Site, required=False)
    boiler = Parent(Boiler, required=False, allow_null=True)
    campaign = Parent(Campaign, required=False, allow_null=True)
    kind = serializers.ChoiceField(kinds.NAMES)
    name = serializers.CharField(max_length=200, required=False)

    class Meta:
        model = Study
        fields = ["id", "site", "boiler", "campaign", "kind", "name", "in_report", "job", "created_at", "updated_at"]
        read_only_fields = ["job"]


class StudySerializer(StudySummarySerializer):
    case = serializers.DictField(
        required=False, help_text="The body that /calculations/KIND/ takes. Left out, what the records already know."
    )
    result = serializers.SerializerMethodField(help_text="Null until `job` has ended.")
    warnings = serializers.SerializerMethodField(help_text="What has changed in the records since it was saved.")
    confirm_assumed = serializers.BooleanField(
        required=False, write_only=True, help_text="The figures that `figures_assumed` names have been checked."
    )

    class Meta(StudySummarySerializer.Meta):
        fields = [*StudySummarySerializer.Meta.fields, "case", "result", "warnings", "confirm_assumed"]

    @extend_schema_field({"type": "array", "items": {"type": "object"}})
    def get_warnings(self, study: Study) -> Any:
        return [warning.model_dump(mode="json") for warning in staleness.warnings(study)]

    def get_result(self, study: Study) -> dict[str, Any] | None:
        result: dict[str, Any] | None = localised(study.result)
        return result

    def create(self, validated_data: dict[str, Any]) -> Study:
        owner = validated_data.get("campaign") or validated_data.get("boiler") or validated_data.get("site")
        if owner is None:
            raise InputError(
                "site", Text("Give a site, a boiler or a campaign.", "Укажите котельную, котёл или испытания.")
            )
        study = studies.new_study(owner, validated_data["kind"])
        if "case" not in validated_data:
            start = start_of(study, self.context["request"].user)
            validated_data |= {"case": start.case, "assumed": start.assumed}
        return self.update(study, validated_data)

    def update(self, instance: Study, validated_data: dict[str, Any]) -> Study:
        if validated_data.get("kind", instance.kind) != instance.kind:
            raise InputError("kind", UNCHANGEABLE)
        instance.name = validated_data.get("name", instance.name)
        instance.in_report = validated_data.get("in_report", instance.in_report)
        assumed = [] if validated_data.get("confirm_assumed") else validated_data.get("assumed")
        return studies.save(instance, self.context["request"].user, validated_data.get("case", instance.case), assumed)


class StudyViewSet(RecordViewSet):
    queryset = Study.objects.all()
    filterset_class = filter_set(Study, "kind", site="site", boiler="boiler", campaign="campaign")
    ordering_fields = ["name", "created_at", "updated_at"]

    def get_queryset(self) -> Any:
        found = super().get_queryset()
        return found.defer("case", "result") if self.action == "list" else found

    def get_serializer_class(self) -> Any:
        return StudySummarySerializer if self.action == "list" else StudySerializer
