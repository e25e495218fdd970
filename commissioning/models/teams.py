"""Invitations, sharing and comments."""

from django.db import models

from calculations.text import Text
from commissioning.models.accounts import ROLES, Organisation, User, choices
from commissioning.models.campaigns import Campaign, Run
from commissioning.models.record import Record


class _SecretLink(Record):
    """Only the SHA-256 of the link's secret is kept."""

    UNTRACKED = ("digest",)

    name = models.CharField(max_length=200, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    class Meta:
        abstract = True
        ordering = ["-created_at"]


class Invitation(_SecretLink):
    ORGANISATION = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=10, choices=choices(ROLES))

    @property
    def role_name(self) -> Text:
        return ROLES[self.role]


class _OfItsOwners:
    """Those whom a campaign is shared with do not see who else has it."""

    ORGANISATION = "campaign__boiler__site__organisation"

    @classmethod
    def campaign_lookup(cls) -> str:
        return ""


class CustomerLink(_OfItsOwners, _SecretLink):
    """Lets anyone who has it read one campaign, without an account."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="links")


class Share(_OfItsOwners, Record):
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="shares")
    user = models.ForeignKey(User, models.CASCADE, related_name="shares")
    can_edit = models.BooleanField(default=False)

    class Meta:
        ordering = ["created_at"]
        constraints = [models.UniqueConstraint(fields=["campaign", "user"], name="one_share_per_user")]

    @property
    def name(self) -> str:
        return f"{self.campaign.name}: {self.user.username}"


class Comment(Record):
    """`author` is a name, so that a comment travels to installations where its writer has no account."""

    ORGANISATION = "run__campaign__boiler__site__organisation"

    run = models.ForeignKey(Run, models.CASCADE, related_name="comments")
    author = models.CharField(max_length=150)
    text = models.TextField(max_length=2000)

    class Meta:
        ordering = ["created_at", "id"]

    @property
    def name(self) -> str:
        return self.text[:60]


class FailedLogin(models.Model):
    """`key` is a digest of the user name tried."""

    key = models.CharField(max_length=64)
    address = models.CharField(max_length=64)
    at = models.DateTimeField(auto_now_add=True, db_index=True)
