"""Organisation → Site → Boiler → Campaign → Run → Reading, and what stands beside them."""

from commissioning.models.accounts import ApiToken, Membership, Organisation, User
from commissioning.models.campaigns import Campaign, Reading, Row, Run
from commissioning.models.equipment import Boiler, Fuel, Site
from commissioning.models.jobs import Job

__all__ = [
    "ApiToken",
    "Boiler",
    "Campaign",
    "Fuel",
    "Job",
    "Membership",
    "Organisation",
    "Reading",
    "Row",
    "Run",
    "Site",
    "User",
]
