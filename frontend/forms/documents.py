"""Forms for documents, approval, the letterhead and savings."""

from typing import Any

from django import forms

from calculations.notices import InputError
from calculations.quantities import QUANTITIES
from calculations.quantities.numbers import parse_number
from calculations.savings.money import CURRENCY, LONGEST_CURRENCY
from calculations.text import Text
from commissioning.documents import files
from commissioning.models import Campaign, User
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.models.documents import LONGEST_CONCLUSIONS, LONGEST_REASON, Letterhead, SiteSignatories
from commissioning.services import approvals, letterheads, savings
from frontend.forms.labelled import Labelled, date_input


class EditionForm(Labelled, forms.Form):
    language = forms.ChoiceField(choices=[("ru", "Русский"), ("en", "English")], initial="ru")
    units = forms.ChoiceField(choices=lambda: [(key, str(name)) for key, name in UNIT_SYSTEMS.items()])
    labels = {"language": Text("Language of the document", "Язык документа"), "units": Text("Units", "Единицы")}


class OrderForm(EditionForm):
    """The button that was pressed gives `what`, such as "card.pdf"."""

    what = forms.ChoiceField(choices=[(f"{d}.{f}", "") for d in files.DOCUMENTS for f in files.CONTENT_TYPES])

    def order(self) -> files.Order:
        document, form = self.cleaned_data["what"].split(".")
        return files.Order(document, form, self.cleaned_data["language"], self.cleaned_data["units"])


class ApprovalForm(EditionForm):
    approved_on = forms.DateField(widget=date_input())
    another_fuel = forms.BooleanField(required=False)
    reason = forms.CharField(max_length=LONGEST_REASON, required=False, widget=forms.Textarea)
    seen = forms.CharField(max_length=64, widget=forms.HiddenInput)
    labels = EditionForm.labels | {
        "approved_on": Text("Date of approval", "Дата утверждения"),
        "another_fuel": Text(
            "This is another fuel: keep the earlier card in force", "Это другое топливо: прежняя карта остаётся в силе"
        ),
        "reason": Text(
            "Why the card is approved in spite of the serious warnings; printed on it",
            "Почему карта утверждается несмотря на серьёзные замечания; печатается на карте",
        ),
    }

    def __init__(self, campaign: Campaign, now: approvals.Standing, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not now.serious:
            del self.fields["reason"]
        if approvals.replaced_by(campaign) == approvals.replaced_by(campaign, another_fuel=True):
            del self.fields["another_fuel"]


class ConclusionsForm(Labelled, forms.Form):
    text = forms.CharField(max_length=LONGEST_CONCLUSIONS, required=False, widget=forms.Textarea)
    basis = forms.CharField(max_length=64, widget=forms.HiddenInput)
    labels = {"text": Text("One conclusion to a line", "По одному выводу в строке")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["text"].widget.attrs["rows"] = 12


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


class _Signing(Labelled, forms.ModelForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for role, position in letterheads.CUSTOMARY_POSITIONS.items():
            if field := self.fields.get(f"{role}_position"):
                field.widget.attrs["placeholder"] = str(position)


def _role(role: str, who: Text) -> dict[str, Text]:
    return {
        f"{role}_position": Text("{who}: position", "{who}: должность").format(who=who),
        f"{role}_name": Text("{who}: initials and surname", "{who}: инициалы и фамилия").format(who=who),
    }


class LetterheadForm(_Signing):
    name = forms.CharField(max_length=200)
    picture = forms.FileField(required=False, widget=forms.FileInput({"accept": "image/png,image/jpeg"}))
    no_logo = forms.BooleanField(required=False)
    field_order = ["name", "city", "validity_years", "picture"]
    labels = {
        "name": Text("Name of the organisation", "Название организации"),
        "city": Text("City, for the title page", "Город для титульного листа"),
        "validity_years": Text("Cards are valid for, years", "Срок действия карт, лет"),
        "picture": Text("Logo, PNG or JPEG", "Логотип, PNG или JPEG"),
        "no_logo": Text("Remove the logo", "Убрать логотип"),
        **_role("head", Text("Agreed by", "Согласует")),
        **_role("engineer", Text("Tested by", "Проводит испытания")),
    }

    class Meta:
        model = Letterhead
        fields = ["city", "validity_years", "head_position", "head_name", "engineer_position", "engineer_name"]

    def __init__(self, *args: Any, instance: Letterhead) -> None:
        super().__init__(*args, instance=instance, initial={"name": instance.organisation.name})
        if not instance.logo:
            del self.fields["no_logo"]

    def clean_picture(self) -> bytes | None:
        try:
            return letterheads.read_logo(file) if (file := self.cleaned_data["picture"]) else None
        except InputError as error:
            raise forms.ValidationError(str(error.problems[0][1])) from error

    def changes(self) -> dict[str, Any]:
        fields = dict(self.cleaned_data)
        picture, removed = fields.pop("picture"), fields.pop("no_logo", False)
        return fields | ({"logo": picture or b""} if picture or removed else {})


class SignatoriesForm(_Signing):
    labels = _role("approver", Text("Approved by", "Утверждает")) | _role(
        "keeper", Text("For the boiler house", "От котельной")
    )

    class Meta:
        model = SiteSignatories
        fields = ["approver_position", "approver_name", "keeper_position", "keeper_name"]
