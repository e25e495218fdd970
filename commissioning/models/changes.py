"""Writes the history as records are saved and deleted."""

import hashlib
import json
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from django.apps import apps
from django.db import models

from commissioning.models.plain import plain_value

if TYPE_CHECKING:
    from commissioning.models.record import Record


@dataclass(frozen=True)
class _Act:
    """One request or job. Its user is asked for late, since the API authenticates after the act has begun."""

    user: Callable[[], Any]
    key: uuid.UUID = field(default_factory=uuid.uuid4)


_act: ContextVar[_Act | None] = ContextVar("act", default=None)


@contextmanager
def made_by(user: Callable[[], Any] | None) -> Iterator[None]:
    """Changes inside are this user's, and belong together. With None, or outside, no history is written."""
    token = _act.set(user and _Act(user))
    try:
        yield
    finally:
        _act.reset(token)


def tracked_fields(model: type["Record"]) -> list[models.Field]:
    skipped = ("id", "created_at", "updated_at", *model.UNTRACKED)
    return [f for f in model._meta.concrete_fields if f.name not in skipped and not isinstance(f, models.BinaryField)]


def snapshot(record: "Record") -> dict[str, Any]:
    return {f.name: plain_value(f, record) for f in tracked_fields(type(record))}


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:20]


@contextmanager
def noting(record: "Record", update_fields: Iterable[str] | None) -> Iterator[None]:
    names = [f.name for f in tracked_fields(type(record)) if update_fields is None or f.name in update_fields]
    if not (record.TRACKED and names and _act.get()):
        yield
        return
    stored = None if record._state.adding else type(record).objects.only(*names).filter(pk=record.pk).first()
    yield
    fields: list[Any] = [record._meta.get_field(name) for name in names]
    after = {f.name: plain_value(f, record) for f in fields}
    before = {f.name: plain_value(f, stored) for f in fields if stored}
    if stored is None:
        _note(record, "created", {}, after)
    elif differing := [name for name in names if before[name] != after[name]]:
        kept = names if record.subject_id != record.pk else differing  # a cell's fields only make sense together
        _note(record, "changed", {n: before[n] for n in kept}, {n: after[n] for n in kept})


def note_deletion(record: "Record") -> None:
    _note(record, "deleted", snapshot(record), {})


def note_return(record: "Record") -> None:
    _note(record, "restored", {}, {})


def _note(record: "Record", action: str, before: dict[str, Any], after: dict[str, Any]) -> None:
    act = _act.get()
    if act is None or not record.TRACKED:
        return
    user, campaign, name = act.user(), record.campaign_lookup(), getattr(record, "name", "")
    apps.get_model("commissioning", "Change").objects.create(
        organisation_id=record.key_at(record.ORGANISATION),
        campaign_key=record.key_at(campaign) if campaign else None,
        act=act.key,
        user_id=getattr(user, "pk", None),
        username=getattr(user, "username", ""),
        model=str(record._meta.model_name),
        record_key=record.pk,
        subject_key=record.subject_id,
        title={"en": getattr(name, "en", name), "ru": getattr(name, "ru", name)},
        action=action,
        before=before,
        after=after,
    )
