"""Organisation → Site → Boiler → Campaign → Run → Reading, and what stands beside them."""

# Django finds the models of these subjects here; code takes them from their own modules.
from commissioning.models import archives, documents, instruments, sources
from commissioning.models.accounts import ApiToken, Membership, Organisation, User
from commissioning.models.campaigns import Campaign, Reading, Row, Run
from commissioning.models.equipment import Boiler, Fuel, Site
from commissioning.models.history import Binned, Change
from commissioning.models.jobs import Job, JobPart
from commissioning.models.studies import Study
from commissioning.models.teams import Comment, CustomerLink, FailedLogin, Invitation, Share

__all__ = [
    "ApiToken",
    "Binned",
    "Boiler",
    "Campaign",
    "Change",
    "Comment",
    "CustomerLink",
    "FailedLogin",
    "Fuel",
    "Invitation",
    "Job",
    "JobPart",
    "Membership",
    "Organisation",
    "Reading",
    "Row",
    "Run",
    "Share",
    "Site",
    "Study",
    "User",
    "archives",
    "documents",
    "instruments",
    "sources",
]
