"""Forms for boiler houses, boilers and fuels."""

from typing import Any

from django import forms

from calculations.text import Text
from commissioning.catalogue import CATALOGUE
from commissioning.models import Boiler, Fuel, Organisation, Site, User
from commissioning.services import accounts
from frontend.forms.labelled import NAME, Labelled


class _Owned(Labelled, forms.ModelForm):
    """Asks for the organisation only where the user has a choice."""

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user, writable = user, Organisation.objects.editable_by(user)
        if self.instance._state.adding and len(writable) > 1:
            label = str(Text("Organisation", "Организация"))
            self.fields["owner"] = forms.ModelChoiceField(
                writable, label=label, widget=forms.Select({"class": "form-select"})
            )

    def save(self, commit: bool = True) -> Any:
        if self.instance._state.adding:
            self.instance.organisation = accounts.organisation_for(self.user, self.cleaned_data.get("owner"))
        return super().save(commit)


class SiteForm(_Owned):
    labels = {"name": NAME, "address": Text("Address", "Адрес"), "customer": Text("Customer", "Заказчик")}
    long = ("name", "address", "customer")

    class Meta:
        model = Site
        fields = ["name", "address", "customer"]


class FuelForm(_Owned):
    labels = {"name": NAME}

    class Meta:
        model = Fuel
        fields = ["name"]


class BoilerForm(Labelled, forms.ModelForm):
    catalogue = forms.ChoiceField(
        required=False,
        choices=[("", "—"), *((model, model) for model in CATALOGUE)],
        widget=forms.Select({"data-switch": ""}),
    )
    labels = {
        "catalogue": Text("From the catalogue", "Из каталога"),
        "name": Text("Name or station number", "Название или станционный номер"),
        "model": Text("Model", "Марка"),
        "registration_number": Text("Registration number", "Регистрационный номер"),
        "burners": Text("Burners or grate", "Горелки или топка"),
    }
    hints = {"catalogue": Text("Check its figures against the passport.", "Сверьте данные каталога с паспортом.")}
    field_order = ["catalogue"]

    class Meta:
        model = Boiler
        fields = ["name", "model", "registration_number", "burners"]


class PlaceForm(_Owned):
    """The boiler house of a new boiler: one that exists, or a new one."""

    site = forms.ModelChoiceField(Site.objects.none(), required=False, empty_label="—")
    name = forms.CharField(max_length=200, required=False)
    prefix = "place"
    field_order = ["site"]
    labels = {"site": Text("Boiler house", "Котельная"), "name": Text("Or a new boiler house", "Или новая котельная")}

    class Meta:
        model = Site
        fields = ["name"]

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(user, *args, **kwargs)
        self.fields["site"].queryset = Site.objects.editable_by(user)  # type: ignore[attr-defined]
        if "owner" in self.fields:
            self.fields["owner"].required = False

    def clean(self) -> None:
        if not self.cleaned_data.get("site") and not self.cleaned_data.get("name"):
            self.add_error(
                "site", str(Text("Choose a boiler house or name a new one.", "Выберите котельную или назовите новую."))
            )
