"""The first account, tokens, the user's own settings and organisations."""

from typing import Any

from django.contrib.auth import authenticate
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, generics, mixins, serializers, views, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.notices import InputError
from calculations.text import Text
from commissioning.api.base import Restricted, user_of
from commissioning.api.campaigns import CampaignSerializer
from commissioning.examples import campaigns as examples
from commissioning.models import ApiToken, Organisation, User
from commissioning.services import accounts
from commissioning.teams import logins


class TokenSerializer(serializers.ModelSerializer):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "hint", "created_at"]
        read_only_fields = ["hint"]


class IssuedTokenSerializer(TokenSerializer):
    token = serializers.CharField(read_only=True, help_text="Shown this once.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]


def issue(user: User, name: str) -> Response:
    record, token = accounts.issue_token(user, name)
    return Response(TokenSerializer(record).data | {"token": token}, status=201)


class CredentialsSerializer(serializers.Serializer):
    username = serializers.CharField(max_length=150)
    password = serializers.CharField(max_length=1000, trim_whitespace=False)


class FirstAccountSerializer(CredentialsSerializer):
    organisation = serializers.CharField(max_length=200)


class Open(views.APIView):
    authentication_classes = ()
    permission_classes = ()


class TokenByPassword(Open):
    @extend_schema(request=CredentialsSerializer, responses={201: IssuedTokenSerializer})
    def post(self, request: Request) -> Response:
        """Exchange a user name and password for a new token."""
        given = CredentialsSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        if logins.is_locked(request._request, given.validated_data["username"]):
            raise exceptions.Throttled(logins.COOL_OFF.total_seconds(), str(logins.LOCKED))
        user = authenticate(request._request, **given.validated_data)
        if not isinstance(user, User):
            raise InputError("password", Text("Wrong user name or password.", "Неверное имя пользователя или пароль."))
        return issue(user, "API")


class FirstAccount(Open):
    @extend_schema(request=FirstAccountSerializer, responses={201: IssuedTokenSerializer})
    def post(self, request: Request) -> Response:
        """Create the first account. Works once, and only from the machine itself."""
        if not accounts.may_create_first_account(request._request):
            raise exceptions.PermissionDenied
        given = FirstAccountSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        data = given.validated_data
        return issue(accounts.create_account(data["username"], data["password"], data["organisation"]), "API")


class TokenViewSet(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet):
    """The user's own tokens. Deleting one revokes it."""

    queryset = ApiToken.objects.none()
    serializer_class = TokenSerializer
    ordering_fields = ["created_at"]

    def get_queryset(self) -> Any:
        return self.queryset if getattr(self, "swagger_fake_view", False) else user_of(self.request).tokens.all()

    @extend_schema(responses={201: IssuedTokenSerializer})
    def create(self, request: Request) -> Response:
        given = TokenSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        return issue(user_of(request), given.validated_data.get("name", ""))


class MeSerializer(serializers.ModelSerializer):
    class Meta:
        model = User
        fields = ["id", "username", "email", "units"]
        read_only_fields = ["username"]


class Me(generics.RetrieveUpdateAPIView):
    """The user, and the unit system of their pages and cards."""

    serializer_class = MeSerializer

    def get_object(self) -> User:
        return user_of(self.request)


class OrganisationSerializer(serializers.ModelSerializer):
    class Meta:
        model = Organisation
        fields = ["id", "name"]


class OrganisationViewSet(Restricted, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet):
    queryset = Organisation.objects.all()
    serializer_class = OrganisationSerializer
    ordering_fields = ["name"]

    def perform_update(self, serializer: Any) -> None:
        serializer.instance.require_role(self.request.user, "admin")
        serializer.save()

    @extend_schema(request=None, responses=CampaignSerializer(many=True))
    @action(detail=True, methods=["post"], pagination_class=None, filter_backends=[])
    def examples(self, request: Request, pk: str) -> Response:
        """Load the example campaigns that the organisation lacks, and list them all."""
        return Response(CampaignSerializer(examples.load_all(self.get_object()), many=True).data)
