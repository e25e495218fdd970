"""Forms for a campaign and its runs."""

from datetime import datetime
from typing import Any

from django import forms

from calculations.balance.setup import METHODS, Setup
from calculations.fuels.fuel import FUEL_KINDS, VOLUME_REFERENCES
from calculations.fuels.library import LIBRARY
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from commissioning.models import Boiler, Campaign, Fuel, Run
from commissioning.services import cells
from commissioning.services.run_import import wall_clock
from frontend.forms.labelled import NAME, Labelled, date_input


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
