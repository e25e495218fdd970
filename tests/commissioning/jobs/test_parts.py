"""A sweep in parts gives exactly what the whole gives."""

from contextlib import nullcontext

import pytest

from calculations import kinds
from calculations.notices import InputError
from calculations.text import for_storage
from commissioning.jobs import parts, tasks
from commissioning.models import JobPart
from commissioning.services import calculators, studies

SWEEP = kinds.get("thermal-sweep")
AREA = SWEEP.example | {"parameter": "surface.heating_area_m2", "start": 160.3, "end": 41.7, "steps": 23}


@pytest.fixture(autouse=True)
def offers(settings, monkeypatch):
    settings.REDIS_URL, settings.HEARTBEAT_S = "set", 0.2
    monkeypatch.setattr(tasks, "_heartbeat", lambda *_: nullcontext())
    sent = []
    monkeypatch.setattr(parts.help_with, "delay", sent.append)
    return sent


def outcome(job):
    tasks.execute(job.pk)
    job.refresh_from_db()
    return job.result or job.problems


def whole(case):
    try:
        return for_storage(SWEEP.run(case))
    except InputError as error:
        return error.problems


@pytest.mark.parametrize(
    ("more", "count"),
    [
        ({}, 2),
        ({"parameter": "furnace.furnace_volume_m3", "start": 30, "end": 8, "steps": 22}, 2),
        ({"parameter": "surface.tube_rows", "start": 4, "end": 25, "steps": 50}, 2),
        ({"parameter": "surface.tube_rows", "start": 4.5, "end": 25, "steps": 50}, 0),
        ({"start": -50}, 2),
        ({"parameter": "boiler.nominal_steam_t_h", "start": 0.01, "end": 2}, 2),
        ({"steps": 20}, 0),
        ({"parameter": "point.load_pct", "start": 20, "end": 100, "steps": 100}, 0),
    ],
)
def test_the_parts_make_up_the_whole(owner, organisation, more, count):
    assert outcome(calculators.submit(owner, SWEEP, AREA | more)) == whole(AREA | more)
    assert JobPart.objects.count() == count


def test_no_point_is_solved_a_second_time(owner, organisation, monkeypatch):
    joined, join = [], parts.sweep_parts.join
    monkeypatch.setattr(parts.sweep_parts, "join", lambda *given: joined.append(join(*given)) or joined[0])
    assert outcome(calculators.submit(owner, SWEEP, AREA)) == for_storage(joined[0])


def test_a_study_outlasts_a_worker_that_took_a_part_and_died(owner, de_25, monkeypatch):
    monkeypatch.setattr(parts.help_with, "delay", parts._take)
    study = studies.save(studies.new_study(de_25, SWEEP.name), owner, AREA)
    outcome(study.job)
    study.refresh_from_db()
    assert study.result == whole(AREA)
