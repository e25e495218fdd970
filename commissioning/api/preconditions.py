"""ETag and If-Match, so that two people never overwrite each other unawares."""

from django.utils.http import parse_etags
from rest_framework import exceptions
from rest_framework.request import Request

from calculations.text import Text
from commissioning.history import conflicts
from commissioning.models.record import Record

_ADVICE = Text(
    "Read it again and send its ETag in If-Match, or `If-Match: *` to overwrite it.",
    "Прочитайте запись заново и передайте её ETag в If-Match или `If-Match: *`, чтобы перезаписать.",
)


class Outdated(exceptions.APIException):
    status_code = 412


class Unconditional(exceptions.APIException):
    status_code = 428


def etag(record: Record) -> str:
    return f'"{record.version}"'


def check(request: Request, record: Record) -> None:
    """If-Match may be left out by whoever made the last change: then there is nobody to overwrite."""
    if "If-Match" in request.headers:
        sent = {tag.removeprefix("W/") for tag in parse_etags(request.headers["If-Match"])}
        refusal: type[exceptions.APIException] | None = None if sent & {"*", etag(record)} else Outdated
    else:
        last = conflicts.last_change(record.pk)
        refusal = Unconditional if last and last.user_id != request.user.pk else None
    if refusal:
        raise refusal(f"{conflicts.changed_meanwhile(record.pk)} {_ADVICE}")
