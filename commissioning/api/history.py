"""The history and the bin."""

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from commissioning.api.base import Restricted, user_of
from commissioning.api.filters import filter_set
from commissioning.history import bin, reverting
from commissioning.models import Binned, Change


class _TraceSerializer(serializers.ModelSerializer):
    name = serializers.CharField(read_only=True)
    record = serializers.UUIDField(source="record_key", read_only=True)
    campaign = serializers.UUIDField(source="campaign_key", read_only=True, allow_null=True)


_TRACE = ["id", "created_at", "username", "model", "record", "campaign", "name"]
_BY_KEYS = {"organisation": "organisation", "campaign": "campaign_key", "record": "record_key"}


class ChangeSerializer(_TraceSerializer):
    revertible = serializers.SerializerMethodField()

    class Meta:
        model = Change
        fields = [*_TRACE, "act", "action", "before", "after", "revertible"]

    def get_revertible(self, change: Change) -> bool:
        return reverting.can_revert(change)


class ChangeViewSet(Restricted, viewsets.ReadOnlyModelViewSet):
    """Who changed what, newest first."""

    queryset = Change.objects.all()
    serializer_class = ChangeSerializer
    filterset_class = filter_set(Change, "model", "action", "username", **_BY_KEYS)
    ordering_fields = ["created_at"]

    @extend_schema(request=None, responses={204: None})
    @action(detail=True, methods=["post"])
    def revert(self, request: Request, pk: str) -> Response:
        """Put back what stood before this change."""
        reverting.revert(user_of(request), self.get_object())
        return Response(status=204)


class BinnedSerializer(_TraceSerializer):
    class Meta:
        model = Binned
        fields = _TRACE


class BinViewSet(Restricted, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    """What has been deleted. Only an administrator deletes from here, and that is for good."""

    queryset = Binned.objects.defer("contents")
    serializer_class = BinnedSerializer
    filterset_class = filter_set(Binned, "model", **_BY_KEYS)
    ordering_fields = ["created_at"]

    def perform_destroy(self, instance: Binned) -> None:
        bin.purge(user_of(self.request), instance)

    @extend_schema(request=None, responses={204: None})
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: str) -> Response:
        bin.restore(self.get_object())
        return Response(status=204)
