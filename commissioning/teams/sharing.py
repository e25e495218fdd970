"""Opening one campaign to people outside its organisation. Only the organisation's own writers may."""

from calculations.notices import InputError
from calculations.text import Text
from commissioning.models import Campaign, CustomerLink, Share, User
from commissioning.models.record import WRITING_ROLES
from commissioning.teams import secrets

USUAL_LINK_DAYS = 30
MOST_LINK_DAYS = 366


def share(owner: User, campaign: Campaign, username: str, can_edit: bool = False) -> Share:
    campaign.require_role(owner, *WRITING_ROLES)
    user = User.objects.filter(username=User.normalize_username(username), is_active=True).first()
    if user is None:
        raise InputError("username", Text("There is no such user.", "Такого пользователя нет."))
    found: Share = campaign.shares.update_or_create(user=user, defaults={"can_edit": can_edit})[0]
    return found


def issue_link(
    owner: User, campaign: Campaign, name: str = "", days: int = USUAL_LINK_DAYS
) -> tuple[CustomerLink, str]:
    campaign.require_role(owner, *WRITING_ROLES)
    return secrets.issue_link(CustomerLink, days, campaign=campaign, name=name)


def campaign_behind(secret: str) -> Campaign:
    link: CustomerLink = secrets.follow_link(CustomerLink.objects.select_related("campaign__boiler__site"), secret)
    return link.campaign
