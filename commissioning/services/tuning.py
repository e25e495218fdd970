"""How to set the boiler, from a campaign's runs and its criteria."""

from calculations.tuning import tuning
from commissioning.services.balances import BalancedCampaign
from commissioning.services.trust import assess


def tune(b: BalancedCampaign) -> tuning.Tuning:
    found = assess(b)
    return tuning.tune(found.campaign, found.criteria.tuning, found.criteria.limits)
