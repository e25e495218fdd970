"""Members, invitations, passwords, sharing and comments."""

from typing import Any

from django.contrib.auth import authenticate
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, views, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.notices import InputError
from calculations.text import Text
from commissioning.api.accounts import CredentialsSerializer, IssuedTokenSerializer, Open, issue
from commissioning.api.base import Binning, Parent, Restricted, user_of
from commissioning.api.filters import filter_set
from commissioning.models import Campaign, Comment, CustomerLink, Invitation, Membership, Organisation, Run, Share
from commissioning.services import accounts
from commissioning.teams import members, sharing

_ONCE = "Given only in the answer that creates it."


class MemberSerializer(serializers.ModelSerializer):
    username = serializers.CharField(source="user.username", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "organisation", "username", "role"]
        read_only_fields = ["organisation"]

    def update(self, instance: Membership, validated_data: dict[str, Any]) -> Membership:
        return members.set_role(self.context["request"].user, instance, validated_data.get("role", instance.role))


class LinkOnlySerializer(serializers.Serializer):
    url = serializers.URLField()


class MemberViewSet(Restricted, mixins.UpdateModelMixin, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    """Only an administrator changes roles or removes members."""

    queryset = Membership.objects.select_related("user")
    serializer_class = MemberSerializer
    filterset_class = filter_set(Membership, "role", organisation="organisation")
    ordering_fields = ["created_at"]

    def perform_destroy(self, instance: Membership) -> None:
        members.remove(user_of(self.request), instance)

    @extend_schema(request=None, responses=LinkOnlySerializer)
    @action(detail=True, methods=["post"], url_path="reset-link")
    def reset_link(self, request: Request, pk: str) -> Response:
        """A link with which the member sets a new password."""
        key = members.reset_key(user_of(request), self.get_object())
        return Response({"url": request.build_absolute_uri(reverse("password_reset_confirm", kwargs=key))})


class _WithLink(serializers.ModelSerializer):
    url = serializers.URLField(read_only=True, required=False, help_text=_ONCE)
    page: str

    def linked(self, record: Any, secret: str) -> Any:
        record.url = self.context["request"].build_absolute_uri(reverse(self.page, args=[secret]))
        return record


class InvitationSerializer(_WithLink):
    organisation = Parent(Organisation)
    page = "join"

    class Meta:
        model = Invitation
        fields = ["id", "organisation", "name", "role", "expires_at", "url"]
        read_only_fields = ["expires_at"]

    def create(self, validated_data: dict[str, Any]) -> Any:
        return self.linked(*members.invite(self.context["request"].user, **validated_data))


class _Revocable(Restricted, mixins.CreateModelMixin, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    ordering_fields = ["created_at"]


class SecretSerializer(serializers.Serializer):
    secret = serializers.CharField(max_length=100, help_text="The last part of the invitation's link.")


class InvitationViewSet(_Revocable):
    """An invitation's link serves once, for seven days."""

    queryset = Invitation.objects.all()
    serializer_class = InvitationSerializer
    filterset_class = filter_set(Invitation, organisation="organisation")

    def perform_destroy(self, instance: Invitation) -> None:
        members.withdraw(user_of(self.request), instance)

    @extend_schema(request=SecretSerializer, responses=MemberSerializer)
    @action(detail=False, methods=["post"])
    def accept(self, request: Request) -> Response:
        """Join with the account that you have."""
        given = SecretSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        return Response(MemberSerializer(members.join(user_of(request), given.validated_data["secret"])).data)


class JoinSerializer(CredentialsSerializer, SecretSerializer):
    pass


class Join(Open):
    @extend_schema(request=JoinSerializer, responses={201: IssuedTokenSerializer})
    def post(self, request: Request) -> Response:
        """Create an account by an invitation."""
        given = JoinSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        return issue(members.join_as_new_user(**given.validated_data), "API")


class PasswordSerializer(serializers.Serializer):
    old_password = serializers.CharField(max_length=1000, trim_whitespace=False)
    password = serializers.CharField(max_length=1000, trim_whitespace=False)


class Password(views.APIView):
    @extend_schema(request=PasswordSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Change the password. Browsers are signed out; tokens keep working until they are revoked."""
        given, user = PasswordSerializer(data=request.data), user_of(request)
        given.is_valid(raise_exception=True)
        if not authenticate(request._request, username=user.username, password=given.validated_data["old_password"]):
            raise InputError("old_password", Text("Wrong password.", "Неверный пароль."))
        accounts.set_password(user, given.validated_data["password"])
        return Response(status=204)


class ShareSerializer(serializers.ModelSerializer):
    campaign = Parent(Campaign)
    username = serializers.CharField(source="user.username", max_length=150)

    class Meta:
        model = Share
        fields = ["id", "campaign", "username", "can_edit"]

    def create(self, validated_data: dict[str, Any]) -> Share:
        return sharing.share(self.context["request"].user, **validated_data.pop("user"), **validated_data)


class ShareViewSet(_Revocable):
    """A campaign opened to a user of another organisation. Sharing again changes `can_edit`."""

    queryset = Share.objects.select_related("user")
    serializer_class = ShareSerializer
    filterset_class = filter_set(Share, campaign="campaign")


class CustomerLinkSerializer(_WithLink):
    campaign = Parent(Campaign)
    days = serializers.IntegerField(
        min_value=1, max_value=sharing.MOST_LINK_DAYS, default=sharing.USUAL_LINK_DAYS, write_only=True
    )
    page = "shared"

    class Meta:
        model = CustomerLink
        fields = ["id", "campaign", "name", "days", "expires_at", "url"]
        read_only_fields = ["expires_at"]

    def create(self, validated_data: dict[str, Any]) -> Any:
        return self.linked(*sharing.issue_link(self.context["request"].user, **validated_data))


class CustomerLinkViewSet(_Revocable):
    """Read-only links for the customer. Deleting one revokes it."""

    queryset = CustomerLink.objects.all()
    serializer_class = CustomerLinkSerializer
    filterset_class = filter_set(CustomerLink, campaign="campaign")


class CommentSerializer(serializers.ModelSerializer):
    run = Parent(Run)

    class Meta:
        model = Comment
        fields = ["id", "run", "author", "text", "created_at"]
        read_only_fields = ["author"]


class CommentViewSet(Binning, _Revocable):
    queryset = Comment.objects.all()
    serializer_class = CommentSerializer
    filterset_class = filter_set(Comment, run="run", campaign="run__campaign")

    def perform_create(self, serializer: Any) -> None:
        serializer.save(author=user_of(self.request).username)
