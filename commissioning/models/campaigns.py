"""A test campaign and its grid of readings: rows × runs."""

from typing import cast
from uuid import UUID

from django.db import models
from django.utils import timezone

from calculations.balance.setup import Setup
from calculations.fuels.fuel import FUEL_KINDS
from calculations.fuels.library import LIBRARY
from calculations.quantities import Quantity, UnitSystem, addresses
from calculations.quantities.units import UNITS
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS, RunKind
from commissioning.models import changes
from commissioning.models.accounts import choices
from commissioning.models.equipment import Boiler
from commissioning.models.record import Record

OWN_PREFIX = "own:"
LONGEST_CELL = 200


class Campaign(Record):
    """`setup` is a calculations.balance.setup.Setup: the campaign's own copy of the fuel and boiler data it used.

    `card_rows` lists the card's addresses in order; null chooses the customary ones.
    """

    ORGANISATION = "boiler__site__organisation"

    boiler = models.ForeignKey(Boiler, models.CASCADE, related_name="campaigns")
    name = models.CharField(max_length=200)
    date = models.DateField(default=timezone.localdate)
    fuel_name = models.CharField(max_length=200, blank=True)
    setup = models.JSONField()
    card_rows = models.JSONField(null=True, blank=True)
    card_notes = models.TextField(max_length=2000, blank=True)
    example = models.CharField(max_length=50, blank=True, editable=False)

    class Meta:
        ordering = ["-date", "-created_at"]
        indexes = [models.Index(fields=["-date", "-created_at"]), models.Index(fields=["-updated_at"])]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def campaign_lookup(cls) -> str:
        return "pk"

    @property
    def case(self) -> Setup:
        return Setup.parse(self.setup)

    @property
    def fuel_title(self) -> Text:
        fuel = self.setup["fuel"]
        if self.fuel_name:
            return Text.same(self.fuel_name)
        return LIBRARY[fuel["library"]].name if fuel.get("library") else FUEL_KINDS[fuel["kind"]]


class Row(Record):
    """A line of the grid: a quantity's address, or `own:…` with the user's label.

    `unit` is a unit's key, blank to follow the reader's unit system. In an own row it is the user's text.
    """

    ORGANISATION = "campaign__boiler__site__organisation"

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="rows")
    address = models.CharField(max_length=60)
    label = models.CharField(max_length=200, blank=True)
    unit = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ["created_at", "id"]
        indexes = [models.Index(fields=["created_at", "id"])]
        constraints = [models.UniqueConstraint(fields=["campaign", "address"], name="one_row_per_address")]

    @property
    def quantity(self) -> Quantity | None:
        return None if self.address.startswith(OWN_PREFIX) else addresses.quantity_at(self.address)

    @property
    def name(self) -> Text:
        return addresses.name_of(self.address) if self.quantity else Text.same(self.label)

    def unit_in(self, system: UnitSystem) -> str:
        """The key of the unit that the row is shown in; blank for an own row."""
        return (self.unit or self.quantity.display_unit(system).key) if self.quantity else ""

    def unit_label(self, system: UnitSystem) -> Text:
        return UNITS[self.unit_in(system)].label if self.quantity else Text.same(self.unit)


class Run(Record):
    """Times are the site's wall clock, as on the log sheet. They are kept as if they were UTC, and never shifted."""

    ORGANISATION = "campaign__boiler__site__organisation"

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="runs")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=100)
    kind = models.CharField(max_length=10, choices=choices(RUN_KINDS), default="balance")
    started_at = models.DateTimeField(null=True, blank=True)
    ended_at = models.DateTimeField(null=True, blank=True)
    note = models.TextField(max_length=2000, blank=True)

    class Meta:
        ordering = ["position", "created_at"]
        indexes = [models.Index(fields=["position", "created_at"])]

    def __str__(self) -> str:
        return self.name

    @property
    def version(self) -> str:
        """Its readings count too."""
        return changes.digest([super().version, sorted(reading.version for reading in self.readings.all())])

    @property
    def kind_name(self) -> Text:
        return RUN_KINDS[cast(RunKind, self.kind)]


class Reading(Record):
    """A cell: `text` as typed, in `unit`. `value` is in the quantity's stored unit, null if the text is no good.

    A range runs from `value` to `high`. A mean of logged samples has their `spread` (standard deviation) and `count`.
    """

    ORGANISATION = "run__campaign__boiler__site__organisation"

    run = models.ForeignKey(Run, models.CASCADE, related_name="readings")
    row = models.ForeignKey(Row, models.CASCADE, related_name="readings")
    text = models.CharField(max_length=LONGEST_CELL)
    unit = models.CharField(max_length=40, blank=True)
    value = models.FloatField(null=True)
    high = models.FloatField(null=True)
    spread = models.FloatField(null=True)
    count = models.PositiveIntegerField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "row"], name="one_reading_per_cell")]

    @property
    def subject_id(self) -> UUID:
        return self.run_id

    @property
    def name(self) -> Text:
        return Text("{row}, run {run}", "{row}, опыт {run}").format(row=self.row.name, run=self.run.name)
