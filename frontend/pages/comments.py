"""Comments on runs."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from commissioning.history import bin
from commissioning.models import Comment, Run
from frontend.forms.teams import CommentForm
from frontend.pages.request import SignedIn


@require_POST
def comment(request: SignedIn, pk: UUID) -> HttpResponse:
    run = Run.objects.get_for(request.user, pk, write=True)
    form = CommentForm(request.POST)
    if form.is_valid():
        run.comments.create(author=request.user.username, **form.cleaned_data)
    return redirect(reverse("run", args=[pk]) + "#comments")


@require_POST
def delete_comment(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Comment.objects.get_for(request.user, pk, write=True)
    bin.delete(request.user, found)
    return redirect(reverse("run", args=[found.run_id]) + "#comments")
