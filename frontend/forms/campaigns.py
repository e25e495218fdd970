"""Forms for a campaign and its runs."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone

from calculations.balance.setup import METHODS, Setup
from calculations.fuels.fuel import FUEL_KINDS, VOLUME_REFERENCES
from calculations.fuels.library import LIBRARY
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import format_number
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from commissioning.models import Boiler, Campaign, Fuel, Run
from commissioning.presentation.units import unit_label
from commissioning.services import cells
from commissioning.services.run_import import wall_clock
from frontend.forms.labelled import NAME, Labelled, date_input

_FIRST_NAME = Text("Regime tests", "Режимно-наладочные испытания")
_LHV = Text("Net heating value by the certificate, {unit}", "Низшая теплота сгорания по паспорту, {unit}")
# Only natural gas has confirmed constants for Ravich's method. Limits for solid fuels are set at 6 % O₂ (α = 1.4).
_CUSTOMARY = {
    "gas": {"method": "ravich", "o2_reference": "3"},
    "liquid": {"method": "normative", "o2_reference": "3"},
    "solid": {"method": "normative", "o2_reference": "6"},
}


class CampaignForm(Labelled, forms.ModelForm):
    labels = {
        "name": NAME,
        "date": Text("Date of the tests", "Дата испытаний"),
        "fuel_name": Text("Fuel's name on the card", "Название топлива в карте"),
    }
    hints = {"fuel_name": Text("Empty: the library's name.", "Если пусто — название из справочника.")}
    long = ("name", "fuel")

    class Meta:
        model = Campaign
        fields = ["name", "date", "fuel_name"]
        widgets = {"date": date_input()}


def _fuel_choices(own: Iterable[Fuel]) -> list[tuple[str, Any]]:
    listed = [(str(fuel.pk), fuel.name) for fuel in own]
    groups = [(str(Text("Own fuels", "Свои топлива")), listed)] if listed else []
    return groups + [
        (str(name), [(key, str(fuel.name)) for key, fuel in LIBRARY.items() if fuel.data["kind"] == kind])
        for kind, name in FUEL_KINDS.items()
    ]


class NewCampaignForm(CampaignForm):
    """Follows the fuel: choosing one shows the form again, with what suits its kind."""

    fuel = forms.ChoiceField(widget=forms.Select({"data-switch": ""}))
    fuel_kind = forms.CharField(required=False, widget=forms.HiddenInput)
    lhv = forms.CharField(required=False, max_length=30, widget=forms.TextInput({"inputmode": "decimal"}))
    reference = forms.TypedChoiceField(choices=VOLUME_REFERENCES.items(), coerce=int)
    method = forms.ChoiceField(choices=METHODS.items())
    o2_reference = forms.CharField(max_length=30, widget=forms.TextInput({"inputmode": "decimal"}))
    labels = CampaignForm.labels | {
        "fuel": Text("Fuel", "Топливо"),
        "reference": Text("Gas meter and certificate refer to", "Счётчик и паспорт газа приведены к"),
        "method": Text("Method of the indirect balance", "Метод обратного баланса"),
        "o2_reference": Text.join([QUANTITIES["o2_reference_pct"].name, Text.same("%")]),
    }
    hints = {
        "lhv": Text("Empty: the chosen fuel's own.", "Если пусто — по выбранному топливу."),
        "method": Text("All four are shown side by side later.", "Сравнение всех четырёх будет на вкладке «Баланс»."),
    }

    class Meta(CampaignForm.Meta):
        fields = ["name", "date"]

    def __init__(self, boiler: Boiler, system: UnitSystem, data: QueryDict | None) -> None:
        self.own = {str(fuel.pk): fuel for fuel in boiler.site.organisation.fuels.all()}
        kinds = {key: fuel.data["kind"] for key, fuel in LIBRARY.items()}
        kinds |= {key: fuel.case.kind for key, fuel in self.own.items()}
        typed: dict[str, Any] = data.dict() if data else self._as_last_time(boiler)
        fuel = typed["fuel"] if typed.get("fuel") in kinds else next(iter(kinds))
        kind = kinds[fuel]
        initial = {"name": str(_FIRST_NAME), "fuel": fuel, "reference": 20} | typed
        if typed.get("fuel_kind") != kind:
            # What was typed was meant for another kind of fuel, and in other units.
            initial, data = initial | _CUSTOMARY[kind] | {"fuel_kind": kind, "lhv": ""}, None
        super().__init__(None if typed.get("action") == "switch:fuel" else data, initial=initial)

        self.unit = QUANTITIES["lhv_kj"].display_unit(system)
        self.fields["fuel"].choices = _fuel_choices(self.own.values())  # type: ignore[attr-defined]
        self.fields["lhv"].label = str(_LHV.format(unit=unit_label(self.unit.key, kind)))
        if kind != "gas":
            del self.fields["reference"]

    def _as_last_time(self, boiler: Boiler) -> dict[str, Any]:
        """The fuel and the method of the boiler's latest campaign. Its heating value was another certificate's."""
        last = boiler.campaigns.order_by("date", "created_at").last()
        if last is None:
            return {}
        setup = last.case
        own = next((key for key, fuel in self.own.items() if fuel.name == last.fuel_name), None)
        if not (fuel := own or setup.fuel.library):
            return {}
        return {
            "fuel": fuel,
            "fuel_kind": setup.fuel.kind,
            "method": setup.method,
            "o2_reference": format_number(setup.o2_reference_pct),
        } | ({"reference": setup.flow_reference_c} if setup.fuel.kind == "gas" else {})

    def _number(self, name: str, quantity: str, unit: str) -> float | None:
        meaning = cells.interpret(QUANTITIES[quantity], self.cleaned_data[name], unit)
        if meaning.problem:
            raise forms.ValidationError(str(meaning.problem))
        if meaning.value is None and self.cleaned_data[name]:
            raise forms.ValidationError(str(cells.NOT_A_NUMBER.format(text=self.cleaned_data[name])))
        return meaning.value

    def clean_lhv(self) -> float | None:
        return self._number("lhv", "lhv_kj", self.unit.key)

    def clean_o2_reference(self) -> float | None:
        return self._number("o2_reference", "o2_reference_pct", "pct")

    def chosen(self) -> tuple[str, Setup]:
        """The fuel's name, blank for a library fuel, and the campaign's setup."""
        data, own = self.cleaned_data, self.own.get(self.cleaned_data["fuel"])
        per_m3 = {"lhv_reference_c": data["reference"]} if "reference" in data else {}
        fuel = own.analysis if own else {"library": data["fuel"], **per_m3}
        if data["lhv"] is not None:
            fuel = fuel | {"lhv_kj": data["lhv"], **per_m3}
        settings = {"method": data["method"], "o2_reference_pct": data["o2_reference"]}
        setup = Setup.parse({"fuel": fuel, "gas_volume_reference_c": data.get("reference"), **settings})
        return own.name if own else "", setup


class WallClockField(forms.DateTimeField):
    """The site's local time, never shifted by a time zone."""

    def __init__(self) -> None:
        widget = forms.DateTimeInput({"type": "datetime-local", "step": 1}, format="%Y-%m-%dT%H:%M:%S")
        super().__init__(required=False, widget=widget)

    def prepare_value(self, value: Any) -> Any:
        return value.replace(tzinfo=None) if isinstance(value, datetime) else value

    def clean(self, value: Any) -> datetime | None:
        with timezone.override(UTC):  # an hour that the reader's clocks skip may exist on site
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
