"""Forms for signing in and for the first account."""

from django import forms
from django.contrib.auth.forms import AuthenticationForm

from calculations.text import Text
from commissioning.teams import logins
from frontend.forms.labelled import Labelled

_LABELS = {"username": Text("User name", "Имя пользователя"), "password": Text("Password", "Пароль")}


def _new_password() -> forms.CharField:
    return forms.CharField(strip=False, max_length=1000, widget=forms.PasswordInput({"autocomplete": "new-password"}))


class LoginForm(Labelled, AuthenticationForm):
    labels = _LABELS

    def get_invalid_login_error(self) -> forms.ValidationError:
        locked = logins.is_locked(self.request, self.cleaned_data["username"])
        return forms.ValidationError(str(logins.LOCKED)) if locked else super().get_invalid_login_error()


class NewUserForm(Labelled, forms.Form):
    username = forms.CharField(max_length=150)
    password = _new_password()
    password_again = _new_password()
    labels = _LABELS | {
        "organisation": Text("Your organisation", "Ваша организация"),
        "password_again": Text("Password again", "Пароль ещё раз"),
    }
    hints = {
        "organisation": Text("It is printed on the cards.", "Печатается в режимных картах."),
        "password": Text("At least 8 characters.", "Не меньше 8 знаков."),
    }

    def clean(self) -> None:
        if self.cleaned_data.get("password") != self.cleaned_data.get("password_again"):
            self.add_error("password_again", str(Text("The passwords differ.", "Пароли не совпадают.")))


class FirstAccountForm(NewUserForm):
    organisation = forms.CharField(max_length=200)
    field_order = ["organisation"]
