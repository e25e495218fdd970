"""What every route shares: parsing, paging and the shape of errors."""

import re
from collections.abc import Mapping
from typing import IO, Any

from rest_framework import exceptions, pagination, parsers, views
from rest_framework.response import Response

from calculations.notices import InputError
from calculations.text import Text
from commissioning.jobs.limits import Busy

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_DEEPEST = 32


class Pagination(pagination.PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 500


def _storable(data: Any, depth: int = 0) -> bool:
    if isinstance(data, dict):
        data = [*data, *data.values()]
    if isinstance(data, list):
        return depth < _DEEPEST and all(_storable(item, depth + 1) for item in data)
    return not (isinstance(data, str) and _UNSTORABLE.search(data))


class JSONParser(parsers.JSONParser):
    """Refuses what PostgreSQL cannot store, before any route meets it."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        try:
            data = super().parse(stream, media_type, parser_context)
            if _storable(data):
                return data
        except RecursionError:
            pass
        message = Text(
            "The body is nested too deeply, or holds a NUL or half of a surrogate pair.",
            "В теле запроса слишком глубокая вложенность, символ NUL или половина суррогатной пары.",
        )
        raise exceptions.ParseError(str(message))


def field_errors(error: InputError) -> dict[str, list[str]]:
    errors: dict[str, list[str]] = {}
    for field, message in error.problems:
        errors.setdefault(field or "non_field_errors", []).append(str(message))
    return errors


def exception_handler(error: Exception, context: dict[str, Any]) -> Response | None:
    """Bad input is 400 with {field: [messages]}, whoever found it. Too many jobs are 429."""
    if isinstance(error, Busy):
        return Response({"detail": str(error)}, status=429, headers={"Retry-After": str(error.wait_s)})
    if isinstance(error, InputError):
        error = exceptions.ValidationError(field_errors(error))
    return views.exception_handler(error, context)
