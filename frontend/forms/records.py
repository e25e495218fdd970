"""Forms for the plain fields of records."""

from datetime import datetime
from typing import Any

from django import forms

from calculations.balance.setup import METHODS, Setup
from calculations.fuels.fuel import FUEL_KINDS, VOLUME_REFERENCES
from calculations.fuels.library import LIBRARY
from calculations.notices import InputError
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from commissioning.catalogue import CATALOGUE
from commissioning.history import conflicts
from commissioning.models import Boiler, Campaign, Fuel, Organisation, Run, Site, User
from commissioning.models.record import Record
from commissioning.services import cells
from commissioning.services.run_import import wall_clock

NAME = Text("Name", "Название")
_SAVE_AGAIN = Text(
    "Nothing was saved. The history shows what changed; save again to replace it with what is here.",
    "Ничего не сохранено. Что изменилось, видно в истории; сохраните ещё раз, чтобы заменить это своими данными.",
)


class Labelled(forms.BaseForm):
    """Takes its labels and hints from tables of Text, and Bootstrap's classes from the kind of widget.

    A form that edits a record also notices that someone else has changed it since the page was opened.
    """

    labels: dict[str, Text] = {}
    hints: dict[str, Text] = {}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label, field.help_text = str(self.labels.get(name, field.label)), str(self.hints.get(name, ""))
            style = "form-select" if isinstance(field.widget, forms.Select) else "form-control"
            field.widget.attrs["class"] = "form-check-input" if isinstance(field, forms.BooleanField) else style
            if isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 3
        record = getattr(self, "instance", None)
        self._edited = record if isinstance(record, Record) and not record._state.adding else None
        if self._edited:
            self.fields["version"] = forms.CharField(
                required=False, initial=self._edited.version, widget=forms.HiddenInput
            )

    def clean_version(self) -> None:
        """Refuses once to save over a newer version. The form then carries that version, for a second try."""
        current, saving = self.fields["version"].initial, self.data.get("action", "save") == "save"
        if saving and self._edited and self.cleaned_data["version"] not in ("", current):
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data[self.add_prefix("version")] = current
            self.add_error(None, f"{conflicts.changed_meanwhile(self._edited.pk)} {_SAVE_AGAIN}")

    def full_clean(self) -> None:
        super().full_clean()
        getattr(self, "cleaned_data", {}).pop("version", None)

    def add_problems(self, error: InputError) -> None:
        for field, message in error.problems:
            self.add_error(field if field in self.fields else None, str(message))


def date_input() -> forms.DateInput:
    return forms.DateInput({"type": "date"}, format="%Y-%m-%d")


class _Owned(Labelled, forms.ModelForm):
    """Asks for the organisation only where the user has a choice."""

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        writable = Organisation.objects.editable_by(user)
        if self.instance._state.adding and len(writable) > 1:
            label = str(Text("Organisation", "Организация"))
            self.fields["owner"] = forms.ModelChoiceField(
                writable, label=label, widget=forms.Select({"class": "form-select"})
            )


class SiteForm(_Owned):
    labels = {"name": NAME, "address": Text("Address", "Адрес"), "customer": Text("Customer", "Заказчик")}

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


class CampaignForm(Labelled, forms.ModelForm):
    labels = {
        "name": NAME,
        "date": Text("Date of the tests", "Дата испытаний"),
        "fuel_name": Text("Fuel's name on the card", "Название топлива в карте"),
    }
    hints = {"fuel_name": Text("Empty: the library's name.", "Если пусто — название из справочника.")}

    class Meta:
        model = Campaign
        fields = ["name", "date", "fuel_name"]
        widgets = {"date": date_input()}


def fuel_choices(boiler: Boiler) -> list[tuple[str, Any]]:
    own = [(str(fuel.pk), fuel.name) for fuel in boiler.site.organisation.fuels.all()]
    groups = [(str(Text("Own fuels", "Свои топлива")), own)] if own else []
    return groups + [
        (str(name), [(key, str(fuel.name)) for key, fuel in LIBRARY.items() if fuel.data["kind"] == kind])
        for kind, name in FUEL_KINDS.items()
    ]


class NewCampaignForm(CampaignForm):
    fuel = forms.ChoiceField()
    lhv = forms.CharField(required=False, max_length=30, widget=forms.TextInput({"inputmode": "decimal"}))
    reference = forms.TypedChoiceField(choices=VOLUME_REFERENCES.items(), coerce=int)
    method = forms.ChoiceField(choices=METHODS.items())
    labels = CampaignForm.labels | {
        "fuel": Text("Fuel", "Топливо"),
        "reference": Text("Gas meter and certificate refer to", "Счётчик и паспорт газа приведены к"),
        "method": Text("Method of the indirect balance", "Метод обратного баланса"),
    }
    hints = {
        "lhv": Text("Empty: the chosen fuel's own.", "Если пусто — по выбранному топливу."),
        "method": Text("All four are shown side by side later.", "Сравнение всех четырёх будет на вкладке «Баланс»."),
    }

    class Meta(CampaignForm.Meta):
        fields = ["name", "date"]

    def __init__(self, boiler: Boiler, system: UnitSystem, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.boiler, self.unit = boiler, QUANTITIES["lhv_kj"].display_unit(system)
        self.fields["fuel"].choices = fuel_choices(boiler)  # type: ignore[attr-defined]
        label = Text("Net heating value by the certificate, {unit}", "Низшая теплота сгорания по паспорту, {unit}")
        self.fields["lhv"].label = str(label.format(unit=self.unit.label))

    def clean_lhv(self) -> float | None:
        meaning = cells.interpret(QUANTITIES["lhv_kj"], self.cleaned_data["lhv"], self.unit.key)
        if meaning.problem:
            raise forms.ValidationError(str(meaning.problem))
        return meaning.value

    def chosen(self) -> tuple[str, Setup]:
        """The fuel's name, blank for a library fuel, and the campaign's setup."""
        data = self.cleaned_data
        own = None if data["fuel"] in LIBRARY else Fuel.objects.get(pk=data["fuel"])
        fuel = own.analysis if own else {"library": data["fuel"], "lhv_reference_c": data["reference"]}
        if data["lhv"] is not None:
            fuel = fuel | {"lhv_kj": data["lhv"], "lhv_reference_c": data["reference"]}
        setup = Setup.parse({"fuel": fuel, "method": data["method"], "gas_volume_reference_c": data["reference"]})
        return own.name if own else "", setup


class WallClockField(forms.DateTimeField):
    """The site's local time, never shifted by a time zone."""

    def __init__(self) -> None:
        widget = forms.DateTimeInput({"type": "datetime-local", "step": 1}, format="%Y-%m-%dT%H:%M:%S")
        super().__init__(required=False, widget=widget)

    def prepare_value(self, value: Any) -> Any:
        return value.replace(tzinfo=None) if isinstance(value, datetime) else value

    def clean(self, value: Any) -> datetime | None:
        return wall_clock(super().clean(value))


class RunForm(Labelled, forms.ModelForm):
    kind = forms.ChoiceField(choices=RUN_KINDS.items())
    started_at = WallClockField()
    ended_at = WallClockField()
    labels = {
        "name": NAME,
        "kind": Text("Kind of run", "Вид опыта"),
        "started_at": Text("Start", "Начало"),
        "ended_at": Text("End", "Окончание"),
        "note": Text("Note", "Примечание"),
    }
    hints = {"kind": Text("Balance runs make the card.", "В режимную карту идут балансовые опыты.")}

    class Meta:
        model = Run
        fields = ["name", "kind", "started_at", "ended_at", "note"]
