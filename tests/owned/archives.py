from commissioning.archives import exporting
from commissioning.models.archives import Upload


def records(owner, campaign):
    organisation = campaign.boiler.site.organisation
    return {"archives": Upload.objects.create(organisation=organisation, content=exporting.export(campaign))}
