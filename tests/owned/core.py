from calculations import kinds
from commissioning.models import Fuel
from commissioning.services import accounts, calculators, studies


def records(owner, campaign):
    organisation, kind = campaign.boiler.site.organisation, kinds.get("combustion")
    return {
        "organisations": organisation,
        "sites": campaign.boiler.site,
        "boilers": campaign.boiler,
        "campaigns": campaign,
        "runs": campaign.runs.first(),
        "rows": campaign.rows.first(),
        "fuels": Fuel.objects.create(organisation=organisation, name="Gas", analysis=campaign.setup["fuel"]),
        "jobs": calculators.submit(owner, kind, kind.example),
        "tokens": accounts.issue_token(owner, "mine")[0],
        "studies": studies.save(studies.new_study(campaign.boiler, kind.name), owner, kind.example),
    }
