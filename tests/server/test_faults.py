"""Every acknowledged write survives, and every job ends once."""

import json
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from http.client import HTTPException
from urllib.error import HTTPError

import pytest

from calculations import kinds
from tests.services import eventually

SWEEP, BALANCE = kinds.get("thermal-sweep"), kinds.get("heat-balance")
LONG_SWEEP = SWEEP.example | {"parameter": "surface.heating_area_m2", "start": 80, "end": 160, "steps": 200}
QUICK_JOB = {"kind": BALANCE.name, "case": BALANCE.example}
LOG_ROWS = 90_000
HOLD_CAMPAIGN = "SELECT 1 FROM commissioning_campaign WHERE id = %s FOR UPDATE"


@pytest.fixture
def campaign(firm):
    [example] = firm.api("campaigns/?example=de-25")["results"]
    return firm.api("campaigns/", {"boiler": example["boiler"], "name": "Faults", "setup": example["setup"]})["id"]


def enter(firm, campaign, t_flue_c):
    return firm.api("runs/", {"campaign": campaign, "readings": {"t_flue_c": t_flue_c, "o2_pct": 3}})["id"]


def entered(firm, campaign):
    runs = firm.api(f"runs/?campaign={campaign}&page_size=500")["results"]
    return {run["id"]: run["readings"]["t_flue_c"] for run in runs}


def import_long_log(firm, campaign):
    """Large enough to be read by a job."""
    times = (datetime(2026, 1, 15) + timedelta(seconds=s) for s in range(LOG_ROWS))
    text = "Time;O2, %;Flue gas temperature, °C\n" + "\n".join(f"{at};3.25;150.5" for at in times)
    source = firm.api(f"campaigns/{campaign}/import/", {"text": text, "mode": "import"})
    assert source["status"] == "reading"
    return {"id": source["job"]}


def assert_imported_once(firm, campaign, job):
    assert firm.finished(job)["status"] == "done"
    [source] = firm.api(f"sources/?campaign={campaign}")["results"]
    assert (source["status"], firm.api(f"sources/{source['id']}/")["understanding"]["count"]) == ("imported", LOG_ROWS)


def attempts(firm, job):
    return firm.postgres.ask("SELECT attempts FROM commissioning_job WHERE id = %s", job["id"])[0][0]


def test_a_worker_is_killed_in_the_middle_of_a_job(firm, campaign):
    job = import_long_log(firm, campaign)
    held, worker = firm.lock(HOLD_CAMPAIGN, campaign), firm.start("worker")
    firm.wait_until_held_up()
    worker.kill()
    held.close()
    assert firm.api(f"jobs/{job['id']}/")["status"] == "running"

    firm.start("worker")
    assert_imported_once(firm, campaign, job)
    assert attempts(firm, job) == 2


def test_workers_share_a_sweep_and_one_of_them_is_killed(firm, campaign):
    workers = {worker.pid: worker for worker in [firm.start("worker", "--concurrency", "1") for _ in range(2)]}
    eventually(lambda: firm.redis.listeners() == 2)
    study = firm.api("studies/", {"campaign": campaign, "kind": SWEEP.name, "case": LONG_SWEEP})

    def at_work():
        query = "SELECT worker FROM commissioning_jobpart WHERE worker <> '' AND results IS NULL"
        found = {int(worker.partition("@")[0]) for (worker,) in firm.postgres.ask(query)}
        return found == set(workers)

    eventually(at_work)
    workers.popitem()[1].kill()
    assert firm.finished({"id": study["job"]})["status"] == "done"
    assert firm.api(f"studies/{study['id']}/")["result"] == SWEEP.run(LONG_SWEEP).model_dump(mode="json")


def test_the_web_process_is_killed_in_the_middle_of_an_import(firm, campaign):
    before = {enter(firm, campaign, 140): 140}
    table = "O2, %\tFlue gas temperature, °C\n" + "\n".join(f"3\t{150 + n}" for n in range(30))
    # An import writes this table last, when its runs and readings are in.
    held = firm.lock("LOCK TABLE commissioning_excerpt IN SHARE MODE")
    with ThreadPoolExecutor() as pool:
        sent = pool.submit(firm.api, f"campaigns/{campaign}/import/", {"text": table})
        firm.wait_until_held_up()
        firm.web.kill()
        assert isinstance(sent.exception(), OSError | HTTPException)
    held.close()

    firm.start_web()
    assert entered(firm, campaign) == before
    for _ in range(2):
        assert firm.api(f"campaigns/{campaign}/import/", {"text": table})["status"] == "imported"
    assert list(entered(firm, campaign).values()) == [140, *range(150, 180)]
    assert firm.api(f"sources/?campaign={campaign}")["count"] == 1


def test_redis_is_restarted(firm, campaign):
    worker = firm.start("worker")
    assert firm.finished(firm.api("jobs/", QUICK_JOB))["status"] == "done"
    worker.send_signal(signal.SIGSTOP)
    lost_with_redis = [firm.api("jobs/", QUICK_JOB) for _ in range(3)]
    firm.redis.crash()
    worker.send_signal(signal.SIGCONT)

    written = {enter(firm, campaign, t): t for t in (140, 150)}
    never_sent = firm.api("jobs/", QUICK_JOB)
    assert (never_sent["status"], json.loads(firm.get("healthz"))) == ("queued", {"status": "ok"})

    firm.redis.start()
    for job in [*lost_with_redis, never_sent, firm.api("jobs/", QUICK_JOB)]:
        assert (firm.finished(job)["status"], attempts(firm, job)) == ("done", 1)
    assert entered(firm, campaign) == written


def test_postgresql_is_restarted(firm, campaign):
    [example] = firm.api("campaigns/?example=de-25")["results"]
    job = import_long_log(firm, example["id"])
    firm.lock(HOLD_CAMPAIGN, example["id"])
    firm.start("worker")
    firm.wait_until_held_up()

    acknowledged = {}

    def keep_entering():
        for t in range(100, 500):
            acknowledged[enter(firm, campaign, t)] = t
            time.sleep(0.01)

    with ThreadPoolExecutor() as pool:
        typing = pool.submit(keep_entering)
        eventually(lambda: len(acknowledged) >= 10)
        firm.postgres.crash()
        assert typing.exception().code == 503
    with pytest.raises(HTTPError, match="503"):
        firm.get("healthz")

    firm.postgres.start()
    acknowledged[enter(firm, campaign, 99)] = 99
    found = entered(firm, campaign)
    # The write in flight may have been kept though its answer was lost.
    assert acknowledged.items() <= found.items()
    assert len(found) - len(acknowledged) <= 1
    assert_imported_once(firm, example["id"], job)
