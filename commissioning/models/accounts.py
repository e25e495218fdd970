"""Who works here."""

import uuid
from collections.abc import Mapping
from functools import cached_property
from typing import Any
from uuid import UUID

from django.contrib.auth.models import AbstractUser
from django.db import models

from calculations.quantities import UnitSystem
from calculations.text import Text
from commissioning.models.record import Record

UNIT_SYSTEMS = {
    "technical": Text("Technical: Gcal/h, kgf/cm²", "Технические: Гкал/ч, кгс/см²"),
    "si": Text("SI: MW, MPa", "СИ: МВт, МПа"),
}
ROLES = {
    "admin": Text("Administrator", "Администратор"),
    "approver": Text("Approver", "Утверждающий"),
    "engineer": Text("Engineer", "Наладчик"),
    "reader": Text("Reader", "Только просмотр"),
}


def choices(labels: Mapping[Any, Text]) -> list[tuple[str, str]]:
    """For a model field: in English, so that migrations do not depend on the language."""
    return [(key, label.en) for key, label in labels.items()]


class User(AbstractUser):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    units = models.CharField(max_length=10, choices=choices(UNIT_SYSTEMS), default="technical")

    @cached_property
    def organisation_keys(self) -> set[UUID]:
        """As of the first asking, so for one request. In any other organisation's campaign the user is a guest."""
        return set(self.memberships.values_list("organisation", flat=True))

    @property
    def unit_system(self) -> UnitSystem:
        return "si" if self.units == "si" else "technical"


class Organisation(Record):
    ORGANISATION = "pk"

    name = models.CharField(max_length=200)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


class Membership(Record):
    ORGANISATION = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=choices(ROLES))

    class Meta:
        ordering = ["created_at"]
        constraints = [models.UniqueConstraint(fields=["organisation", "user"], name="one_role_per_organisation")]

    @property
    def name(self) -> str:
        return self.user.username

    @property
    def role_name(self) -> Text:
        return ROLES[self.role]


class ApiToken(models.Model):
    """Only the token's SHA-256 is kept; `hint` lets its owner tell tokens apart."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100, blank=True)
    hint = models.CharField(max_length=10)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created_at"]
