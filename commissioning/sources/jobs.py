"""Reading a large file on the worker."""

from commissioning.importers import Choices
from commissioning.models import Job
from commissioning.sources import acceptance, intake


def run_job(job: Job) -> dict[str, str]:
    source = acceptance.existing(job.arguments["source"])
    source = intake.read(source, Choices.parse(job.arguments["choices"]), job.arguments["mode"])
    return {"source": str(source.pk)}
