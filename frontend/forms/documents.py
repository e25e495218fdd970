"""Forms for documents, their conclusions and approval."""

from typing import Any

from django import forms

from calculations.text import Text
from commissioning.documents import files
from commissioning.models import Campaign
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.models.documents import LONGEST_CONCLUSIONS, LONGEST_REASON
from commissioning.services import approvals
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


class NotesForm(Labelled, forms.Form):
    card_notes = forms.CharField(max_length=2000, required=False, widget=forms.Textarea)
    labels = {"card_notes": Text("Your notes, one to a line", "Свои примечания, по одному в строке")}


class ConclusionsForm(Labelled, forms.Form):
    text = forms.CharField(max_length=LONGEST_CONCLUSIONS, required=False, widget=forms.Textarea)
    basis = forms.CharField(max_length=64, widget=forms.HiddenInput)
    labels = {"text": Text("One conclusion to a line", "По одному выводу в строке")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["text"].widget.attrs["rows"] = 12
