"""Several web processes on one port, since one Python process uses one core."""

import logging
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from threading import Thread
from typing import Any, NoReturn

logger = logging.getLogger(__name__)

_STOPS = {signal.SIGTERM, signal.SIGINT}
_PAUSE_S = 1


def keep_running(count: int, work: Callable[[], None]) -> None:
    """Runs `work` in `count` child processes until told to stop, replacing any that ends.

    The caller must hold no thread and no database connection: neither survives a fork.
    """
    lifeline = os.pipe()
    children: set[int] = set()
    stopping = False

    def stop(*_: Any) -> None:
        nonlocal stopping
        stopping = True
        for child in children:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGTERM)

    for number in _STOPS:
        signal.signal(number, stop)
    while True:
        # Held back until the new child is on the list, and has handlers of its own.
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
        while not stopping and len(children) < count:
            children.add(os.fork() or _live(work, *lifeline))
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
        if not children:
            return
        ended, status = os.wait()
        # As process 1 of a container it also inherits strays.
        if ended in children and not stopping:
            logger.warning("A web process ended (%s); starting another.", os.waitstatus_to_exitcode(status))
            time.sleep(_PAUSE_S)
        children.discard(ended)


def _live(work: Callable[[], None], watched: int, parents_end: int) -> NoReturn:
    """A child's whole life. It ends with the parent, however that ends, so that nothing is left holding the port."""

    def watch() -> None:
        os.read(watched, 1)
        os._exit(1)

    code = 1
    try:
        os.close(parents_end)
        Thread(target=watch, name="lifeline", daemon=True).start()
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
        work()
        code = 0
    except Exception:
        logger.exception("A web process failed")
    finally:
        os._exit(code)
