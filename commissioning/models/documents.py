"""Approved cards and what documents are made of."""

import datetime

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from calculations.text import Text
from commissioning.models.accounts import Organisation, User, choices
from commissioning.models.campaigns import Campaign
from commissioning.models.equipment import Boiler, Site
from commissioning.models.jobs import Job
from commissioning.models.record import Record

CARD_STATUSES = {"approved": Text("Approved", "Утверждена"), "superseded": Text("Superseded", "Заменена")}
LONGEST_CONCLUSIONS = 20_000
LONGEST_REASON = 500


class Letterhead(Record):
    """`logo` is a PNG made by typesetting.logo.Logo; a blank position prints as the customary one."""

    ORGANISATION = "organisation"

    organisation = models.OneToOneField(Organisation, models.CASCADE, related_name="letterhead")
    logo = models.BinaryField(default=b"")
    city = models.CharField(max_length=100, blank=True)
    head_position = models.CharField(max_length=150, blank=True)
    head_name = models.CharField(max_length=100, blank=True)
    engineer_position = models.CharField(max_length=150, blank=True)
    engineer_name = models.CharField(max_length=100, blank=True)
    validity_years = models.PositiveSmallIntegerField(
        default=3, validators=[MinValueValidator(1), MaxValueValidator(10)]
    )


class SiteSignatories(Record):
    """Who signs for the customer: the one who approves, and the one in charge of the boiler house."""

    ORGANISATION = "site__organisation"

    site = models.OneToOneField(Site, models.CASCADE, related_name="signatories")
    approver_position = models.CharField(max_length=150, blank=True)
    approver_name = models.CharField(max_length=100, blank=True)
    keeper_position = models.CharField(max_length=150, blank=True)
    keeper_name = models.CharField(max_length=100, blank=True)


class Conclusions(Record):
    """The user's own wording. `basis` is the fingerprint of the results that it was written for."""

    ORGANISATION = "campaign__boiler__site__organisation"

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="conclusions")
    text = models.TextField(max_length=LONGEST_CONCLUSIONS)
    basis = models.CharField(max_length=64)


class RegimeCard(Record):
    """A card as it was approved. Only its status ever changes, and it outlives its campaign and its boiler.

    `pdf` and `docx` are in `language` and `units`. `snapshot` is described in services.approvals.
    """

    ORGANISATION = "organisation"
    UNTRACKED = ("snapshot",)

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="cards")
    boiler = models.ForeignKey(Boiler, models.SET_NULL, null=True, related_name="cards")
    campaign = models.ForeignKey(Campaign, models.SET_NULL, null=True, related_name="cards")
    number = models.PositiveIntegerField()
    site_name = models.TextField()
    boiler_name = models.TextField()
    fuel_kind = models.CharField(max_length=10)
    fuel_name = models.JSONField()
    status = models.CharField(max_length=10, choices=choices(CARD_STATUSES), default="approved")
    superseded_by = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    approved_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    approver = models.CharField(max_length=150)
    approved_on = models.DateField()
    valid_until = models.DateField()
    reason = models.TextField(max_length=LONGEST_REASON, blank=True)
    version = models.CharField(max_length=40)
    fingerprint = models.CharField(max_length=64)
    language = models.CharField(max_length=2)
    units = models.CharField(max_length=10)
    snapshot = models.JSONField()
    logo = models.BinaryField(default=b"")
    pdf = models.BinaryField()
    docx = models.BinaryField()

    BULKY = ("snapshot", "logo", "pdf", "docx")

    class Meta:
        ordering = ["-created_at", "-number"]
        constraints = [models.UniqueConstraint(fields=["organisation", "number"], name="one_card_per_number")]

    @classmethod
    def campaign_lookup(cls) -> str:
        return "campaign"

    @property
    def name(self) -> str:
        return f"№ {self.number}, {self.boiler_name}"

    @property
    def fuel(self) -> Text:
        return Text(**self.fuel_name)

    @property
    def status_name(self) -> Text:
        return Text("Expired", "Срок истёк") if self.expired else CARD_STATUSES[self.status]

    @property
    def expired(self) -> bool:
        today: datetime.date = timezone.localdate()
        return self.status == "approved" and self.valid_until < today


class GeneratedFile(Record):
    """What a job made. It can be made again, so it is kept for a while only."""

    ORGANISATION = "campaign__boiler__site__organisation"
    TRACKED = False

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="generated_files")
    job = models.OneToOneField(Job, models.CASCADE, related_name="generated_file")
    name = models.CharField(max_length=255)
    content = models.BinaryField()

    class Meta:
        ordering = ["-created_at"]
