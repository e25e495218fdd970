"""Users and records for tests that use the database."""

import pytest
from django.apps import apps
from django.test import Client
from rest_framework.test import APIClient

from commissioning.examples import campaigns as examples
from commissioning.models import Binned, Change, Membership, User
from commissioning.models.plain import to_plain
from commissioning.models.record import Record
from commissioning.services import accounts

PASSWORD = "boiler-test-1"


def browser_of(user, language="en"):
    client = Client(headers={"Accept-Language": language})
    if user:
        client.force_login(user)
    return client


def api_of(user):
    client = APIClient()
    if user:
        client.credentials(HTTP_AUTHORIZATION=f"Token {accounts.issue_token(user, 'tests')[1]}")
    return client


def member(organisation, role):
    user = User.objects.create_user(role, password=PASSWORD)
    Membership.objects.create(organisation=organisation, user=user, role=role)
    return user


def everything(history=True):
    """Every record, as plain data."""
    models = [m for m in apps.get_models() if issubclass(m, Record) and (history or m not in (Change, Binned))]
    return {model.__name__: [to_plain(record) for record in model.objects.order_by("pk")] for model in models}


@pytest.fixture
def owner(db):
    return User.objects.create_user("owner", password=PASSWORD)


@pytest.fixture
def organisation(owner):
    return accounts.create_organisation(owner, "Наладка")


@pytest.fixture
def reader(organisation):
    return member(organisation, "reader")


@pytest.fixture
def outsider(db):
    user = User.objects.create_user("outsider", password=PASSWORD)
    accounts.create_organisation(user, "Another firm")
    return user


@pytest.fixture
def de_25(organisation):
    return examples.load(organisation, "de-25")


@pytest.fixture
def dkvr(organisation):
    return examples.load(organisation, "dkvr-6.5")


@pytest.fixture
def pages(owner, organisation):
    return browser_of(owner)


@pytest.fixture
def api(owner, organisation):
    return api_of(owner)
