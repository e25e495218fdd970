import re
from datetime import timedelta

import pytest
from django.utils import timezone

from commissioning.models import FailedLogin, Invitation, User
from commissioning.teams import members
from tests.frontend.forms import fields_of
from tests.records import PASSWORD, api_of, browser_of, member

NEW_USER = {"username": "новичок", "password": PASSWORD, "password_again": PASSWORD}


def test_an_invitation_makes_one_member_with_its_role(pages, organisation):
    link = pages.post(f"/organisations/{organisation.pk}/", {"invite-role": "approver"}).context["link"]
    assert link.split("/")[-2] not in str(list(Invitation.objects.values()))
    assert browser_of(None).post(link, NEW_USER).status_code == 302
    assert User.objects.get(username="новичок").memberships.get().role == "approver"
    assert browser_of(None).post(link, NEW_USER | {"username": "другой"}).status_code == 404


def test_invitations_in_the_api(api, organisation, outsider):
    def secret():
        return (
            api.post("/api/v1/invitations/", {"organisation": organisation.pk, "role": "reader"})
            .json()["url"]
            .split("/")[-2]
        )

    assert api_of(outsider).post("/api/v1/invitations/accept/", {"secret": secret()}).json()["role"] == "reader"
    assert api_of(None).post("/api/v1/auth/join/", NEW_USER | {"secret": secret()}).status_code == 201
    late = secret()
    Invitation.objects.update(expires_at=timezone.now())
    assert api_of(None).post("/api/v1/auth/join/", NEW_USER | {"username": "late", "secret": late}).status_code == 404
    assert not User.objects.filter(username="late").exists()


@pytest.mark.parametrize("role", ["approver", "engineer", "reader"])
def test_only_an_admin_runs_the_team(owner, organisation, role):
    user = member(organisation, role)
    client, mine, admins = api_of(user), user.memberships.get().pk, owner.memberships.get().pk
    refused = [
        client.patch(f"/api/v1/members/{mine}/", {"role": "admin"}),
        client.delete(f"/api/v1/members/{admins}/"),
        client.post(f"/api/v1/members/{admins}/reset-link/"),
        client.post("/api/v1/invitations/", {"organisation": organisation.pk, "role": "admin"}),
        client.patch(f"/api/v1/organisations/{organisation.pk}/", {"name": "Mine"}),
        browser_of(user).post(f"/members/{mine}/", {"role": "admin"}),
    ]
    assert {response.status_code for response in refused} == {403}


def test_the_last_admin_stays(api, owner):
    url = f"/api/v1/members/{owner.memberships.get().pk}/"
    assert [api.patch(url, {"role": "reader"}).status_code, api.delete(url).status_code] == [400, 400]


def set_new_password(link):
    client = browser_of(None)
    return client.post(client.get(link).url, {"new_password1": "another-pass-2", "new_password2": "another-pass-2"})


def test_an_admins_link_resets_a_password_once_and_revokes_tokens(api, reader):
    theirs = api_of(reader)
    link = api.post(f"/api/v1/members/{reader.memberships.get().pk}/reset-link/").json()["url"]
    assert set_new_password(link).status_code == 302
    assert User.objects.get(pk=reader.pk).check_password("another-pass-2")
    assert theirs.get("/api/v1/me/").status_code == 401
    assert browser_of(None).get(link).context["validlink"] is False


def test_an_admin_cannot_take_over_a_member_of_another_organisation(api, owner, organisation, outsider):
    membership = members.join(outsider, members.invite(owner, organisation, "reader")[1])
    assert api.post(f"/api/v1/members/{membership.pk}/reset-link/").status_code == 400


def test_reset_by_mail(owner, pages, settings, mailoutbox):
    settings.SENDS_MAIL = True
    pages.post("/account/", {"email": "owner@example.org"})
    browser_of(None).post("/password/", {"email": "owner@example.org"})
    assert set_new_password(re.search(r"http\S+", mailoutbox[0].body)[0]).status_code == 302


def test_a_password_change_needs_the_old_one(api):
    change = {"old_password": PASSWORD, "password": "another-pass-2"}
    assert list(api.post("/api/v1/me/password/", change | {"old_password": "x"}).json()) == ["old_password"]
    assert list(api.post("/api/v1/me/password/", change | {"password": "1"}).json()) == ["password"]
    assert api.post("/api/v1/me/password/", change).status_code == 204


def test_guessing_is_stopped_for_a_while_and_only_at_its_own_address(owner):
    def sign_in(password, address="127.0.0.1"):
        return api_of(None).post(
            "/api/v1/auth/token/", {"username": "owner", "password": password}, REMOTE_ADDR=address
        )

    assert [sign_in("guess").status_code for _ in range(6)] == [400] * 5 + [429]
    assert "15 minutes" in browser_of(None).post("/login/", {"username": "owner", "password": PASSWORD}).text
    assert sign_in(PASSWORD, "127.0.0.2").status_code == 201
    FailedLogin.objects.update(at=timezone.now() - timedelta(minutes=16))
    assert sign_in(PASSWORD).status_code == 201


def test_a_form_sent_after_the_login_expired_is_not_lost(owner, organisation):
    client = browser_of(None)
    login = client.post("/sites/new/", {"name": "Котельная № 7"}).url
    offered = client.post(login, {"username": "owner", "password": PASSWORD}, follow=True)
    client.post(offered.context["path"], fields_of(offered, "name"))
    assert organisation.sites.get().name == "Котельная № 7"
