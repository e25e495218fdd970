"""An instrument, typed as its data sheet states it."""

from typing import Any

from django import forms

from calculations.notices import InputError
from calculations.quantities import READINGS, Quantity, addresses
from calculations.quantities.numbers import format_number, parse_number
from calculations.quantities.units import convert
from calculations.text import Text
from calculations.trust.instruments import COMBINATIONS, Accuracy, Instrument
from commissioning.services.cells import NOT_A_NUMBER
from frontend.forms.labelled import Labelled, date_input

_PARTS = ("meter", "sensor")
_ENDS = ("range_low", "range_high")
_SHARES = ("of_reading_pct", "of_span_pct")


class NumberField(forms.CharField):
    """Takes a decimal comma; None if it is left empty."""

    def __init__(self) -> None:
        super().__init__(required=False, max_length=30)

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        number = parse_number(text)
        if text and number is None:
            raise forms.ValidationError(str(NOT_A_NUMBER.format(text=text)))
        return number


class InstrumentForm(Labelled, forms.Form):
    """`quantity` settles which readings and units are offered. After a valid submit, `case` is the instrument."""

    name = forms.CharField(max_length=200)
    serial_number = forms.CharField(max_length=100, required=False)
    certificate = forms.CharField(max_length=100, required=False)
    verified_until = forms.DateField(required=False, widget=date_input())
    labels = {key: Instrument.label(key) or Text.same("") for key in Instrument.model_fields}

    def __init__(self, data: Any, quantity: Quantity, start: Instrument | None, *, fixed: bool = False) -> None:
        """With `fixed`, what it measures is not asked."""
        initial = _texts(start) if start else {"measures": [quantity.key], "scale_unit": quantity.unit}
        super().__init__(data, initial=initial)
        self.quantity = quantity
        alike = [found.key for found in READINGS if found.unit == quantity.unit]
        offered = [(a, str(addresses.name_of(a))) for a in dict.fromkeys([*alike, *initial["measures"]])]
        self.fields["measures"] = forms.MultipleChoiceField(
            choices=offered, required=False, disabled=fixed, widget=forms.CheckboxSelectMultiple
        )
        self._add("scale_unit", forms.ChoiceField(choices=[(u.key, str(u.label)) for u in quantity.units()]))
        for end in _ENDS:
            self._add(end, NumberField())
        for part in _PARTS:
            for key in ("absolute", *_SHARES):
                self._add(f"{part}.{key}", NumberField(), Accuracy.label(key))
            self._add(f"{part}.combine", forms.ChoiceField(choices=COMBINATIONS.items()), Accuracy.label("combine"))

    def _add(self, name: str, field: forms.Field, label: Text | None = None) -> None:
        field.label = str(label or self.labels[name])
        field.widget.attrs["class"] = "form-select" if isinstance(field, forms.ChoiceField) else "form-control"
        self.fields[name] = field

    @property
    def groups(self) -> list[tuple[Text | None, list[forms.BoundField]]]:
        own = ["name", "serial_number", "certificate", "verified_until", "scale_unit", *_ENDS]
        errors = [(self.labels[part], [f for f in self if f.name.startswith(f"{part}.")]) for part in _PARTS]
        return [(None, [self[name] for name in own]), *errors]

    def clean(self) -> None:
        if self.errors:
            return
        typed = self.cleaned_data

        def stored(value: float) -> float:
            return convert(value, typed["scale_unit"], self.quantity.unit)

        data = {key: value for key, value in typed.items() if "." not in key}
        data |= {end: None if typed[end] is None else stored(typed[end]) for end in _ENDS}
        for part in _PARTS:
            data[part] = {key: typed[f"{part}.{key}"] or 0 for key in _SHARES}
            data[part]["absolute"] = stored(typed[f"{part}.absolute"] or 0) - stored(0)
            data[part]["combine"] = typed[f"{part}.combine"]
        # The unit is checked against what is measured, so it waits until something is.
        data["scale_unit"] = data["scale_unit"] if data["measures"] and data["scale_unit"] != self.quantity.unit else ""
        try:
            self.case = Instrument.parse(data)
        except InputError as error:
            for field, message in error.problems:
                name = "meter.absolute" if field == "meter" else field
                self.add_error(name if name in self.fields else None, str(message))


def _texts(case: Instrument) -> dict[str, Any]:
    texts: dict[str, Any] = dict(case) | {"scale_unit": case.unit.key}
    for end, value in zip(_ENDS, (case.range_low, case.range_high), strict=True):
        texts[end] = "" if value is None else format_number(case.on_scale(value))
    for part in _PARTS:
        accuracy = getattr(case, part)
        sizes = {key: getattr(accuracy, key) for key in _SHARES}
        sizes["absolute"] = case.on_scale(accuracy.absolute, difference=True)
        texts |= {f"{part}.{key}": format_number(size) if size else "" for key, size in sizes.items()}
        texts[f"{part}.combine"] = accuracy.combine
    return texts
