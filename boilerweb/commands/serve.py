"""Bring the database up to date and serve the application."""

import argparse
import gc
import os
import signal
import socket
import subprocess
import sys
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from pathlib import Path

from boilerweb.commands import add_data_argument, choose_settings, start_django
from calculations.notices import InputError
from calculations.text import Text

# A proxy's headers are weighed in boilerweb.proxy. Windows selects among at most 512 sockets.
_WAITRESS = {"threads": 8, "ident": "boilerweb", "clear_untrusted_proxy_headers": False, "connection_limit": 300}
# At the usual 700, a request is collected dozens of times while all that it has made is still in use.
_OBJECTS_PER_COLLECTION = 20_000
_MIGRATE = """
import gc, django
gc.disable()
django.setup()
from boilerweb import database
database.migrate()
gc.freeze()
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, metavar="N", help="0 takes any free port")
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on")
    parser.add_argument("--no-browser", action="store_true")
    add_data_argument(parser)


def _making_a_new_database() -> AbstractContextManager[object]:
    """Takes as long as loading the views, so another core does it meanwhile. If that fails, migrating says why."""
    from django.conf import settings

    file = settings.DATABASES["default"]["NAME"]
    if not isinstance(file, Path) or file.exists():
        return nullcontext()
    # It imports from where this process does, and not from the current folder.
    env = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    return subprocess.Popen([sys.executable, "-P", "-c", _MIGRATE], env=env, stderr=subprocess.DEVNULL)


def _load() -> None:
    """Django and every view, exempt from garbage collection: passes over them slow the start and stall requests."""
    gc.disable()
    start_django()
    import_module("boilerweb.urls")
    gc.freeze()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    gc.enable()


def _listen(host: str, port: int) -> list[socket.socket]:
    """On each of the host's addresses, all with one port."""
    sockets: list[socket.socket] = []
    try:
        named = None if host == "*" else host.strip("[]")
        found = socket.getaddrinfo(named, 0, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
        for family, address in dict.fromkeys((entry[0], entry[4][0]) for entry in found):
            sockets.append(socket.create_server((address, port), family=family))
            port = sockets[0].getsockname()[1]
    except (OSError, ValueError, OverflowError) as error:
        message = Text(
            "Cannot listen on port {port} ({cause}). Is boilerweb running already? Otherwise choose another port.",
            "Не удалось занять порт {port} ({cause}). Возможно, boilerweb уже запущен; иначе выберите другой порт.",
        )
        raise InputError("--port", message.format(port=port, cause=str(error))) from error
    return sockets


def run(arguments: argparse.Namespace) -> int:
    choose_settings(arguments.data)
    with _making_a_new_database():
        _load()
    from django.conf import settings
    from django.core.wsgi import get_wsgi_application
    from django.db import connections
    from waitress import create_server

    from boilerweb import database, forking
    from boilerweb.celery import start_worker_thread

    application = get_wsgi_application()
    sockets = _listen(arguments.host, arguments.port)
    database.migrate()
    connections.close_all()

    def serve() -> None:
        server = create_server(application, sockets=sockets, **_WAITRESS)
        if not settings.REDIS_URL:
            start_worker_thread()
        # On SystemExit waitress lets the requests in hand finish their work.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        server.run()

    url = f"http://{arguments.host}:{sockets[0].getsockname()[1]}/"
    print(f"boilerweb is at {url}\nData folder: {settings.DATA_DIR}\nPress Ctrl+C to stop.", flush=True)
    if not arguments.no_browser:
        # Not a thread, which must not be running at a fork.
        subprocess.Popen([sys.executable, "-P", "-m", "webbrowser", "-t", url], stdout=subprocess.DEVNULL)
    if settings.WEB_PROCESSES > 1 and hasattr(os, "fork"):
        forking.keep_running(settings.WEB_PROCESSES, serve)
    else:
        serve()
    return 0
