"""What every form of plain fields shares."""

from typing import Any

from django import forms

from calculations.notices import InputError
from calculations.text import Text
from commissioning.history import conflicts
from commissioning.models.record import Record

NAME = Text("Name", "Название")
_SAVE_AGAIN = Text(
    "Nothing was saved. The history shows what changed; save again to replace it with what is here.",
    "Ничего не сохранено. Что изменилось, видно в истории; сохраните ещё раз, чтобы заменить это своими данными.",
)


class Labelled(forms.BaseForm):
    """Takes its labels and hints from tables of Text, and Bootstrap's classes from the kind of widget.

    `long` names the fields that take two columns.

    A form that edits a record also notices that someone else has changed it since the page was opened.
    """

    labels: dict[str, Text] = {}
    hints: dict[str, Text] = {}
    long: tuple[str, ...] = ()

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
