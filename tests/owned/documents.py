from commissioning.documents import files, jobs
from commissioning.models.documents import GeneratedFile
from commissioning.services import approvals, letterheads
from tests.commissioning.documents.reading import logo


def records(owner, campaign):
    letterheads.update_letterhead(campaign.boiler.site.organisation, logo=logo())
    job = jobs.submit(owner, campaign, files.Order())
    return {
        "cards": approvals.approve(campaign, owner, reason="Checked"),
        "documents": GeneratedFile.objects.create(campaign=campaign, job=job, name="report.pdf", content=b"%PDF"),
    }
