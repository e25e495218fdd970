"""From a conversion study to the records of the hot-water boiler."""

from django.db import transaction

from calculations.balance import setup
from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.templates import TEMPLATES
from commissioning.modelling.boilers import model_of
from commissioning.models import Study, User
from commissioning.services import assumptions, studies

_NAME = Text("Thermal calculation after the conversion", "Тепловой расчёт после перевода")
_REFUSED = Text(
    "This needs a finished conversion study of a boiler that is still a steam boiler.",
    "Для этого нужен выполненный расчёт перевода котла, который ещё числится паровым.",
)


def can_adopt(study: Study, user: User) -> bool:
    """A guest of one campaign may not change its boiler."""
    if study.kind != "conversion" or study.result is None or study.boiler is None:
        return False
    return study.boiler.passport["kind"] == "steam" and study.boiler.is_editable_by(user)


@transaction.atomic
def adopt(study: Study, user: User) -> Study:
    """Rates the boiler as converted and returns its hot-water model. Earlier campaigns keep the steam boiler."""
    if study.boiler is None or study.result is None or not can_adopt(study, user):
        raise InputError("study", _REFUSED)
    boiler, case, before = study.boiler, study.result["circuit"]["thermal"], study.case["boiler"]
    # The template stays, so that dimensions nobody has checked are still marked.
    template = f"{before['template']}-water" if f"{before['template']}-water" in TEMPLATES else before["template"]
    rating = {"nominal_kw": case["boiler"]["nominal_kw"], "q5_nominal_pct": round(case["boiler"]["q5_nominal_pct"], 2)}
    passport = rating | {"kind": "hot_water", "fly_ash_share_pct": boiler.case.fly_ash_share_pct}
    boiler.passport = setup.Boiler.parse(passport).model_dump(mode="json")
    boiler.save()
    if existing := model_of(boiler):
        return existing
    model = studies.new_study(boiler, "thermal")
    model.name = str(_NAME)
    assumed = [f.replace("service.", "point.") for f in assumptions.fields_of(study) if f.startswith("service.")]
    return studies.save(model, user, case | {"boiler": case["boiler"] | rating | {"template": template}}, assumed)
