"""A boiler's model and its calibration, made as a user would."""

from commissioning.jobs import tasks
from commissioning.modelling import boilers, calibrations
from commissioning.services import studies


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
