"""Forms for passwords, members, sharing and comments."""

from django import forms
from django.contrib.auth import forms as auth_forms

from calculations.text import Text
from commissioning.models import Organisation, User
from commissioning.models.accounts import ROLES
from commissioning.teams import sharing
from frontend.forms.labelled import NAME, Labelled

_FOR_WHOM = Text("For whom", "Для кого")
_EMAIL = Text("E-mail", "Электронная почта")


class PasswordChangeForm(Labelled, auth_forms.PasswordChangeForm):
    pass


class SetPasswordForm(Labelled, auth_forms.SetPasswordForm):
    def save(self, commit: bool = True) -> User:
        """Whoever made the reset necessary may have made tokens too."""
        self.user.tokens.all().delete()
        user: User = super().save(commit)
        return user


class PasswordResetForm(Labelled, auth_forms.PasswordResetForm):
    labels = {"email": _EMAIL}


class EmailForm(Labelled, forms.ModelForm):
    labels = {"email": _EMAIL}
    hints = {"email": Text("Only for resetting your password.", "Только для восстановления пароля.")}

    class Meta:
        model = User
        fields = ["email"]


class OrganisationForm(Labelled, forms.ModelForm):
    labels = {"name": NAME}

    class Meta:
        model = Organisation
        fields = ["name"]


class InvitationForm(Labelled, forms.Form):
    prefix = "invite"
    name = forms.CharField(max_length=200, required=False)
    role = forms.ChoiceField(choices=ROLES.items(), initial="engineer")
    labels = {"name": _FOR_WHOM, "role": Text("Role", "Роль")}


class ShareForm(Labelled, forms.Form):
    username = forms.CharField(max_length=150)
    can_edit = forms.BooleanField(required=False)
    labels = {"username": Text("User name", "Имя пользователя"), "can_edit": Text("May edit", "Может изменять")}


class LinkForm(Labelled, forms.Form):
    name = forms.CharField(max_length=200, required=False)
    days = forms.IntegerField(min_value=1, max_value=sharing.MOST_LINK_DAYS, initial=sharing.USUAL_LINK_DAYS)
    labels = {"name": _FOR_WHOM, "days": Text("Valid for, days", "Действует, дней")}


class CommentForm(forms.Form):
    text = forms.CharField(max_length=2000)
