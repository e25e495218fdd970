"""Stand-alone calculations as jobs."""

from typing import Any

from django.core.exceptions import PermissionDenied

from calculations import kinds
from calculations.kind import Kind
from calculations.schema import Result
from commissioning.jobs import parts, queue
from commissioning.models import Job, Organisation, User


def submit(user: User, kind: Kind, data: Any) -> Job:
    """A case that does not validate is refused at once. Readers may calculate too: it changes no record."""
    case = kind.case_type.parse(data).model_dump(mode="json", exclude_unset=True)
    organisation = Organisation.objects.editable_by(user).first() or Organisation.objects.visible_to(user).first()
    if organisation is None:
        raise PermissionDenied
    return queue.submit(user, organisation, "calculation", kind.title, {"kind": kind.name, "case": case})


def run_job(job: Job) -> Result:
    return parts.calculate(job, kinds.get(job.arguments["kind"]), job.arguments["case"])
