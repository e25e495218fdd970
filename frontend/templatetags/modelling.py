"""What stands above a saved calculation's result: its part in the boiler's records, and what follows from it."""

from typing import Any

from django import template

from calculations import kinds
from commissioning.modelling import boilers, conversions, variants
from commissioning.models import Study
from commissioning.services import staleness
from commissioning.starts import offers
from frontend.pages.studies import new_study_route

register = template.Library()


@register.inclusion_tag("model/about_study.html", takes_context=True)
def about_study(context: template.Context, study: Study) -> dict[str, Any]:
    model = boilers.model_of(study.boiler) if study.boiler and study.kind == "thermal" else None
    boiler = study.boiler if model == study else None
    campaigns = boiler.campaigns.filter(setup__boiler__kind=boilers.kind_of(boiler))[:3] if boiler else []
    owner = study.campaign or study.boiler or study.site
    return {
        "study": study,
        "editable": context.get("editable"),
        "outdated": " ".join(str(warning.message) for warning in staleness.warnings(study)),
        "variants": variants.priceable(study),
        "adoptable": conversions.can_adopt(study, context["user"]),
        "model": model,
        "boiler": boiler,
        "campaigns": campaigns,
        "offered": [kinds.get(name) for name in offers.following(study)],
        "owner": owner,
        "new_study": new_study_route(owner),
    }
