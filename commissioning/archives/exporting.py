"""Writing a campaign's archive."""

import re

from django.db import models, transaction

from commissioning.archives import file, gathering, lineage
from commissioning.archives.contents import fields_of
from commissioning.archives.keys import Keys
from commissioning.models import Campaign, User
from commissioning.models.accounts import ROLES


def file_name(campaign: Campaign) -> str:
    words = re.sub(r"[^\w.-]+", " ", f"{campaign.boiler.name} {campaign.name}").strip(" .")
    return f"{words[:80]} {campaign.date}.boilerweb.zip".lstrip()


def export_for(user: User, campaign: Campaign) -> bytes:
    """Not for a guest: the archive holds more of the boiler house than a share opens."""
    campaign.require_role(user, *ROLES)
    return export(campaign)


@transaction.atomic
def export(campaign: Campaign) -> bytes:
    keys = Keys(campaign.boiler.site.organisation)
    gathering.lock(campaign.pk, keys)
    campaign = Campaign.objects.select_related("boiler__site").get(pk=campaign.pk)
    records = gathering.records_of(campaign.boiler.site, campaign.boiler, campaign, pieces=True)
    entries, key = gathering.entries_of(records, keys), keys.travelling(campaign.pk)
    compared = {identity: entry for identity, entry in entries.items() if entry.model != "piece"}
    marks = lineage.stamped(gathering.last_exchange(keys, key), compared, lineage.new_edit())
    gathering.remember(keys, key, marks)
    files = {
        entry.fields[name]: bytes(getattr(entry.record, name))
        for entry in entries.values()
        for name, field in fields_of(entry.model).items()
        if isinstance(field, models.BinaryField)
    }
    plain = [{"model": entry.model, "id": entry.key, "fields": entry.fields} for entry in entries.values()]
    replaced = campaign.boiler.cards.filter(superseded_by__campaign=campaign).values_list("pk", "superseded_by")
    superseded = {keys.travelling(old): keys.travelling(new) for old, new in replaced}
    about = {"campaign": key, "name": campaign.name, "organisation": keys.organisation.name, "superseded": superseded}
    return file.write(plain, marks, files, **about)
