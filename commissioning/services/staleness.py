"""A saved calculation keeps its own copy of what it was given. These tell when the records have moved on."""

from calculations.notices import Notice
from commissioning.modelling import calibrations
from commissioning.models import Study
from commissioning.services import savings
from commissioning.starts.plant_curves import later_cards


def warnings(study: Study) -> list[Notice]:
    if study.result is None:
        return []
    reason = calibrations.notice_for(study) or (savings.OUTDATED if savings.outdated(study) else None)
    return [*([Notice(code="study_outdated", message=reason)] if reason else []), *later_cards(study)]
