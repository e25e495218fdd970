"""Uploaded files and what was read from them."""

from django.db import models

from calculations.text import Text
from commissioning.models.accounts import Organisation
from commissioning.models.campaigns import Campaign, Run
from commissioning.models.jobs import Job
from commissioning.models.record import Record

SOURCE_STATUSES = {
    "reading": Text("Being read", "Читается"),
    "unread": Text("Not read", "Не прочитан"),
    "preview": Text("Waits for your check", "Ждёт проверки"),
    "imported": Text("Imported", "Загружен"),
}
PASTE_NAME = "pasted.txt"
PASTED_TABLE = Text("Pasted table", "Вставленная таблица")


class Source(Record):
    """A file or a pasted table. `choices` is an importers.Choices, `understanding` a sources.understanding one.

    `offset_s` is added to a log's clock. `rows_before` holds the grid's units by address as the import found them.
    """

    ORGANISATION = "campaign__boiler__site__organisation"
    UNTRACKED = ("understanding", "job", "rows_before", "signature", "shape")

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="sources")
    name = models.CharField(max_length=200)
    pasted = models.BooleanField(default=False)
    size = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)
    sheet = models.CharField(max_length=200, blank=True)
    signature = models.CharField(max_length=32, blank=True)
    shape = models.CharField(max_length=10, blank=True)
    choices = models.JSONField(default=dict)
    understanding = models.JSONField(null=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    imported_at = models.DateTimeField(null=True)
    offset_s = models.FloatField(default=0)
    rows_before = models.JSONField(default=dict)

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return str(PASTED_TABLE) if self.pasted else self.name

    @property
    def status(self) -> str:
        if self.imported_at:
            return "imported"
        if self.job and self.job.is_open:
            return "reading"
        return "preview" if self.understanding else "unread"

    @property
    def status_name(self) -> Text:
        return SOURCE_STATUSES[self.status]


class Piece(Record):
    """Compressed bytes: a slice of the original, or one column of a log. Apart, so that lists of files stay light."""

    ORGANISATION = "source__campaign__boiler__site__organisation"
    TRACKED = False

    source = models.ForeignKey(Source, models.CASCADE, related_name="pieces")
    part = models.CharField(max_length=10)
    number = models.PositiveIntegerField(default=0)
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "part", "number"], name="one_piece_per_place")]


class Excerpt(Record):
    """The lines of a file that a run came from. In a log they are the stored rows from `first_row`, `count` of them.

    `filled` is the address of the one cell that a pasted line put into a run that was there before.
    """

    ORGANISATION = "source__campaign__boiler__site__organisation"
    TRACKED = False

    source = models.ForeignKey(Source, models.CASCADE, related_name="excerpts")
    run = models.ForeignKey(Run, models.CASCADE, related_name="excerpts")
    first_line = models.PositiveIntegerField()
    last_line = models.PositiveIntegerField()
    first_row = models.PositiveIntegerField(default=0)
    count = models.PositiveIntegerField(default=1)
    offset_s = models.FloatField(default=0)
    filled = models.CharField(max_length=60, blank=True)

    class Meta:
        ordering = ["created_at", "id"]


class Mapping(Record):
    """The corrections last made to a file with these headings."""

    ORGANISATION = "organisation"
    TRACKED = False

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="mappings")
    signature = models.CharField(max_length=32)
    choices = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organisation", "signature"], name="one_mapping_per_layout")]
