"""Instruments, and what a campaign is checked and tuned by."""

from django.db import models

from calculations.trust import instruments
from commissioning.models.accounts import Organisation
from commissioning.models.campaigns import Campaign
from commissioning.models.record import Record


class InstrumentRecord(Record):
    """`data` is a calculations.trust.instruments.Instrument."""

    data = models.JSONField()

    class Meta:
        abstract = True
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return str(self.data["name"])

    @property
    def case(self) -> instruments.Instrument:
        return instruments.Instrument.parse(self.data)


class Instrument(InstrumentRecord):
    ORGANISATION = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="instruments")


class CampaignInstrument(InstrumentRecord):
    """The campaign's own copy: a later verification, or the original's deletion, leaves it as it was."""

    ORGANISATION = "campaign__boiler__site__organisation"

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="instruments")
    original = models.ForeignKey(Instrument, models.SET_NULL, null=True, blank=True, related_name="copies")


class CampaignCriteria(Record):
    """`data` is a calculations.tuning.criteria.Criteria. A campaign without one goes by the defaults."""

    ORGANISATION = "campaign__boiler__site__organisation"

    campaign = models.OneToOneField(Campaign, models.CASCADE, related_name="criteria")
    data = models.JSONField()
