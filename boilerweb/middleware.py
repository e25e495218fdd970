"""What applies to every request."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers

from boilerweb.policy import POLICY
from calculations.text import use_language
from commissioning.models import changes

View = Callable[[HttpRequest], HttpResponse]


def content_security_policy(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def language(get_response: View) -> View:
    """The cookie, then Accept-Language, then Russian. A program that asks for no language gets English."""

    def middleware(request: HttpRequest) -> HttpResponse:
        asked = "Accept-Language" in request.headers or settings.LANGUAGE_COOKIE_NAME in request.COOKIES
        code = (
            "en" if request.path.startswith("/api/") and not asked else translation.get_language_from_request(request)
        )
        with translation.override(code), use_language(code):
            response = get_response(request)
        response.headers.setdefault("Content-Language", code)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware


def history(get_response: View) -> View:
    """What a request changes goes into the history under its user's name."""

    def middleware(request: HttpRequest) -> HttpResponse:
        with changes.made_by(lambda: request.user):
            return get_response(request)

    return middleware
