"""Bring the database up to date and serve the application."""

import argparse
import gc
import signal
import sys
import webbrowser
from importlib import import_module
from threading import Thread

from boilerweb.commands import add_data_argument, start_django
from calculations.notices import InputError
from calculations.text import Text

# A proxy's headers are weighed in boilerweb.proxy. Windows selects among at most 512 sockets.
_WAITRESS = {"threads": 8, "ident": "boilerweb", "clear_untrusted_proxy_headers": False, "connection_limit": 300}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, metavar="N", help="0 takes any free port")
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on")
    parser.add_argument("--no-browser", action="store_true")
    add_data_argument(parser)


def _load(data: str | None) -> None:
    """Django and every view, exempt from garbage collection: passes over them slow the start and stall requests."""
    gc.disable()
    start_django(data)
    import_module("boilerweb.urls")
    gc.freeze()
    gc.enable()


def run(arguments: argparse.Namespace) -> int:
    _load(arguments.data)
    from django.conf import settings
    from django.core.wsgi import get_wsgi_application
    from waitress import create_server

    from boilerweb import database
    from boilerweb.celery import start_worker_thread

    application = get_wsgi_application()
    try:
        server = create_server(application, host=arguments.host, port=arguments.port, **_WAITRESS)
    except (OSError, ValueError, OverflowError) as error:
        message = Text(
            "Cannot listen on port {port} ({cause}). Is boilerweb running already? Otherwise choose another port.",
            "Не удалось занять порт {port} ({cause}). Возможно, boilerweb уже запущен; иначе выберите другой порт.",
        )
        raise InputError("--port", message.format(port=arguments.port, cause=str(error))) from error
    database.migrate()
    if not settings.REDIS_URL:
        start_worker_thread()

    url = f"http://{arguments.host}:{getattr(server, 'effective_port', arguments.port)}/"
    print(f"boilerweb is at {url}\nData folder: {settings.DATA_DIR}\nPress Ctrl+C to stop.", flush=True)
    if not arguments.no_browser:
        Thread(target=webbrowser.open, args=[url], daemon=True).start()
    # On SystemExit waitress lets the requests in hand finish their work.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    server.run()
    return 0
