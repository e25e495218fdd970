"""Slows the guessing of passwords, on pages and in the API alike."""

from datetime import timedelta
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils import timezone

from calculations.text import Text
from commissioning.models import FailedLogin, User
from commissioning.teams import secrets

COOL_OFF = timedelta(minutes=15)
# By name and address together, so that a stranger cannot lock a user out from elsewhere.
MOST_PER_NAME = 5
MOST_PER_ADDRESS = 100
LOCKED = Text(
    "Too many wrong passwords. Try again in 15 minutes.", "Слишком много неверных паролей. Повторите через 15 минут."
)


def _attempt(request: HttpRequest | None, username: str) -> dict[str, str]:
    return {"key": secrets.digest(username), "address": request.META.get("REMOTE_ADDR", "")[:64] if request else ""}


def is_locked(request: HttpRequest | None, username: str) -> bool:
    attempt = _attempt(request, username)
    keys = list(
        FailedLogin.objects.filter(address=attempt["address"], at__gt=timezone.now() - COOL_OFF).values_list(
            "key", flat=True
        )
    )
    return keys.count(attempt["key"]) >= MOST_PER_NAME or len(keys) >= MOST_PER_ADDRESS


class ThrottledBackend(ModelBackend):
    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **kwargs: Any
    ) -> User | None:
        if is_locked(request, username or ""):
            raise PermissionDenied
        # Counted before the slow check, so that guesses sent all at once are counted too.
        attempt = _attempt(request, username or "")
        FailedLogin.objects.filter(at__lt=timezone.now() - COOL_OFF).delete()
        FailedLogin.objects.create(**attempt)
        user = super().authenticate(request, username, password, **kwargs)
        if user:
            FailedLogin.objects.filter(**attempt).delete()
        return user
