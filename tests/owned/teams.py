from django.contrib.auth import get_user_model

from commissioning.history import bin
from commissioning.models import Change, changes
from commissioning.services import campaigns
from commissioning.teams import members, sharing


def records(owner, campaign):
    organisation = campaign.boiler.site.organisation
    guest = get_user_model().objects.create_user(f"guest of {organisation.pk}")
    with changes.made_by(lambda: owner):
        campaigns.update_campaign(campaign, card_notes="Changed")
    return {
        "members": owner.memberships.get(),
        "invitations": members.invite(owner, organisation, "engineer")[0],
        "shares": sharing.share(owner, campaign, guest.username),
        "links": sharing.issue_link(owner, campaign)[0],
        "comments": campaign.runs.first().comments.create(author="owner", text="Check the probe"),
        "changes": Change.objects.first(),
        "bin": bin.delete(owner, campaigns.add_run(campaign)),
    }
