"""Secrets in tokens and links: shown once, kept only as digests."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.http import Http404
from django.utils import timezone


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def issue_link(model: Any, days: int, **fields: Any) -> tuple[Any, str]:
    secret = new_secret()
    return model.objects.create(digest=digest(secret), expires_at=timezone.now() + timedelta(days), **fields), secret


def follow_link(links: Any, secret: str) -> Any:
    """An unknown, revoked or expired link is a 404 alike."""
    link = links.filter(digest=digest(secret), expires_at__gt=timezone.now()).first()
    if link is None:
        raise Http404
    return link
