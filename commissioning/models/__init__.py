"""Organisation → Site → Boiler → Campaign → Run → Reading, and what stands beside them."""

from commissioning.models import documents, instruments, sources
from commissioning.models.accounts import ApiToken, Membership, Organisation, User
from commissioning.models.campaigns import Campaign, Reading, Row, Run
from commissioning.models.equipment import Boiler, Fuel, Site
from commissioning.models.jobs import Job
from commissioning.models.studies import Study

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
    "Study",
    "User",
    "documents",
    "instruments",
    "sources",
]
