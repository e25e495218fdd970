"""A form sent after the login expired is kept, and offered again once the user has signed in."""

from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

_KEY = "unsent"
_MOST_CHARACTERS = 1_000_000


class KeepUnsentForms(LoginRequiredMiddleware):
    """Comes after the CSRF check, so only our own pages' forms are kept."""

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        fields = [
            (name, value)
            for name, values in request.POST.lists()
            for value in values
            if name != "csrfmiddlewaretoken" and "password" not in name
        ]
        if not fields or request.FILES or sum(len(name + str(value)) for name, value in fields) > _MOST_CHARACTERS:
            return super().handle_no_permission(request, view_func)
        request.session[_KEY] = {"path": request.get_full_path(), "fields": fields}
        return redirect_to_login(reverse("unsent"))


def offer(request: HttpRequest) -> HttpResponse:
    unsent = request.session.pop(_KEY, None)
    return render(request, "accounts/unsent.html", unsent) if unsent else redirect("home")
