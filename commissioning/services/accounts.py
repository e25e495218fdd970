"""Accounts, organisations and API tokens."""

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.http import HttpRequest

from calculations.notices import InputError, refuse
from calculations.text import Text
from commissioning.examples import campaigns as examples
from commissioning.models import ApiToken, Membership, Organisation, User, changes
from commissioning.teams import locality, secrets


def may_create_first_account(request: HttpRequest) -> bool:
    """Only at the machine itself. A server with public names gets its first account from the command line."""
    return not User.objects.exists() and locality.is_local(request)


def set_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        refuse(("password", Text.same(message)) for message in error.messages)
    user.set_password(password)
    user.save()


def create_user(username: str, password: str) -> User:
    user = User(username=User.normalize_username(username))
    try:
        user.full_clean(exclude=["password"])
    except ValidationError as error:
        refuse(("username", Text.same(message)) for message in error.messages)
    set_password(user, password)
    return user


@transaction.atomic
def create_account(username: str, password: str, organisation_name: str) -> User:
    """The administrator of a new organisation, which starts with the example campaigns."""
    user = create_user(username, password)
    with changes.made_by(None):
        examples.load_all(create_organisation(user, organisation_name))
    return user


@transaction.atomic
def create_organisation(admin: User, name: str) -> Organisation:
    organisation: Organisation = Organisation.objects.create(name=name)
    Membership.objects.create(organisation=organisation, user=admin, role="admin")
    return organisation


def organisation_for(user: User, chosen: Organisation | None = None) -> Organisation:
    """Where the user's new record goes: the chosen organisation, or the only one that the user writes in."""
    if chosen is not None:
        chosen.require_write(user)
        return chosen
    writable: list[Organisation] = list(Organisation.objects.editable_by(user)[:2])
    if not writable:
        raise PermissionDenied
    if len(writable) > 1:
        raise InputError("organisation", Text("Choose the organisation.", "Выберите организацию."))
    return writable[0]


def issue_token(user: User, name: str) -> tuple[ApiToken, str]:
    """The record, and the token itself, which cannot be shown again."""
    token = f"bw_{secrets.new_secret()}"
    return ApiToken.objects.create(user=user, name=name, hint=token[:8], digest=secrets.digest(token)), token


def owner_of(token: str) -> User | None:
    return User.objects.filter(tokens__digest=secrets.digest(token), is_active=True).first()
