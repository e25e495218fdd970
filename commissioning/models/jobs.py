"""Work that runs on Celery. The row is the truth; the broker's message only says "look at it"."""

from django.db import models

from calculations.text import Text
from commissioning.models.accounts import Organisation, User, choices
from commissioning.models.record import Record

JOB_STATUSES = {
    "queued": Text("Queued", "В очереди"),
    "running": Text("Running", "Выполняется"),
    "done": Text("Done", "Готово"),
    "failed": Text("Failed", "Ошибка"),
    "cancelled": Text("Cancelled", "Отменено"),
}
OPEN_STATUSES = ("queued", "running")


class Job(Record):
    """`task` names a handler in commissioning.jobs.tasks. `title`, `result` and `errors` keep both languages."""

    ORGANISATION = "organisation"
    PERSONAL = "user"
    TRACKED = False

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="jobs")
    task = models.CharField(max_length=40)
    title = models.JSONField()
    arguments = models.JSONField()
    status = models.CharField(max_length=10, choices=choices(JOB_STATUSES), default="queued", db_index=True)
    progress = models.FloatField(default=0)
    result = models.JSONField(null=True)
    errors = models.JSONField(default=list)
    attempts = models.PositiveSmallIntegerField(default=0)
    # When the broker last took it, or its worker last showed life.
    seen_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created_at"]

    @property
    def name(self) -> Text:
        return Text(**self.title)

    @property
    def status_name(self) -> Text:
        return JOB_STATUSES[self.status]

    @property
    def is_open(self) -> bool:
        return self.status in OPEN_STATUSES

    @property
    def problems(self) -> list[tuple[str, Text]]:
        return [(error["field"], Text(**error["message"])) for error in self.errors]


class JobPart(models.Model):
    """A share of a job that any worker may take. `worker` is blank until one has; `results` is null until solved."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="parts", db_index=False)
    number = models.PositiveSmallIntegerField()
    cases = models.JSONField()
    worker = models.CharField(max_length=100, blank=True)
    results = models.JSONField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["job", "number"], name="one_part_per_number")]
