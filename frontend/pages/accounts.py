"""The first account, signing in, preferences and API tokens."""

from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.text import LANGUAGES
from commissioning.models import User
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.services import accounts
from frontend.forms.accounts import FirstAccountForm, LoginForm
from frontend.pages.request import SignedIn, posted


class Login(auth_views.LoginView):
    template_name = "accounts/login.html"
    authentication_form = LoginForm

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("welcome") if accounts.may_create_first_account(request) else super().get(request)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"no_accounts": not User.objects.exists()}


@login_not_required
def welcome(request: HttpRequest) -> HttpResponse:
    if not accounts.may_create_first_account(request):
        return redirect("login")
    form = FirstAccountForm(posted(request))
    if form.is_valid():
        data = form.cleaned_data
        try:
            user = accounts.create_account(data["username"], data["password"], data["organisation"])
        except InputError as error:
            form.add_problems(error)
        else:
            auth.login(request, user)
            return redirect("home")
    return render(request, "accounts/welcome.html", {"form": form})


@login_not_required
@require_POST
def preferences(request: HttpRequest) -> HttpResponse:
    back = request.POST.get("next", "")
    response = redirect(back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else "home")
    if (language := request.POST.get("language", "")) in LANGUAGES:
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, settings.LANGUAGE_COOKIE_AGE, samesite="Lax")
    if (units := request.POST.get("units", "")) in UNIT_SYSTEMS and isinstance(request.user, User):
        request.user.units = units
        request.user.save(update_fields=["units"])
    return response


@never_cache
def tokens(request: SignedIn) -> HttpResponse:
    name = request.POST.get("name", "").replace("\0", "")[:100]
    issued = accounts.issue_token(request.user, name)[1] if request.method == "POST" else None
    return render(request, "accounts/tokens.html", {"tokens": request.user.tokens.all(), "issued": issued})


@require_POST
def revoke_token(request: SignedIn, pk: UUID) -> HttpResponse:
    get_object_or_404(request.user.tokens.all(), pk=pk).delete()
    return redirect("tokens")
