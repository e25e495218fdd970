"""The form that starts a campaign's savings."""

from typing import Any

from django import forms

from calculations.quantities import QUANTITIES
from calculations.quantities.numbers import parse_number
from calculations.savings.money import CURRENCY, LONGEST_CURRENCY
from calculations.text import Text
from commissioning.models import Campaign, User
from commissioning.services import savings
from frontend.forms.labelled import Labelled


class _Number(forms.FloatField):
    widget = forms.TextInput({"inputmode": "decimal"})

    def to_python(self, value: Any) -> Any:
        number = parse_number(value or "")
        return super().to_python(value) if number is None else number


class SavingsForm(Labelled, forms.Form):
    against = forms.ChoiceField(required=False)
    hours_per_year_h = _Number(min_value=1, max_value=8784, required=False)
    gas_price_per_m3 = _Number(min_value=0, required=False)
    fuel_price_per_t = _Number(min_value=0, required=False)
    capital_cost = _Number(min_value=0, required=False)
    currency = forms.CharField(max_length=LONGEST_CURRENCY, required=False)
    labels = {
        "against": Text("Compare with", "С чем сравнить"),
        "hours_per_year_h": Text("Hours of work in a year", "Часов работы в году"),
        **{key: QUANTITIES[key].name for key in ("gas_price_per_m3", "fuel_price_per_t", "capital_cost")},
        "currency": Text(CURRENCY.en, CURRENCY.ru),
    }
    hints = {
        "hours_per_year_h": Text(
            "Shared out by the campaign's load profile; without one, equally among the tested loads.",
            "Делятся по графику нагрузки испытаний, а без него — поровну между испытанными нагрузками.",
        ),
        "currency": Text("As it is to be printed, such as USD.", "Как печатать в отчёте, например «руб.»."),
    }

    def __init__(self, campaign: Campaign, user: User, *args: Any) -> None:
        super().__init__(*args, initial={"currency": savings.usual_currency(campaign)})
        del self.fields["fuel_price_per_t" if campaign.setup["fuel"]["kind"] == "gas" else "gas_price_per_m3"]
        others = [(str(c.pk), f"{c.boiler}: {c.name}, {c.date:%d.%m.%Y}") for c in savings.comparable(campaign, user)]
        as_found = str(Text("The as-found runs", "С опытами до наладки"))
        self.fields["against"].choices = [("", as_found), *others]  # type: ignore[attr-defined]
