"""Whether a request comes from a person at this very machine. A proxy on it also connects from loopback."""

import os
import sys
from contextlib import suppress
from ipaddress import ip_address
from pathlib import Path

from django.conf import settings
from django.http import HttpRequest

_PROXY_HEADERS = ("HTTP_FORWARDED", "HTTP_X_FORWARDED_", "HTTP_X_REAL_IP", "HTTP_X_ORIGINAL_", "HTTP_VIA")
_SOCKET_TABLES = (Path("/proc/net/tcp"), Path("/proc/net/tcp6"))
_PEOPLE = range(1000, 60_000)


def is_local(request: HttpRequest) -> bool:
    meta = request.META
    if settings.PUBLIC_HOSTS or not ip_address(meta.get("REMOTE_ADDR") or "0.0.0.0").is_loopback:
        return False
    # Left to its defaults, nginx adds no header but speaks HTTP/1.0, which no browser does.
    if meta.get("SERVER_PROTOCOL") == "HTTP/1.0" or any(name.startswith(_PROXY_HEADERS) for name in meta):
        return False
    return not _from_a_service(int(meta.get("REMOTE_PORT") or 0), int(meta.get("SERVER_PORT") or 0))


def _from_a_service(client_port: int, server_port: int) -> bool:
    """Linux tells whose socket is at the other end, and a proxy runs under a system account of its own."""
    if sys.platform != "linux":
        return False
    ends = (f"{client_port:04X}", f"{server_port:04X}")
    owners: list[int] = []
    for table in _SOCKET_TABLES:
        with suppress(OSError):
            sockets = [line.split() for line in table.read_text().splitlines()[1:]]
            owners += [int(fields[7]) for fields in sockets if (fields[1][-4:], fields[2][-4:]) == ends]
    return any(owner not in (0, os.getuid()) and owner not in _PEOPLE for owner in owners)
