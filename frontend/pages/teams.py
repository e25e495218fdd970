"""Organisations, their members and invitations."""

from uuid import UUID

from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from commissioning.models import Invitation, Membership, Organisation, User
from commissioning.models.accounts import ROLES
from commissioning.teams import members, secrets
from frontend.forms.accounts import NewUserForm
from frontend.forms.teams import InvitationForm, OrganisationForm
from frontend.pages.request import SignedIn, posted, report


def teams(request: SignedIn) -> HttpResponse:
    memberships = list(request.user.memberships.select_related("organisation"))
    if len(memberships) == 1:
        return redirect("team", memberships[0].organisation_id)
    return render(request, "teams/teams.html", {"memberships": memberships})


def _team_page(request: SignedIn, organisation: Organisation, **more: object) -> HttpResponse:
    context = {
        "organisation": organisation,
        "members": organisation.memberships.select_related("user"),
        "invitations": organisation.invitations.all(),
        "admin": organisation.memberships.filter(user=request.user, role="admin").exists(),
        "roles": ROLES,
        "name_form": OrganisationForm(instance=organisation),
        "invitation_form": InvitationForm(),
    }
    return render(request, "teams/team.html", context | more)


@never_cache
def team(request: SignedIn, pk: UUID) -> HttpResponse:
    organisation = Organisation.objects.get_for(request.user, pk)
    if request.method != "POST":
        return _team_page(request, organisation)
    organisation.require_role(request.user, "admin")
    if "invite-role" not in request.POST:
        form = OrganisationForm(request.POST, instance=organisation)
        return (
            redirect("team", form.save().pk) if form.is_valid() else _team_page(request, organisation, name_form=form)
        )
    invitation = InvitationForm(request.POST)
    if not invitation.is_valid():
        return _team_page(request, organisation, invitation_form=invitation)
    secret = members.invite(request.user, organisation, **invitation.cleaned_data)[1]
    return _team_page(request, organisation, link=request.build_absolute_uri(reverse("join", args=[secret])))


@never_cache
@require_POST
def member(request: SignedIn, pk: UUID) -> HttpResponse:
    membership = Membership.objects.get_for(request.user, pk, write=True)
    try:
        if "reset" in request.POST:
            path = reverse("password_reset_confirm", kwargs=members.reset_key(request.user, membership))
            link = request.build_absolute_uri(path)
            return _team_page(request, membership.organisation, link=link, link_for=membership.user.username)
        if "remove" in request.POST:
            members.remove(request.user, membership)
            return redirect("teams")
        if (role := request.POST.get("role", "")) in ROLES:
            members.set_role(request.user, membership, role)
    except InputError as error:
        report(request, error)
    return redirect("team", membership.organisation_id)


@require_POST
def withdraw(request: SignedIn, pk: UUID) -> HttpResponse:
    invitation = Invitation.objects.get_for(request.user, pk)
    members.withdraw(request.user, invitation)
    return redirect("team", invitation.organisation_id)


@login_not_required
@never_cache
def join(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = secrets.follow_link(Invitation.objects.all(), secret)
    form = NewUserForm(posted(request))
    if request.method == "POST" and isinstance(request.user, User):
        members.join(request.user, secret)
        return redirect("home")
    if form.is_valid():
        try:
            auth.login(
                request, members.join_as_new_user(form.cleaned_data["username"], form.cleaned_data["password"], secret)
            )
            return redirect("home")
        except InputError as error:
            form.add_problems(error)
    return render(request, "teams/join.html", {"invitation": invitation, "form": form})
