"""Pages give times, and today's date, by the reader's clock."""

from collections.abc import Callable
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

View = Callable[[HttpRequest], HttpResponse]


def _zone(request: HttpRequest) -> ZoneInfo | None:
    """app.js sets the cookie. None leaves the installation's zone, as the API always does."""
    name = "" if request.path.startswith("/api/") else request.COOKIES.get("time_zone", "")
    try:
        return ZoneInfo(name) if name else None
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return None


def readers_zone(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        with timezone.override(_zone(request)):
            return get_response(request)

    return middleware
