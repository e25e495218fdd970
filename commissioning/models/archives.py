"""What an installation remembers of the archives that it has written and read."""

from django.db import models

from commissioning.models.accounts import Organisation
from commissioning.models.record import Record


class Exchange(Record):
    """A campaign as of its last export or import; see archives.lineage. `campaign_key` is its key in archives."""

    ORGANISATION = "organisation"
    TRACKED = False

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    campaign_key = models.UUIDField(db_index=True)
    lineage = models.JSONField(default=dict)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organisation", "campaign_key"], name="one_exchange_per_campaign")
        ]


class Alias(Record):
    """A record that goes by `key` in archives is kept under this alias's own id, since `key` was not free here."""

    ORGANISATION = "organisation"
    TRACKED = False

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    key = models.UUIDField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organisation", "key"], name="one_alias_per_key")]


class Upload(Record):
    """An archive that waits while its preview is looked over."""

    ORGANISATION = "organisation"
    TRACKED = False

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    content = models.BinaryField()
