"""Who changed what, and the bin."""

from django.db import models

from calculations.text import Text
from commissioning.models.accounts import Organisation, User, choices
from commissioning.models.record import Record

ACTIONS = {
    "created": Text("Added", "Добавлено"),
    "changed": Text("Changed", "Изменено"),
    "deleted": Text("Deleted", "Удалено"),
    "restored": Text("Restored from the bin", "Восстановлено из корзины"),
}


class _Trace(Record):
    """It names its record and campaign by key alone, so that it outlives them."""

    ORGANISATION = "organisation"
    TRACKED = False

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+", db_index=False)
    campaign_key = models.UUIDField(null=True)
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    username = models.CharField(max_length=150, blank=True)
    model = models.CharField(max_length=40)
    record_key = models.UUIDField()
    title = models.JSONField()

    class Meta:
        abstract = True

    @classmethod
    def campaign_lookup(cls) -> str:
        return "campaign_key"

    @property
    def name(self) -> Text:
        return Text(**self.title)


class Change(_Trace):
    """`before` and `after` hold the fields that differ. Changes of one `act` were made by one request."""

    act = models.UUIDField()
    subject_key = models.UUIDField()
    action = models.CharField(max_length=10, choices=choices(ACTIONS))
    before = models.JSONField()
    after = models.JSONField()

    class Meta:
        ordering = ["-created_at", "id"]
        indexes = [
            *(models.Index(fields=[key, "-created_at"]) for key in ("organisation", "campaign_key", "subject_key")),
            models.Index(fields=["-created_at", "id"]),
        ]


class Binned(_Trace):
    """A deleted record with all that was under it, as compressed JSON."""

    contents = models.BinaryField()

    class Meta:
        ordering = ["-created_at", "id"]
        indexes = [models.Index(fields=["organisation", "-created_at"])]
