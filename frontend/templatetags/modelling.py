"""What stands above a saved thermal calculation's result."""

from typing import Any

from django import template

from calculations import kinds
from commissioning.modelling import boilers, calibrations, variants
from commissioning.models import Study
from commissioning.starts import thermal

register = template.Library()


@register.inclusion_tag("model/about_study.html", takes_context=True)
def about_study(context: template.Context, study: Study) -> dict[str, Any]:
    boiler = (
        study.boiler if study.boiler and study.kind == "thermal" and boilers.model_of(study.boiler) == study else None
    )
    return {
        "study": study,
        "editable": context.get("editable"),
        "outdated": calibrations.notice_for(study),
        "variants": variants.priceable(study),
        "boiler": boiler,
        "campaigns": boiler.campaigns.all()[:3] if boiler else [],
        "offered": [kinds.get(name) for name in thermal.suited_to(study)] if boiler else [],
    }
