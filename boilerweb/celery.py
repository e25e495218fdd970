"""The Celery application, and the two ways to run its worker."""

from threading import Thread

from celery import Celery
from kombu.exceptions import OperationalError

from calculations.text import Text

app = Celery("boilerweb", include=["commissioning.jobs.tasks", "commissioning.jobs.parts"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()

# Threads work on Windows too, and NumPy and typst release the interpreter lock.
_OPTIONS = {"pool": "threads", "without_gossip": True, "without_mingle": True, "without_heartbeat": True}


def _start_recovery() -> None:
    from commissioning.jobs.recovery import keep_recovering

    Thread(target=keep_recovering, name="job-recovery", daemon=True).start()


def broker_problem() -> Text | None:
    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
    except OperationalError as error:
        return Text("Redis does not answer: {cause}", "Redis не отвечает: {cause}").format(cause=str(error))
    return None


def run_worker(concurrency: int) -> None:
    _start_recovery()
    app.Worker(concurrency=concurrency, quiet=True, loglevel="WARNING", redirect_stdouts=False, **_OPTIONS).start()


def start_worker_thread() -> None:
    """A real worker on the in-memory broker, inside the web process."""

    def work() -> None:
        app.WorkController(concurrency=2, **_OPTIONS).start()

    Thread(target=work, name="worker", daemon=True).start()
    _start_recovery()
