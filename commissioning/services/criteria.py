"""A campaign's limits, programme rules, margins and load profile."""

from django.db import transaction

from calculations.tuning.criteria import Criteria
from commissioning.models import Campaign
from commissioning.models.instruments import CampaignCriteria
from commissioning.services.campaigns import lock


def criteria_of(campaign: Campaign) -> Criteria:
    stored = CampaignCriteria.objects.filter(campaign=campaign).first()
    return Criteria.parse(stored.data) if stored else Criteria()


@transaction.atomic
def update(campaign: Campaign, **parts: object) -> Criteria:
    """Replaces the named parts alone. Every value is written out, so that a later default leaves it as it was."""
    lock(campaign)
    criteria = Criteria.parse(dict(criteria_of(campaign)) | parts)
    CampaignCriteria.objects.update_or_create(campaign=campaign, defaults={"data": criteria.model_dump(mode="json")})
    return criteria
