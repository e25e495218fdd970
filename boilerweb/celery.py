"""The Celery application, and the two ways to run its worker."""

from threading import Thread

from celery import Celery

app = Celery("boilerweb", include=["commissioning.jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()

# Threads work on Windows too, and NumPy and typst release the interpreter lock.
_OPTIONS = {"pool": "threads", "without_gossip": True, "without_mingle": True, "without_heartbeat": True}


def _start_recovery() -> None:
    from commissioning.jobs.recovery import keep_recovering

    Thread(target=keep_recovering, name="job-recovery", daemon=True).start()


def run_worker(concurrency: int) -> None:
    _start_recovery()
    app.Worker(concurrency=concurrency, quiet=True, loglevel="WARNING", redirect_stdouts=False, **_OPTIONS).start()


def start_worker_thread() -> None:
    """A real worker on the in-memory broker, inside the web process."""

    def work() -> None:
        app.WorkController(concurrency=2, **_OPTIONS).start()

    Thread(target=work, name="worker", daemon=True).start()
    _start_recovery()
