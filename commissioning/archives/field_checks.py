"""Each field of a record from an archive against its column: type, length, range and choices."""

import datetime
import json
import re
import uuid
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives.container import printable
from commissioning.archives.contents import fields_of

BAD_VALUE = Text("This value is not allowed.", "Недопустимое значение.")
_REQUIRED = Text("This field is required.", "Обязательное поле.")
_UNKNOWN = Text("There is no field “{name}”.", "Поля «{name}» не бывает.")
_TOO_LONG = Text("At most {most} characters.", "Не больше {most} знаков.")
_NUL = re.compile(r"(?<!\\)(\\\\)*\\u0000")
_LARGEST_INTEGER = 2**31 - 1


def checked(model: str, given: dict[str, Any]) -> dict[str, Any]:
    """A field that an earlier release did not have takes its default."""
    fields, result = fields_of(model), {}
    for name in given.keys() - fields.keys():
        raise InputError("", _UNKNOWN.format(name=printable(name)))
    for name, field in fields.items():
        if name not in given and not (field.has_default() or field.blank or field.null):
            raise InputError(name, _REQUIRED)
        try:
            result[name] = _value(field, given[name] if name in given else field.get_default())
        except InputError:
            raise
        except (ValueError, TypeError, OverflowError, RecursionError, ValidationError) as error:
            raise InputError(name, BAD_VALUE) from error
    return result


def key(value: Any) -> str:
    return str(uuid.UUID(_of_type(value, str)))


def _of_type(value: Any, *types: type) -> Any:
    if type(value) not in types:
        raise TypeError
    return value


def _value(field: Any, value: Any) -> Any:
    if value is None:
        if not field.null:
            raise InputError(field.name, _REQUIRED)
        return None
    # What PostgreSQL cannot store: NaN, half of a surrogate pair, NUL.
    if _NUL.search(json.dumps(value, allow_nan=False, ensure_ascii=False).encode().decode()):
        raise ValueError
    if field.is_relation:
        return key(value)
    if isinstance(field, models.DateTimeField):
        moment = datetime.datetime.fromisoformat(value)
        return moment.replace(tzinfo=moment.tzinfo or datetime.UTC).astimezone(datetime.UTC).isoformat()
    if isinstance(field, models.DateField):
        return datetime.date.fromisoformat(value).isoformat()
    if isinstance(field, models.FloatField):
        return float(_of_type(value, int, float))
    if isinstance(field, models.IntegerField):
        field.run_validators(_of_type(value, int))
        if abs(value) > _LARGEST_INTEGER:
            raise ValueError
        return value
    if isinstance(field, models.BooleanField):
        return _of_type(value, bool)
    return value if isinstance(field, models.JSONField) else _text(field, _of_type(value, str))


def _text(field: Any, value: str) -> str:
    if field.max_length and len(value) > field.max_length:
        raise InputError(field.name, _TOO_LONG.format(most=field.max_length))
    if not (value.strip() or field.blank):
        raise InputError(field.name, _REQUIRED)
    if field.choices and value not in dict(field.choices):
        raise ValueError
    return value
