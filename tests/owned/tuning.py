from calculations.trust.presets import PRESETS
from commissioning.models.instruments import Instrument
from commissioning.services import instruments


def records(owner, campaign):
    own = Instrument(organisation=campaign.boiler.site.organisation)
    instruments.save(own, PRESETS["gas-meter"].instrument())
    instruments.assign(campaign, {"gas_m3_h": str(own.pk)})
    return {"instruments": own, "campaign-instruments": campaign.instruments.get()}
