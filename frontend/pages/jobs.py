"""The list of jobs, and cancelling one."""

from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from commissioning.jobs import queue
from commissioning.models import Job
from frontend.pages.request import SignedIn

# The name of the URL that shows each task's job, given the job's key.
_PAGES = {
    "calculation": "calculation-job",
    "study": "study-job",
    "import": "import-job",
    "document": "document-job",
}


def index(request: SignedIn) -> HttpResponse:
    jobs = Job.objects.visible_to(request.user).select_related("user").defer("arguments", "result")
    return render(request, "jobs.html", {"jobs": Paginator(jobs, 30).get_page(request.GET.get("page"))})


def job(request: SignedIn, pk: UUID) -> HttpResponse:
    return redirect(_PAGES[Job.objects.defer("arguments", "result").get_for(request.user, pk).task], pk)


def progress(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Job.objects.defer("arguments", "result").get_for(request.user, pk)
    return JsonResponse({"open": found.is_open, "progress": found.progress, "status": str(found.status_name)})


@require_POST
def cancel(request: SignedIn, pk: UUID) -> HttpResponse:
    queue.cancel(Job.objects.get_for(request.user, pk), request.user)
    return redirect("job", pk)
