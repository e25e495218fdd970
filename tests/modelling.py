"""A boiler's model and its other calculations, made as a user would."""

from calculations.text import for_storage
from commissioning.jobs import tasks
from commissioning.modelling import boilers, calibrations
from commissioning.services import studies
from commissioning.starts.cases import start_of


def finished(study):
    tasks.execute(study.job_id)
    study.refresh_from_db()
    return study


def model_for(boiler, user):
    return finished(studies.save(studies.new_study(boiler, "thermal"), user, boilers.from_template(boiler)))


def calibrated(campaign, user, **asked):
    if boilers.model_of(campaign.boiler) is None:
        model_for(campaign.boiler, user)
    return finished(calibrations.calibrate(campaign, user, calibrations.Request.parse(asked) if asked else None))


def start(owner, kind, user=None):
    return start_of(studies.new_study(owner, kind), user).case


def keep(owner, kind, case=None):
    """Saved with its result, as it starts unless a case is given."""
    study = studies.new_study(owner, kind)
    study.case = study.entry.case_type.parse(case or start(owner, kind)).model_dump(mode="json")
    study.result = for_storage(study.entry.run(study.case))
    study.save()
    return study
