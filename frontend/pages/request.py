"""What a view may assume of its request."""

from django.contrib import messages
from django.http import HttpRequest, QueryDict

from calculations.notices import InputError
from commissioning.models import User


class SignedIn(HttpRequest):
    user: User


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def report(request: HttpRequest, error: InputError) -> None:
    """For an action that has no form to show its errors in."""
    for _, message in error.problems:
        messages.error(request, str(message))
