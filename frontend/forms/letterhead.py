"""Forms for the letterhead and for those who sign."""

from typing import Any

from django import forms

from calculations.notices import InputError
from calculations.text import Text
from commissioning.models.documents import Letterhead, SiteSignatories
from commissioning.services import letterheads
from frontend.forms.labelled import Labelled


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
