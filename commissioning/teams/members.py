"""Who belongs to an organisation. Each function checks that its user may do it."""

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.utils.http import urlsafe_base64_encode

from calculations.notices import InputError
from calculations.text import Text
from commissioning.models import Invitation, Membership, Organisation, User, changes
from commissioning.services import accounts
from commissioning.teams import secrets

INVITATION_DAYS = 7


def invite(admin: User, organisation: Organisation, role: str, name: str = "") -> tuple[Invitation, str]:
    organisation.require_role(admin, "admin")
    return secrets.issue_link(Invitation, INVITATION_DAYS, organisation=organisation, role=role, name=name)


def withdraw(admin: User, invitation: Invitation) -> None:
    invitation.require_role(admin, "admin")
    invitation.delete()


@transaction.atomic
def join(user: User, secret: str) -> Membership:
    """An invitation serves once. One who is a member already keeps their role and does not use it up."""
    invitation = secrets.follow_link(Invitation.objects.select_for_update(), secret)
    membership: Membership
    membership, new = user.memberships.get_or_create(
        organisation=invitation.organisation, defaults={"role": invitation.role}
    )
    if new:
        invitation.delete()
    return membership


@transaction.atomic
def join_as_new_user(username: str, password: str, secret: str) -> User:
    secrets.follow_link(Invitation.objects.all(), secret)  # first, so that nobody learns which names are taken
    user = accounts.create_user(username, password)
    with changes.made_by(lambda: user):
        join(user, secret)
    return user


def _keep_an_admin(membership: Membership) -> None:
    admins = membership.organisation.memberships.select_for_update().filter(role="admin")
    if [admin.pk for admin in admins] == [membership.pk]:
        message = Text(
            "An organisation needs an administrator. Appoint another first.",
            "У организации должен быть администратор. Сначала назначьте другого.",
        )
        raise InputError("role", message)


@transaction.atomic
def set_role(admin: User, membership: Membership, role: str) -> Membership:
    membership.require_role(admin, "admin")
    if role != "admin":
        _keep_an_admin(membership)
    membership.role = role
    membership.save()
    return membership


@transaction.atomic
def remove(admin: User, membership: Membership) -> None:
    membership.require_role(admin, "admin")
    _keep_an_admin(membership)
    membership.delete()


def reset_key(admin: User, membership: Membership) -> dict[str, str]:
    """The two parts of a link that sets a new password, for installations that send no mail.

    Whoever holds it can become the member, so it is refused if the member reaches anything that the admin does not run.
    """
    membership.require_role(admin, "admin")
    user = membership.user
    reached = [
        *user.memberships.values_list("organisation"),
        *user.shares.values_list("campaign__boiler__site__organisation"),
    ]
    if not set(reached) <= set(Organisation.objects.of_member(admin, "admin").values_list("pk")):
        message = Text(
            "This user also has access in another organisation. They can reset the password by e-mail, "
            "or through whoever runs the server.",
            "У этого пользователя есть доступ и в другой организации. Пароль можно сбросить по электронной почте "
            "или через того, кто обслуживает сервер.",
        )
        raise InputError("user", message)
    return {"uidb64": urlsafe_base64_encode(str(user.pk).encode()), "token": default_token_generator.make_token(user)}
