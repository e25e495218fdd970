"""Records as plain JSON data that is the same on every database, and back."""

import base64
import datetime
import uuid
from typing import Any

from django.apps import apps
from django.db import models


def plain_value(field: models.Field, record: models.Model) -> Any:
    value = field.value_from_object(record)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime.datetime):
        return value.astimezone(datetime.UTC).isoformat()
    if isinstance(field, models.FloatField | models.IntegerField):
        return field.to_python(value)
    return str(value) if isinstance(value, uuid.UUID | datetime.date) else value


def to_plain(record: models.Model) -> dict[str, Any]:
    fields = {field.name: plain_value(field, record) for field in record._meta.concrete_fields}
    return {"model": record._meta.model_name, "fields": fields}


def assign(record: models.Model, values: dict[str, Any]) -> None:
    """A value whose field no longer exists is passed over."""
    for field in record._meta.concrete_fields:
        if field.name in values:
            setattr(record, field.attname, field.to_python(values[field.name]))


def from_plain(data: dict[str, Any]) -> Any:
    """Unsaved. A field that the data lack takes its default."""
    record = apps.get_model("commissioning", data["model"])()
    assign(record, data["fields"])
    return record
