"""A calculation saved with a boiler house, a boiler or a campaign."""

from django.db import models

from calculations import kinds
from calculations.kind import Kind
from calculations.schema import Case, Result
from calculations.text import Text
from commissioning.models.campaigns import Campaign
from commissioning.models.equipment import Boiler, Site
from commissioning.models.jobs import Job
from commissioning.models.record import Record


class Study(Record):
    """`result` keeps both languages, and is null from the moment `case` changes until its job has ended."""

    ORGANISATION = "site__organisation"
    UNTRACKED = ("result", "job")

    site = models.ForeignKey(Site, models.CASCADE, related_name="studies")
    boiler = models.ForeignKey(Boiler, models.CASCADE, null=True, blank=True, related_name="studies")
    campaign = models.ForeignKey(Campaign, models.CASCADE, null=True, blank=True, related_name="studies")
    kind = models.CharField(max_length=40)
    name = models.CharField(max_length=200)
    case = models.JSONField()
    result = models.JSONField(null=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    in_report = models.BooleanField(default=True)

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def campaign_lookup(cls) -> str:
        return "campaign"

    @property
    def entry(self) -> Kind:
        return kinds.get(self.kind)

    @property
    def title(self) -> Text:
        """A name that the user has not changed follows the reader's language."""
        usual = self.entry.title
        return usual if self.name in (usual.en, usual.ru) else Text.same(self.name)

    @property
    def typed_case(self) -> Case:
        return self.entry.case_type.parse(self.case)

    @property
    def typed_result(self) -> Result | None:
        return None if self.result is None else self.entry.result_type.model_validate(self.result)
