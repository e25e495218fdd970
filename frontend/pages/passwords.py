"""Changing and resetting a password."""

from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth import views
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy

from calculations.text import Text
from frontend.forms import teams as forms
from frontend.pages.request import SignedIn

_SAVED = Text("Saved.", "Сохранено.")


def account(request: SignedIn) -> HttpResponse:
    password = forms.PasswordChangeForm(request.user, request.POST if "old_password" in request.POST else None)
    email = forms.EmailForm(request.POST if "email" in request.POST else None, instance=request.user)
    for form in (password, email):
        if form.is_valid():
            auth.update_session_auth_hash(request, form.save())
            messages.success(request, str(_SAVED))
            return redirect("account")
    return render(request, "accounts/account.html", {"password_form": password, "email_form": email})


class Forgotten(views.PasswordResetView):
    template_name = "accounts/forgotten.html"
    form_class = forms.PasswordResetForm
    success_url = reverse_lazy("login")
    subject_template_name = "accounts/reset_subject.html"
    email_template_name = "accounts/reset_mail.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"sends_mail": settings.SENDS_MAIL}

    def form_valid(self, form: Any) -> HttpResponse:
        if not settings.SENDS_MAIL:
            return self.form_invalid(form)
        sent = Text(
            "If an account has this address, a link has been sent.",
            "Если адрес указан в учётной записи, ссылка отправлена.",
        )
        messages.info(self.request, str(sent))
        return super().form_valid(form)


class NewPassword(views.PasswordResetConfirmView):
    template_name = "accounts/new_password.html"
    form_class = forms.SetPasswordForm
    success_url = reverse_lazy("home")
    post_reset_login = True
