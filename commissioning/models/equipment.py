"""Boiler houses, boilers and the user's own fuels."""

from django.db import models

from calculations.balance import setup
from calculations.fuels import fuel
from commissioning.models.accounts import Organisation
from commissioning.models.record import Record


class Site(Record):
    ORGANISATION = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="sites")
    name = models.CharField(max_length=200)
    address = models.CharField(max_length=300, blank=True)
    customer = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


class Boiler(Record):
    """`passport` is a calculations.balance.setup.Boiler."""

    ORGANISATION = "site__organisation"

    site = models.ForeignKey(Site, models.CASCADE, related_name="boilers")
    name = models.CharField(max_length=200)
    model = models.CharField(max_length=100, blank=True)
    registration_number = models.CharField(max_length=100, blank=True)
    burners = models.CharField(max_length=200, blank=True)
    passport = models.JSONField()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name if self.model in self.name else f"{self.name}, {self.model}"

    @property
    def case(self) -> setup.Boiler:
        return setup.Boiler.parse(self.passport)


class Fuel(Record):
    """`analysis` is a calculations.fuels.fuel.Fuel."""

    ORGANISATION = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="fuels")
    name = models.CharField(max_length=200)
    analysis = models.JSONField()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def case(self) -> fuel.Fuel:
        return fuel.Fuel.parse(self.analysis)
