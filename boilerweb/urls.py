import sys

from django.contrib.auth.decorators import login_not_required
from django.db import Error, InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import include, path
from django.views.defaults import server_error

from calculations.text import Text

_NO_DATABASE = Text(
    "The database does not answer just now. Try again in a minute.",
    "База данных сейчас не отвечает. Повторите через минуту.",
)


@login_not_required
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "database unreachable"}, status=503)
    return JsonResponse({"status": "ok"})


def handler500(request: HttpRequest) -> HttpResponse:
    """A database that is away is 503, so that clients know to try again."""
    if not isinstance(sys.exception(), OperationalError | InterfaceError):
        return server_error(request)
    headers = {"Retry-After": "5"}
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": str(_NO_DATABASE)}, status=503, headers=headers)
    return HttpResponse(str(_NO_DATABASE), "text/plain; charset=utf-8", status=503, headers=headers)


urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("commissioning.api.urls")),
    path("", include("frontend.urls")),
]
